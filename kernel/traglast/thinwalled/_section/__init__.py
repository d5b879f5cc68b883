"""The cross-section: its ``plates``, common ``profiles``, and its ``constants``."""
