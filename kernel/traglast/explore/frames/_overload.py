"""A beam that is loaded until it folds."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import support
from traglast.plots._kit.colours import FIRST, GUIDE, INK, YIELDING
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

ENDS = {
    "both built in": ("fixed", "fixed"),
    "one built in": ("fixed", "roller"),
    "both only resting": ("pinned", "roller"),
}
SHARES = np.linspace(0, 1, 25)  # of the span; the load stands at a third
FALL = 70  # mm: how far a collapsing beam is drawn


@lru_cache(maxsize=3)
def _path(ends: str) -> tuple[Any, Any, Any]:
    """At each event: the load, the deflections in mm, and which of three places have given way."""
    beam = {"AB": frames.Beam("A", "B", EI=24e3, Mp=180)}
    supports = dict(zip("AB", ENDS[ends], strict=True))
    loads = [frames.PointLoad("AB", 1 / 3, fy=-1)]
    history = frames.history(frames.Frame({"A": (0, 0), "B": (6, 0)}, beam, supports, loads))
    states = [history.at(load) for load in history.load_factors]
    w = np.array([[-1e3 * state.deflection("AB", at)[1] for at in SHARES] for state in states])
    weak = np.array(
        [[abs(state.moment("AB", at)) > 179.9 for at in (0, 1 / 3, 1)] for state in states]
    )
    return np.array(history.load_factors), w, weak


def overload() -> Explorer:
    """Load a steel beam of 6 m until it collapses. It needs no theory."""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1.4, 1))
        sketch(left, [(-0.4, -1.7), (6.4, 1.2)])
        title(left, "the beam, with its sag enlarged")
        pen = Pen(left)
        pen.line([(0, 0), (6, 0)], GUIDE, 2)
        for x, kind, side in zip((0, 6), ENDS[v.ends], (RIGHT, LEFT), strict=True):
            support(pen, (x, 0), kind, side if kind == "fixed" else UP)
        graph(right, "sag under the load [mm]", "load [kN]", (0, FALL + 4), (0, 310))
        loads, w, _ = _path(v.ends)
        Pen(right).line(np.column_stack([[*w[:, 8], FALL], [*loads, loads[-1]]]), GUIDE, 2)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), (loads, w, weak) = pens, _path(v.ends)
        k = int(np.searchsorted(loads, v.load + 1e-6)) - 1
        sag, falls = (
            np.array([np.interp(v.load, loads, column) for column in w.T]),
            k == len(loads) - 1,
        )
        sag += falls * (FALL - sag[8]) * np.minimum(3 * SHARES, 1.5 * (1 - SHARES))
        bent = np.column_stack([6 * SHARES, -sag / 45])
        left.line(bent, INK, 2.6)
        left.dots(bent[[0, 8, 24]][weak[k]], YIELDING, 10, label="the steel has given way")
        force(
            left, bent[8], DOWN, f"{min(v.load, loads[-1]):.0f} kN", length=12 + v.load / 10, gap=6
        )
        now = sag[8], min(v.load, loads[-1])
        right.line([*zip(w[: k + 1, 8], loads[: k + 1], strict=True), now], FIRST, 2)
        right.dots(np.column_stack([w[:, 8], loads])[1 : k + 1], YIELDING, 7)
        right.dots(now, FIRST)
        right.grip("the load", now, lambda x, y: {"load": y})
        if falls:
            return f"The beam folds and falls. It cannot carry more than {loads[-1]:.0f} kN."
        if not k:
            return "Nothing has given way. Without the load, the beam would spring back straight."
        places = "one place" if k == 1 else "two places"
        return f"The steel has given way in {places}, but the beam still stands."

    controls: list[Control] = [
        Slider("load", "load [kN]", 0, 300, 1, 100),
        Choice("ends", "ends", list(ENDS), restages=True),
    ]
    presets: dict[str, dict[str, Any]] = {"Overloaded": {"load": 230}, "Collapse": {"load": 300}}
    return Explorer("a beam that is overloaded", controls, stage, draw, presets, height=2.9)
