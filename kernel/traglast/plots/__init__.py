"""Models and results as matplotlib drawings. Use it through ``traglast.plot``.

Read ``_kit`` and ``_dispatch`` first. Each topic has a folder, whose ``pictures`` says what is
drawn for each of its models and results.
"""

from traglast.plots._dispatch import plot

__all__ = ["plot"]
