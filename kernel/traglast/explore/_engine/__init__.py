"""What all explorers share. Read ``controls``, ``canvas`` and ``explorer``; ``viewer`` is 3D."""
