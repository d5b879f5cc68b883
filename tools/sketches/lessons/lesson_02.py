"""Three bars that hold one load, in kN and mm."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.parts import Graph
from traglast import frames
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, dimension, dimensions, support
from traglast.plots._kit.colours import COMPRESSION, FIRST, GUIDE, INK, NOTE, TENSION, YIELDING
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

TOPS, D = np.array([(-1, 1), (0, 1), (1, 1)]), np.zeros(2)


def _history(misfit: float = 0) -> frames.History:
    nodes = {"D": (0, 0), **{k: 2000 * top for k, top in zip("ABC", TOPS, strict=True)}}
    bars = {k: frames.Bar(k, "D", 210e3, 235, misfit * (k == "B")) for k in "ABC"}
    pins = dict.fromkeys("ABC", "pinned")
    return frames.history(frames.Frame(nodes, bars, pins, [frames.NodalLoad("D", fy=-1)]))


def _truss(pen: Pen, words: list[str], colours: list[str]) -> None:
    for top, text, colour, side in zip(
        TOPS, words, colours, [(-1, -1), RIGHT, (1, -1)], strict=True
    ):
        support(pen, top, "pinned", DOWN)
        pen.line([top, D], colour, 2.4)
        pen.text(top * (0.5 if top[0] else 0.75), text, colour, side)
    pen.dots([*TOPS, D], INK, 6, hollow=True)


@drawn(2.8)
def system(pen: Pen) -> None:
    _truss(pen, ["bar 1", "bar 2", "bar 3"], [INK] * 3)
    force(pen, D, DOWN, "$F$", pull=True, gap=4)
    pen.text(D, "D", INK, (1, -1))
    angle(pen, D, UP, TOPS[0], "45°", 34)
    dimension(pen, D, TOPS[2], "$l$ = 2 m", RIGHT, 30)
    dimensions(pen, TOPS, ["$l$", "$l$"], UP, 28)


@drawn(2.8)
def steel(pen: Pen) -> None:
    graph = Graph(pen)
    graph.axes((-1.6, 5.4), (-1.4, 1.55), r"strain $\varepsilon$", r"stress $\sigma$")
    graph.read((1, 1), r"$\varepsilon_y$", "$f_y$")
    graph.read((-1, -1), y="$-f_y$")
    graph.line([(-1, -1), (1, 1)])
    pen.lines([[(1, 1), (5, 1)], [(-1.6, -1), (-1, -1)]], YIELDING, 2.4)
    graph.text((2.2, 1), "yields", YIELDING, UP)
    graph.text((-0.5, -0.5), "slope $E$", INK, (-1, 1))
    pen.arrows((4, 1), (3, 0), FIRST, 1.6)
    graph.text((3.5, 0.5), "unloads, with slope $E$", FIRST, (1, -1))
    dimension(pen, (0, 0), (3, 0), "strain that remains", gap=28)


@drawn(3, "ab")
def joint(forces: Pen, plan: Pen) -> None:
    title(forces.ax, "equilibrium")
    sketch(forces.ax, [(-1, -1), (1, 1)])
    for top, words in zip(TOPS, ["$N_1$", "$N_2$", "$N_3 = N_1$"], strict=True):
        force(forces, D, top, words, TENSION, 58, pull=True, gap=4)
    force(forces, D, DOWN, "$F$", length=58, pull=True, gap=4)
    forces.dots(D, INK, 7, hollow=True)
    angle(forces, D, UP, TOPS[0], "45°", 32)
    title(plan.ax, "displacement plan")
    moved, foot = np.array([0, -1]), np.array([0.5, -0.5])
    plan.lines([[0.55 * top, D] for top in TOPS], GUIDE, 2.4)
    plan.text(0.55 * TOPS[0], "bar 1", NOTE, UP)
    plan.text(0.55 * TOPS[1], "bar 2", NOTE, UP)
    plan.arrows(D, moved, INK, 1.6)
    plan.text(moved / 2, r"$w = \Delta l_2$", INK, LEFT)
    plan.arrows(D, foot, TENSION, 1.6)
    plan.text(foot / 2, r"$\Delta l_1 = w\,\cos$ 45°", TENSION, (1, 0.6))
    plan.line([foot, moved], NOTE, 0.8, "--")
    plan.line(foot + 0.07 * np.array([(-1, 1), (-2, 0), (-1, -1)]), NOTE, 0.7)
    angle(plan, D, DOWN, foot, "45°", 30)
    plan.dots([D, moved], INK, 6, hollow=True)
    plan.text(D, "D", INK, LEFT)
    plan.text(moved, "D, moved", INK, DOWN)


@drawn(3.1, "ab")
def path(bars: Pen, drop: Pen) -> None:
    history = _history()
    loads = [0, history.first_yield_factor, history.collapse_factor]
    states = [*map(history.at, loads), history.unloaded]
    graph = Graph(bars, (1, 1.9))
    graph.axes((0, 660), (0, 290), "$F$ in kN", "$N$ in kN")
    for name, colour, words, side in (
        ("B", YIELDING, "$N_2$", (-1, 1)),
        ("A", TENSION, "$N_1 = N_3$", UP),
    ):
        N = [state.axial(name) for state in states[:3]]
        graph.curve(loads, N, colour)
        graph.text((loads[1] * 0.75, N[1] * 0.75), words, colour, side if name == "B" else DOWN)
    graph.read((loads[1], 235), "401", "235")
    graph.read((loads[2], 235), "567")
    graph.read((loads[1], 117.5), y="117.5")
    graph = Graph(drop, (115, 0.8))
    graph.axes((0, 5.9), (0, 690), "$w$ in mm", "$F$ in kN")
    w = [-state.displacement("D")[1] for state in states]
    graph.curve([*w[:3], 5.6], [*loads, loads[2]])
    drop.arrows(graph((w[2], loads[2])), graph((w[3], 0)), FIRST, 1.4)
    graph.text((w[3], 0), f"{w[3]:.2f}", FIRST, DOWN)
    graph.text((2.6, 200), "unloading", FIRST, (1, -1))
    for k, words in (1, "bar 2 yields"), (2, "all yield"):
        graph.read((w[k], loads[k]), f"{w[k]:.2f}", f"{loads[k]:.0f}")
        graph.dot((w[k], loads[k]), words, INK, (-1, 1) if k == 1 else UP)


@drawn(2.2, "abc")
def unloading(*pens: Pen) -> None:
    history = _history()
    full, left = (
        np.array([s.axial(k) for k in "ABC"]) for s in (history.at_collapse, history.unloaded)
    )
    cases = [
        ("at collapse", full, DOWN),
        ("+ elastic, load reversed", left - full, UP),
        ("= what remains", left, None),
    ]
    for pen, (words, N, way) in zip(pens, cases, strict=True):
        sketch(pen.ax, [(-1.2, -0.9), (1.2, 1.2)])
        title(pen.ax, words)
        texts = [f"{x:+.0f}".replace("-", "−") for x in N]
        _truss(pen, texts, [TENSION if x > 0 else COMPRESSION for x in N])
        if way:
            force(pen, D, way, "567", length=24, pull=way == DOWN, gap=4)


@drawn(2.9, "ab")
def misfit(loose: Pen, paths: Pen) -> None:
    for top in TOPS:
        support(loose, top, "pinned", DOWN)
    loose.line([TOPS[0], D, TOPS[2]], INK, 2.4)
    loose.line([TOPS[1], (0, -0.25)], FIRST, 2.4)
    loose.dots([*TOPS, D, (0, -0.25)], INK, 6, hollow=True)
    dimension(loose, D, (0, -0.25), "$e$", RIGHT, 24)
    loose.text(D, "D", INK, LEFT)
    title(loose.ax, "before assembly")
    graph = Graph(paths, (115, 0.8))
    graph.axes((0, 5.9), (0, 690), "$w$ in mm", "$F$ in kN")
    for e, colour, side in (0, INK, (-1, 1)), (1, FIRST, (1, -1)):
        history = _history(e)
        loads = [0, history.first_yield_factor, history.collapse_factor]
        w = [-history.at(load).displacement("D")[1] for load in loads]
        graph.curve([*w, 5.6], [*loads, loads[2]], colour, 1.6)
        graph.dot((w[1], loads[1]), colour=colour)
        graph.read((w[1], loads[1]), y=f"{loads[1]:.0f}")
        graph.text(
            (np.mean(w[:2]), loads[1] * 0.55), "$e$ = 1 mm" if e else "$e$ = 0", colour, side
        )
    graph.read((w[2], loads[2]), f"{w[2]:.2f}", f"{loads[2]:.0f}")
    graph.text((w[0], 0), f"{w[0]:.2f}", FIRST, DOWN)
