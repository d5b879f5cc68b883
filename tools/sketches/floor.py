"""The simply supported floor of lessons 13 and 13b, 8 m by 4 m."""

from tools.sketches.bars import box
from traglast.plots._kit.annotations import axes
from traglast.plots._kit.colours import INK, YIELDING
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, UP, Points

PLAN = Oblique((1, 0), (0.5, 0.42), (0, -1))  # the third coordinate is the deflection


def floor(pen: Pen, a: float = 8, b: float = 4) -> None:
    pen.fill([box(a, b)], "#F4F4F4")
    pen.line([*box(a, b), (-a / 2, -b / 2)], INK, 2.4)


def roof(pen: Pen, c: float = 2) -> None:
    pen.lines([[(-4, y), (c - 4, 0), (4 - c, 0), (4, y)] for y in (-2, 2)], YIELDING, 2)


def plan_axes(pen: Pen, origin: Points = (0, 0), shift: Points = (0, 0)) -> None:
    axes(pen, origin, {"$x$": RIGHT, "$y$": UP}, shift)
