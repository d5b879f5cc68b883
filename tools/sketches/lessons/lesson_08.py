"""A tube that yields, the sand heap, and the film under its roof."""

import numpy as np
import shapely

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box, circle
from tools.sketches.parts import Diagram, Graph
from traglast.plots._kit.annotations import dimension, dimensions
from traglast.plots._kit.colours import BODY, FIRST, INK, LOAD, NOTE, SECOND, YIELDING
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, left_of

ABOVE = Oblique((1, 0), (0.5, 0.3), (0, 1))  # the third coordinate is the height


@drawn(2.6, "aabbb")
def tube(section: Pen, stresses: Pen) -> None:
    section.fill([circle(50), circle(25)[::-1]], BODY, edge=INK)
    section.fill([circle(50), circle(40)[::-1]], YIELDING, 0.35)
    section.line(circle(32), SECOND, 1.6)
    for radius, turn, words in (
        (50, 0.5, "$r$ = 50"),
        (25, 3.4, "$r_i$"),
        (40, -0.6, "$c$"),
        (32, 1.9, r"$\rho$"),
    ):
        way = np.array([np.cos(turn), np.sin(turn)])
        section.arrows((0, 0), radius * way, NOTE, 0.7)
        section.text(
            way * (50 if radius == 50 else 15), words, INK, way if radius == 50 else left_of(way)
        )
    graph, rho = Graph(stresses, (2.4, 62)), np.linspace(25, 50, 51)
    graph.axes((0, 57), (0, 1.3), r"$\rho$", r"$\tau$")
    for x in 25, 40, 50:
        graph.read((x, 1), str(x), "$k$" * (x == 25))
    for c, colour, words in (
        (50, INK, "first yield"),
        (40, FIRST, "$c$ = 40"),
        (25, YIELDING, "fully plastic"),
    ):
        graph.curve(rho, np.minimum(rho / c, 1), colour)
        graph.text((25, 25 / c), words, colour, (-1, -0.5) if c > 25 else (0.3, 1))


@drawn(2, "abc")
def residual(*pens: Pen) -> None:
    cases = (
        ("fully plastic", 135.7, 135.7),
        ("+ elastic unloading", -84.4, -168.9),
        ("= what remains", 51.3, -33.2),
    )
    for pen, (words, inner, outer) in zip(pens, cases, strict=True):
        sketch(pen.ax, [(-0.6, -1.1), (2.6, 1)])
        diagram = Diagram(pen, -1 / 190, 0, FIRST)
        diagram.draw([0, 2], [inner, outer])
        for x, value, name in (0, inner, "bore"), (2, outer, "surface"):
            diagram.ordinate(x, value, f"{value:+.1f}".replace("-", "−"))
            pen.text((x, 0), name, NOTE, (0, -value))
        title(pen.ax, words)


@drawn(2.3, "aabbb")
def heaps(cone: Pen, roof: Pen) -> None:
    rim = circle(1.1) * (1, 0.36)
    cone.fill(
        [shapely.get_coordinates(shapely.MultiPoint([*rim, (0, 1.1)]).convex_hull)], LOAD, 0.25, INK
    )
    cone.line(rim[:46], INK, 0.7, "--")
    dimension(cone, (0, 0), (0, 1.1), r"$k\,r$", RIGHT, 10, rim)
    dimension(cone, (0, 0), (1.1, 0), "$r$", DOWN, 8, rim)
    a, b, c, d, e, f = np.array([(0, 0, 0), (4, 0, 0), (4, 2, 0), (0, 2, 0), (1, 1, 1), (3, 1, 1)])
    for face, shade in ([a, b, f, e], 0.25), ([b, c, f], 0.45):
        roof.fill([ABOVE(face)], LOAD, shade, INK)
    roof.line(ABOVE([a, d, c]), INK, 0.7, "--")
    roof.lines([ABOVE([(x, 0, 0), (x, 1, 1)]) for x in (1, 3)], NOTE, 0.7, ":")
    dimensions(roof, [(x, 0) for x in (0, 1, 3, 4)], ["30", "60", "30"], gap=12)
    dimension(roof, ABOVE(b), ABOVE(c), "60", (1, -1), 12, aligned=True)
    roof.text(ABOVE((2, 1, 1)), r"ridge, $30\,k$ high", INK, UP)


@drawn(2.5, "ab")
def flow(plan: Pen, forces: Pen) -> None:
    for pen in plan, forces:
        sketch(pen.ax, box(180, 100))
        pen.fill([box(120, 60)], YIELDING, 0.15, INK)
        pen.lines([[(-60, s), (-30, 0), (30, 0), (60, s)] for s in (-30, 30)], INK, 0.9)
    for inset in 7, 19:
        for y in (-22, 22):
            arrows_at(
                plan, np.array([(y, 30 - inset), (y, inset - 30)]), [(18, 0), (-18, 0)], FIRST
            )
        arrows_at(plan, np.array([(60 - inset, 0), (inset - 60, 0)]), [(0, -15), (0, 15)], FIRST)
    title(plan.ax, "the stress is $k$ everywhere")
    arrows_at(forces, np.array([(0, 50 / 3), (0, -50 / 3)]), [(50, 0), (-50, 0)], FIRST, 2)
    arrows_at(forces, np.array([(50, 0), (-50, 0)]), [(0, -22), (0, 22)], FIRST, 2)
    forces.text((0, 17), r"$2700\,k$", FIRST, UP)
    forces.text((-60, 0), r"$900\,k$", FIRST, LEFT)
    dimension(forces, (-50, -30), (50, -30), "100", gap=10)
    dimension(forces, (60, -50 / 3), (60, 50 / 3), "33.3", RIGHT, 10)
    title(forces.ax, "its four resultants")


@drawn(3.3, "abc;def")
def roof(*pens: Pen) -> None:
    x = np.linspace(-1, 1, 201)
    for cut_, plan, twist, words in zip(
        pens, pens[3:], (0.7, 1.6, 5), ("elastic", "partly plastic", "nearly plastic"), strict=False
    ):
        core = min(1 / twist, 1)
        film = np.where(abs(x) < core, 1 - core + twist * (core**2 - x**2) / 2, 1 - abs(x))
        cut_.fill([np.column_stack([x, film])], FIRST, 0.2, FIRST)
        cut_.line([(-1, 0), (0, 1), (1, 0)], INK, 1.2)
        plan.fill([circle(1)], BODY, edge=INK)
        if core < 1:
            cut_.lines([[(s, 0), (s * core, 1 - core)] for s in (-1, 1)], YIELDING, 3.2)
            plan.fill([circle(1), circle(core)[::-1]], YIELDING, 0.45)
        title(cut_.ax, words)
        for pen in cut_, plan:
            sketch(pen.ax, [(-1.25, -0.1), (1.25, 1)])
    pens[0].text((0.5, 0.5), "roof", INK, (1, 1))
    pens[0].text((0, 0.16), "film", FIRST)


@drawn(1.7)
def lid(pen: Pen) -> None:
    pen.fill([[(-50, 0), (-25, 25), (25, 25), (50, 0)]], LOAD, 0.25, INK)
    pen.line([(-25, 25), (0, 50), (25, 25)], NOTE, 0.7, "--")
    pen.line([(-25, 25), (25, 25)], INK, 2.6)
    pen.text((0, 25), "lid", INK, UP)
    for s in -1, 1:
        pen.fill([box(25, 5, (37.5 * s, -2.5))], BODY, edge=INK)
    dimensions(pen, [(x, -5) for x in (-50, -25, 25, 50)], ["wall", "hole", "wall"], gap=8)
    dimension(pen, (25, 25), (50, 0), r"$25\,k$", RIGHT, 10)
