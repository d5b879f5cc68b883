"""Safe moments as regions of a plane, and the safe loads of the portal."""

import numpy as np
import shapely

from tools.sketches import drawn, portal
from tools.sketches.parts import Diagram, Graph, beam, names
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension, dimensions
from traglast.plots._kit.colours import FAINT, FIRST, INK, LOAD, NOTE, SECOND, YIELDING
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.9, "ab")
def warm_up(system: Pen, plane: Pen) -> None:
    beam(system, {0: "fixed", 6: "roller"})
    force(system, (3, 0), DOWN, "$P$")
    names(system, {"A": 0, "C": 3, "B": 6})
    dimensions(system, [(0, 0), (3, 0), (6, 0)], ["$l/2$"] * 2, gap=24)
    moments = Diagram(system, 1, -2.8)
    moments.draw([0, 3, 6], [-0.7, 0.8, 0])
    moments.ordinate(0, -0.7, "$M_A$", LEFT)
    moments.ordinate(3, 0.8, "$M_C$")
    graph = Graph(plane, (1, 1.1))
    plane.fill([graph([(-1, 0), (1, 0), (1, 0.5), (-1, 1.5)])], SECOND, 0.2)
    graph.axes((-1.5, 1.5), (0, 1.9), "$m_A$", "$f$")
    for x, words in (-1, "−1"), (1, "+1"):
        graph.line([(x, 0), (x, 1.7)], YIELDING, 1.2)
        graph.text((x, 0), words, NOTE, DOWN)
    graph.line([(-1.3, 1.65), (1.3, 0.35)], YIELDING, 1.2)
    graph.text((0.5, 0.75), "$m_C$ = 1", YIELDING, (1, 1))
    graph.text((-0.5, 0.5), "safe", SECOND)
    graph.dot((-1, 1.5), "$f$ = 1.5", INK, (1, 1))


@drawn(2.5)
def system(pen: Pen) -> None:
    portal.frame(pen, names="12345")
    portal.loads(pen, r"$\lambda$ · 50 kN", r"$\lambda$ · 75 kN")
    pen.text((4, 1.8), "$M_p$ = 100 kNm", INK)
    dimensions(pen, portal.CORNERS[[0, 2, 4]], ["4 m", "4 m"])
    dimension(pen, (8, 0), (8, 4), "4 m", RIGHT, 24)


@drawn(1.7)
def limits(pen: Pen) -> None:
    pen.fill([[(3, 0), (5, 0), (5, 0.5), (3, 0.5)]], SECOND, 0.2)
    pen.arrows((0, 0), (9, 0), NOTE, 0.8)
    pen.text((9, 0), "$m$", NOTE, RIGHT)
    for x, way in (0.7, 1), (3, 1), (5, -1), (6.6, -1), (8.2, -1):
        colour = FIRST if way > 0 else YIELDING
        pen.line([(x, 0), (x, 0.75)], colour, 1.6)
        pen.arrows((x, 0.65), (x + 0.45 * way, 0.65), colour, 1)
    pen.text((1.7, 0), "lower limits", FIRST, DOWN)
    pen.text((6.6, 0), "upper limits", YIELDING, DOWN)
    pen.text((4, 0.25), "room for $m$", SECOND)


@drawn(2.9, "ab")
def regions(early: Pen, last: Pen) -> None:
    for pen, factor in (early, 0.8), (last, 1.2):
        graph, (b, s) = Graph(pen), (2 - 3 * factor, 2 * factor - 2)
        safe = shapely.box(-1, -1, 1, 1) & shapely.Polygon(
            [((b + s) / 2, (b - s) / 2), (s - 9, -9), (b + 9, -9)]
        )
        if safe.area > 1e-9:
            pen.fill([shapely.get_coordinates(safe)], SECOND, 0.25)
            graph.text((-0.5, -0.65), "safe", SECOND)
        else:
            graph.dot((-0.6, -1), "(−0.6, −1)", INK, (1, 1))
        graph.axes((-1.5, 1.45), (-1.45, 1.35), "$m_2$", "$m_4$")
        graph.line([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)], FAINT, 1.2)
        for x in -1, 1:
            graph.text((x, 0), f"{x:+d}".replace("-", "−"), NOTE, (x, 1))
        graph.line([(-1.35, b + 1.35), (b + 1.35, -1.35)], FIRST, 1.4)
        graph.text((b + 1.35, -1.35), "(5)", FIRST, (1, -1))
        ends = np.array([max(-1.35, s - 1.35), min(1.3, s + 1.2)])
        graph.curve(ends, ends - s, YIELDING, 1.4)
        graph.text((ends[1], ends[1] - s), "(6)", YIELDING, (1, 1))
        title(pen.ax, rf"$\lambda$ = {factor}")


@drawn(4.4)
def interaction(pen: Pen) -> None:
    graph = Graph(pen)
    quarter = np.array([(100, 50), (50, 100)])
    corners = np.vstack([quarter, quarter[::-1] * (-1, 1), -quarter, quarter[::-1] * (1, -1)])
    pen.fill([corners], SECOND, 0.14)
    graph.axes((-125, 175), (-120, 170), "$H$ in kN", "$V$ in kN")
    for ends in [(0, 100), (135, 100)], [(100, 0), (100, 135)], [(0, 150), (150, 0)]:
        graph.line(ends, FAINT, 0.8, "--")
    graph.line([*corners, corners[0]], INK, 1.8)
    graph.text((-25, 100), "beam", INK, UP)
    graph.text((100, -25), "sway", INK, RIGHT)
    graph.text((-75, 75), "combined, to the left", INK, (-1, 1))
    pen.line([(90, 60), (128, 66)], NOTE, 0.6)
    graph.text((128, 66), "combined", INK, RIGHT)
    for point, words, side in (
        ((100, 0), "100", (-1, -1)),
        ((150, 0), "150", DOWN),
        ((0, 100), "100", (-1, -1)),
        ((0, 150), "150", LEFT),
    ):
        graph.text(point, words, NOTE, side)
    pen.arrows((0, 0), (50, 75), LOAD, 1.6)
    graph.line([(50, 75), (60, 90)], LOAD, 1, ":")
    graph.text((30, 42), "(50, 75)", LOAD, (1, -1))
    graph.line([(50, 75), (75, 75)], LOAD, 1, ":")
    graph.dot((75, 75), "(75, 75)", INK, (1, 1))
    graph.dot((60, 90), "(60, 90)", INK, (-1, 0))


@drawn(2.7)
def normals(pen: Pen) -> None:
    graph, corners = Graph(pen), [(0, 0), (0, 100), (50, 100), (100, 50), (100, 0)]
    pen.fill([corners], SECOND, 0.14)
    graph.axes((0, 150), (0, 140), "$H$, and $u$", "$V$, and $w$")
    graph.line(corners[1:], INK, 1.8)
    for point, way, words in (
        ((25, 100), UP, "beam: $u$ = 0"),
        ((75, 75), (1, 1), "combined: $u = w$"),
        ((100, 25), RIGHT, "sway: $w$ = 0"),
    ):
        force(pen, point, way, "", YIELDING, 26, pull=True, gap=0)
        graph.text(
            np.add(point, 18 * np.array(way)), words, YIELDING, RIGHT if way != UP else (1, 0.2)
        )
