"""The element, the wedge, and Mohr's circle step by step."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box, circle
from tools.sketches.elements import element, plane_axes, struts
from tools.sketches.parts import Graph
from traglast import stress
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, axes, wall
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FIRST,
    GUIDE,
    INK,
    LOAD,
    NOTE,
    TENSION,
    YIELDING,
)
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, left_of

STATE = stress.PlaneStress(8, -2, 4)
RADIUS, X, Z, POLE = 41**0.5, np.array([8, 4]), np.array([-2, -4]), np.array([8, -4])


def _circle(pen: Pen, colour: str = INK) -> Graph:
    graph = Graph(pen)
    graph.axes((-5.5, 12), (-7.2, 7.8), r"$\sigma$", r"$\tau$")
    graph.line(circle(RADIUS, (3, 0)), colour, 1.4)
    return graph


@drawn(2.7, "ab")
def point(web: Pen, cut_out: Pen) -> None:
    web.fill([box(4, 1.6)], BODY, edge=INK)
    wall(web, [(-2, -1), (-2, 1)])
    force(web, (1.8, 0.8), DOWN, length=22)
    web.fill([box(0.3, 0.3, (-0.6, 0.35))], LOAD, 0.6, INK)
    web.text((-0.6, 0.2), "the element", INK, DOWN)
    plane_axes(web, (-1.6, -1.1))
    cut_out.fill([box(2, 2)], BODY, edge=INK)
    element(cut_out, [r"$\sigma_x$", r"$\sigma_z$"], r"$\tau_{xz}$")


@drawn(3.2, "ab")
def wedge(areas: Pen, forces: Pen) -> None:
    n = np.array([np.cos(0.56), -np.sin(0.56)])
    t, corners = -left_of(n), np.array([(0, 0), (-2 * n[1], 0), (0, -2 * n[0])])
    middle = corners[1:].mean(axis=0)
    for pen in areas, forces:
        pen.fill([corners], BODY, edge=INK)
        pen.line(corners[1:], YIELDING, 2.4)
        sketch(pen.ax, [(-0.9, -2), (1.7, 0.7)])
    areas.text(corners[1] / 2, r"$\sin\varphi$", INK, UP)
    areas.text(corners[2] / 2, r"$\cos\varphi$", INK, LEFT)
    areas.text(middle - 0.65 * t, "1", YIELDING, n)
    areas.line([middle, np.add(middle, (0.9, 0))], NOTE, 0.7, "--")
    axes(areas, middle, {"$n$": n}, length=58)
    axes(areas, middle + 0.09 * n + 0.2 * t, {"$t$": t}, length=28)
    angle(areas, middle, RIGHT, n, r"$\varphi$", 38, signed=True)
    plane_axes(areas, (-0.9, 0.6))
    title(areas.ax, "the areas of the faces")
    force(forces, middle, n, r"$\sigma_n$", YIELDING, 26, True, 11)
    force(forces, corners[2] / 2, LEFT, r"$\sigma_x$", INK, 24, True, 11)
    force(forces, corners[1] / 2, UP, r"$\sigma_z$", INK, 22, True, 11)
    for centre, way, words, colour, side in (
        (middle + 0.09 * n, 1.1 * t, r"$\tau_{tn}$", YIELDING, n),
        (corners[2] / 2 - (0.09, 0), (0, 1.1), r"$\tau_{xz}$", INK, LEFT),
        (corners[1] / 2 + (0, 0.09), (-0.8, 0), r"$\tau_{xz}$", INK, UP),
    ):
        arrows_at(forces, centre, way, colour, 1.4)
        forces.text(centre + np.multiply(way, 0.45), words, colour, side)
    title(forces.ax, "the stresses on them")


@drawn(3.1, "ab")
def construction(first: Pen, second: Pen) -> None:
    for pen, colour in (first, GUIDE), (second, INK):
        graph = _circle(pen, colour)
        graph.line([X, Z], INK, 0.9)
        graph.dot(X, "X (8, 4)" if pen is first else "X", INK, (1, 1))
        graph.dot(Z, "Z (−2, −4)" if pen is first else "Z", INK, (-1, -1))
        graph.dot((3, 0), "3", INK, (-1, 1))
    first.line([(8, 0), X], NOTE, 0.7, "--")
    first.text((5.5, 0), "5", NOTE, DOWN)
    first.text((8, 2.6), "4", NOTE, LEFT)
    first.text((6, 2.4), "$R$", INK, (-1, 1))
    angle(first, (3, 0), X - (3, 0), RIGHT, r"$2\varphi_1$", 18, signed=True)
    graph.dot((3 + RADIUS, 0), r"$\sigma_1$", TENSION, (1, 1))
    graph.dot((3 - RADIUS, 0), r"$\sigma_3$", COMPRESSION, (-1, 1))
    turned = stress.mohr(STATE).point(np.pi / 6)
    graph.line([(3, 0), turned], YIELDING, 0.9)
    graph.dot(turned, "our cut", YIELDING, (1, -1))
    angle(
        second,
        (3, 0),
        X - (3, 0),
        np.subtract(turned, (3, 0)),
        r"$2\varphi$",
        26,
        YIELDING,
        True,
        (1, 0.5),
    )
    title(first.ax, "steps 1 and 2")
    title(second.ax, "steps 3 and 4")


@drawn(3.1, "ab")
def pole(finding: Pen, using: Pen) -> None:
    for pen in finding, using:
        graph = _circle(pen)
        graph.dot(POLE, "pole", FIRST, (1, -1))
    finding.line([X, POLE, Z], FIRST, 1.4)
    Graph(finding).dot(X, "X")
    Graph(finding).dot(Z, "Z", INK, (-1, -1))
    finding.text((8, 1.8), "$x$ face", FIRST, LEFT)
    finding.text((4, -4), "$z$ face", FIRST, UP)
    for x, colour, words in (
        (3 + RADIUS, TENSION, r"$\sigma_1$"),
        (3 - RADIUS, COMPRESSION, r"$\sigma_3$"),
    ):
        beyond, ink = (1.2, YIELDING) if x > 0 else (0.1, NOTE)
        graph.line([POLE, (x, 0) + beyond * ((x, 0) - POLE)], ink, 1.6)
        graph.dot((x, 0), words, colour, (np.sign(x), 1))
    using.line([POLE, (8, 3)], NOTE, 0.7, "--")
    angle(using, POLE, UP, (3 + RADIUS, 0) - POLE, r"$\varphi_1$", 34, towards=LEFT)
    using.text((11, 4.8), "the crack", YIELDING, UP)
    title(finding.ax, "find the pole")
    title(using.ax, "use it")


@drawn(2.5, "ab")
def principal(given: Pen, turned: Pen) -> None:
    given.fill([box(2, 2)], BODY, edge=INK)
    element(given, ["8", "2"], "4", (1, -1, 1))
    phi = stress.principal(STATE).angle
    n = np.array([np.cos(phi), -np.sin(phi)])
    turned.fill([box(2, 2) @ [n, left_of(n)]], BODY, edge=INK)
    for side in 1, -1:
        force(turned, side * n, side * n, "9.40" * (side > 0), TENSION, 30, True)
        force(turned, side * left_of(n), -side * left_of(n), "3.40" * (side > 0), COMPRESSION, 16)
    turned.line(np.outer([-1, 1], left_of(n)), YIELDING, 2)
    turned.text(-0.5 * left_of(n), "crack", YIELDING, RIGHT)
    turned.line([(0, 0), (2, 0)], NOTE, 0.7, "--")
    turned.line([(0, 0), n], NOTE, 0.7)
    angle(turned, (0, 0), RIGHT, n, "19.3°", 54, towards=(1, 1))
    for pen in given, turned:
        sketch(pen.ax, box(4.2, 3.8))


@drawn(2.5, "abc")
def strain(shape: Pen, plot: Pen, cracked: Pen) -> None:
    shape.line([*box(2, 2, (1, -1)), (0, -2)], GUIDE, 1.2)
    a, b = np.array([2.1, -0.4]), np.array([0.4, -2.4])
    shape.line([(0, 0), a, a + b, b, (0, 0)], INK, 1.6)
    angle(shape, (0, 0), RIGHT, a, r"$\gamma/2$", 56, towards=UP)
    angle(shape, (0, 0), DOWN, b, r"$\gamma/2$", 56, towards=LEFT)
    plane_axes(shape, (-0.6, 0.6))
    graph = Graph(plot)
    graph.axes((-0.6, 6), (-2.7, 2.9), r"$\varepsilon$", r"$\gamma/2$")
    graph.line(circle(2.5, (2.5, 0)), INK, 1.4)
    graph.line([(1, 2), (4, -2)], INK, 0.9)
    graph.dot((1, 2), "X (1, 2)", INK, (1, 1))
    graph.dot((4, -2), "Z (4, −2)", INK, (1, -1))
    graph.dot((2.5, 0), "2.5", INK, (1, 1))
    graph.dot((5, 0), "5", INK, (1, 1))
    struts(cracked, box(2, 2), 2)
    opening = np.array([1, -2]) / 5**0.5
    for side in 1, -1:
        words = r"$\varepsilon_1$" * (side > 0)
        force(cracked, 1.12 * side * opening, side * opening, words, TENSION, 22, True)
