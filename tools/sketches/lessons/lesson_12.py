"""The design of one element, and web crushing, in N and mm."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box
from tools.sketches.elements import element, mesh, plane_axes, struts
from tools.sketches.parts import Graph
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension, wall
from traglast.plots._kit.colours import BODY, FAINT, FIRST, INK, LOAD, NOTE, SECOND, STEEL
from traglast.plots._kit.lettering import short
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.5, "ab")
def task(loaded: Pen, reinforced: Pen) -> None:
    loaded.fill([box(2, 2)], BODY, edge=INK)
    element(loaded, ["$n_x$ = 300", "$n_z$ = 100"], "$n_{xz}$ = 450", colour=LOAD)
    plane_axes(loaded, (-2.4, 1.8))
    reinforced.fill([box(2, 2)], BODY, edge=INK)
    mesh(reinforced)
    reinforced.text((1, 0.25), "$a_{sx}$ = ?", STEEL, RIGHT)
    reinforced.text((0.25, -1), "$a_{sz}$ = ?", STEEL, DOWN)
    for pen in loaded, reinforced:
        sketch(pen.ax, box(4.8, 4))


@drawn(2.1, "abc")
def angles(*pens: Pen) -> None:
    for pen, k in zip(pens, (0.5, 1, 2), strict=True):
        struts(pen, box(2, 2), k)
        force(pen, RIGHT, RIGHT, f"{300 + 450 * k:.0f}", STEEL, (300 + 450 * k) / 36, True)
        force(pen, DOWN, DOWN, f"{100 + 450 / k:.0f}", STEEL, (100 + 450 / k) / 36, True)
        sketch(pen.ax, [(-1.1, 1.1), (2.8, -2.4)])
        title(pen.ax, f"$k$ = {k}")


@drawn(2.7, "ab")
def demand(tension: Pen, compression: Pen) -> None:
    k = np.linspace(0.45, 3, 103)
    for pen, n_x, best in (tension, 300, 1), (compression, -900, 2):
        graph, S_x, S_z = Graph(pen, (750, 1)), np.maximum(n_x + 450 * k, 0), 100 + 450 / k
        graph.axes((0, 3.3), (0, 2050), "$k$", "N/mm")
        least = max(n_x + 450 * best, 0) + 100 + 450 / best
        graph.read((best, least), str(best), f"{least:.0f}")
        for S, colour, words in (
            (S_x, FIRST, "$S_x$"),
            (S_z, SECOND, "$S_z$"),
            (S_x + S_z, INK, "sum"),
        ):
            graph.curve(k, S, colour, 2 if colour == INK else 1.3)
            graph.text((3, S[-1]), words, colour, RIGHT)
        graph.dot((best, least))
        title(pen.ax, f"$n_x$ = {short(n_x)}")


@drawn(1.7)
def girder(pen: Pen) -> None:
    struts(pen, box(8, 2), 2)
    pen.lines([[(x, -1), (x, 1)] for x in np.linspace(-3.5, 3.5, 8)], STEEL, 1.4)
    for z in 1.12, -1.12:
        pen.fill([box(8, 0.24, (0, z))], BODY, edge=INK)
        pen.text((4, z), "chord", INK, RIGHT)
    pen.text((4, 0), "web with stirrups", INK, RIGHT)
    force(pen, (-4.25, 0.6), UP, "shear force", length=34)
    plane_axes(pen, (-6.6, 0.4))


@drawn(2.9)
def crushing(pen: Pen) -> None:
    graph, turn = Graph(pen), np.linspace(np.pi, np.pi / 2, 50)
    graph.axes((0, 1700), (0, 1300), "$S_z$ in N/mm", "$n_{xz}$ in N/mm")
    graph.read((1100, 1100), "$C/2$ = 1100", "1100")
    graph.read((440, 880), "440", "880")
    graph.line([*(1100 * np.column_stack([1 + np.cos(turn), np.sin(turn)])), (1600, 1100)], INK)
    for k, end in (1, 1200), (2, 600):
        graph.line([(0, 0), (end, k * end)], FAINT, 0.9, "--")
        graph.text((end, k * end), f"$k$ = {k}", NOTE, UP)
    graph.dot((440, 880))
    graph.text((1400, 1100), "regime 4", INK, DOWN)
    graph.text((760, 1040), "regime 2", INK, (0.2, -1))


@drawn(2.2)
def cantilever(pen: Pen) -> None:
    pen.fill([box(3, 2, (1.5, 0))], BODY, edge=INK)
    wall(pen, [(3, -1.2), (3, 1.2)], -1)
    arrows_at(
        pen, np.outer([-0.6, 0, 0.6], UP) - (0.1, 0), [(0, -0.35), (0, -0.55), (0, -0.35)], LOAD
    )
    pen.text((-0.1, 0), "450 kN", LOAD, LEFT)
    plane_axes(pen, (0, 0))
    dimension(pen, (0, -1.2), (3, -1.2), "3 m", gap=8)
    dimension(pen, (0, -1), (0, 1), "2 m", LEFT, 60)
    for name, z, side in ("1", 1, (-1, -1)), ("2", 0, LEFT), ("3", -0.5, LEFT), ("4", -1, (-1, 1)):
        Graph(pen).dot((3, z), name, INK, side)
