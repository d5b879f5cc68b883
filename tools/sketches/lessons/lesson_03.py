"""The limit theorems on a propped cantilever. The span and Mp are one."""

from typing import Any

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Graph
from traglast import frames
from traglast._core.checks import Floats
from traglast.plots._kit.actions import couple, force, line_load
from traglast.plots._kit.annotations import angle, axes, cut, dimension, dimensions, support
from traglast.plots._kit.colours import FIRST, GUIDE, INK, NOTE, RIGID, SECOND, TENSION, YIELDING
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

BEAM = frames.Frame(
    {"A": (0, 0), "B": (1, 0)},
    {"AB": frames.Beam("A", "B", EI=1, Mp=1)},
    {"A": "fixed", "B": "roller"},
    [frames.LineLoad("AB", qy=-1)],
)
A, B = (0, 0), (1, 0)
X = np.linspace(0, 1, 97)
SCALE = 0.1  # of the span, for a moment Mp


def _beam(pen: Pen, colour: str = INK) -> None:
    support(pen, A, "fixed", RIGHT)
    support(pen, B, "roller")
    pen.line([A, B], colour, 2.4)


def _diagram(pen: Pen, M: Floats, scale: float = SCALE) -> None:
    """Sagging moments hang below the axis."""
    outline = np.vstack([A, np.column_stack([X, -scale * M]), B])
    pen.fill([outline], TENSION, 0.16)
    pen.line(outline, TENSION, 1.1)
    pen.line([A, B], INK, 1.6)


def _ordinate(pen: Pen, x: float, M: float, words: str, towards: Any, scale: float = SCALE) -> None:
    pen.line([(x, 0), (x, -scale * M)], TENSION, 0.7)
    pen.text((x, -scale * M), words, TENSION, towards)


def _limits(pen: Pen, scale: float = SCALE) -> None:
    for sign, words in (1, "$-M_p$"), (-1, "$+M_p$"):
        pen.line([(0, sign * scale), (1, sign * scale)], YIELDING, 0.9, "--")
        pen.text((1, sign * scale), words, YIELDING, RIGHT)


def _moments(state: frames.State) -> Floats:
    return np.array([state.moment("AB", x) for x in X])


@drawn(1.7)
def system(pen: Pen) -> None:
    _beam(pen)
    line_load(pen, [A, B], (0, -22), ("$q$",))
    pen.text(A, "A", INK, (-1, 1))
    pen.text(B, "B", INK, (1, 1))
    pen.text((0.5, 0), "$M_p$ = 180 kNm", INK, DOWN)
    dimension(pen, A, B, "$l$ = 6 m", gap=38)
    axes(pen, A, {"$x$": RIGHT, "$w$": DOWN}, (-70, 0))


@drawn(2.2, "ab")
def hinge(piece: Pen, law: Pen) -> None:
    kink, left, right = (0, 0), np.array([-1, 0.24]), np.array([1, 0.24])
    piece.line([left, kink, right], INK, 2.4)
    piece.line([kink, -0.8 * left], NOTE, 0.7, "--")
    piece.dots(kink, YIELDING, 10)
    angle(piece, kink, -left, right, r"$\theta$", 52, signed=True)
    couple(piece, left, False, "$M_p$", TENSION, LEFT)
    couple(piece, right, True, "$M_p$", TENSION, RIGHT)
    piece.text(kink, "plastic hinge", YIELDING, (-1, -1))

    law.arrows([(-1.5, 0), (0, -0.95)], [(1.6, 0), (0, 1.05)], NOTE, 0.7)
    law.text((1.6, 0), r"$\theta$", NOTE, RIGHT)
    law.text((0, 1.05), "$M$", NOTE, UP)
    law.line([(0, -0.65), (0, 0.65)], RIGID, 2.6)
    law.lines([[(-1.35, -0.65), (0, -0.65)], [(0, 0.65), (1.35, 0.65)]], YIELDING, 2.6)
    law.text((0, 0.65), "$+M_p$", INK, LEFT)
    law.text((0, -0.65), "$-M_p$", INK, RIGHT)
    law.text((0.7, 0.65), "turns, sagging", YIELDING, UP)
    law.text((-0.7, -0.65), "turns, hogging", YIELDING, DOWN)
    law.text((0, 0.3), "does not turn", INK, RIGHT)


@drawn(2.5)
def mechanism(pen: Pen) -> None:
    xi, drop = 0.55, 0.17
    hinge = np.array([xi, -drop])
    _beam(pen, GUIDE)
    line_load(pen, [A, B], (0, -18), ("$q$",))
    pen.line([A, hinge, B], INK, 2.4)
    pen.line([hinge, 1.42 * hinge], NOTE, 0.7, "--")
    pen.dots([A, hinge], YIELDING, 10)
    for point, words, side in (A, "A", (-1, 1)), (B, "B", (1, -0.2)), (hinge, "C", (-1, -1)):
        pen.text(point, words, INK, side)
    angle(pen, A, RIGHT, hinge, r"$\theta_A$", 80)
    angle(pen, B, LEFT, hinge - B, r"$\theta_B$", 66)
    angle(pen, hinge, hinge, B - hinge, r"$\theta_A + \theta_B$", 52)
    pen.arrows((xi, 0), (xi, 0.012 - drop), INK, 0.8)
    pen.text((xi, -drop / 2), "$w_C$", INK, LEFT)
    dimensions(pen, [A, hinge, B], [r"$\xi\,l$", r"$(1 - \xi)\,l$"], gap=12, beyond=1.42 * hinge)


@drawn(3.6, "a;b")
def free_bodies(whole: Pen, part: Pen) -> None:
    x = 0.6
    for pen, end in (whole, 1), (part, x):
        sketch(pen.ax, [(-0.16, 0), (1.1, 0)])
        pen.line([A, (end, 0)], INK, 2.4)
        line_load(pen, [A, (end, 0)], (0, -16), ("$q$",))
        couple(pen, A, True, "$M_p$", TENSION, LEFT)
        force(pen, A, UP, "$R_A$", INK, 24)
    force(whole, B, UP, "$R_B$", INK, 24)
    dimension(whole, A, B, "$l$", gap=50)
    cut(whole, (x, -0.07), (x, 0.07), "cut")
    force(part, (x, 0), DOWN, "$V$", INK, 24, pull=True)
    couple(part, (x, 0), True, "$M(x)$", TENSION, RIGHT)
    dimension(part, A, (x, 0), "$x$", gap=50)


@drawn(5, "a;b;c;c;d")
def superposition(load: Pen, clamp: Pen, both: Pen, tip: Pen) -> None:
    trial = frames.trial(BEAM, ["A", ("AB", 0.5)])
    M, line, scale = _moments(trial.field.state), X - 1, 0.085
    for pen, words in (load, "the load alone"), (clamp, "the clamp alone"), (both, "their sum"):
        sketch(pen.ax, [(-0.42, 0), (1.16, 0)])
        pen.text((-0.42, 0), words, INK, RIGHT)
    _diagram(load, M - line, scale)
    _ordinate(load, 0.5, 1.5, "$ql^2/8$ = 270", RIGHT, scale)
    _diagram(clamp, line, scale)
    _ordinate(clamp, 0, -1, "−180", LEFT, scale)
    _diagram(both, M, scale)
    _limits(both, scale)
    peak = int(M.argmax())
    both.fill([np.column_stack([X, -scale * M])[M >= 1]], YIELDING)
    both.dots([A, (0.5, 0)], YIELDING, 8)
    _ordinate(both, X[peak], M[peak], "187.5", DOWN, scale)
    dimension(both, A, (X[peak], -scale), "3.5 m", gap=28)
    sketch(tip.ax, [(-0.42, 0), (1.16, 0)])
    tip.text((-0.42, 0), "the peak, enlarged", INK, RIGHT)
    large = np.column_stack([X, 1 - M])
    tip.line(large[M > 0.96], TENSION, 1.1)
    tip.fill([large[M > 1 - 1e-9]], YIELDING, 0.8)
    tip.line([(0.3, 0), (1, 0)], YIELDING, 0.9, "--")
    tip.text((1, 0), "$+M_p$ = 180", YIELDING, RIGHT)
    tip.text(large[peak], "187.5", TENSION, DOWN)


@drawn(1.7)
def bounds(pen: Pen) -> None:
    trial, exact = frames.trial(BEAM, ["A", ("AB", 0.5)]), frames.collapse(BEAM).load_factor
    for end, colour, words in (11.2, SECOND, "safe fields"), (12.3, FIRST, "mechanisms"):
        pen.fill([[(end, 0), (exact, 0), (exact, 0.07), (end, 0.07)]], colour, 0.2)
        pen.text(((end + exact) / 2, 0.035), words, colour)
    pen.arrows((11.2, 0), (12.36, 0), NOTE, 0.8)
    pen.text((12.36, 0), "$q$ in kN/m", NOTE, RIGHT)
    pen.line([(exact, -0.012), (exact, 0.1)], INK, 1.6)
    pen.text((exact, 0.1), f"collapse load {5 * exact:.1f}", INK, UP)
    for bound, colour, words in (
        (trial.lower_bound, SECOND, "lower"),
        (trial.upper_bound, FIRST, "upper"),
    ):
        pen.dots((bound, 0), colour, 7)
        pen.text((bound, 0), f"our {words} bound {5 * bound:.1f}", colour, DOWN)


@drawn(2.3)
def collapse(pen: Pen) -> None:
    result = frames.collapse(BEAM)
    xi = result.hinges[1].at
    _diagram(pen, _moments(result.state))
    _beam(pen)
    _limits(pen)
    pen.line([(xi, 0), (xi, -SCALE)], TENSION, 0.7)
    pen.dots([A, (xi, 0)], YIELDING, 10)
    dimensions(pen, [A, (xi, -SCALE), B], [f"{6 * xi:.2f} m", f"{6 - 6 * xi:.2f} m"])


@drawn(3.9, "a;b;b")
def settlement(system: Pen, paths: Pen) -> None:
    _beam(system, GUIDE)
    sunk = 0.07 * X**2 * (3 - X) / 2
    system.line(np.column_stack([X, -sunk]), INK, 2.4)
    support(system, (1, -0.07), "roller")
    dimension(system, B, (1, -0.07), "$s$ = 30 mm", RIGHT, 26)
    sketch(system.ax, [(-0.2, 0), (1.3, 0)])
    graph = Graph(paths, (2.2, 1))
    graph.axes((0, 62), (0, 72), "$w$ in mm", "$q$ in kN/m")
    for s, colour, words, side in (
        (0, INK, "no settlement", (-1, 1)),
        (0.03, FIRST, "settled", (1, -1)),
    ):
        prop = frames.Support(y=True, settlement=(0, -s, 0))
        member = {"AB": frames.Beam("A", "B", EI=24e3, Mp=180)}
        real = frames.Frame({"A": A, "B": (6, 0)}, member, {"A": "fixed", "B": prop}, BEAM.loads)
        history = frames.history(real)
        loads = [0, history.first_yield_factor, history.collapse_factor]
        w = np.array([-1e3 * history.at(q).deflection("AB", 0.5)[1] for q in loads])
        graph.curve([*(w - w[0]), 56], [*loads, loads[-1]], colour)
        graph.dot((w[1] - w[0], loads[1]), colour=colour)
        graph.text((np.mean(w[1:]) - w[0], np.mean(loads[1:])), words, colour, side)
        graph.read((w[1] - w[0], loads[1]), y=f"{loads[1]:.1f}")
    graph.read((40, loads[-1]), y=f"{loads[-1]:.1f}")
    for w_ in 10, 20, 30, 40, 50:
        graph.read((w_, 2), x=str(w_))
