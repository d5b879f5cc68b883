"""The moments in a slab, strips, twisting, and two bounds."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box
from tools.sketches.floor import PLAN, floor, plan_axes
from tools.sketches.parts import Diagram, Graph
from traglast.plots._kit.actions import couple, force, line_load
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FIRST,
    INK,
    NOTE,
    SECOND,
    TENSION,
    YIELDING,
)
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.8, "abb")
def layers(plan: Pen, space: Pen) -> None:
    plan.fill([box(2, 2)], BODY, edge=INK)
    for way, words in (RIGHT, "$m_x/z$"), (UP, "$m_y/z$"):
        for side in 1, -1:
            force(
                plan,
                side * np.array(way),
                side * np.array(way),
                words * (side > 0),
                TENSION,
                18,
                True,
                10,
            )
    for out, along in (RIGHT, UP), (UP, RIGHT):
        arrows_at(
            plan,
            1.14 * np.array([out, np.negative(out)]),
            1.3 * np.array([along, np.negative(along)]),
            FIRST,
            1.4,
        )
    plan.text((1.14, 0.7), "$m_{xy}/z$", FIRST, (1, 0.6))
    plan_axes(plan, (-1.9, -1.9))
    title(plan.ax, "the bottom layer, in plan")
    square = box(3, 3)
    for depth, sign, colour, words in (1.7, 1, TENSION, "bottom"), (0, -1, COMPRESSION, "top"):
        space.fill([PLAN(np.insert(square, 2, depth, axis=1))], BODY, edge=INK)
        middle = PLAN((1.5, 0, depth))
        force(space, middle, (sign, 0), "$m_x/z$", colour, 26, sign > 0, 12)
        arrows_at(space, np.add(middle, (0.15, 0)), PLAN((0, 1.7 * sign, 0)), FIRST, 1.4)
        space.text(PLAN((1.5, -1.5, depth)), "$m_{xy}/z$", FIRST, (1, -0.4))
        space.text(PLAN((0, 0, depth)), words, INK)
    dimension(space, PLAN((-1.5, -1.5, 0)), PLAN((-1.5, -1.5, 1.7)), "$z$", LEFT, 8)
    title(space.ax, "both layers, with the forces on one face")


@drawn(2.5, "ab")
def element(pen: Pen, plan: Pen) -> None:
    plan.fill([box(2, 2)], BODY, edge=INK)
    force(plan, LEFT, LEFT, "$m_x$", TENSION, 18, True)
    force(plan, RIGHT, RIGHT, "$m_x + dm_x$", TENSION, 26, True)
    arrows_at(plan, np.array([(0, 1.15), (0, -1.15)]), [(1.5, 0), (-1, 0)], FIRST, 1.6)
    plan.text((0, 1.15), "$m_{xy} + dm_{xy}$", FIRST, UP)
    plan.text((0, -1.15), "$m_{xy}$", FIRST, DOWN)
    plan.text((0, -1), "$dx$", NOTE, UP)
    plan.text((-1, 0), "$dy$", NOTE, RIGHT)
    title(plan.ax, "the bottom layer: forces along $x$, times $z$")
    title(pen.ax, "from the side")
    pen.fill([box(2.4, 1)], BODY, edge=INK)
    line_load(pen, [(-1.2, 0.5), (1.2, 0.5)], (0, -14), ("$q$",))
    arrows_at(pen, np.array([(-1.32, 0), (1.32, 0)]), [(0, 0.9), (0, -0.9)], INK, 1.5)
    pen.text((-1.32, -0.45), "$v_x$", INK, DOWN)
    pen.text((1.32, -0.45), "$v_x + dv_x$", INK, (1, -1))
    couple(pen, (-1.45, 0), False, "$m_x$", TENSION, LEFT)
    couple(pen, (1.45, 0), True, "$m_x + dm_x$", TENSION, RIGHT)
    dimension(pen, (-1.2, -0.5), (1.2, -0.5), "$dx$", gap=24)


@drawn(2.9)
def strips(pen: Pen) -> None:
    floor(pen)
    pen.fill([box(8, 0.6)], FIRST, 0.25)
    pen.fill([box(0.6, 4, (-1.5, 0))], SECOND, 0.3)
    pen.text((1.7, 0.3), "$q_x$ = 3.75 kN/m²", FIRST, UP)
    pen.text((-1.2, -1.2), "$q_y$ = 15 kN/m²", SECOND, RIGHT)
    t = np.linspace(-1, 1, 41)
    along = Diagram(pen, 0.8, -2.5, FIRST)
    along.draw(4 * t, 1 - t**2)
    along.ordinate(0, 1, "$m_x$ = 30")
    pen.fill([np.column_stack([4.5 + 0.8 * (1 - t**2), 2 * t])], SECOND, 0.16, SECOND)
    pen.text((5.3, 0), "$m_y$ = 30", SECOND, RIGHT)
    dimension(pen, (-4, 2), (4, 2), "$a$ = 8 m", UP, 10)
    dimension(pen, (-4, -2), (-4, 2), "$b$ = 4 m", LEFT, 10)
    plan_axes(pen)


@drawn(2.5, "ab")
def twisting(plan: Pen, corner: Pen) -> None:
    floor(plan)
    x = np.linspace(0.3, 4, 40)
    for sx, sy in (1, 1), (1, -1), (-1, 1), (-1, -1):
        for level in 2, 4, 6:
            curve = np.column_stack([x, level / x])
            plan.line(curve[curve[:, 1] <= 2] * (sx, sy), FIRST, 0.9)
        plan.text((4 * sx, 2 * sy), "+30" if sx * sy < 0 else "−30", FIRST, (0, sy))
    for level, y in (2, 2.0), (4, 2.83):
        plan.text(
            (y, -y / 2), str(level * 30 / 8).removesuffix(".0"), FIRST, (-1, 1), optional=True
        )
    plan.text((0, 0), "0", FIRST)
    title(plan.ax, "$m_{xy}$ in kNm/m")
    corner.fill([box(2, 2, (1, 1))], "#F4F4F4")
    corner.line([(0, 2), (0, 0), (2, 0)], INK, 2.4)
    corner.line([(0, 0), (1.8, 1.8)], YIELDING, 2)
    corner.line([(0, 1), (1, 0)], FIRST, 2, "--")
    corner.text((1.5, 1.5), "sagging: cracks below", YIELDING, (1, -1))
    corner.text((0.8, 0.2), "hogging: cracks on top", FIRST, (1, 0.5))
    Graph(corner).dot((0, 0), "held down with 60 kN", INK, (0.3, -1))
    title(corner.ax, "a corner")


@drawn(1.9)
def edge(pen: Pen) -> None:
    for k in range(4):
        pen.fill([box(2, 0.9, (2 * k + 1, 0))], BODY, edge=INK)
        if k:
            arrows_at(
                pen, np.array([(2 * k + 0.2, 0), (2 * k + 1.8, 0)]), [(0, 0.8), (0, -0.8)], FIRST
            )
    arrows_at(pen, np.array([(1, 0.25), (1, -0.25)]), [(1.2, 0), (-1.2, 0)], FIRST)
    dimension(pen, (0, -0.45), (2, -0.45), "$ds$", gap=10)
    pen.text((1, 0.45), r"the couple $m_{xy}\,ds$", FIRST, UP)
    pen.text((4.4, 0.45), "the same as two forces $m_{xy}$", FIRST, UP)
    pen.text((6, -0.45), "these two cancel", NOTE, DOWN)
    pen.text((8, 0), "left over at the corner", INK, RIGHT)


@drawn(1.9)
def bounds(pen: Pen) -> None:
    pen.fill([box(12.25, 0.7, (20.125, 0.35))], SECOND, 0.2)
    pen.fill([box(2.5, 0.7, (27.75, 0.35))], FIRST, 0.2)
    pen.text((20, 0.35), "safe fields", SECOND)
    pen.text((27.9, 0.35), "mechanisms", FIRST)
    pen.arrows((14, 0), (29.5, 0), NOTE, 0.8)
    pen.text((29.5, 0), "$q$", NOTE, RIGHT)
    graph = Graph(pen)
    for q, words, colour, side in (
        (15, "one way: 15", SECOND, DOWN),
        (18.75, "two ways: 18.75", SECOND, DOWN),
        (26.25, "with twisting: 26.25", SECOND, (-1, -1)),
        (26.51, "the roof: 26.5", FIRST, (1, -1)),
    ):
        graph.dot((q, 0), words, colour, side)
