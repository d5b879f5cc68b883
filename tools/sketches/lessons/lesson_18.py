"""The trapezoidal bridge under torque, moment and shear."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import section_axes
from tools.sketches.girders import TRAPEZOID, section, turning_axis
from tools.sketches.parts import Graph
from traglast.plots._kit.annotations import angle, dimension
from traglast.plots._kit.colours import COMPRESSION, FIRST, INK, NOTE
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, unit


@drawn(2.7)
def system(pen: Pen) -> None:
    section(
        pen,
        TRAPEZOID,
        ["1: $Z_{fo}$", "3: $Z_{fu}$", "5: $Z_{fu}$", "7: $Z_{fo}$"],
        ["", "4", "6", "8"],
    )
    section_axes(pen, sense="$T$")
    pen.text((2.25, 0), "2", INK, (-1, 1))
    dimension(pen, TRAPEZOID[3], TRAPEZOID[0], "$a_o$ = 6 m", UP, 26)
    dimension(pen, TRAPEZOID[2], TRAPEZOID[1], "$a_u$ = 3 m", DOWN, 26)
    dimension(pen, TRAPEZOID[2], TRAPEZOID[3], "$h$ = 2 m", LEFT, 44)
    dimension(pen, TRAPEZOID[1], TRAPEZOID[0], "$a_s$ = 2.5 m", (0.8, -0.6), 40, aligned=True)


@drawn(2, "ab")
def shares(walls: Pen, stringers: Pen) -> None:
    section(walls, TRAPEZOID, "", ["$H_2$ = 1704", "$H_4$ = 370", "$H_6$ = 38", "$H_8$ = 741"])
    walls.dots((TRAPEZOID + np.roll(TRAPEZOID, -1, axis=0)) / 2, COMPRESSION, 8)
    section(stringers, TRAPEZOID, ["1: 1223", "3: 1037", "5: 204", "7: 389"], "")
    title(walls.ax, "the thrusts of the walls")
    title(stringers.ax, "handed to the stringers")


@drawn(2.9)
def side_axis(pen: Pen) -> None:
    turning_axis(pen, TRAPEZOID, 2)
    along = unit(TRAPEZOID[3] - TRAPEZOID[2])
    pen.line([TRAPEZOID[2], TRAPEZOID[2] - 2.1 * along], INK, 0.7, "-.")
    for corner, words in (TRAPEZOID[0], r"$a_o\sin\beta$"), (TRAPEZOID[1], r"$a_u\sin\beta$"):
        foot = TRAPEZOID[2] + (corner - TRAPEZOID[2]) @ along * along
        pen.line([corner, foot], FIRST, 1.1, "--")
        pen.text((corner + foot) / 2, words, FIRST, (-0.6, 0.8) if corner[1] > 0 else (0.6, -0.8))
    angle(pen, TRAPEZOID[3], RIGHT, -along, r"$\beta$", 24)


@drawn(2.9)
def torque_and_moment(pen: Pen) -> None:
    graph, M = Graph(pen, (1, 0.85)), np.linspace(-4000, 12000, 561)
    graph.axes((-5000, 13500), (0, 10000), "$M$ in kNm", "$T$ in kNm")
    top, bottom = 18 * np.sqrt(800 * (1000 + M / 4) / 8.5), 18 * np.sqrt(800 * (3000 - M / 4) / 5.5)
    graph.read((5714, 8606), "5714", "8606")
    graph.curve(M, np.minimum(top, bottom))
    graph.dot((0, 5522), "5522", INK, (-1, 1))
    graph.text((2500, 7000), "the top yields", INK, (0.3, -1))
    graph.text((9300, 5700), "the bottom yields", INK, (1, 1))
    graph.text((12000, 0), "12 000", NOTE, DOWN)


@drawn(2.1, "ab")
def design(one_way: Pen, both_ways: Pen) -> None:
    section(one_way, TRAPEZOID, ["1229", "2229", "1396", "396"], ["348", "148", "52", "148"])
    section(both_ways, TRAPEZOID, ["1229", "2229", "2229", "1229"], ["348", "148"] * 2)
    title(one_way.ax, "the lorry on the right")
    title(both_ways.ax, "on either side")
