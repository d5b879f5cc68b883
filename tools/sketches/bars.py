"""Twisted bars, and the stresses in their sections. There, y points right and z downward."""

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.annotations import axes
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, Points

SIDE = Oblique((1, 0), (-0.42, -0.32), (0, -1))  # x to the right, and y towards the viewer


def box(width: float, depth: float, centre: Points = (0, 0)) -> Floats:
    return centre + np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, depth / 2)


def circle(radius: float, centre: Points = (0, 0), count: int = 90) -> Floats:
    turn = np.linspace(0, 2 * np.pi, count + 1)
    return centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])


def section_axes(
    pen: Pen, origin: Points = (0, 0), shift: Points = (0, 0), sense: str = ""
) -> None:
    axes(pen, origin, {"$y$": RIGHT, "$z$": DOWN}, shift, sense)


def arrows_at(pen: Pen, centres: Points, vectors: Points, colour: str, width: float = 1.2) -> None:
    half = np.asarray(vectors, dtype=float) / 2
    pen.arrows(centres - half, centres + half, colour, width)
