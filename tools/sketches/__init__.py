"""The sketches of the lessons. ``python -m tools.sketches [LESSON...]`` redraws them.

Each ``lesson_NN`` module holds functions marked with ``@drawn``. The function ``system`` in
``lesson_03`` becomes ``notebooks/figures/03_system.svg``.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from matplotlib.figure import Figure

from traglast.plots._kit.panels import finish, sketch
from traglast.plots._kit.pen import Pen

WIDTH = 7.0  # inches. Shown at their own size, labels are then about as large as the text.


@dataclass(frozen=True)
class Sketch:
    draw: Callable[..., None]
    height: float
    layout: str

    def figure(self) -> Figure:
        figure = Figure((WIDTH, self.height), layout="constrained", facecolor="white")
        axes = figure.subplot_mosaic(self.layout).values()
        for ax in axes:
            sketch(ax)
        self.draw(*map(Pen, axes))
        finish(axes)
        return figure


def drawn(height: float, layout: str = "a") -> Callable[[Callable[..., None]], Sketch]:
    """The function gets a pen for each panel: "ab" are two side by side, and "a;b" two stacked."""
    return lambda draw: Sketch(draw, height, layout)


def sketches() -> dict[str, Sketch]:
    """All of them, by the names of their files."""
    lessons = [m.name for m in pkgutil.iter_modules(__path__) if m.name.startswith("lesson_")]
    return {
        f"{lesson.removeprefix('lesson_')}_{name}": value
        for lesson in lessons
        for name, value in vars(import_module(f"{__name__}.{lesson}")).items()
        if isinstance(value, Sketch)
    }
