"""A strip under a point load, with a pyramid and with two fans."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import box
from tools.sketches.floor import plan_axes
from tools.sketches.parts import Graph
from traglast.plots._kit.annotations import angle, dimensions, wall
from traglast.plots._kit.colours import FIRST, LOAD, NOTE, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT, RIGHT, UP, Points


def _strip(pen: Pen, base: Points) -> None:
    pen.fill([box(5, 2)], "#F4F4F4")
    for way in 1, -1:
        wall(pen, [(-2.5, way), (2.5, way)], way)
    pen.lines([[(0, 0), point] for point in base], YIELDING, 1.3)
    pen.line([*base, base[0]], FIRST, 2, "--")
    Graph(pen).dot((0, 0), colour=LOAD)
    pen.text((0, 0.25), "$Q$", LOAD, UP)
    dimensions(pen, [(-2.5, y) for y in (-1, 0, 1)], ["$b$"] * 2, LEFT, 8)
    plan_axes(pen, (0, 0), (0, 0) if len(base) == 4 else (190, 0))


@drawn(2.4)
def pyramid(pen: Pen) -> None:
    _strip(pen, box(2.8, 2))
    dimensions(pen, [(x, -1) for x in (-1.4, 0, 1.4)], ["$a$"] * 2)
    pen.text((0, 1.1), r"$\lambda_e\,m$", FIRST, UP)
    pen.text((1.4, 0), r"$\lambda_i\,m$", FIRST, RIGHT)
    pen.text((-0.7, 0.5), "$m$", YIELDING, (-1, -1))


@drawn(2.4)
def fans(pen: Pen) -> None:
    turn = np.linspace(-0.9, 0.9, 8)
    rim = np.column_stack([np.cos(turn), np.sin(turn)]) / np.sin(0.9)
    _strip(pen, np.vstack([rim, -rim]))
    pen.lines([[(0, 0), (2.2, 0)], [rim[-1], 1.4 * rim[-1]]], NOTE, 0.7)
    angle(pen, (0, 0), RIGHT, rim[-1], r"$\varphi$", 96)
