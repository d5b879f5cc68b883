"""A Z-section as a cantilever, and the footbridge."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, section_axes
from tools.sketches.parts import Graph, beam
from tools.sketches.plates import numbered, plates
from traglast import thinwalled as tw
from traglast.plots._kit.actions import force, torque
from traglast.plots._kit.annotations import axes, dimension, dimensions
from traglast.plots._kit.colours import FIRST, INK
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.5, "ab")
def system(side: Pen, section: Pen) -> None:
    beam(side, {0: "fixed", 5: ""})
    torque(side, (5, 0), RIGHT, "$T$")
    dimension(side, (0, 0), (5, 0), "$l$", gap=26)
    axes(side, (0.3, 1.3), {"$x$": RIGHT, "$z$": DOWN})
    shape = tw.z_section(200, 80, 5, 5)
    plates(section, shape)
    numbered(section, shape, {0: RIGHT, 1: LEFT, 2: LEFT, 3: UP})
    dimension(section, (0, -100), (80, -100), "$b$", gap=10)
    dimension(section, (-80, 100), (0, 100), "$b$", UP, 10)
    dimension(section, (80, -100), (80, 100), "$h$", RIGHT, 14)
    arrows_at(section, np.array([32, -88]), (44, 0), FIRST)
    section.text((32, -88), "$S$", FIRST, UP)
    section.text((0, 20), "$t$", INK, RIGHT)
    section_axes(section, (-100, 0), sense=r"$\vartheta$")


@drawn(3.2)
def bridge(pen: Pen) -> None:
    shape = tw.footbridge().section
    plates(pen, shape, 2)
    numbered(pen, shape, {0: (-1, -1), 1: RIGHT, 3: RIGHT, 10: LEFT})
    force(pen, (10, 0), DOWN, "crowd", length=26)
    Graph(pen).dot((-146, 27.1), "M (−146.0, −27.1)", FIRST, RIGHT)
    Graph(pen).dot((-111.4, -43.3), "centroid (−111.4, 43.3)", INK, RIGHT)
    dimensions(pen, [(y, -100) for y in (-240, -190, 0, 20)], ["50", "190", "20"], DOWN, 12)
    dimension(pen, (0, 0), (10, 0), "10", UP, 56)
    dimension(pen, (-240, 0), (-240, -100), "100", LEFT, 12)
    dimension(pen, (20, 0), (20, -50), "50", RIGHT, 26)
    section_axes(pen, (-50, -68))
