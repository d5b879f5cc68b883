"""A rectangular concrete box, its thrusts and its four axes; and the cone of one wall."""

import numpy as np
import shapely

from tools.sketches import drawn
from tools.sketches.bars import SIDE, box, section_axes
from tools.sketches.elements import struts
from tools.sketches.girders import rectangle, section, turning_axis
from tools.sketches.parts import Graph
from traglast.plots._kit.actions import couple, force
from traglast.plots._kit.annotations import dimension, dimensions
from traglast.plots._kit.colours import BODY, COMPRESSION, FAINT, INK, NOTE, SECOND, STEEL, YIELDING
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT

BOX = rectangle(3, 2)


@drawn(2.5)
def system(pen: Pen) -> None:
    section(pen, BOX, ["1: 600 kN", "3: 1500 kN", "5: 1500 kN", "7: 1000 kN"])
    section_axes(pen, sense="$T$")
    dimension(pen, BOX[2], BOX[1], "$a$ = 3 m", gap=26)
    dimension(pen, BOX[1], BOX[0], "$h$ = 2 m", RIGHT, 72)


@drawn(2.7)
def thrusts(pen: Pen) -> None:
    ring = BOX * (1.25, -1.25)
    for k in 2, 1, 0, 3:
        ends = ring[[k, (k + 1) % 4]]
        face = np.vstack([SIDE.section(ends, 0), SIDE.section(ends[::-1], 4)])
        pen.fill([face], BODY, 1, INK)
        if k in (0, 3):
            struts(pen, face, 1 if k == 0 else 4.5, 0.4 if k == 0 else 0.22)
    end = SIDE.section(ring, 4)
    pen.fill([end], "#FFFFFF", 0.75, INK)
    for k, corner in enumerate(end):
        force(pen, corner, RIGHT, f"$Z_{2 * k + 1}$", STEEL, [32, 78, 32, 32][k], True)
        force(pen, (corner + end[(k + 1) % 4]) / 2, LEFT, f"$H_{2 * k + 2}$", COMPRESSION, 20)
    SIDE.axes(pen, (-2, 0, -0.6))


@drawn(1.9, "ab")
def door(inside: Pen, along: Pen) -> None:
    for pen, level, words in (inside, 0, "impossible"), (along, 1, "an axis along the top"):
        pen.fill([box(2, 2, (-1, 0))], BODY, edge=INK)
        turned = box(2, 2, (1, -level)) @ np.array([(0.97, 0.24), (-0.24, 0.97)]) + (0, level)
        pen.fill([turned], FAINT, 0.25, INK)
        pen.line([(0, -1), turned[0]], YIELDING, 3.5)
        pen.text((0.1, -1), "lengthens", YIELDING, DOWN)
        Graph(pen).dot((0, level), "axis", INK, (-1, -1))
        title(pen.ax, words)
    inside.text((-0.3, 1), "would shorten", COMPRESSION, (-1, 1))


@drawn(2.5)
def lever(pen: Pen) -> None:
    pen.fill([box(2.4, 2)], BODY, edge=INK)
    Graph(pen).dot((1.2, 1), "the axis 1-7", INK, (1, 1))
    force(pen, (1.2, -1), RIGHT, "$Z_3 + Z_5$ = 3000 kN", YIELDING, 44, True, 52)
    force(pen, (1.2, -1), LEFT, "$H_4$", COMPRESSION, 26)
    force(pen, (1.2, 0), LEFT, "$H_2 + H_6$", COMPRESSION, 26)
    couple(pen, (-1.3, 0), False, r"$\lambda M$", towards=LEFT, radius=20)
    dimensions(pen, [(0.9, z) for z in (1, 0, -1)], ["1 m"] * 2, LEFT, 4)


@drawn(3.1, "ab;cd")
def four_axes(*pens: Pen) -> None:
    cases = (3, "1-7", 2.81), (1, "3-5", 5.38), (2, "5-7", 3.55), (0, "1-3", 3.87)
    for pen, (k, name, factor) in zip(pens, cases, strict=True):
        turning_axis(pen, BOX, k)
        sketch(pen.ax, box(4.6, 3.3))
        pen.text((0, 0.3), f"axis {name}", INK)
        pen.text((0, -0.3), rf"$\lambda$ = {factor}", INK)


@drawn(2.9, "ab")
def cone(plane: Pen, space: Pen) -> None:
    graph, Q = Graph(plane, (1, 0.8)), np.linspace(-1.5, 1.5, 61)
    plane.fill([graph(np.column_stack([Q, Q**2]))], SECOND, 0.18)
    graph.axes((-1.7, 1.8), (0, 2.7), "$Q$", "$H$")
    graph.curve(Q, Q**2)
    graph.text((-0.6, 1.6), "safe", SECOND)
    graph.text((1.2, 1.3), "$H = Q^2/q$", INK, (1, -1))
    view, turn = Oblique((-0.5, -0.3), (0, 1), (1, 0)), np.linspace(0, 2 * np.pi, 73)
    rim = 1.5 * np.column_stack([np.sin(turn), 1 + np.cos(turn), 1 - np.cos(turn)])
    space.fill(
        [shapely.get_coordinates(shapely.MultiPoint(view([(0, 0, 0), *rim])).convex_hull)],
        SECOND,
        0.15,
    )
    space.lines([view([(0, 0, 0), point]) for point in rim[::6]], SECOND, 0.6)
    space.line(view(rim), SECOND, 1.2)
    Q = np.linspace(-(2**0.5), 2**0.5, 41)
    space.line(view(np.column_stack([Q, Q**2, 1 + 0 * Q])), INK, 2)
    for end, words in ((1.8, 0, 0), "$Q$"), ((0, 3.5, 0), "$H$"), ((0, 0, 3.5), "$q$"):
        space.arrows((0, 0), view(end), NOTE, 0.7)
        space.text(view(end), words, NOTE, view(end))
