"""One concrete wall as a truss, its two cuts, and its opening cracks."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box
from tools.sketches.elements import struts
from tools.sketches.parts import Graph
from traglast.plots._kit.actions import couple, force
from traglast.plots._kit.annotations import angle, dimension
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    FIRST,
    INK,
    LOAD,
    NOTE,
    STEEL,
    YIELDING,
)
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, Points, left_of, unit

K = 1.25  # cot α


def _wall(pen: Pen, outline: Points, stirrups: Points) -> None:
    struts(pen, outline, K, 0.5)
    top, bottom = (np.array([p for p in outline if p[1] == z]) for z in (1, -1))
    pen.lines([top, bottom], STEEL, 3.5)
    pen.lines([[(x, -1), (x, 1)] for x in stirrups], STEEL, 1)


@drawn(2.2)
def truss(pen: Pen) -> None:
    _wall(pen, box(7, 2), np.arange(-3, 3.1, 0.75))
    dimension(pen, (-3.5, -1), (-3.5, 1), "$h$ = 2 m", LEFT)
    pen.text((-2, 1), "stringer, $Z_f$", STEEL, UP)
    pen.text((-2.25, -1), "stirrups, $b$ per length", STEEL, DOWN)
    pen.line([(0, -1), (2 * K, 1)], COMPRESSION, 2)
    angle(pen, (0, -1), RIGHT, (K, 1), r"$\alpha$", 20, towards=DOWN)
    force(pen, (3.5, 0), RIGHT, "$N$", pull=True, length=26, gap=10)
    arrows_at(pen, np.array([3.65, 0]), (0, -1.4), LOAD, 1.7)
    pen.text((3.65, -0.7), "$Q$", LOAD, (1, -1))
    couple(pen, (4.7, 0), True, "$M$", towards=RIGHT, radius=24)


@drawn(2.4, "ab")
def cuts(across: Pen, along: Pen) -> None:
    _wall(across, box(2.4, 2), (-0.75, 0, 0.75))
    for z, words in (1, "$Z_o$"), (-1, "$Z_u$"):
        force(across, (1.2, z), RIGHT, words, STEEL, 26, True)
        force(along, (K * z, z), RIGHT, words, STEEL, 22, True)
    corner, tail = np.array([1.25, 0]), np.array([1.25 + K * 0.7, 0.7])
    across.arrows(tail, corner, COMPRESSION, 1.8)
    across.line([corner, (tail[0], 0), tail], COMPRESSION, 0.7, "--")
    across.text((1.7, 0), "$H$", COMPRESSION, DOWN)
    across.text((tail[0], 0.35), "$Q$", COMPRESSION, RIGHT)
    _wall(along, np.array([(-2.2, -1), (-K, -1), (K, 1), (-2.2, 1)]), ())
    for x in np.linspace(-1, 1, 5):
        along.line([(x, 1), (x, x / K)], STEEL, 1)
        force(along, (x, x / K), DOWN, "", STEEL, 16, True, 0, width=1.1)
    along.text((0.6, -0.3), r"in all $b\,h\cot\alpha$", STEEL, RIGHT)
    force(along, (-2.32, -0.5), UP, "$Q$", length=30, pull=True)
    dimension(along, (-K, -1), (K, 1), r"$h\cot\alpha$", DOWN, 24)
    title(across.ax, "a cut across the wall")
    title(along.ax, "a cut along a strut")


@drawn(2.4, "aab")
def crack(pen: Pen, field: Pen) -> None:
    corner, s = np.array([-0.6, 0.48]), 0.94
    struts(field, box(3, 2.6), K, s)
    for end, words, side in (
        ((0.6, 0.48), r"$s/\sin\alpha$", UP),
        ((-0.6, -0.48), r"$s/\cos\alpha$", LEFT),
        (corner - 0.75 * left_of(unit((K, 1))), "$s$", RIGHT),
    ):
        tip = corner + (end - corner) * s / 0.75
        start, tip = np.add([corner, tip], 0.19 * left_of(unit((K, 1))))
        field.line([start, tip], INK, 1.6)
        field.text((start + tip) / 2, words, INK, side)
    way, gap = unit((K, 1)), 0.55
    move = -gap * left_of(way)
    pen.fill([[(-3, -1), (-K, -1), (K, 1), (-3, 1)]], BODY, edge=INK)
    pen.fill([np.array([(-K, -1), (3, -1), (3, 1), (K, 1)]) + move], BODY, edge=INK)
    pen.arrows((0, 0), move, YIELDING, 1.8)
    pen.text(move / 2, r"$\delta$", YIELDING, -way)
    start = np.array([K, 1])
    pen.line([start, start + move], YIELDING, 1, ":")
    dimension(pen, start, start + move, r"$\delta\sin\alpha$", UP, 10)
    dimension(pen, start, np.add((3, 1), move), r"$\delta\cos\alpha$", RIGHT, 10)
    angle(pen, np.add((-K, -1), move), RIGHT, way, r"$\alpha$", 30)


@drawn(3.1)
def parabola(pen: Pen) -> None:
    graph, Q = Graph(pen, (1.9, 0.62)), np.linspace(0, 860, 87)
    graph.axes((0, 930), (-850, 1170), "$Q$ in kN", "$N$ in kN")
    graph.read((200, 900), "200")
    graph.read((500, 375), "500", "375")
    graph.read((800, -600), "800", "−600")
    graph.text((632, 0), "632", NOTE, (-1, -1))
    graph.curve(Q, 1000 - Q**2 / 400, FAINT, 1, "--")
    within = Q[Q <= 800]
    graph.curve([*within, 800], [*(1000 - np.maximum(within**2 / 400, within / 2)), -850], INK)
    graph.line([(0, 1000), (400, 600), (400, -850)], FIRST, 1.2)
    graph.text((400, 200), "fixed at 45°", FIRST, LEFT)
    graph.dot((500, 375))
    graph.text((0, 1000), "1000", NOTE, LEFT)
    graph.text((610, 150), "the best angle", INK, RIGHT)
