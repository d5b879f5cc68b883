"""The portal under loads that come and go."""

import numpy as np

from tools.sketches import drawn, portal
from tools.sketches.parts import Graph, hinges
from tools.sketches.portal import CORNERS
from traglast.explore.frames._cycled_portal import ELASTIC, axis, cycled, shape
from traglast.plots._kit.annotations import dimension, dimensions
from traglast.plots._kit.colours import FIRST, GUIDE, INK, LOAD, NOTE, SECOND, TENSION, YIELDING
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

WIND, SNOW = ELASTIC * [[200], [300]]
LIMIT = 600 / 530


@drawn(2.7, "ab")
def cycle(system: Pen, plane: Pen) -> None:
    portal.frame(system, names="12345")
    portal.loads(system, "$H$", "$V$")
    dimensions(system, CORNERS[[0, 2, 4]], ["4 m", "4 m"])
    dimension(system, (8, 0), (8, 4), "4 m", RIGHT, 20)
    graph, corners = Graph(plane), [(0, 0), (0, 100), (50, 100), (100, 50), (100, 0)]
    plane.fill([corners], SECOND, 0.12)
    graph.axes((0, 120), (0, 118), "$H$", "$V$")
    graph.line(corners[1:], INK, 1.4)
    graph.text((80, 70), "collapse", INK, (1, 1))
    loop = 1.17 * np.array([(0, 0), (50, 0), (50, 75), (0, 75), (0, 0)])
    plane.arrows(loop[:-1], loop[1:], LOAD, 1.8)
    for point, words, side in zip(
        loop[1:], ["wind", "both", "snow"], [DOWN, (-1, -1), LEFT], strict=False
    ):
        graph.text(point, words, LOAD, side)


@drawn(4.7, "ab;cd")
def two_frames(settles: Pen, ratchets: Pen, left: Pen, right: Pen) -> None:
    for pen, plot, factor, words in (
        (settles, left, 1.12, "shakes down"),
        (ratchets, right, 1.17, "ratchets"),
    ):
        past = cycled(2 * factor, 3 * factor, 12)
        sketch(pen.ax, [(-0.8, 0), (9.6, 4.3)])
        portal.frame(pen, GUIDE)
        for count, width in (1, 0.7), (4, 0.7), (8, 0.7), (12, 2):
            pen.line(4 * axis() + 0.8 * shape(past.rotations[4 * count]), INK, width)
        title(pen.ax, rf"$\lambda$ = {factor}: the frame {words}")
        graph = Graph(plot, (16, 1))
        graph.axes((0, 13), (0, 125), "cycles", "permanent sway in mm")
        graph.curve(np.arange(49) / 4, 80 * past.sway, FIRST)
        graph.read((12, 80 * past.sway[-1]), "12", f"{80 * past.sway[-1]:.0f}")


@drawn(1.9, "abc")
def ratchet(*pens: Pen) -> None:
    for pen, snow, where in zip(pens, ("", "$V$"), ([0], [2, 3, 4]), strict=False):
        portal.frame(pen, names="12345")
        portal.loads(pen, "$H$", snow)
        hinges(pen, CORNERS[where])
    moved = CORNERS + 0.9 * np.array([(0, 0), (1, 0), (1, -1), (1, 0), (0, 0)])
    portal.frame(pens[2], GUIDE)
    pens[2].line(moved, INK, 2.4)
    hinges(pens[2], moved[[0, 2, 3, 4]])
    for pen, words in zip(
        pens, ("wind alone turns 1", "both turn 3, 4 and 5", "the sum of one cycle"), strict=True
    ):
        sketch(pen.ax, [(-2.5, 0), (9, 6.5)])
        title(pen.ax, words)


@drawn(2.6, "ab")
def elastic(wind: Pen, snow: Pen) -> None:
    for pen, M, words in (wind, WIND, "$H$ = 50 kN alone"), (snow, SNOW, "$V$ = 75 kN alone"):
        sketch(pen.ax, [(-2.4, -0.3), (10, 5.6)])
        portal.moments(pen, M, 0.015)
        title(pen.ax, words)


@drawn(3.2, "ab")
def ranges(before: Pen, after: Pen) -> None:
    high, low = (LIMIT * (f(WIND, 0) + f(SNOW, 0)) for f in (np.maximum, np.minimum))
    shifts = np.array([-100 - low[0], 0, 100 - high[2], -100 - low[3], 100 - high[4]])
    shifts[1] = 2 * shifts[2] - shifts[3]
    for pen, shift, words in (
        (before, 0 * shifts, "elastic moments"),
        (after, shifts, "with the residual moments"),
    ):
        graph = Graph(pen, (42, 1))
        graph.line([(0.4, 0), (5.5, 0)], GUIDE, 0.8)
        for level, name in (100, "$+M_p$"), (-100, "$-M_p$"):
            graph.line([(0.4, level), (5.5, level)], YIELDING, 0.9, "--")
            graph.text((0.4, level), name, YIELDING, LEFT)
        for k, (a, b) in enumerate(zip(low + shift, high + shift, strict=True), start=1):
            pen.fill(
                [graph([(k - 0.2, a), (k + 0.2, a), (k + 0.2, b), (k - 0.2, b)])],
                TENSION,
                0.3,
                TENSION,
            )
            graph.text((k, -140), str(k), INK)
            for end, side in (a, DOWN), (b, UP):
                graph.text((k, end), f"{round(end)}".replace("-", "−"), TENSION, side)
        graph.text((0.4, -140), "section", NOTE, LEFT)
        sketch(pen.ax, graph([(0, 118), (5, -135)]))
        title(pen.ax, words)


@drawn(1.6)
def three_loads(pen: Pen) -> None:
    edges = [0.94, 100 / 97.5, LIMIT, 1.2, 1.26]
    kinds = [
        ("elastic", NOTE),
        ("shakes down", SECOND),
        ("ratchets", FIRST),
        ("collapses", YIELDING),
    ]
    for a, b, (words, colour) in zip(edges, edges[1:], kinds, strict=False):
        pen.fill([[(a, 0), (b, 0), (b, 0.022), (a, 0.022)]], colour, 0.2)
        pen.text(((a + b) / 2, 0.011), words, colour)
    pen.arrows((0.94, 0), (1.275, 0), NOTE, 0.8)
    pen.text((1.275, 0), r"$\lambda$", NOTE, RIGHT)
    for x, index in zip(edges[1:], "ysu", strict=False):
        pen.line([(x, -0.003), (x, 0.026)], INK, 1.2)
        pen.text((x, -0.003), rf"$\lambda_{index}$ = {x:.3f}", INK, DOWN)
