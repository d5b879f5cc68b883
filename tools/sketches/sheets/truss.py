"""The truss of five bars."""

import numpy as np

from tools.sketches import drawn
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, dimension, support
from traglast.plots._kit.colours import INK, TENSION
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

L, A, R, B = np.array([(-1, 0), (0, 1), (1, 0), (0, -1)])


@drawn(3.3)
def system(pen: Pen) -> None:
    support(pen, L, "pinned", RIGHT)
    support(pen, R, "pinned", LEFT)
    bars = [(L, A, (-1, 1)), (L, B, (-1, -1)), (R, B, (1, -1)), (R, A, (-1, -1)), (A, B, RIGHT)]
    for k, (a, b, side) in enumerate(bars, start=1):
        pen.line([a, b], INK, 2.4)
        pen.text((a + b) / 2, str(k), INK, side)
    pen.dots([L, A, R, B], INK, 6, hollow=True)
    for name, node, side in (
        ("L", L, (-0.3, 1)),
        ("A", A, (-1, 1)),
        ("R", R, (0.3, -1)),
        ("B", B, LEFT),
    ):
        pen.text(node + 0.1 * np.array(side), name, INK, side)
    force(pen, B, DOWN, "$F$, and $w$", length=26, pull=True, gap=4)
    dimension(pen, A, R, "$l$", (1, 1), 20, aligned=True)
    angle(pen, B, UP, L - B, "45°", 36)


@drawn(2.2, "ab")
def joints(top: Pen, bottom: Pen) -> None:
    for pen, name, way, sloping in (top, "A", -1, "$N_1$"), (bottom, "B", 1, "$N_2$"):
        sketch(pen.ax, [(-1, -0.6), (1, 0.6)])
        for x, words in (-1, sloping), (0, "$N_5$"), (1, sloping):
            force(pen, (0, 0), (x, way), words, TENSION, 40, pull=True, gap=4)
        pen.dots((0, 0), INK, 7, hollow=True)
        pen.text((0, 0), name, INK, (-1, -way * 0.4))
    force(bottom, (0, 0), DOWN, "$F$", length=32, pull=True, gap=4)
