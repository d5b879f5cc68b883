"""The explorer of loading and unloading."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast._core import checks
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._systems import five_bars, three_bars
from traglast.frames import Bar, Frame, State
from traglast.frames._statics import polynomials
from traglast.plots._frames.diagrams import Drawing
from traglast.plots._frames.gauge import Gauge, corners
from traglast.plots._kit.colours import FAINT, FIRST, GUIDE, INK, SECOND, YIELDING
from traglast.plots._kit.lettering import literal
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT

LINES = [INK, FIRST, SECOND, FAINT, "#8C510A"]


class _Cycle:
    """One history and its unloading, with the curves that describe them."""

    def __init__(self, frame: Frame, gauge: Gauge | None = None) -> None:
        self.rising = frames.history(frame)
        self.falling = self.rising.unloading()
        self.top = self.rising.collapse_factor
        self.gauge = gauge or Gauge(self.rising.at_collapse)
        states = [path.at(k) for path in (self.rising, self.falling) for k in corners(path)]
        self.factors = np.array([state.load_factor for state in states])
        self.progress = np.append(0, np.abs(np.diff(self.factors)).cumsum()) / self.top
        self.displacements = np.array([self.gauge(state) for state in states])
        statics = states[0]._statics
        bars = [(name, 0.5) for name, member in frame.members.items() if isinstance(member, Bar)]
        hinges = [(e.member, e.at) for e in self.rising.events if e.kind == "yield"]
        self.curves: dict[str, Floats] = {}
        for name, at in dict.fromkeys([*hinges, *bars]):
            i = statics.index[name]
            forces = [polynomials.value(s._stressing[statics.piece(i, at)], at) for s in states]
            usage = np.array(forces) / max(
                statics.strengths.positive[i], statics.strengths.negative[i]
            )
            label = str(name) if statics.is_bar[i] else f"{name} at {at:.2f}"
            twin = next((k for k, other in self.curves.items() if np.allclose(usage, other)), None)
            self.curves[f"{twin}, {label}" if twin else label] = (
                self.curves.pop(twin) if twin else usage
            )

    def state(self, progress: float) -> State:
        path = self.rising if progress <= 1 else self.falling
        return path.at(self.top * (1 - abs(1 - progress)))

    def trace(self, values: Floats, progress: float) -> Floats:
        """(value, load factor) as far as the progress has come."""
        places = np.append(self.progress[self.progress < progress], progress)
        return np.column_stack(
            [np.interp(places, self.progress, y) for y in (values, self.factors)]
        )


def load_cycle(frame: Frame | None = None) -> Explorer:
    """Scrub from assembly to collapse (100 %) and back to no load (200 %)."""
    controls: list[Control] = [Slider("progress", "load, then unload [%]", 0, 200, 1, 90)]
    presets: dict[str, dict[str, Any]] = {
        "Collapse": {"progress": 100},
        "Unloaded": {"progress": 200},
    }
    reach = [0.0]
    if frame is None:
        reach = [-0.5, 2.0]
        controls += [
            Slider("misfit", "misfit e [Ny l/EA]", reach[0], reach[1], 0.01, 0),
            Choice("system", "system", ["three bars", "five bars"], restages=True),
        ]
        presets |= {
            "Truss of the sheet": {"system": "five bars"},
            "Reading A": {"system": "five bars", "misfit": 0.5**0.5},
            "Reading B": {"system": "five bars", "misfit": 1 + 0.5**0.5},
        }
    elif any(
        getattr(m, "misfit", 0) for m in checks.instance(frame, "frame", Frame).members.values()
    ):
        reach = [0.0, 2.0]
        controls.append(Slider("misfit", "misfits ×", 0, 2, 0.02, 1))

    def model(system: str, misfit: float) -> Frame:
        if frame is None:
            return three_bars(misfit) if system == "three bars" else five_bars(misfit)
        bars = {
            k: replace(m, misfit=m.misfit * misfit)
            for k, m in frame.members.items()
            if isinstance(m, Bar)
        }
        return replace(frame, members={**frame.members, **bars})

    @lru_cache(maxsize=1)
    def setting(system: str) -> tuple[Drawing, Gauge, Floats, float]:
        plain = _Cycle(model(system, 0))
        w = np.concatenate([_Cycle(model(system, e), plain.gauge).displacements for e in reach])
        return Drawing(model(system, 0)), plain.gauge, w, plain.top

    @lru_cache(maxsize=1)
    def cycle(system: str, misfit: float) -> _Cycle:
        return _Cycle(model(system, misfit), setting(system)[1])

    def stage(figure: Figure, v: Values) -> None:
        drawing, gauge, w, top = setting(getattr(v, "system", ""))
        left, middle, right = figure.subplots(1, 3, width_ratios=(1.15, 1, 1))
        pen = drawing.stage(left, 2, 2)
        drawing.loads(pen, values=False)
        drawing.names(pen)
        load = "load factor" if frame else "$F/N_y$"
        graph(middle, "force / strength", load, (-1.15, 1.15), (0, 1.15 * top))
        pad = 0.05 * np.ptp(w)
        label = gauge.label.replace("displacement of", "$w$ at") if frame else r"$w\ [N_y l/EA]$"
        graph(right, label, "", (min(w.min(), 0) - pad, w.max() + pad), (0, 1.15 * top))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        left, middle, right = pens
        system, progress = getattr(v, "system", ""), v.progress / 100
        (drawing, _, w, _), now = setting(system), cycle(system, getattr(v, "misfit", 0))
        state = now.state(progress)
        statics = state._statics
        strengths = statics.strengths
        centred = state._stressing - np.outer(strengths.centre[statics.owner], (1, 0, 0, 0))
        shares = centred / strengths.half[statics.owner, None]
        full = _at_full_strength(statics.low, statics.high, shares)
        bars = [i for p, _ in full if statics.is_bar[i := statics.owner[p]]]
        hinges = [(i, at) for p, at in full if not statics.is_bar[i := statics.owner[p]]]
        left.lines(drawing.ends[bars], YIELDING, 9, label="at full strength")
        drawing.members(left)
        larger = np.maximum(strengths.positive, strengths.negative)
        Mp, Ny = (larger[statics.is_bar == bar].max(initial=0) for bar in (False, True))
        drawing.moments(left, state, Mp, values=False)
        drawing.bar_forces(left, state, Ny, values=False)
        drawing.deflection(left, state, np.abs(w).max())
        left.dots([drawing.point(i, at) for i, at in hinges], YIELDING, 9, label="plastic hinge")

        for colour, (name, usage) in zip(LINES, now.curves.items(), strict=False):
            _trace(middle, now, usage, progress, colour)
            middle.text(
                (np.interp(0.8, now.progress, usage), 0.8 * now.top),
                literal(name[:18]),
                colour,
                LEFT,
            )
        _trace(right, now, now.displacements, progress, INK)
        steps = np.linspace(0, 2, 201)
        loop = np.column_stack(
            [np.interp(steps, now.progress, y) for y in (now.displacements, now.factors)]
        )

        def state_to(x: float, y: float) -> dict[str, float]:
            return {
                "progress": 100
                * steps[np.hypot(*((loop - (x, y)) / np.ptp(loop, axis=0)).T).argmin()]
            }

        right.grip("the state", (now.gauge(state), state.load_factor), state_to)
        names = ", ".join(
            dict.fromkeys(str(statics.names[i]) for i in statics.owner[[p for p, _ in full]])
        )
        phase = "Loading" if progress < 1 else "Collapse" if progress == 1 else "Unloading"
        return (
            f"{phase}: the load is {state.load_factor:.4g} and the displacement "
            f"{round(now.gauge(state), 12) + 0:.4g}. "
            + (f"At full strength: {names}." if names else "Everything is elastic.")
        )

    return Explorer("loading and unloading", controls, stage, draw, presets, height=3.3)


def _at_full_strength(low: Floats, high: Floats, shares: Floats) -> list[tuple[int, float]]:
    """The pieces and places at which a force is at its limit."""
    places = [low, high, *(polynomials.summit(sign * shares, low, high) for sign in (1, -1))]
    full = np.abs(polynomials.value(shares, np.array(places))) > 1 - 1e-5
    return [(p, places[k][p]) for p, k in np.argwhere(full.T)]


def _trace(pen: Pen, cycle: _Cycle, values: Floats, progress: float, colour: str) -> None:
    pen.line(cycle.trace(values, 2), GUIDE, 1, ":")
    pen.line(done := cycle.trace(values, progress), colour, 1.8)
    pen.dots(done[-1], colour, 6)
