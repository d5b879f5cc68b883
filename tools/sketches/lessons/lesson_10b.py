"""A steel bracket, the equilibrium of its elements, and when they yield."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box, circle
from tools.sketches.elements import plane_axes
from tools.sketches.parts import Graph, stress_block
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension, wall
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    FIRST,
    INK,
    LOAD,
    NOTE,
    SECOND,
    TENSION,
    YIELDING,
)
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.8)
def bracket(pen: Pen) -> None:
    pen.fill([box(3, 3, (1.5, 0))], BODY, edge=INK)
    wall(pen, [(3, -1.8), (3, 1.8)], -1)
    levels = np.linspace(-1, 1, 5)
    arrows_at(pen, np.outer(levels, UP) - (0.12, 0), np.outer(0.46 - 0.2 * levels**2, DOWN), LOAD)
    pen.text((-0.12, 0), "$V$ = 100 kN", LOAD, LEFT)
    plane_axes(pen, (0, 0))
    dimension(pen, (0, -1.8), (3, -1.8), "$l$ = 300 mm", gap=8)
    dimension(pen, (0, -1.5), (0, 1.5), "$d$ = 300 mm", LEFT, 84)
    for name, height in zip("ABC", (1.5, 0.75, 0), strict=True):
        Graph(pen).dot((3, height), name, INK, (-1, -1))
    z = np.linspace(-1.5, 1.5, 31)
    stress_block(pen, 4.9, [1.5, -1.5], [0.7, -0.7])
    pen.fill([np.column_stack([7.4 - 0.35 * (2.25 - z**2), z])], FIRST, 0.2, INK)
    for point, words, colour, side in (
        ((5.6, 1.5), "+200", TENSION, RIGHT),
        ((4.2, -1.5), "−200", COMPRESSION, DOWN),
        ((6.6, 0), "−50", FIRST, LEFT),
        ((4.9, 1.6), r"$\sigma_x$", INK, UP),
        ((7.4, 1.6), r"$\tau_{xz}$", INK, UP),
    ):
        pen.text(point, words, colour, side)


@drawn(2.4)
def balance(pen: Pen) -> None:
    pen.fill([box(2, 2)], BODY, edge=INK)
    force(pen, LEFT, LEFT, r"$\sigma_x$", TENSION, 24, True)
    force(pen, RIGHT, RIGHT, r"$\sigma_x + (\partial\sigma_x/\partial x)\,dx$", TENSION, 36, True)
    arrows_at(pen, np.array([(0, 1.15), (0, -1.15)]), [(-1, 0), (1.5, 0)], FIRST, 1.6)
    pen.text((0, 1.15), r"$\tau_{xz}$", FIRST, UP)
    pen.text((0, -1.15), r"$\tau_{xz} + (\partial\tau_{xz}/\partial z)\,dz$", FIRST, DOWN)
    pen.text((0, 1), "$dx$", NOTE, DOWN)
    pen.text((-1, 0), "$dz$", NOTE, RIGHT)
    plane_axes(pen, (-3, 1.2))


@drawn(1.9)
def strips(pen: Pen) -> None:
    pen.fill([box(6, 2), circle(0.4)[::-1]], BODY, edge=INK)
    for z in 0.7, -0.7:
        pen.fill([box(6, 0.6, (0, z))], TENSION, 0.25)
        pen.text((1.6, z), r"$\sigma_x = f_s$", TENSION)
        for side in 1, -1:
            force(pen, (3 * side, z), (side, 0), length=22, pull=True)
    pen.text((1.7, 0), "no stress", NOTE)
    dimension(pen, (-0.4, -0.4), (-0.4, 0.4), "40", LEFT, 10)
    dimension(pen, (-3, -1), (-3, 1), "100 mm", LEFT, 34)


@drawn(2, "ab")
def slipping(face: Pen, edge: Pen) -> None:
    for pen, depth, words in (face, 2, "the face of the plate"), (edge, 0.7, "its edge"):
        pen.fill([box(3, depth)], BODY, edge=INK)
        pen.line([(-depth / 2, -depth / 2), (depth / 2, depth / 2)], YIELDING, 2)
        for side in 1, -1:
            force(pen, (1.5 * side, 0), (side, 0), r"$\sigma_1$" * (side > 0), TENSION, 22, True)
        sketch(pen.ax, box(4.6, 2.6))
        title(pen.ax, words)
    face.text((0, 0), "a cut of lesson 10", YIELDING, (1, -1))
    edge.text((0, -0.35), "a cut that leans out of the plate", YIELDING, DOWN)
    edge.text((0, 0.35), "no stress on the surface", NOTE, UP)


@drawn(2.5, "ab")
def circles(unlike: Pen, alike: Pen) -> None:
    for pen, (low, high), words in (
        (unlike, (-0.8, 1.2), "opposite signs"),
        (alike, (1, 2), "the same sign"),
    ):
        graph, ends = Graph(pen), sorted([0, low, high])
        graph.axes((ends[0] - 0.3, high + 0.4), (-1.1, 1.3), r"$\sigma$", r"$\tau$")
        pen.fill([circle((high - low) / 2, ((high + low) / 2, 0))], FAINT, 0.25, INK)
        for x in low, high:
            graph.line(circle(abs(x) / 2, (x / 2, 0)), INK, 0.8, "--")
        graph.dot((0, 0), "0", INK, (1, -1))
        graph.dot((low, 0), r"$\sigma_3$", INK, (-1, -1))
        graph.dot((high, 0), r"$\sigma_1$", INK, (1, -1))
        graph.dot(((ends[0] + high) / 2, 1), "largest shear", YIELDING, (1, 1))
        title(pen.ax, words)


@drawn(3.3)
def criteria(pen: Pen) -> None:
    graph, hexagon = (
        Graph(pen),
        np.array([(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1), (1, 0)]),
    )
    pen.fill([hexagon], SECOND, 0.13)
    graph.axes((-1.4, 1.5), (-1.3, 1.4), "one principal stress", "the other")
    graph.line(hexagon, SECOND)
    graph.line(circle(1) @ np.array([(1, 1), (-(3**-0.5), 3**-0.5)]), FIRST)
    graph.text((-0.5, 0.5), "Tresca", SECOND, (1, -1))
    graph.text((-0.58, 0.58), "von Mises", FIRST, (-1, 1))
    graph.line([(0, 0), (0.8, -0.8)], NOTE, 0.7, "--")
    graph.text((0.8, -0.8), "pure shear", NOTE, (1, -1))
    graph.dot((1, 0), "$f_s$", INK, (-1, 1))
    graph.dot((0, 1), "$f_s$", INK, (1, -1))
