"""The sketches of lessons and sheets. ``python -m tools.sketches [NAME...]`` redraws them.

Each module holds functions marked with ``@drawn``. The function ``system`` in ``lessons/lesson_03``
becomes ``notebooks/figures/03_system.svg``. In ``sheets/truss``, it becomes the attachment
``system.png`` of ``solutions/truss.ipynb``.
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
    """Those of the lessons, by the names of their files."""
    return {
        f"{lesson}_{name}": sketch
        for lesson, found in _modules("lessons").items()
        for name, sketch in found.items()
    }


def sheet_sketches() -> dict[str, dict[str, Sketch]]:
    return _modules("sheets")


def _modules(folder: str) -> dict[str, dict[str, Sketch]]:
    package = import_module(f"{__name__}.{folder}")
    return {
        module.name.removeprefix("lesson_"): {
            name: value
            for name, value in vars(import_module(f"{package.__name__}.{module.name}")).items()
            if isinstance(value, Sketch)
        }
        for module in pkgutil.iter_modules(package.__path__)
    }
