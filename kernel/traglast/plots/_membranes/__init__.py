"""Read ``strokes``, which plots and explorers share, and then ``pictures``."""
