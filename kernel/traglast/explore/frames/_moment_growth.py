"""Support and span moment of hardening steel."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._steels import LAWS, laws, with_law
from traglast.explore.frames._systems import three_spans
from traglast.frames import State
from traglast.frames._hardening.solver import Solver
from traglast.plots._kit.colours import FAINT, FIRST, GUIDE, INK, SECOND
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen

PLACES = {"support": SECOND, "span": FIRST}


def _pair(state: State) -> tuple[float, float]:
    return -state.moment("BC", 0), state.moment("BC", 0.5)


def moment_growth() -> Explorer:
    """Support and span moment of three spans against the load, beside the ideally plastic ones."""

    @lru_cache(maxsize=1)
    def solved(gamma: float, law: str, strength: float, ductility: float) -> tuple[Solver, float]:
        frame = with_law(three_spans(gamma), laws(strength, ductility)[law], 4)  # the factor is M0
        return Solver(frame), frames.ultimate(frame).load_factor

    def setting(v: Values) -> tuple[Solver, float]:
        return solved(v.gamma, v.law, v.strength, v.ductility)

    def stage(figure: Figure, v: Values) -> None:
        (solver, top), s, end = setting(v), v.strength, 1.06 * v.ductility
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.6))
        graph(left, r"$\kappa / \kappa_y$", "$M / M_y$", (0, end), (0, 1.1 * s))
        graph(right, r"load $P\,l / 4 M_y$", "$|M| / M_y$", (0, 2.15 * s), (0, 1.1 * s))
        M = np.linspace(0, s, 81)
        curve, moments = Pen(left), Pen(right)
        curve.line([(0, 0), (s, s), (end, s)], FAINT, 1, "--", label="ideally plastic, as strong")
        for name, law in sorted(laws(s, v.ductility).items(), key=lambda item: item[0] == v.law):
            curve.line(np.column_stack([law.curvature(M), M]), INK if name == v.law else GUIDE)
        ideal, loads = frames.history(solver.statics.frame), np.linspace(0, top, 25)
        plastic = np.array([_pair(ideal.at(load)) for load in ideal.load_factors]).T
        curves = np.array([_pair(solver.solve(load)) for load in loads]).T
        for (name, colour), hard, flat in zip(PLACES.items(), curves, plastic, strict=True):
            moments.line(np.column_stack([loads, hard]), colour, 2, label=name)
            moments.line(np.column_stack([ideal.load_factors, flat]), colour, 1, "--")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        solver, top = setting(v)
        load = top * v.load / 100
        support, span = _pair(solver.solve(load))
        for colour, M in zip(PLACES.values(), (support, span), strict=True):
            pens[0].dots((laws(v.strength, v.ductility)[v.law].curvature(M), M), colour)
            pens[1].dots((load, M), colour)
            pens[1].text((load, M), f"{M:.2f}", colour, (1, -1))
        pens[1].grip("the load", (load, span), lambda x, y: {"load": 100 * x / top})
        return (
            f"The support moment is {support / span:.2f} times the span moment. The span breaks at "
            f"P l/4 = {top:.2f} My; with equal moments it would carry {2 * v.strength:.2f} My."
        )

    controls: list[Control] = [
        Slider("load", "load [% of ultimate]", 5, 100, 1, 70),
        Slider("gamma", "outer spans γ", 0.1, 1.5, 0.05, 1, restages=True),
        Choice("law", "law", list(LAWS), restages=True),
        Slider("strength", "strength Mu / My", 1.05, 2, 0.05, 2, restages=True),
        Slider("ductility", "ductility κu / κy", 3, 60, 1, 5, restages=True),
    ]
    presets = {f"γ = {gamma}": {"gamma": gamma, "load": 100} for gamma in (0.5, 0.75, 1.0)}
    return Explorer("do the moments equalise?", controls, stage, draw, presets)
