"""Corrections of the closing line, in a beam and in a portal."""

import numpy as np

from tools.sketches import drawn, portal
from tools.sketches.parts import Diagram, Graph
from tools.sketches.portal import CORNERS
from tools.sketches.three_spans import X, draw_system, model, moments
from traglast import frames
from traglast.plots._kit.actions import couple
from traglast.plots._kit.annotations import dimension, dimensions, support
from traglast.plots._kit.colours import FIRST, INK, NOTE, SECOND, TENSION, YIELDING
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(3.3)
def closing_line(pen: Pen) -> None:
    draw_system(pen, "$P$ = 400 kN")
    real, M = Diagram(pen, 1 / 140, -4.3), moments(-180)
    real.draw(X, M)
    real.beyond(X, M, 300)
    pen.line(real(X, moments(-180, 0)), FIRST, 1.8, "--")
    pen.text(real(9, -180), "closing line", FIRST, UP)
    real.ordinate(6, -180, "$X_e$ = −180", (-1, 1))
    real.level((7, 12), 300, "$M_y$ = 300")
    pen.text(real(9.65, 420), "420", TENSION, RIGHT)
    dimension(pen, real(8.4, 300), real(9, 420), "$d$ = 120", LEFT, 30)
    dimension(pen, real(8.4, 300), real(9.6, 300), "$a$ = 1.2 m", DOWN, 30)


@drawn(1.7, "ab")
def strips(true: Pen, frozen: Pen) -> None:
    for pen, half, words in (true, 0.8, "in truth: a strip"), (frozen, 1, "frozen: half of that"):
        before, after = [(-1, 0), (0, -0.8), (1, 0)], [(-half, 0), (0, -0.64), (half, 0)]
        pen.fill([[*before, *after[::-1]]], YIELDING, 0.5)
        pen.lines([before, after], YIELDING, 1)
        pen.line([(-1.3, 0), (1.3, 0)], INK, 1.4)
        dimension(pen, before[0], before[2], "$a$", UP, 8)
        dimension(pen, after[1], before[1], r"$e_1\,|\Delta X|/EI$", RIGHT, 34)
        title(pen.ax, words)


@drawn(3.5)
def tangent(pen: Pen) -> None:
    graph, shift = Graph(pen, (19, 0.75)), np.linspace(-46, 4, 40)
    graph.axes((-50, 7), (-170, 790), r"$\Delta X$ in kNm", r"$EI\,(\varphi + \psi)$ in kNm²")
    graph.curve(shift, 10 * shift + 0.045 * (120 + shift) ** 2, INK, 2.2)
    for slope, colour, words, side in (
        (20.8, SECOND, "tangent: −31.2", (1, -1)),
        (15.4, FIRST, "frozen zone: −42.1", (-1, 1)),
    ):
        graph.line([(0, 648), (-648 / slope, 0)], colour, 1.1)
        graph.dot((-648 / slope, 0), words, colour, side)
    graph.dot((0, 648), "the elastic moments: 648", INK, (-1, 1))
    graph.dot((-33.6, 0))
    graph.text((-35, -120), "exact: −33.6", INK)
    graph.line([(-33.6, 0), (-34.5, -90)], NOTE, 0.6)


@drawn(3.3)
def residual(pen: Pen) -> None:
    left, extra, unit = (
        Diagram(pen, 1 / 45),
        Diagram(pen, 1 / 520, -1.3, YIELDING),
        Diagram(pen, 0.8, -4.1, SECOND),
    )
    left.draw(X, moments(-33.6, 0), "residual moments", -5)
    left.ordinate(9, -33.6, "−33.6 kNm")
    extra.draw(X, 9 * np.maximum(moments(-213.6) - 300, 0), "extra curvature", -5)
    pen.text(extra(9.3, 500), "area 0.01866", YIELDING, RIGHT)
    unit.draw(X, moments(0, 1.5), r"$\bar M$ of a unit load", -5)
    unit.ordinate(9, 1.5, "1.5 m")


@drawn(2.8)
def reloading(pen: Pen) -> None:
    graph, loads = Graph(pen, (6, 0.8)), np.linspace(0, 400, 41)
    w = [-1e3 * frames.hardening(model(), P / 400).deflection("BC", 0.5)[1] for P in loads]
    left = -1e3 * frames.hardening(model()).unloaded.deflection("BC", 0.5)[1]
    graph.axes((0, 85), (0, 460), "$w$ in mm", "$P$ in kN")
    graph.read((w[-1], 400), f"{w[-1]:.1f}", "400")
    graph.read((55 * 2 / 2.8, 285.7), y="286")
    graph.curve(w, loads)
    graph.text((20, 145), "first loading", INK, (-1, 1))
    graph.line([(w[-1], 400), (left, 0)], FIRST)
    graph.text((36, 125), "down, and up again", FIRST, (1, -1))
    graph.dot((left, 0), f"{left:.2f}", FIRST, DOWN)


@drawn(2.8, "ab")
def frame(system: Pen, elastic: Pen) -> None:
    portal.frame(system, names="ABCDE")
    portal.loads(system, "", "325 kN")
    dimensions(system, CORNERS[[0, 2, 4]], ["4 m", "4 m"])
    dimension(system, (8, 0), (8, 4), "4 m", RIGHT, 20)
    portal.moments(elastic, 130 * np.array([1, -2, 3, -2, 1]), 0.005)
    elastic.fill([[(3.446, 2.5), (4, 2.05), (4.554, 2.5)]], YIELDING, 0.8)


@drawn(4.4, "ab;cd")
def redundants(released: Pen, *pens: Pen) -> None:
    for foot in CORNERS[[0, 4]]:
        support(released, foot, "pinned")
    released.line(CORNERS, INK, 2.4)
    released.dots(CORNERS[[0, 2, 4]], INK, 7, hollow=True)
    couple(released, (0, 0.2), False, "$X_1$", towards=(0.8, 1), radius=14)
    couple(released, (8, 0.2), True, "$X_2$", towards=(-0.8, 1), radius=14)
    couple(released, (3.2, 4), True, "$X_3$", towards=UP, radius=11)
    couple(released, (4.8, 4), False, "$X_3$", towards=UP, radius=11)
    title(released.ax, "the released frame")
    fields = [1, 0.5, 0, -0.5, 0], [0, -0.5, 0, 0.5, 1], [0, 1, 1, 1, 0]
    for k, (pen, M) in enumerate(zip(pens, fields, strict=True), start=1):
        portal.moments(pen, M, 1.1, SECOND)
        for corner, name, side in zip(
            CORNERS, "ABCDE", [DOWN, (-1, 1), UP, (1, 1), DOWN], strict=True
        ):
            pen.text(corner, name, NOTE, side)
        title(pen.ax, f"$M_{k}$, from $X_{k}$ = 1")
    for pen in released, *pens:
        sketch(pen.ax, [(-1.6, -0.9), (9.6, 5.5)])
