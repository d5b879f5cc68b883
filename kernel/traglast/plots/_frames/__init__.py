"""Read ``system`` with its ``supports``, ``diagrams`` and ``gauge``, and then ``pictures``."""
