"""The force method on a propped cantilever, in kN and m."""

from fractions import Fraction

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Diagram, Graph, beam, bent, names
from traglast.plots._kit.actions import couple, force, line_load
from traglast.plots._kit.annotations import angle, axes, dimension, dimensions
from traglast.plots._kit.colours import FIRST, GUIDE, INK, NOTE, SECOND, TENSION
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

A, B = (0, 0), (6, 0)
X = np.linspace(0, 6, 61)
T = X / 6
PROPPED, CANTILEVER, SIMPLE = (
    {0: "fixed", 6: "roller"},
    {0: "fixed", 6: ""},
    {0: "pinned", 6: "roller"},
)
PARABOLA = 10 * X * (6 - X)


@drawn(2.9, "a;b")
def system(whole: Pen, free: Pen) -> None:
    for pen in whole, free:
        sketch(pen.ax, [(-1.4, 0), (6.6, 0)])
    beam(whole, PROPPED)
    line_load(whole, [A, B], (0, -18), ("$q$ = 20 kN/m",))
    names(whole, {"A": 0, "B": 6})
    dimension(whole, A, B, "$l$ = 6 m", gap=26)
    axes(whole, A, {"$x$": RIGHT, "$w$": DOWN}, (-70, 0))
    beam(free, {0: "", 6: ""})
    line_load(free, [A, B], (0, -18), ("$q$",))
    couple(free, A, False, "$M_A$", TENSION, (-1, 0.9), 17)
    force(free, A, RIGHT, "$H_A$", INK, 26, gap=20)
    force(free, A, UP, "$R_A$", INK, 24)
    force(free, B, UP, "$R_B$", INK, 24)


@drawn(3.6, "a;b")
def one_slice(real: Pen, unit: Pen) -> None:
    for pen in real, unit:
        sketch(pen.ax, [(-0.3, 0), (7.9, 0)])
    kink, tip = (2, 0), (6, 0.8)
    beam(real, CANTILEVER, colour=GUIDE)
    real.line([A, kink, tip], INK, 2.4)
    real.line([(1.88, 0), kink, (2.12, 0.024)], TENSION, 7)
    real.text(kink, "only this slice bends", TENSION, (-0.3, 1))
    angle(real, kink, RIGHT, np.subtract(tip, kink), r"$\kappa\,dx$", 110)
    dimension(real, B, tip, r"$(l - x)\,\kappa\,dx$", RIGHT, 12)
    dimensions(real, [A, kink, B], ["$x$", "$l - x$"])
    moments = Diagram(unit, 0.14)
    moments.draw(X, 6 - X)
    beam(unit, CANTILEVER)
    force(unit, B, UP, "unit load 1", pull=True, length=28)
    moments.ordinate(2, 4, r"$\bar M = l - x$")


@drawn(5.2)
def table(pen: Pen) -> None:
    t = np.linspace(0, 1, 1201)
    shapes = {
        "rectangle": 0 * t + 1,
        "triangle, peak left": 1 - t,
        "triangle, peak right": t,
        "triangle, peak at middle": 1 - abs(2 * t - 1),
        "parabola": 4 * t * (1 - t),
        "hollow parabola": (1 - t) ** 2,
    }
    columns = [list(shapes.values())[k] for k in (0, 1, 3)]
    pen.text((-0.3, 0), "shape of $M$", TENSION)
    pen.text((3.7, 0.45), r"shape of $\bar M$", SECOND)
    for j, shape in enumerate(columns):
        Diagram(pen, -0.36, -0.18, SECOND).draw(t[::25] + 1.7 + 1.5 * j, shape[::25])
    for i, (words, shape) in enumerate(shapes.items(), start=1):
        Diagram(pen, -0.36, -0.75 * i - 0.18).draw(t[::25], shape[::25])
        pen.text((-0.1, -0.75 * i), words, INK, LEFT)
        pen.line([(-2, 0.375 - 0.75 * i), (5.9, 0.375 - 0.75 * i)], GUIDE, 0.8)
        for j, other in enumerate(columns):
            product = shape * other
            mean = (product[1:] + product[:-1]).mean() / 2
            pen.text((2.2 + 1.5 * j, -0.75 * i), str(Fraction(mean).limit_denominator(60)), size=13)
    pen.line([(1.35, 0.3), (1.35, -4.85)], GUIDE, 0.8)


@drawn(3.1, "ab")
def released(loaded: Pen, unit: Pen) -> None:
    for pen, words in (loaded, "the load alone"), (unit, "$X$ = 1 alone"):
        sketch(pen.ax, [(-1, 1.5), (7.4, -4.7)])
        beam(pen, CANTILEVER)
        title(pen.ax, words)
    line_load(loaded, [A, B], (0, -16), ("$q$",))
    bent(loaded, X, T**2 * (6 - 4 * T + T**2) / 3)
    dimension(loaded, B, (6, -1), r"$\delta_{10}$", RIGHT, 8)
    moments = Diagram(loaded, 1.6 / 360, -3.8)
    moments.draw(X, -10 * (6 - X) ** 2)
    moments.ordinate(0, -360, "−360 kNm", (1, 1))
    loaded.text((4.5, -3.5), "$M_0$", TENSION, UP)
    force(unit, B, UP, "1", length=26)
    bent(unit, X, -0.4 * T**2 * (3 - T))
    dimension(unit, B, (6, 0.8), r"$\delta_{11}$", RIGHT, 8)
    moments = Diagram(unit, 0.2, -3.1)
    moments.draw(X, 6 - X)
    moments.ordinate(0, 6, "+6 m", (1, -1))
    unit.text((4.5, -3.5), "$M_1$", TENSION, DOWN)


@drawn(2.1)
def result(pen: Pen) -> None:
    moments = Diagram(pen, 0.008)
    moments.draw(X, PARABOLA - 90 * (1 - T))
    beam(pen, PROPPED)
    moments.ordinate(0, -90, "−90 kNm")
    moments.ordinate(3.75, 50.625, "+50.6 kNm")
    force(pen, B, UP, "$X$ = 45 kN", INK, 20, gap=20)
    dimension(pen, (3.75, -0.41), B, "2.25 m", UP, gap=12)


@drawn(2.7, "ab")
def hinged(loaded: Pen, unit: Pen) -> None:
    for pen, words in (loaded, "the load alone"), (unit, "$X$ = 1 alone"):
        sketch(pen.ax, [(-1.2, 1.2), (6.6, -4.4)])
        beam(pen, SIMPLE)
        title(pen.ax, words)
    line_load(loaded, [A, B], (0, -16), ("$q$",))
    bent(loaded, X, 3.2 * (T - 2 * T**3 + T**4))
    angle(loaded, A, RIGHT, (6, -3.2), r"$\delta_{10}$", 40)
    moments = Diagram(loaded, 1 / 90, -2.6)
    moments.draw(X, PARABOLA, "$M_0$")
    moments.ordinate(3, 90, "+90 kNm")
    couple(unit, A, False, "1", towards=(-1, 0.6))
    bent(unit, X, 2.2 * T * (1 - T) * (2 - T))
    angle(unit, A, RIGHT, (6, -4), r"$\delta_{11}$", 34)
    moments = Diagram(unit, 1, -2.6)
    moments.draw(X, 1 - T, "$M_1$")
    moments.ordinate(0, 1, "+1")


@drawn(2.3)
def two_spans(pen: Pen) -> None:
    beam(pen, {0: "pinned", 6: "roller", 12: "roller"}, colour=GUIDE)
    sag = 1.6 * T * (1 - T) * (2 - T)
    pen.line(np.column_stack([[*X, *(X + 6)], [*-sag[::-1], *-sag]]), INK, 2)
    pen.dots(B, INK, 7, hollow=True)
    couple(pen, (5.2, 0.1), True, "1", towards=UP, radius=11)
    couple(pen, (6.8, 0.1), False, "1", towards=UP, radius=11)
    moments = Diagram(pen, 1, -1.5)
    moments.draw([0, 6, 12], [0, 1, 0], "$M_1$")
    moments.ordinate(6, 1, "+1")


@drawn(3.3)
def deflection(pen: Pen) -> None:
    rows = [Diagram(pen, 0.007, 0), Diagram(pen, 0.007, -1.75), Diagram(pen, 0.4, -2.9, SECOND)]
    rows[0].draw(X, PARABOLA, "$M$, first part", -2.6)
    rows[0].ordinate(3, 90, "+90 kNm", (1, -1))
    rows[1].draw(X, -90 * (1 - T), "$M$, second part", -2.6)
    rows[1].ordinate(0, -90, "−90 kNm", LEFT)
    rows[2].draw(X, 1.5 - abs(X - 3) / 2, r"$\bar M$", -2.6)
    rows[2].ordinate(3, 1.5, "$l/4$ = +1.5 m")
    beam(pen, SIMPLE, -2.9)
    force(pen, (3, -2.9), DOWN, "1", length=22)


@drawn(2.7, "ab")
def energy(law: Pen, least: Pen) -> None:
    graph, M = Graph(law, (1.5, 1)), np.linspace(0, 1, 40)
    curve = np.column_stack([0.5 * M + 0.5 * M**4, M])
    law.fill([graph([*curve, (1, 0)])], SECOND, 0.16)
    law.fill([graph([*curve, (0, 1)])], FIRST, 0.16)
    graph.axes((0, 1.15), (0, 1.2), r"$\kappa$", "$M$")
    law.fill([graph([(0, 0.52), *curve[20:24], (0, 0.59)])], FIRST, 0.5)
    graph.text((0, 0.55), "$dM$", FIRST, LEFT)
    graph.line(curve)
    graph.text((0.02, 0.91), "complementary", FIRST, RIGHT)
    graph.text((0.02, 0.79), "energy", FIRST, RIGHT)
    graph.text((0.65, 0.3), "strain energy", SECOND)
    graph, force_ = Graph(least, (1 / 60, 1 / 3.2)), np.linspace(0, 88, 45)
    graph.axes((0, 98), (0, 3.85), "$X$ in kN", "$U^*$ in kNm")
    graph.curve(force_, 3.24 - 0.135 * force_ + 0.0015 * force_**2, FIRST)
    graph.read((45, 0.2025), "45", "0.20")
    graph.dot((45, 0.2025))
    graph.text((0, 3.24), "3.24", NOTE, LEFT)
    graph.text((45, 0.9), "the real beam", INK, UP)
