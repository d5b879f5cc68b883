"""One concrete wall, and a rectangular box."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box, section_axes
from tools.sketches.elements import struts
from tools.sketches.girders import rectangle, section
from traglast.plots._kit.actions import couple, force
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import LOAD, STEEL
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT, RIGHT


@drawn(2.3, "ab")
def system(single: Pen, closed: Pen) -> None:
    struts(single, box(3, 2), 1.25, 0.5)
    single.lines([[(-1.5, z), (1.5, z)] for z in (1, -1)], STEEL, 3.5)
    single.lines([[(x, -1), (x, 1)] for x in (-1, 0, 1)], STEEL, 1)
    dimension(single, (-1.5, -1), (-1.5, 1), "$h$", LEFT)
    force(single, (1.5, 0), RIGHT, "$N$", pull=True, length=42, gap=10)
    arrows_at(single, np.array([1.65, 0]), (0, -1.4), LOAD, 1.7)
    single.text((1.65, -0.7), "$Q$", LOAD, (1, -1))
    couple(single, (1.75, 0), True, "$M$", towards=(1, 0.5), radius=22)
    section(closed, rectangle(4, 2), flows=[1] * 4)
    section_axes(closed, (-0.3, 0.35), sense="$T$")
    dimension(closed, (-2, -1), (2, -1), "$a$", gap=24)
    dimension(closed, (2, -1), (2, 1), "$h$", RIGHT, 26)
