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
from traglast.frames._model.yield_polygon import sides
from traglast.frames._statics import polynomials
from traglast.frames._statics.critical_sections import force_columns
from traglast.frames._statics.equilibrium import Statics
from traglast.frames._statics.simple_beams import Loading
from traglast.frames._statics.strengths import Strengths

GAP = 1e-9
WIDE_GAP = 1e-4  # where a hinge without strength creeps into the end of a member
WIDEST = 1e6  # the range of strengths that one programme is sure to see
Grid = dict[int, list[float]]  # the inner points of each curved limit
Row = tuple[int, float, float]  # a limit, a place, and how far to follow the tangent from there


class CarriesNothing(InputError):
    """The load factor is zero."""

    def __init__(self) -> None:
        super().__init__(
            "The frame cannot carry any multiple of these loads. They need a force for which some "
            "member has no strength, such as compression in a bar that takes none."
        )


@dataclass(frozen=True, eq=False)
class Limits:
    """Conditions ``sign * force + axial * N <= strength``, each on a stretch of a piece.

    The force is a beam's moment or a bar's force. Only a side of an M-N polygon has an ``axial``
    part, and a ``sign`` other than ±1. The left side is that of the unknowns, plus the cubics
    ``factor * variable + permanent``. ``scale`` is the strength, or another where that is zero.
    """

    piece: Array
    sign: Floats
    axial: Floats
    strength: Floats
    scale: Floats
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
        self.mean = statics.columns[members, 0]
        self.first, self.second = force_columns(statics, limits.piece)
        arm = np.where(statics.is_bar[members], 1, statics.size)
        self._forces = limits.scale / arm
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
            # Beside a place without strength, the slightest excess can be worth its square root.
            settled = outer.usage.max() <= 1 + GAP
            if settled and all(outer.usage[k] <= 1 + 1e-14 for k in grid if not limits.strength[k]):
                return outer, self._sharpened(outer, outer, grid)
            wanted = [(k, outer.peaks[k]) for k in grid if outer.usage[k] > 1]
            if (attempt >= 2 or settled) and (inner := self._inner(grid)):
                gap = WIDE_GAP if settled else GAP
                if outer.factor - inner.factor <= gap * max(outer.factor, 1e-2 * self.factor):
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
        except (solvers.Infeasible, CarriesNothing):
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
        scale = limits.scale[k]
        variable, permanent = (
            (polynomials.value(cubics[k], at) + reach * polynomials.slope(cubics[k], at)) / scale
            for cubics in (limits.variable, limits.permanent)
        )
        unknowns, t = np.array([self.first[k], self.second[k], self.mean[k]]), at + reach
        weights = np.array([limits.sign[k] * (1 - t), limits.sign[k] * t, limits.axial[k]])
        entries = np.append(weights * self.units[unknowns] / scale, variable * self.factor)
        where = np.tile(np.arange(len(k)), 4), np.append(unknowns % (n + 1), np.full(len(k), n))
        below = sparse.csr_array((entries, where), shape=(len(k), n + 1))
        below.eliminate_zeros()
        room = limits.strength[k] / scale - permanent
        best = solvers.maximise(np.eye(1, n + 1, n)[0], self.equal, (below, room))
        if best.x[n] < 1e-9:
            raise CarriesNothing

        factor, forces = best.x[n] * self.factor, best.x * self.units
        cubics = factor * limits.variable + limits.permanent
        cubics[:, 0] += limits.sign * forces[self.first] + limits.axial * forces[self.mean]
        cubics[:, 0] += limits.scale - limits.strength
        cubics[:, 1] += limits.sign * (forces[self.second] - forces[self.first])
        cubics /= limits.scale[:, None]
        peaks = polynomials.summit(cubics, limits.low, limits.high)
        duals: dict[Row, float] = defaultdict(float)
        for i in np.flatnonzero(best.below_duals > 1e-11 * best.below_duals.max()):
            duals[rows[i]] += best.below_duals[i] / scale[i]
        motion = np.append(-best.equal_duals / self.statics.row_units / self.force, 0)
        return Solution(factor, forces, motion, duals, peaks, polynomials.value(cubics, peaks))


def ranges(statics: Statics, strengths: Strengths, piece: Array, sign: Floats) -> list[Floats]:
    """The first five fields of limits on the force alone."""
    strength = strengths.towards(statics.owner[piece], sign)
    scale = np.where(strength > 0, strength, strengths.half[statics.owner[piece]])
    return [piece, sign, 0 * strength, strength, scale]


def on_every_piece(statics: Statics, variable: Loading, permanent: Loading) -> Limits:
    """Both limits of the force, or each side of the beam's polygon."""
    polygons = [getattr(statics.members[i], "interaction", None) for i in statics.owner]
    plain, strengths = np.flatnonzero([not x for x in polygons]), Strengths(statics, polygons=True)
    parts = [ranges(statics, strengths, np.tile(plain, 2), np.repeat([1, -1], len(plain)))]
    for p, polygon in enumerate(polygons):
        if polygon:
            axial, sign, strength = sides(polygon).T
            scale = np.where(strength > 0, strength, strengths.half[statics.owner[p]])
            parts.append([np.full(len(sign), p), sign, axial, strength, scale])
    piece, sign, axial, strength, scale = map(np.concatenate, zip(*parts, strict=True))
    cubics = [
        sign[:, None] * x.moment[piece] + axial[:, None] * np.pad(x.axial[piece], [(0, 0), (0, 1)])
        for x in (variable, permanent)
    ]
    ends = statics.low[piece], statics.high[piece]
    return Limits(piece, sign, axial, strength, scale, *ends, *cubics)
