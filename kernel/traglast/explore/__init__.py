"""Sliders over plots, by topic: ``explore.sections.neutral_axis()``.

Read ``_engine`` first. Each topic has a folder, and each explorer a file in it. The ``pads``
are explorers on which an answer is drawn.
"""

from traglast._core.lazy import submodules
from traglast.explore._engine.explorer import Explorer

__all__ = ["Explorer"]
__getattr__ = submodules(__name__)
