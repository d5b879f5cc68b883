"""From a bridge to stringers and walls."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box
from tools.sketches.girders import TRAPEZOID, rectangle, section
from tools.sketches.parts import Graph
from traglast.plots._kit.actions import couple, force
from traglast.plots._kit.annotations import axes, dimension, wall
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FIRST,
    GUIDE,
    INK,
    LOAD,
    NOTE,
    SECOND,
    STEEL,
    TENSION,
)
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, left_of, unit


@drawn(2.3, "ab")
def bridge(real: Pen, model: Pen) -> None:
    half = np.array([(5, 1.2), (5, 1.02), (3.15, 0.85), (1.62, -1.15)])
    hole = np.array([(2.65, 0.85), (-2.65, 0.85), (-1.38, -0.85), (1.38, -0.85)])
    real.fill([np.vstack([half, half[::-1] * (-1, 1)]), hole], BODY, edge=INK)
    real.fill([box(1.9, 1.5, (3.3, 2.3))], LOAD, 0.3, LOAD)
    real.lines([[(x, 1.25), (x, 1.55)] for x in (2.6, 4)], LOAD, 4)
    real.text((3.3, 2.3), "lorry", INK)
    section(model, TRAPEZOID)
    axes(model, (0, 0), {"$y$": RIGHT, "$z$": DOWN}, length=13)
    couple(model, (-1.3, 0.1), False, "$T$", NOTE, LEFT, 10)
    dimension(model, TRAPEZOID[3], TRAPEZOID[0], "6 m", UP, 24)
    dimension(model, TRAPEZOID[2], TRAPEZOID[1], "3 m", DOWN, 22)
    dimension(model, TRAPEZOID[1], TRAPEZOID[0], "$h$ = 2 m", RIGHT, 20)


@drawn(2.9)
def piece(pen: Pen) -> None:
    view, ring = Oblique((1, 0), (-0.3, -0.24), (0, -1)), TRAPEZOID * (1, -1)
    for k in 2, 1, 0, 3:
        ends = ring[[k, (k + 1) % 4]]
        pen.fill(
            [np.vstack([view.section(ends, 0), view.section(ends[::-1], 4)])],
            ("#DADADA", "#F0F0F0")[k % 2],
            1,
            INK,
        )
    face = view.section(ring, 4)
    pen.fill([face], "#FFFFFF", 0.7, INK)
    for k, corner in enumerate(face):
        if k != 2:
            pen.line([view.section(ring[k], 0), corner], STEEL, 3)
        force(pen, corner, RIGHT, f"$Z_{2 * k + 1}$", STEEL, 58 - 22 * (k > 1), True)
        chord = face[(k + 1) % 4] - corner
        arrows_at(pen, corner + chord / 2, 0.6 * chord, FIRST, 1.8)
        pen.text(corner + chord / 2, f"$S_{2 * k + 2}$", FIRST, left_of(unit(chord)) * -1)
    pen.text(view((1.6, 0, -1)), "wall 8", INK)
    pen.text(view((1.6, 2.25, 0)), "wall 2", INK)
    view.axes(pen, (-1.6, 0, -0.8))


@drawn(2.5, "ab")
def swept(one: Pen, every: Pen) -> None:
    centre, out = np.array([0.6, 0.6]), np.array([0.8, -0.6])
    for pen in one, every:
        section(pen, TRAPEZOID, "", "", [1.4, 0, 0, 0] if pen is one else [1.4] * 4)
        Graph(pen).dot(centre, "O", INK, LEFT)
    one.fill([[centre, *TRAPEZOID[:2]]], SECOND, 0.25, SECOND)
    foot = centre + out * (out @ (TRAPEZOID[0] - centre))
    one.line([centre, foot], INK, 0.8, "--")
    one.text((centre + foot) / 2, "$r_k$", INK, (1, 1))
    dimension(one, *TRAPEZOID[:2], "$a_k$", (0.8, -0.6), 12, aligned=True)
    for k in range(4):
        every.fill(
            [[centre, TRAPEZOID[k - 1], TRAPEZOID[k]]], SECOND, 0.12 + 0.15 * (k % 2), SECOND
        )
    title(one.ax, "one wall")
    title(every.ax, "together they fill $A_0$")


@drawn(1.8, "abc")
def flows(*pens: Pen) -> None:
    cases = (
        ("from $T$", [222] * 4),
        ("+ from $Q$", [300, 0, -300, 0]),
        ("= together", [522, 222, -78, 222]),
    )
    for pen, (words, S) in zip(pens, cases, strict=True):
        section(pen, TRAPEZOID, "", [str(abs(x)) for x in S], np.sign(S) * (0.7 + np.abs(S) / 400))
        title(pen.ax, words)


@drawn(2.4)
def stringer(pen: Pen) -> None:
    pen.line([(0, 0), (4, 0)], STEEL, 5)
    force(pen, (0, 0), LEFT, "$Z_1$", STEEL, 28, True)
    force(pen, (4, 0), RIGHT, "$Z_1 + dZ_1$", STEEL, 28, True)
    for side, name in (1, "8"), (-1, "2"):
        pen.fill([box(4, 0.9, (2, 1.3 * side))], BODY, edge=INK)
        pen.text((2, 1.4 * side), f"wall {name}", INK)
        arrows_at(
            pen,
            np.array([(2, 0.2 * side), (2, 0.72 * side)]),
            [(-2 * side, 0), (2 * side, 0)],
            FIRST,
            1.5,
        )
        pen.text((3, 0.45 * side), rf"$S_{name}\,dx$", FIRST, RIGHT)
        arrows_at(pen, np.array([(4.15, 1.3 * side)]), (0, -0.7), FIRST, 1.5)
        pen.text((4.15, 1.3 * side), f"$S_{name}$", FIRST, RIGHT)
    dimension(pen, (0, -1.75), (4, -1.75), "$dx$", gap=8)


@drawn(2, "ab")
def sharing(even: Pen, uneven: Pen) -> None:
    section(even, rectangle(4, 2), ["0"] * 4, ["100"] * 4, [1.1] * 4)
    section(
        uneven,
        rectangle(4, 2),
        ["1: −100", "3: +100", "5: −100", "7: +100"],
        ["150", "50"] * 2,
        [1.5, 0.6] * 2,
    )
    dimension(even, (-2, -1), (2, -1), "4 m", gap=22)
    dimension(even, (2, -1), (2, 1), "2 m", RIGHT, 30)
    title(even.ax, "a constant flow")
    title(uneven.ax, "the webs take more")


@drawn(2.1, "ab")
def growing(right: Pen, left: Pen) -> None:
    x = np.linspace(0, 5, 21)
    for pen, way, names, words in (right, 1, "13", "right web"), (left, -1, "75", "left web"):
        sag = -way * x**2 * (15 - x) / 400
        edges = [np.column_stack([x - z * np.gradient(sag, x), z + sag]) for z in (0.6, -0.6)]
        pen.fill([np.vstack([edges[0], edges[1][::-1]])], BODY, edge=INK)
        pen.lines(edges, STEEL, 3)
        for z, name in zip((0.6, -0.6), names, strict=True):
            pull = z * way > 0
            colour, sign = (TENSION, "+") if pull else (COMPRESSION, "−")
            force(
                pen, (0, z), LEFT if pull else RIGHT, f"$Z_{name}$ = {sign}1000", colour, 20, pull
            )
        pen.text((2.5, sag[10]), "10 m long", INK)
        wall(pen, [(0, -0.45), (0, 0.45)])
        axes(pen, (0.2, -1.3), {"$x$": RIGHT})
        arrows_at(pen, np.array([5.5, sag[-1]]), (0, -0.9 * way), LOAD, 1.6)
        pen.text(edges[0][-1], "0", STEEL, RIGHT)
        pen.text(edges[1][-1], "0", STEEL, RIGHT)
        title(pen.ax, f"the {words}, from the clamp to the tip")


@drawn(2.3, "ab")
def shearing(moves: Pen, pen: Pen) -> None:
    section(moves, rectangle(4, 2.6), "1357", ["$d_2$", "$d_4$", "$d_6$", "$d_8$"], [1.1] * 4)
    axes(moves, (-0.3, 0.3), {"$v$": RIGHT, "$w$": DOWN}, sense=r"$\theta$")
    dimension(moves, (-2, -1.3), (2, -1.3), "$a$", gap=22)
    dimension(moves, (-2, -1.3), (-2, 1.3), "$h$", LEFT, 24)
    axes(pen, (4.9, 0), {"$x$": RIGHT})
    pen.text((2, -0.25), "stringer $k - 1$", STEEL, DOWN)
    pen.text((2.6, -2.05), "stringer $k + 1$", STEEL, UP)
    pen.line([*box(4, 1.8, (2, -0.9)), (0, -1.8)], GUIDE, 1.2)
    a, b = np.array([4, -0.5]), np.array([0.45, -1.8])
    pen.line([(0, 0), a, a + b, b, (0, 0)], INK, 1.6)
    dimension(pen, (4, 0), a, "$d_k$", RIGHT, 8)
    dimension(pen, (0, -1.8), b, r"$u_{k+1} - u_{k-1}$", DOWN, 8)
    dimension(pen, (0, 0), (4, 0), "$l$", UP, 8)
    dimension(pen, (0, 0), (0, -1.8), "$a_k$", LEFT, 8)
    pen.text((2.2, -1.15), "wall $k$", INK)
