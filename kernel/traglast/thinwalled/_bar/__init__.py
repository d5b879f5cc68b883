"""What the user describes: a ``member`` with its supports, and its ``loads``."""
