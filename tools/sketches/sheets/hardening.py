"""A propped cantilever of hardening steel."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Diagram, Graph, beam, names
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import axes, dimension, dimensions
from traglast.plots._kit.colours import BODY, FAINT, INK, SECOND
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT


@drawn(2, "ab")
def section(flanges: Pen, law: Pen) -> None:
    for z in 1, -1:
        flanges.fill(
            [[(-0.6, z - 0.08), (0.6, z - 0.08), (0.6, z + 0.08), (-0.6, z + 0.08)]], BODY, edge=INK
        )
        flanges.text((0.6, z), "$A$", INK, RIGHT)
    flanges.line([(0, -0.92), (0, 0.92)], FAINT, 1.2)
    dimension(flanges, (-0.6, -1), (-0.6, 1), "$h$", LEFT)
    graph = Graph(law)
    graph.axes((0, 3.2), (0, 1.7), r"$\kappa$", "$M$")
    graph.read((0.7, 1), y="$M_p$")
    graph.line([(0, 0), (0.7, 1), (3, 1.45)])
    graph.text((0.35, 0.5), "$EI$", INK, (1, -1))
    graph.text((2, 1.25), "$EI/(1 + e_1)$", INK, (0.3, -1))


@drawn(3.7)
def system(pen: Pen) -> None:
    beam(pen, {0: "fixed", 6: "roller"})
    force(pen, (3, 0), DOWN, "$P$", length=24)
    names(pen, {"A": 0, "B": 6})
    dimensions(pen, [(0, 0), (3, 0), (6, 0)], ["$l/2$"] * 2, gap=24)
    axes(pen, (0, 0), {"$x$": RIGHT, "$w$": DOWN}, (-64, 0))
    x = np.linspace(0, 6, 121)
    M, real = np.interp(x, [0, 3, 6], [-1.5, 0.9, 0]), Diagram(pen, 0.5, -2)
    real.draw(x, M)
    real.beyond(x, M, -1)
    real.ordinate(0, -1.5, "$X$", LEFT)
    real.level((0, 2), -1, "$-M_p$")
    dimension(pen, (0, -2), (0.625, -2), "$a$", DOWN, 8)
    unit = Diagram(pen, 0.45, -2.9, SECOND)
    unit.draw([0, 6], [1, 0])
    unit.ordinate(0, 1, "1", LEFT)
    pen.text((3, -3.15), "$M_1$", SECOND, DOWN)
