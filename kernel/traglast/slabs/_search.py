"""Discontinuity layout optimisation (Gilbert, He, Smith and Le 2014).

The unknowns are the rotations of all candidate lines. Round each node they must add up to zero as
vectors. A linear programme finds the least dissipation for a unit of work. It starts with short
lines; its dual solution is a moment field, and lines on which that is too large are added.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import Delaunay

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.solvers import (
    Infeasible,
    Unbounded,
    maximise,
    maximise_centrally,
    not_converged,
)
from traglast.slabs import _work
from traglast.slabs._layout import Layout, lay_out
from traglast.slabs._mechanism import Lines, Mechanism, work_equation
from traglast.slabs._model import Slab, no_resistance, no_work
from traglast.slabs._progress import reporter

EXCESS = 1e-3  # of the resistance: a line that exceeds it by less is not added


def yield_lines(slab: Slab, divisions: int = 20, progress: bool | None = None) -> Mechanism:
    """The best pattern of straight lines between the nodes of a grid of about divisions² cells.

    ``progress`` reports each round; left out, it does so once the search has run for some seconds.
    """
    checks.instance(slab, "slab", Slab)._check_for_analysis()
    layout = lay_out(slab, checks.count(divisions, "divisions", 2, 44))
    programme = _Programme(slab, layout)
    chosen, motion = _searched(programme, reporter(progress))
    result = work_equation(slab, layout.lines[chosen], motion)
    if result.dissipation <= 1e-7 * slab._moment * (
        abs(motion[0]) @ abs(result._all.end - result._all.start)
    ):
        raise no_resistance()
    return result


class _Programme:
    """In scaled units. A column holds what one unknown adds to the nodes' sums, to the
    deflections that must be zero, and last to the work."""

    def __init__(self, slab: Slab, layout: Layout) -> None:
        self.layout, self.size, lines = layout, slab._size, layout.lines
        chords = (lines.end - lines.start) / self.size
        self.lengths = abs(chords)
        self.sagging, self.hogging = lines.sagging / slab._moment, lines.hogging / slab._moment
        work = _work.of_loads(slab, lines.start, lines.end, lines.free) / [[self.size], [1], [1]]
        if not work.any():
            raise no_work()
        rows = np.array(
            [*(x / abs(x).max() for x in _at_rest(slab, lines)), work / abs(work).max()]
        )
        self.rotations = self._columns(-1j * chords / self.lengths, rows[:, 0])
        # A node between two free pieces of the edge may deflect, which tilts both along themselves.
        rim, free = layout.rim, lines.free[: layout.rim]
        previous = layout.pairs[:rim, 1].argsort()
        self.loose = np.flatnonzero(free & free[previous])
        tilt = 1 / chords[:rim].conj()
        self.deflections = (
            self._columns(-tilt, rows[:, 1, :rim])[:, self.loose]
            + self._columns(tilt, rows[:, 2, :rim])[:, previous[self.loose]]
        )

    def _columns(self, jumps: Any, sums: Floats) -> Any:
        """A jump of the slope counts at a line's start, and with the other sign at its end."""
        a, b = 2 * self.layout.pairs[: len(jumps)].T
        rows = np.column_stack([a, a + 1, b, b + 1]).ravel()
        values = np.column_stack([jumps.real, jumps.imag, -jumps.real, -jumps.imag]).ravel()
        shape = 2 * len(self.layout.nodes), len(jumps)
        nodal = sparse.csc_array((values, rows, 4 * np.arange(len(jumps) + 1)), shape)
        return sparse.vstack([nodal, sparse.csc_array(sums)], format="csc")

    def moments(self, chosen: Any) -> tuple[Floats, float]:
        """The moment on every candidate, and the load, from the chosen lines' dual programme."""
        rows = sparse.diags_array(1 / self.lengths[chosen]) @ self.rotations[:, chosen].T
        hinged = self.layout.lines.hinged[chosen]
        gain = np.append(np.zeros(rows.shape[1] - 1), 1)
        zero = sparse.vstack([rows[hinged], self.deflections.T, sparse.eye_array(2, len(gain))])
        limits = np.append(self.sagging[chosen][~hinged], self.hogging[chosen][~hinged] + 1e-6)
        field = maximise_centrally(
            gain,
            (zero, np.zeros(zero.shape[0])),
            (sparse.vstack([rows[~hinged], -rows[~hinged]]), limits),
        )
        return self.rotations.T @ field / self.lengths, field[-1]

    def vertex(self, chosen: Any) -> tuple[Floats, float]:
        """The motion of the chosen lines in a pattern with few of them, and its load."""
        rotations, count = self.rotations[:, chosen], chosen.sum()
        columns = sparse.hstack([rotations, -rotations, self.deflections, -self.deflections])
        costs = np.append(self.sagging[chosen], self.hogging[chosen]) + 1e-7  # no idle lines
        costs = np.append(costs * np.tile(self.lengths[chosen], 2), np.zeros(2 * len(self.loose)))
        x = maximise(
            -costs, (columns, np.append(np.zeros(columns.shape[0] - 1), 1)), bounds=(0, None)
        ).x
        up, down = np.split(x[2 * count :], 2)
        w = np.zeros(len(self.layout.nodes))
        w[self.loose] = up - down
        ends = w[self.layout.pairs[chosen].T] * self.layout.lines.free[chosen]
        return np.vstack([(x[:count] - x[count : 2 * count]) / self.size, ends]), costs @ x


def _at_rest(slab: Slab, lines: Lines) -> Iterator[Any]:
    """The deflection at each column, and at three points of each hole.

    The nodes' sums alone would let a hole move as a plane, and carry its rim along.
    """
    points = [complex(*column) for column in slab._columns]
    for hole in map(shapely.Polygon, slab.holes):
        inside = hole.representative_point()
        radius = hole.exterior.distance(inside) / 2
        points += [complex(inside.x, inside.y) + radius * way for way in (1, 1j, -1 - 0.5j)]
    for point in points:
        row = _work.of_point(slab, point, lines.start, lines.end, lines.free)
        if row.any():
            yield row / [[slab._size], [1], [1]]


def _searched(programme: _Programme, say: Callable[[str], None]) -> tuple[Any, Floats]:
    """The lines of the best pattern, and their motion."""
    layout = programme.layout
    chosen = _short_lines(layout, programme.lengths)
    for round_ in range(1, 60):
        try:
            moments, load = programme.moments(chosen)
        except Unbounded:
            raise no_work() from None
        excess = np.maximum(moments - programme.sagging, -moments - programme.hogging)
        wanted = np.flatnonzero((excess > EXCESS) & ~chosen)
        say(
            f"Round {round_}: {chosen.sum():,} of {len(chosen):,} lines in use, "
            f"{len(wanted):,} more would yield."
        )
        if not len(wanted):
            # The lines at yield suffice, unless a slight kink of the edge needs slight rotations.
            at_yield = (chosen & (excess > -0.02)) | (np.arange(len(chosen)) < layout.rim)
            for lines in at_yield, chosen:
                with suppress(Infeasible, Unbounded, InputError):
                    motion, bound = programme.vertex(lines)
                    if bound <= (1 + EXCESS) * load or lines is chosen:
                        return lines, motion
            break
        chosen[wanted[np.argsort(-excess[wanted])[: 3 * len(layout.nodes)]]] = True
    raise not_converged("The search for yield lines")


def _short_lines(layout: Layout, lengths: Floats) -> Any:
    """The edge, a triangulation, and each node's shortest line in each of eight directions."""
    chords = layout.lines.end - layout.lines.start
    sectors = np.round(np.angle(np.append(chords, -chords)) * 4 / np.pi).astype(int) % 8
    order = np.argsort(np.tile(lengths, 2))
    _, first = np.unique((8 * layout.pairs.T.ravel() + sectors)[order], return_index=True)
    chosen = np.arange(len(lengths)) < layout.rim
    chosen[order[first] % len(lengths)] = True
    triangles = np.sort(
        Delaunay(np.column_stack([(z := layout.nodes - layout.nodes[0]).real, z.imag])).simplices
    )
    code = len(layout.nodes), 1
    return chosen | np.isin(layout.pairs @ code, triangles[:, [[0, 1], [1, 2], [0, 2]]] @ code)
