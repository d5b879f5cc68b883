"""A circular column whose steel is smeared along its rim."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import circle, section_axes
from traglast.plots._kit.annotations import angle
from traglast.plots._kit.colours import BODY, COMPRESSION, INK, STEEL
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, UP, arc


@drawn(2.9)
def column(pen: Pen) -> None:
    half, rim = 1.05, circle(1)
    top = arc(np.zeros(2), 1, np.pi / 2 - half, np.pi / 2 + half)
    pen.fill([rim], BODY)
    pen.fill([top], COMPRESSION, 0.25)
    pen.line(rim, STEEL, 3)
    pen.line([(-1.25, np.cos(half)), (1.25, np.cos(half))], INK, 0.8, "-.")
    pen.text((1.25, np.cos(half)), "neutral axis", INK, RIGHT)
    pen.line([(0, 1), (0, 0), top[-1]], INK, 0.8)
    angle(pen, (0, 0), UP, top[-1], r"$\alpha$", 20)
    pen.text(top[-1] / 2, "$r$", INK, (-1, -1))
    pen.text((0.72, -0.72), "the steel", STEEL, (1, -1))
    pen.text((0.3, 1), "compressed", COMPRESSION, (1, 1))
    section_axes(pen)
