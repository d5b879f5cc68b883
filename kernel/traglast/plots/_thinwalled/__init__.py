"""Read ``strokes``, which plots and explorers share, then ``member`` and ``pictures``."""
