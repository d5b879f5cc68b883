"""A simply supported slab with different bars in its two directions."""

from tools.sketches import drawn
from tools.sketches.floor import floor, plan_axes
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import STEEL
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, UP


@drawn(2.7)
def system(pen: Pen) -> None:
    floor(pen, 7, 5)
    pen.lines([[(1, y), (3, y)] for y in (-1.8, -1.5, -1.2)], STEEL, 1.2)
    pen.lines([[(x, -2), (x, 0)] for x in (-2.8, -2.5, -2.2)], STEEL, 2)
    pen.text((2, -1.2), "$m_{xu}$", STEEL, UP)
    pen.text((-2.5, 0), "$m_{yu}$", STEEL, UP)
    plan_axes(pen)
    dimension(pen, (-3.5, -2.5), (3.5, -2.5), "$a$")
    dimension(pen, (3.5, -2.5), (3.5, 2.5), "$b$", RIGHT)
