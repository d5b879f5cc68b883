"""A diamond, a T-section and two beams."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Diagram, beam, names
from traglast.plots._kit.actions import force, line_load
from traglast.plots._kit.annotations import dimension, dimensions
from traglast.plots._kit.colours import BODY, INK, NOTE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.2)
def diamond(pen: Pen) -> None:
    corners = np.array([(-0.7, 0), (0, 1), (0.7, 0), (0, -1)])
    pen.fill([corners], BODY, edge=INK)
    pen.line([(-1, 0), (1.1, 0)], NOTE, 0.7, "-.")
    pen.text((1.1, 0), "axis of bending", NOTE, RIGHT)
    dimension(pen, corners[0], corners[2], "$b$", DOWN, 10, corners)
    dimension(pen, corners[1], corners[3], "$h$", LEFT, 30, corners)


@drawn(2.7, "abb")
def tee(section: Pen, span: Pen) -> None:
    half = np.array([(60, 0), (60, -12), (6, -12), (6, -212)])
    section.fill([np.vstack([half, half[::-1] * (-1, 1)])], BODY, edge=INK)
    dimension(section, (-60, 0), (60, 0), "flange", UP, 10)
    dimension(section, (-6, -212), (6, -212), "plate", DOWN, 10)
    dimensions(section, [(60, z) for z in (0, -12, -212)], ["plate", "web"], RIGHT)
    beam(span, {0: "pinned", 5: "roller"})
    line_load(span, [(0, 0), (5, 0)], (0, -16), ("$q$",))
    dimension(span, (0, 0), (5, 0), "span", gap=28)


@drawn(2.5)
def propped(pen: Pen) -> None:
    beam(pen, {0: "fixed", 6: "roller"})
    force(pen, (3, 0), DOWN, "$P$", length=24)
    names(pen, {"A": 0, "B": 6})
    dimensions(pen, [(0, 0), (3, 0), (6, 0)], ["$l/2$"] * 2, gap=24)
    moments = Diagram(pen, 2.2, -1.5)
    moments.draw([0, 3, 6], [-3 / 16, 5 / 32, 0])
    moments.ordinate(0, -3 / 16, r"$-3Pl/16$", LEFT)
    moments.ordinate(3, 5 / 32, r"$+5Pl/32$")
