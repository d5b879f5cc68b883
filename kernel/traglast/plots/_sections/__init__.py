"""Read ``strokes`` and ``bending``, which plots and explorers share, and then ``pictures``."""
