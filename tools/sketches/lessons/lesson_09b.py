"""A steel rectangle bent about two axes, a portal with loaded columns, and a hidden arch."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import box, section_axes
from tools.sketches.parts import Graph, hinges, stress_block
from traglast.plots._kit.actions import force, line_load
from traglast.plots._kit.annotations import angle, dimension, support, wall
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    GUIDE,
    INK,
    LOAD,
    NOTE,
    SECOND,
    TENSION,
)
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(3.3, "abc")
def inclined(plain: Pen, tilted: Pen, change: Pen) -> None:
    for pen, c in (plain, 0), (tilted, 0.6):
        pen.fill([[(-0.5, c), (0.5, -c), (0.5, 1), (-0.5, 1)]], COMPRESSION, 0.22)
        pen.fill([[(-0.5, c), (0.5, -c), (0.5, -1), (-0.5, -1)]], TENSION, 0.22)
        pen.line([(-0.62, 1.24 * c), (0.62, -1.24 * c)], INK, 0.8, "-.")
    for side, colour in (-1, TENSION), (1, COMPRESSION):
        change.fill([[(0, 0), (0.5 * side, 0), (0.5 * side, -0.6 * side)]], colour, 0.5)
        change.dots((side / 3, -0.2 * side), INK, 4)
    for pen, words in (
        (plain, "$M_y$ alone"),
        (tilted, "the axis tilted"),
        (change, "what has changed"),
    ):
        pen.line([*box(1, 2), (-0.5, -1)], INK, 1)
        sketch(pen.ax, [(-1, -1.4), (1, 1.1)])
        title(pen.ax, words)
    dimension(plain, (-0.5, -1), (0.5, -1), "$b$", gap=10)
    dimension(plain, (-0.5, -1), (-0.5, 1), "$h$", LEFT)
    section_axes(plain)
    dimension(tilted, (-0.5, 0), (-0.5, 0.6), "$c$", LEFT)
    tilted.line([(-0.5, 0), (0.5, 0)], NOTE, 0.6, ":")
    angle(tilted, (0, 0), RIGHT, (0.5, -0.6), r"$\beta$", 20)
    dimension(change, (-1 / 3, 0.2), (1 / 3, -0.2), "$2b/3$", DOWN, 10, box(1, 2))
    dimension(change, (-1 / 3, 0.2), (1 / 3, -0.2), "$2c/3$", RIGHT, 10, box(1, 2))


@drawn(3.2)
def contour(pen: Pen) -> None:
    graph, m = Graph(pen), np.linspace(0, 2 / 3, 30)
    arc_ = np.column_stack([1 - 0.75 * m**2, m])
    curve = np.vstack([arc_, arc_[::-1, ::-1]])
    pen.fill([[(0, 0), *curve]], SECOND, 0.13)
    graph.axes((0, 1.2), (0, 1.2), "$m_y$", "$m_z$")
    graph.line([(1, 0), (1, 1), (0, 1)], FAINT, 1, ":")
    graph.line([(1, 0), (0, 1)], FAINT, 1, "--")
    graph.line(curve)
    graph.text((1, 0.9), "each axis checked alone", NOTE, RIGHT)
    graph.text((0.3, 0.7), "straight line", NOTE, (-0.2, -1))
    graph.dot((2 / 3, 2 / 3), "(2/3, 2/3)", INK, (0.3, 1))
    pen.arrows((0, 0), (0.709, 0.473), LOAD, 1.5)
    graph.text((0.4, 0.25), "our load", LOAD, (1, -1))
    graph.dot((0.791, 0.528), "failure", LOAD, RIGHT)
    graph.text((1, 0), "1", NOTE, DOWN)
    graph.text((0, 1), "1", NOTE, LEFT)


@drawn(2.4, "ab")
def reduced(blocks: Pen, curve: Pen) -> None:
    stress_block(blocks, 0, [1, -0.5, -0.5, -1], [-0.5, -0.5, 0.5, 0.5])
    stress_block(blocks, 1.7, [1, 0.5, 0.5, -0.5, -0.5, -1], [0, 0, -0.5, -0.5, 0, 0])
    stress_block(blocks, 3.6, [1, 0.5, 0.5, -0.5, -0.5, -1], [-0.5, -0.5, 0, 0, 0.5, 0.5])
    for x, words in (0.85, "="), (2.75, "+"):
        blocks.text((x, 0), words, INK, size=15)
    for x, words in (1.5, "$N$"), (3.6, "$M$"):
        blocks.text((x, 1.1), words, INK, UP)
    dimension(blocks, (1.7, -0.5), (1.7, 0.5), r"$n\,h$", RIGHT, 5)
    graph, n = Graph(curve, (1.3, 1)), np.linspace(0, 1, 40)
    graph.axes((0, 1.15), (0, 1.2), "$n$", "$m$")
    graph.read((0.5, 0.75), "0.5", "0.75")
    graph.curve(n, 1 - n**2)
    graph.dot((0.5, 0.75))
    graph.text((1, 0), "1", NOTE, DOWN)
    graph.text((0, 1), "1", NOTE, LEFT)


@drawn(2.9, "aab")
def sway(frame: Pen, hinge: Pen) -> None:
    corners = np.array([(0, 0), (0, 2.5), (5, 2.5), (5, 0)])
    moved = corners + np.array([(0, 0), (0.5, 0), (0.5, 0), (0, 0)])
    frame.line(corners, GUIDE, 2)
    frame.line(moved, INK, 2.4)
    frame.line(moved[1:3], INK, 5)
    for foot, top in moved[[[0, 1], [3, 2]]]:
        support(frame, foot, "fixed")
        force(frame, top, DOWN, "1410 kN", length=24, gap=5)
    hinges(frame, moved)
    force(frame, corners[1], RIGHT, "$H$", length=24)
    dimension(frame, corners[0], corners[3], "5 m")
    dimension(frame, corners[3], moved[2], "2.5 m", RIGHT, 12)
    pivot, turn = -0.5, np.exp(-0.25j)
    block = (np.array([-1, 1, 1 + 2.4j, -1 + 2.4j]) - pivot) * turn + pivot
    hinge.fill([box(2, 1.2, (0, -0.6))], BODY, edge=INK)
    hinge.fill([np.column_stack([block.real, block.imag])], BODY, 0.8, INK)
    hinge.fill([[(pivot, 0), (1, 0), (block[1].real, block[1].imag)]], COMPRESSION, 0.6)
    hinge.fill([[(pivot, 0), (-1, 0), (block[0].real, block[0].imag)]], TENSION, 0.6)
    hinge.line([(0, -1.4), (0, 0)], NOTE, 0.7, "-.")
    hinge.dots((pivot, 0), INK, 5)
    dimension(hinge, (pivot, 0), (0, -1.2), "50 mm", DOWN, 10)
    hinge.text((1, -0.2), "shortens", COMPRESSION, RIGHT)
    title(hinge.ax, "the hinge at a foot")


@drawn(3.3)
def arch(pen: Pen) -> None:
    x = np.linspace(0, 4, 41)
    rise = 0.25 * (x * (4 - x) / 4) - 0.125
    pen.fill([box(4, 0.5, (2, 0))], BODY, edge=INK)
    pen.fill(
        [np.vstack([np.column_stack([x, rise + 0.125]), np.column_stack([x, rise - 0.125])[::-1]])],
        COMPRESSION,
        0.3,
    )
    line_load(pen, [(0, 0.25), (4, 0.25)], (0, -14), ("$q$",))
    for end, way in (0, 1), (4, -1):
        wall(pen, [(end, -0.45), (end, 0.45)], way)
    dimension(pen, (0, -0.45), (4, -0.45), "$l$ = 4 m", gap=10)
    pen.text((2, -0.13), "the hidden arch", COMPRESSION)
    pen.fill([box(2, 0.5, (2, -1.5))], BODY, edge=INK)
    force(pen, (1, -1.625), RIGHT, "2000 kN", COMPRESSION)
    force(pen, (3, -1.375), LEFT, "2000 kN", COMPRESSION)
    force(pen, (1, -1.75), UP, "$q\\,l/2$", INK, 18)
    force(pen, (2, -1.25), DOWN, "$q\\,l/2$", length=18)
    dimension(pen, (2.8, -1.625), (2.8, -1.375), "$h/2$", LEFT, 0)
    dimension(pen, (1, -1.75), (2, -1.75), "$l/4$", gap=8)
    pen.text((3, -1.75), "the left half", NOTE, (1, -0.3))
