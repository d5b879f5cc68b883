"""The static theorem as a linear programme, for moments that are cubics.

Checking yield at a few points only gives an *outer* programme. Its optimum is too high, and its
dual is a mechanism. Checking the Bézier control points between those points as well gives an
*inner* one, because a cubic stays below its control points. Points are added at the peaks of the
moment until the two agree.
"""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from traglast._core import solvers
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array
from traglast.frames._statics import polynomials
from traglast.frames._statics.critical_sections import force_columns
from traglast.frames._statics.equilibrium import Statics

GAP = 1e-9
WIDEST = 1e6  # the range of strengths that one programme is sure to see
Grid = dict[int, list[float]]  # the inner points of each curved limit
Row = tuple[int, float, float]  # a limit, a place, and how far to follow the tangent from there


@dataclass(frozen=True, eq=False)
class Limits:
    """Conditions ``sign * force <= strength``, each on a stretch of a piece.

    The force is that of the unknowns, plus the cubics ``factor * variable + permanent``.
    """

    piece: Array
    sign: Array
    low: Floats
    high: Floats
    variable: Floats
    permanent: Floats


@dataclass(frozen=True, eq=False)
class Solution:
    factor: float
    forces: Floats
    motion: Floats
    duals: dict[Row, float]  # of the rows that bind, as rotations or extensions without sign
    peaks: Floats  # for each limit, where its force is largest
    usage: Floats  # and its share of the strength there


class Programme:
    """Maximises the factor under ``A forces = factor * variable + permanent`` and the limits."""

    def __init__(
        self, statics: Statics, limits: Limits, variable: Floats, permanent: Floats
    ) -> None:
        self.statics, self.limits, A = statics, limits, statics.scaled
        members = statics.owner[limits.piece]
        self.strength = statics.strengths[members]
        self.first, self.second = force_columns(statics, limits.piece)
        arm = np.where(statics.is_bar[members], 1, statics.size)
        self._forces = self.strength / arm
        loads, self._permanent = variable / statics.row_units, permanent / statics.row_units
        self._load = max(np.abs(loads).max(), np.abs(limits.variable / arm[:, None]).max())
        if not self._load:
            raise solvers.Unbounded
        self._equations = sparse.hstack([A, -loads[:, None] / self._load])

    def bounds(self) -> tuple[Solution, Solution]:
        """A safe solution, and one with the same factor whose duals are a mechanism.

        The solver overlooks limits that are far above the unit of force. So that unit starts at the
        weakest strength, and rises if nothing of that size governs.
        """
        force = self._forces.min()
        while force * WIDEST < self._forces.max():
            with suppress(solvers.Unbounded, InputError):
                return self._bounds(force)
            force *= WIDEST**0.5
        return self._bounds(force)

    def _bounds(self, force: float) -> tuple[Solution, Solution]:
        limits, self.force, self.factor = self.limits, force, force / self._load
        self.units = np.append(self.statics.column_units * force, 0)
        self.equal = self._equations, self._permanent / force
        bends = np.abs(limits.variable[:, 2:]) + np.abs(limits.permanent[:, 2:])
        grid = {
            int(k): np.linspace(limits.low[k], limits.high[k], 5)[1:-1].tolist()
            for k in np.flatnonzero(bends.any(axis=1))
        }
        for attempt in range(60):
            outer = self._solve(self._rows(grid))
            if outer.usage.max() <= 1 + GAP:
                return outer, self._sharpened(outer, outer, grid)
            wanted = [(k, outer.peaks[k]) for k in grid if outer.usage[k] > 1]
            if attempt >= 2 and (inner := self._inner(grid)):
                if outer.factor - inner.factor <= GAP * max(outer.factor, 1e-2 * self.factor):
                    return inner, self._sharpened(outer, inner, grid)
                wanted += [(k, inner.peaks[k]) for k, _, reach in inner.duals if reach]
                wanted += [(k, at + reach) for k, at, reach in inner.duals if reach]
            for k, at in wanted:
                if min(abs(at - x) for x in (limits.low[k], *grid[k], limits.high[k])) > 1e-8:
                    grid[k] = sorted([*grid[k], float(at)])
        raise solvers.not_converged("The search for the hinges")

    def _rows(self, grid: Grid) -> list[Row]:
        ends = enumerate(zip(self.limits.low.tolist(), self.limits.high.tolist(), strict=True))
        return [(k, at, 0.0) for k, both in ends for at in (*both, *grid.get(k, ()))]

    def _inner(self, grid: Grid) -> Solution | None:
        rows = self._rows(grid)
        for k, points in grid.items():
            for a, b in pairwise([self.limits.low[k], *points, self.limits.high[k]]):
                rows += [(k, a, (b - a) / 3), (k, b, (a - b) / 3)]
        try:
            return self._solve(rows)
        except solvers.Infeasible:
            return None

    def _sharpened(self, outer: Solution, safe: Solution, grid: Grid) -> Solution:
        """The factor hardly depends on where a hinge lies, so put it right on the moment's peak."""
        inside = {k for k, at, _ in outer.duals if at in grid.get(k, ())}
        if not inside:
            return outer
        far = {k: [x for x in grid[k] if abs(x - safe.peaks[k]) > 1e-3] for k in inside}
        sharp = self._solve(self._rows(grid | {k: [*far[k], safe.peaks[k]] for k in inside}))
        return sharp if sharp.factor <= outer.factor * (1 + 1e-12) else outer

    def _solve(self, rows: list[Row]) -> Solution:
        limits, n = self.limits, self.statics.unknowns
        k, at, reach = np.array(rows).T
        k = k.astype(int)
        weight = limits.sign[k] / self.strength[k]
        variable, permanent = (
            weight * (polynomials.value(cubics[k], at) + reach * polynomials.slope(cubics[k], at))
            for cubics in (limits.variable, limits.permanent)
        )
        first, second, t = self.first[k], self.second[k], at + reach
        entries = [
            weight * (1 - t) * self.units[first],
            weight * t * self.units[second],
            variable * self.factor,
        ]
        columns = np.concatenate([first % (n + 1), second % (n + 1), np.full(len(k), n)])
        where = np.tile(np.arange(len(k)), 3), columns
        below = sparse.csr_array((np.concatenate(entries), where), shape=(len(k), n + 1))
        below.eliminate_zeros()
        best = solvers.maximise(np.eye(1, n + 1, n)[0], self.equal, (below, 1 - permanent))

        factor, forces = best.x[n] * self.factor, best.x * self.units
        cubics = factor * limits.variable + limits.permanent
        cubics[:, 0] += forces[self.first]
        cubics[:, 1] += forces[self.second] - forces[self.first]
        cubics *= (limits.sign / self.strength)[:, None]
        peaks = polynomials.summit(cubics, limits.low, limits.high)
        duals: dict[Row, float] = defaultdict(float)
        for i in np.flatnonzero(best.below_duals > 1e-11 * best.below_duals.max()):
            duals[rows[i]] += best.below_duals[i] / self.strength[k[i]]
        motion = np.append(-best.equal_duals / self.statics.row_units / self.force, 0)
        return Solution(factor, forces, motion, duals, peaks, polynomials.value(cubics, peaks))


def both_ways(statics: Statics, variable: Floats, permanent: Floats) -> Limits:
    """Both limits on every whole piece."""
    piece = np.tile(np.arange(len(statics.owner)), 2)
    sign = np.repeat([1, -1], len(statics.owner))
    return Limits(
        piece, sign, statics.low[piece], statics.high[piece], variable[piece], permanent[piece]
    )
