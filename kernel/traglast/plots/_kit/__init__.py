"""What every drawing is made with: the ``pen``, the ``style``, and scenes in ``space``."""
