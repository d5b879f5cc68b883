"""Results drawn on a frame: moments, bar forces, deflections and mechanisms."""

from typing import Any

import numpy as np
import sympy as sp

from traglast._core.checks import Floats
from traglast.frames import HardeningState, Mechanism, State
from traglast.frames._statics import polynomials
from traglast.plots._frames.system import Sketch, short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import COMPRESSION, INK, TENSION, YIELDING


class Drawing(Sketch):
    def _samples(self, state: State) -> Floats:
        low, high = self.floats(state._statics.low), self.floats(state._statics.high)
        return np.linspace(low, high, 25).T

    def moments(
        self, pen: Pen, state: State, full: float | None = None, values: bool = True
    ) -> None:
        """On the tension side; the moment ``full`` is drawn 3.5 units high."""
        top = np.abs(
            polynomials.value(self.floats(state._moments)[:, None], self._samples(state))
        ).max()
        if top <= 1e-10 * max(np.abs(self.floats(state._axials)).max() * self.span, full or 0):
            return
        outlines = self.moment_lines(state, full or top)
        for outline in outlines if self.labelled else ():
            pen.fill([outline], TENSION, 0.18)
        pen.lines(outlines, TENSION, 1)
        if values and self.labelled:
            self._moment_labels(pen, state, 3.5 * self.unit / (full or top), 0.02 * top)

    def moment_lines(self, state: State, full: float) -> Floats:
        """For each piece, the outline of its diagram from axis to axis."""
        at, owner = self._samples(state), state._statics.owner
        M = polynomials.value(self.floats(state._moments)[:, None], at)
        offsets = 3.5 * self.unit / full * M[..., None] * self.right[owner, None]
        axes = np.array([self.point(i, x) for i, x in zip(owner, at, strict=True)])
        return np.concatenate([axes[:, :1], axes + offsets, axes[:, -1:]], axis=1)

    def zones(self, pen: Pen, state: HardeningState) -> None:
        """Thick where the first limit is passed, and thicker beyond the later ones."""
        for zone in state.zones:
            i = state._statics.index[zone.member]
            half = (
                self.unit * (0.2 if abs(zone.moment) == state._limits[i] else 0.4) * self.right[i]
            )
            a, b = self.point(i, [zone.start, zone.end])
            pen.fill([[a - half, b - half, b + half, a + half]], YIELDING)

    def _moment_labels(self, pen: Pen, state: State, scale: float, least: float) -> None:
        """The moments at ends, loads and peaks; where two labels would collide, the larger."""
        statics, cubics = state._statics, self.floats(state._moments)
        low, high = self.floats(statics.low), self.floats(statics.high)
        places = [(p, at) for ends in (statics.low, statics.high) for p, at in enumerate(ends)]
        for sign in () if statics.arithmetic.exact else (1, -1):
            places += enumerate(polynomials.summit(sign * cubics, low, high))
        moments = [float(polynomials.value(cubics[p], self.floats(at))) for p, at in places]
        taken: list[Floats] = []
        for k in np.argsort(-np.abs(moments).round(12), kind="stable"):
            (p, at), size = places[k], abs(moments[k])
            side = np.sign(moments[k]) * self.right[statics.owner[p]]
            foot = self.point(statics.owner[p], self.floats(at))
            spot = foot + (scale * size + self.span / 25) * side
            if size > least and all(np.hypot(*(spot - x)) > self.span / 7 for x in taken):
                taken.append(spot)
                words = short(state._tidy(polynomials.value(state._moments[p], at)))
                start, end = self.ends[statics.owner[p]]
                inward = np.sign(0.5 - self.floats(at)) * (end - start) / np.hypot(*(end - start))
                at_corner = self.floats(at) in (0, 1) and np.ptp(self.right, axis=0).any()
                dx, dy = side + inward * at_corner  # clear of the member that meets this one
                pen.text(foot + scale * size * side, words, TENSION, (dx, dy))

    def bar_forces(
        self, pen: Pen, state: State, full: float | None = None, values: bool = True
    ) -> None:
        """Blue in tension, red in compression, and thick where the force is large."""
        statics = state._statics
        bars = np.flatnonzero(statics.is_bar)
        forces = self.floats(state._forces[statics.columns[bars, 0]])
        top = full or np.abs(forces).max(initial=1e-300)
        for i, N in zip(bars, forces, strict=True):
            if abs(N) > 1e-9 * top:
                colour = TENSION if N > 0 else COMPRESSION
                pen.line(self.ends[i], colour, round(2 + 8 * min(abs(N) / top, 1)) / 2)
                if values and self.labelled:
                    words = short(state.axial(statics.names[i]))
                    pen.text(
                        self.point(i, 0.45), words, colour, (self.right[i, 0], self.right[i, 1])
                    )

    def shifts(self, state: State) -> tuple[Floats, Floats]:
        """Points along all pieces, and how they move."""
        at, owner = self._samples(state), state._statics.owner

        def shape(p: int) -> Any:
            if not state._statics.arithmetic.exact:
                return state._shape(p, at[p])
            x = sp.Dummy()
            formulas = [sp.sympify(u).xreplace(self._numbers) for u in state._shape(p, x)]
            return [sp.lambdify(x, u)(at[p]) + 0 * at[p] for u in formulas]

        points = np.array([self.point(i, places) for i, places in zip(owner, at, strict=True)])
        return points, np.array([np.transpose(shape(p)) for p in range(len(owner))], dtype=float)

    def deflection(self, pen: Pen, state: State, full: float | None = None) -> None:
        """Dashed; the displacement ``full`` is drawn 2 units long."""
        points, shifts = self.shifts(state)
        if top := full or np.abs(shifts).max():
            pen.lines(points + 2 * self.unit / top * shifts, INK, 1, "--")

    def mechanism(self, pen: Pen, mechanism: Mechanism) -> None:
        """The moved frame, with its hinges and yielding bars."""
        statics, u = mechanism._statics, self.floats(mechanism._motion)
        kinks = [
            (statics.index[h.member], *self.floats([h.at, h.rotation])) for h in mechanism.hinges
        ]

        def shift(i: int, at: Floats) -> Floats:
            start, end = (
                u[[*statics.rows[k][:2]]]
                for k in (statics.members[i].start, statics.members[i].end)
            )
            sag = sum(
                (
                    turn * np.minimum(at, x) * (1 - np.maximum(at, x))
                    for j, x, turn in kinks
                    if j == i
                ),
                0 * at,
            )
            return (
                start
                + np.outer(at, end - start)
                + np.outer(sag * self.floats(statics.lengths[i]), self.right[i])
            )

        corners = [
            np.array(sorted({0.0, 1.0, *(x for j, x, _ in kinks if j == i)}))
            for i in range(len(self.ends))
        ]
        shifts = [shift(i, at) for i, at in enumerate(corners)]
        scale = 2.5 * self.unit / (max(np.abs(s).max() for s in shifts) or 1.0)
        moved = [self.point(i, at) + scale * shifts[i] for i, at in enumerate(corners)]
        pen.lines(moved, INK, 2)
        pen.lines([moved[statics.index[name]] for name in mechanism.extensions], YIELDING, 4)
        if kinks:
            pen.dots(
                [moved[i][corners[i].searchsorted(x)] for i, x, _ in kinks],
                YIELDING,
                9 if self.labelled else 5,
            )
