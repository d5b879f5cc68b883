"""From the stresses in a section to the plastic hinge."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Diagram, Graph, beam, hinges, stress_block
from traglast import sections
from traglast.plots._kit.actions import couple, force, line_load
from traglast.plots._kit.annotations import angle, dimension, dimensions
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    FIRST,
    GUIDE,
    INK,
    NOTE,
    SECOND,
    TENSION,
    YIELDING,
)
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, arc

GIRDER = sections.i_section(150, 330, 8, 12, fc=235, ft=235)
BAR = sections.rectangle(60, 200, fc=235, ft=235)


@drawn(2.7)
def strains(pen: Pen) -> None:
    outline = [(-0.3, -1), (0.3, -1), (0.3, 1), (-0.3, 1)]
    pen.fill([outline], BODY, edge=INK)
    dimension(pen, (-0.3, -1), (0.3, -1), "$b$")
    dimension(pen, (-0.3, -1), (-0.3, 1), "$h$", LEFT)
    pen.fill([[(1.7, -1), (3.1, -1), (2.7, 1), (2.1, 1)]], BODY, edge=INK)
    pen.lines([[(x, -1), (x, 1)] for x in (1.9, 2.9)], FAINT, 0.8, "--")
    couple(pen, (1.6, 0), False, "$M$", towards=LEFT)
    couple(pen, (3.2, 0), True, "$M$", towards=RIGHT)
    dimension(pen, (1.9, -1), (2.9, -1), "$dx$")
    stress_block(pen, 5.2, [1, -1], [-0.8, 0.8])
    pen.text((4.4, 1), r"$-\kappa\,h/2$", COMPRESSION, UP)
    pen.text((6, -1), r"$+\kappa\,h/2$", TENSION, DOWN)
    pen.text((5.6, -0.5), r"$\varepsilon = \kappa\,z$", TENSION, (1, 1))
    pen.lines([[(-0.4, 0), (0.9, 0)], [(1.9, 0), (2.9, 0)], [(4.5, 0), (6.1, 0)]], NOTE, 0.7, "-.")
    pen.text((6.1, 0), "neutral axis", NOTE, RIGHT)
    pen.arrows((0.65, 0), (0.65, -0.6), NOTE, 0.8)
    pen.text((0.65, -0.6), "$z$", NOTE, DOWN)
    for x, words in (0, "section"), (2.4, "a bent slice"), (5.2, "strains"):
        pen.text((x, 1.45), words, INK)


@drawn(2.7)
def stresses(pen: Pen) -> None:
    for x, core, words in (
        (0, 1, "(a) first yield"),
        (3, 0.5, "(b) partly plastic"),
        (6.2, 0, "(c) fully plastic"),
    ):
        stress_block(pen, x, [1, core, -core, -1], [-0.7, -0.7, 0.7, 0.7])
        pen.text((x - 0.7, 1), "$-f_y$", COMPRESSION, UP)
        pen.text((x + 0.7, -1), "$+f_y$", TENSION, DOWN)
        pen.text((x, 1.6), words, INK)
    dimension(pen, (3.7, -0.5), (3.7, 0.5), "core $c$", RIGHT, 8)
    for x, z, words in (0, 2 / 3, "$2h/3$"), (6.2, 0.5, "$h/2$"):
        force(pen, (x, z), LEFT, "$C$", COMPRESSION, 20)
        force(pen, (x, -z), RIGHT, "$T$", TENSION, 20)
        dimension(pen, (x + 0.7, -z), (x + 0.7, z), words, RIGHT, 14)


@drawn(3)
def curves(pen: Pen) -> None:
    graph, ratios = Graph(pen, (1, 2.4)), np.linspace(0, 6, 121)
    graph.axes((0, 6.5), (0, 1.75), r"$\kappa/\kappa_y$", "$M/M_y$")
    for section, colour, words in (BAR, FIRST, "rectangle"), (GIRDER, SECOND, "I-section"):
        curve = sections.moment_curvature(section, 210e3)
        assert curve.first_yield
        limit = curve.plastic_moment / curve.first_yield.M
        graph.curve(
            ratios, curve.moment(ratios * curve.first_yield.chi) / curve.first_yield.M, colour
        )
        graph.line([(0, limit), (6, limit)], YIELDING, 0.9, "--")
        graph.text((0, limit), f"{limit:.2f}", YIELDING, LEFT)
        graph.text((6, limit), words, colour, RIGHT)
    for x, y, words in (1, 1, "(a)"), (2, 1.375, "(b)"):
        graph.read((x, y), str(x))
        graph.dot((x, y), words, INK, (1, -1))
    graph.read((1, 1), y="1")
    for x in 3, 4, 5:
        graph.read((x, 0.04), str(x))


@drawn(3.2, "aaabb")
def girders(even: Pen, uneven: Pen) -> None:
    outline = np.array(GIRDER.outline)
    for way, colour in (1, COMPRESSION), (-1, TENSION):
        even.fill(
            [np.column_stack([outline[:, 0], way * np.maximum(outline[:, 1], 0)])], colour, 0.25
        )
    even.line([*outline, outline[0]], INK, 1)
    for z, gap in (76.5, 0), (159, 36):
        dimension(even, (280, -z), (280, z), f"{2 * z:g}", RIGHT, gap)
    dimension(even, (-75, -165), (75, -165), "150")
    dimensions(even, [(-75, z) for z in (-165, -153, 153, 165)], ["12", "306", "12"], LEFT)
    even.text((4, 100), "web 8", NOTE, RIGHT)
    for z, words in (159, "423 kN"), (76.5, "288 kN"):
        force(even, (120, z), LEFT, words, COMPRESSION, 22)
        force(even, (120, -z), RIGHT, words, TENSION, 22, pull=True)
    even.line([(-60, 0), (230, 0)], NOTE, 0.7, "-.")
    title(even.ax, "I-section, in mm")
    tee = [(-50, 0), (50, 0), (50, -20), (10, -20), (10, -180), (-10, -180), (-10, -20), (-50, -20)]
    uneven.fill([[*tee[:4], (10, -50), (-10, -50), *tee[6:]]], COMPRESSION, 0.25)
    uneven.fill([[(10, -50), *tee[4:6], (-10, -50)]], TENSION, 0.25)
    uneven.line([*tee, tee[0]], INK, 1)
    uneven.line([(-30, -50), (40, -50)], NOTE, 0.7, "-.")
    uneven.text((40, -50), "equal areas", NOTE, RIGHT)
    uneven.dots((0, -65.4), INK, 4)
    uneven.text((10, -68), "centroid", NOTE, RIGHT)
    dimension(uneven, (-50, 0), (50, 0), "100", UP, 10)
    dimension(uneven, (-10, -180), (10, -180), "20", DOWN, 10)
    dimensions(uneven, [(-50, z) for z in (0, -20, -50, -180)], ["20", "30", "130"], LEFT)
    title(uneven.ax, "T-section, in mm")


@drawn(4.4)
def spread(pen: Pen) -> None:
    x = np.linspace(0, 6, 601)
    M = 1.5 * (1 - abs(x - 3) / 3)
    pen.fill([[(0, -0.25), (6, -0.25), (6, 0.25), (0, 0.25)]], BODY, edge=INK)
    beam(pen, {0: "pinned", 6: "roller"}, -0.25, GUIDE)
    pen.line([(0, -0.25), (6, -0.25)], INK, 1)
    core = 0.25 * np.sqrt(3 - 2 * M[M >= 1])
    for side in 1, -1:
        pen.fill([np.column_stack([x[M >= 1], side * core])], YIELDING, 0.8)
    force(pen, (3, 0.25), DOWN, "$P$", length=22)
    moments = Diagram(pen, 0.5, -1)
    moments.draw(x, M, "moment", -1.5)
    moments.beyond(x, M, 1)
    moments.level((1, 5), 1, "$M_y$", NOTE)
    moments.ordinate(3, 1.5, "$M_p$", (1, -1))
    dimensions(pen, [(k, -1) for k in (0, 2, 4, 6)], ["$l/3$", "$a = l/3$", "$l/3$"], UP, 5)
    kappa = np.where(M < 1, M, np.maximum(3 - 2 * M, 1e-9) ** -0.5)
    Diagram(pen, 0.13, -2.2, FIRST).draw(x, np.minimum(kappa, 7), "curvature", -1.5)
    pen.text((3.1, -2.9), "grows without limit", FIRST, RIGHT)
    pen.line([(0, -3.3), (3, -3.75), (6, -3.3)], INK, 2.4)
    hinges(pen, (3, -3.75))
    pen.text((-1.5, -3.4), "the model", INK, RIGHT)
    pen.text((3, -3.75), "plastic hinge", YIELDING, DOWN)


@drawn(5.6)
def demand(pen: Pen) -> None:
    x = np.linspace(0, 6, 61)
    beam(pen, {0: "fixed", 6: "fixed"})
    line_load(pen, [(0, 0), (6, 0)], (0, -14), ("$q$",))
    dimension(pen, (0, 0), (6, 0), "$l$ = 6 m", gap=14)
    bow = x * (6 - x) / 9
    first = Diagram(pen, 0.5, -1.5)
    first.draw(x, 1.5 * bow - 1, "step 1", -1.6)
    first.ordinate(0, -1, "$-M_p$", LEFT)
    first.ordinate(3, 0.5, "$+M_p/2$")
    second = Diagram(pen, 0.5, -2.5)
    second.draw(x, 0.5 * bow, "added in step 2", -1.6)
    second.ordinate(3, 0.5, "$+M_p/2$")
    pen.line([(0, -3.35), (6, -3.35)], GUIDE, 1)
    pen.line(np.column_stack([x, -3.35 - 0.5 * bow]), INK, 2)
    hinges(pen, [(0, -3.35), (6, -3.35)])
    angle(pen, (0, -3.35), RIGHT, (3, -0.9), r"$\theta$", 44)
    pen.text((-1.6, -3.35), "its deflection", INK, RIGHT)
    unit = Diagram(pen, 0.4, -4.15, SECOND)
    unit.draw([0, 6], [1, 0], r"$\bar M$ for $\theta$", -1.6)
    unit.ordinate(0, 1, "1", LEFT)
    both = Diagram(pen, 0.5, -5.4)
    both.draw(x, 2 * bow - 1, "at collapse", -1.6)
    both.ordinate(0, -1, "$-M_p$", LEFT)
    both.ordinate(3, 1, "$+M_p$")
    hinges(pen, [(0, -5.4), (3, -5.4), (6, -5.4)])


@drawn(2.2)
def ductility(pen: Pen) -> None:
    graph = Graph(pen, (1, 1.7))
    graph.axes((0, 7), (0, 1.3), r"rotation $\theta$ of the hinge", "$M$")
    graph.read((1, 1), y="$M_p$")
    graph.line([(0, 0), (0, 1), (6.5, 1)], YIELDING)
    graph.text((5.3, 1), "stocky flanges: ductile", YIELDING, UP)
    falling = arc(np.array([1, 0]), 1, np.pi / 2, 0.5) * (2.6, 0.98) - (1.6, 0)
    graph.line([(0.03, 0.98), *falling], FIRST)
    graph.text(falling[-1], "thin flanges buckle early", FIRST, RIGHT)
    graph.line([(2.6, 0), (2.6, 1.15)], INK, 0.9, "--")
    graph.text((2.6, 1.15), "needed", INK, UP)
