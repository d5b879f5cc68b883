"""A square box with one weak stringer, and one with one weak wall."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import SIDE, arrows_at, box
from tools.sketches.girders import cantilever, rectangle, section
from tools.sketches.parts import Graph
from traglast import boxes
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import COMPRESSION, FIRST, INK, LOAD, NOTE, STEEL, YIELDING
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

SQUARE = rectangle(2, 2)


@drawn(2.1, "abc")
def two_boxes(names: Pen, first: Pen, second: Pen) -> None:
    section(names, SQUARE, flows=[1] * 4)
    title(names.ax, "the numbers of the parts")
    section(first, SQUARE, ["800", "200", "800", "800"], ["400"] * 4)
    section(second, SQUARE, ["800"] * 4, ["100", "400", "400", "400"])
    for pen in names, first, second:
        sketch(pen.ax, box(3.6, 3.6, (0, -0.3)))
    for pen, words in (first, "a weak stringer 3"), (second, "a weak wall 2"):
        dimension(pen, SQUARE[2], SQUARE[1], "$a$ = 2 m", gap=24)
        title(pen.ax, words)


@drawn(1.9, "abc")
def split(*pens: Pen) -> None:
    cases = (
        ("the stringers", ["800", "200"]),
        ("= half of two thrusts", ["500", "500"]),
        ("+ warping forces", ["+300", "−300"]),
    )
    for pen, (words, forces) in zip(pens, cases, strict=True):
        section(pen, SQUARE, [f"{2 * k + 1}: {Z}" for k, Z in enumerate(forces * 2)], "")
        sketch(pen.ax, box(4.8, 2.8))
        title(pen.ax, words)


@drawn(2.3, "ab")
def ends(held: Pen, free: Pen) -> None:
    for pen, words in (held, "held plane by a block"), (free, "a thin diaphragm: free to warp"):
        corners = cantilever(pen, length=4)
        sketch(pen.ax, [(-1, -2), (6.6, 2)])
        title(pen.ax, words)
    SIDE.prism(held, box(2.3, 2.3), 4, 4.9)
    for k, corner in enumerate(corners):
        force(free, corner, (1 - 2 * (k % 2), 0), "?", LOAD, 20, k % 2 == 0)


@drawn(1.9)
def stringer(pen: Pen) -> None:
    pen.line([(0, 0), (5, 0)], STEEL, 5)
    force(pen, (0, 0), LEFT, "$Z_3$ at the root", STEEL, 34, True)
    force(pen, (5, 0), RIGHT, "$(H_2 + H_4)/2$", COMPRESSION, 26, True)
    for side, size, words in (
        (1, -2, "wall 2 drags with $Q_2/a$"),
        (-1, 3, "wall 4 drags with $Q_4/a$"),
    ):
        arrows_at(pen, np.array([2.5, 0.25 * side]), (size, 0), FIRST, 1.5)
        pen.text((2.5, 0.3 * side), words, FIRST, (0, side))
    dimension(pen, (0, 0), (5, 0), "$l$", gap=44)


@drawn(2.6)
def along(pen: Pen) -> None:
    graph = Graph(pen, (2600, 0.6))
    pen.fill([graph([(0, 0), (0.5, 0), (0.5, 669), (0, 669)])], COMPRESSION, 0.15)
    pen.fill([graph([(0, 669), (0.5, 669), (0, 800)])], FIRST, 0.25)
    graph.axes((0, 0.58), (0, 950), "$x$", "$Z_3$ in kN")
    graph.line([(0, 800), (0.5, 669)])
    graph.dot((0, 800), "$Z_f$ = 800", YIELDING, LEFT)
    graph.text((0.5, 669), "669", INK, RIGHT)
    graph.text((0.25, 330), "half the thrusts of walls 2 and 4", COMPRESSION)
    graph.text((0.2, 760), "131, collected from the unequal flows", FIRST, (1, 1))
    graph.text((0, 0), "root", NOTE, DOWN)
    graph.text((0.5, 0), "tip", NOTE, DOWN)


@drawn(2.5)
def fading(pen: Pen) -> None:
    graph, lengths = Graph(pen, (130, 0.16)), np.linspace(0, 10, 81)
    weak = boxes.BoxSection((SQUARE * (1, -1)).tolist(), [800] * 4, [100, 400, 400, 400])
    graph.axes((0, 10.6), (0, 2950), "$l$ in m", "$T$ in kNm")
    for point, x, y in ((0, 2530), "", "2530"), ((1.9, 2024), "1.9", "2024"), ((6, 1769), "6", ""):
        graph.read(point, x, y)
    graph.read((10, 1600), "", "1600")
    graph.curve(lengths, [boxes.torsional_strength(weak, l, False).torque for l in lengths])
    limited = [boxes.torsional_strength(weak, l).torque for l in lengths]
    graph.curve(lengths, limited, FIRST, 1.4, "--")
    graph.text((8.2, 1580), r"with $\cot\alpha \leq 2$, it tends to 1600", FIRST, DOWN)
    graph.dot((0.5, 2279), "2279")
    graph.text((6, 2024), "struts at any angle: a constant flow", INK, UP)
