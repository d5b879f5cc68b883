"""Read ``system``, ``diagrams`` and ``gauge``, which explorers share, and then ``pictures``."""
