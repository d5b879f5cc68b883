"""Rounded coordinates, where they would change what kind of structure a frame is.

Between two pins, a kink of a millimetre turns a straight rafter into an arch. In a theory of the
first order, with no limit on the axial force, that arch is as good as a real one. So nodes that lie
on a straight line up to rounding are put on it, but only where the kink would matter.
"""

import warnings
from collections import Counter
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp
from scipy import sparse
from scipy.sparse.linalg import splu

from traglast._core.checks import Floats
from traglast._core.exact.arithmetic import Arithmetic
from traglast._core.exact.values import Value, is_symbolic
from traglast._core.rounding import Rounding, Run
from traglast.frames._model.input_checks import Name
from traglast.frames._model.supports import Roller, restraints

if TYPE_CHECKING:
    from traglast.frames._statics.equilibrium import Statics

FLATTEST_ARCH = 1 / 400  # its rise over its span
MOST_EQUATIONS = 600  # for the search for other special positions, which is dense
Points = dict[Name, tuple[Value, Value]]


class Alignment:
    """Looks at the frame's *skeleton*: its members as pin-ended bars, on its supports."""

    def __init__(self, statics: "Statics") -> None:
        self.statics, self.nodes = statics, list(statics.points)
        number = {node: k for k, node in enumerate(self.nodes)}
        self.links = np.array([(number[m.start], number[m.end]) for m in statics.members])
        self.props = [
            (number[node], unit[:2])
            for node, kind in statics.frame.supports.items()
            for unit, *_ in restraints(kind, Arithmetic())
            if any(unit[:2])
        ]
        self.held = {k for k, count in Counter(k for k, _ in self.props).items() if count > 1}
        points = statics.arithmetic.probe(list(statics.points.values()))
        self.rounding = Rounding(points, FLATTEST_ARCH)

    @classmethod
    def of(cls, statics: "Statics") -> "Alignment | None":
        """None if rounding cannot matter: there are symbols, or all is level or plumb."""
        rollers = [s.angle for s in statics.frame.supports.values() if isinstance(s, Roller)]
        given = [*rollers, *(x for point in statics.frame.nodes.values() for x in point)]
        skew = any(rollers) or (statics.tangents != 0).all(axis=1).any()
        return cls(statics) if skew and not any(map(is_symbolic, given)) else None

    def straightened(self) -> Points:
        """New places for the nodes of those runs that are meant to be straight, and must be."""
        runs = [
            run
            for run in self.rounding.runs(self.links.tolist(), self.held)
            if run[2:] and all(map(self._typed, run))
        ]
        if not any(self._rise(run) > 1e-14 for run in runs):
            return {}
        changed = self._changed_members(_projected(self.rounding.points, runs))
        runs = [run for run in runs if self._rise(run) < 1e-7 or _any_in(run, changed)]
        for run in runs:
            self._warn_if_deliberate(run)
        if self.statics.arithmetic.exact:
            points = _projected(np.array(list(self.statics.points.values())), runs)
        else:
            points = _projected(self.rounding.points, runs)
        return {self.nodes[k]: tuple(points[k].tolist()) for run in runs for k in run[1:-1]}

    def _typed(self, k: int) -> bool:
        """Fractions and roots are exact, and are the way to ask for a very slight kink."""
        point = self.statics.frame.nodes[self.nodes[k]]
        return all(isinstance(x, int | float | sp.Integer | sp.Float) for x in point)

    def _rise(self, run: Run) -> float:
        chord = self.rounding.points[run[-1]] - self.rounding.points[run[0]]
        return float(self.rounding.offsets(run)[0].max() / np.hypot(*chord))

    def _changed_members(self, points: Floats) -> set[frozenset[int]]:
        """The ends of members that straightening gives a self-stress, or leaves free to swing."""
        is_bar, changed = self.statics.is_bar, np.zeros(len(self.links), bool)
        typed, straight = self._skeleton(self.rounding.points), self._skeleton(points)
        # Which members count as rigid depends on the analysis: all, the beams, or those without EA.
        inextensible = np.array([member.EA is None for member in self.statics.members])
        for rigid in np.unique([is_bar | True, ~is_bar, ~is_bar & inextensible], axis=0):
            kept = np.append(np.flatnonzero(rigid), np.arange(len(rigid), typed.shape[1]))
            forces = np.random.default_rng(0).normal(size=(len(kept), 4))
            gained = _self_stresses(straight[:, kept], forces)
            lost = gained - _self_stresses(typed[:, kept], gained)
            gained, lost = (np.linalg.norm(s[: rigid.sum()], axis=1) for s in (gained, lost))
            changed[rigid] |= (gained > 1e-6) & (lost > 0.1 * gained)
        bare = np.bincount(self.links.ravel()) == 2
        bare &= [
            rows[2] < 0 and node not in self.statics.frame.supports
            for node, rows in self.statics.rows.items()
        ]
        changed |= (bare[self.links].any(axis=1)) & is_bar
        return {frozenset(link) for link in self.links[changed].tolist()}

    def _skeleton(self, points: Floats) -> Any:
        chords = points[self.links[:, 1]] - points[self.links[:, 0]]
        tangents = chords / np.hypot(*chords.T)[:, None]
        rows = (2 * self.links[:, :, None] + [0, 1]).ravel().tolist()
        columns = np.arange(len(chords)).repeat(4).tolist()
        entries = np.hstack([-tangents, tangents]).ravel().tolist()
        for j, (k, direction) in enumerate(self.props, start=len(chords)):
            rows, columns = [*rows, 2 * k, 2 * k + 1], [*columns, j, j]
            entries += direction
        return sparse.csc_array((entries, (rows, columns)), (2 * len(points), columns[-1] + 1))

    def _warn_if_deliberate(self, run: Run) -> None:
        offsets, explained = self.rounding.offsets(run)
        if self._rise(run) > 1e-4 and (offsets > explained + 1e-9 * offsets.max()).any():
            node, start, end = (self.nodes[k] for k in (run[offsets.argmax()], run[0], run[-1]))
            warnings.warn(
                f"Node {node!r} lies only {offsets.max():.2g} off the line from {start!r} to "
                f"{end!r}, and is taken to lie on it: so flat an arch would snap through. "
                "To keep the kink, give a coordinate as a Fraction.",
                stacklevel=2,
            )

    def warn_of_special_positions(self) -> None:
        """Legs that are parallel, or hinges that are in line, but for rounding."""
        statics = self.statics
        if statics.equations > MOST_EQUATIONS or not all(map(self._typed, range(len(self.nodes)))):
            return
        probe = statics.arithmetic.probe
        A, tangents = statics.scaled.toarray(), probe(statics.tangents)
        shifts = np.array([rows[:2] for rows in statics.rows.values()])
        ends = shifts[self.links[:, 1]]
        rigid = [*statics.columns[:, 0], *statics.props]
        # The force in each member, in x and y, for a unit of each unknown.
        passes = np.zeros((len(ends), 2, statics.unknowns + 1))
        for i, columns in enumerate(statics.columns):
            passes[i][:, columns] = A[ends[i]][:, columns]
        # The turn of each member's chord, for a unit of each displacement.
        turns = np.zeros((len(ends), statics.equations))
        normals = tangents @ [[0, 1], [-1, 0]] / probe(statics.lengths)[:, None]
        np.put_along_axis(turns, ends, normals, axis=1)
        np.put_along_axis(turns, shifts[self.links[:, 0]], -normals, axis=1)
        parts: Any = [(shifts.ravel(), rigid), (range(len(A)), range(A.shape[1]))]
        for rows, kept in parts:  # the skeleton, which may lock, and the frame, which may give way
            moves = self._cure(A[rows][:, kept], passes[..., kept], turns[:, rows])
            if moves is not None:
                farthest = np.flatnonzero(moves > 0.3 * moves.max())[:8]
                warnings.warn(
                    f"Moving the nodes {', '.join(repr(self.nodes[k]) for k in farthest)} by "
                    f"{moves.max():.1g} would make members, hinges or supports exactly parallel or "
                    "in line, and that changes the result entirely. If that is what you mean, "
                    "give coordinates and angles with all their digits.",
                    stacklevel=2,
                )
                return

    def _cure(self, A: Floats, passes: Floats, turns: Floats) -> Floats | None:
        """How far each node must move to make A lose rank, if rounding could have moved it so far.

        Forces that are nearly a self-stress do a little work on each motion that is nearly free.
        Moving the nodes gives these forces new lever arms, which can cancel that work.
        """
        motions, sizes, forces = np.linalg.svd(A)
        extent = np.hypot(*np.ptp(self.rounding.points, axis=0))
        # A typed angle is as coarse as a typed coordinate, but its digits are not looked at.
        sloping = any(getattr(kind, "angle", 0) for kind in self.statics.frame.supports.values())
        reach = max(self.rounding.step(extent), (0.005 if sloping else 1e-4) * extent)
        for i in np.flatnonzero((sizes > 1e-10) & (sizes < 0.02))[-5:]:
            couples = np.zeros((len(self.links), len(self.nodes), 2))
            for end, sign in enumerate((1, -1)):
                arms = sign * (passes @ forces[i]) @ [[0, -1], [1, 0]]
                couples[range(len(self.links)), self.links[:, end]] = arms
            work = (turns @ motions[:, i:]).T @ couples.reshape(len(self.links), -1)
            wanted = sizes[i] * np.eye(1, len(work))[0]
            moves = np.linalg.lstsq(work, wanted, rcond=1e-8)[0]
            if (
                np.abs(work @ moves - wanted).max() < 0.1 * sizes[i]
                and np.ptp(moves.reshape(-1, 2), axis=0).max() < 0.999 * reach
            ):
                return np.hypot(*moves.reshape(-1, 2).T)
        return None


def _any_in(run: Run, links: set[frozenset[int]]) -> bool:
    return any(frozenset(run[k : k + 2]) in links for k in range(len(run) - 1))


def _projected(points: Any, runs: list[Run]) -> Any:
    """With the inner points of each run on its chord. Runs that cross take several rounds."""
    points, exact = points.copy(), points.dtype == object
    for _ in range(2 if exact else 200):
        before = points.copy()
        for first, *inner, last in runs:
            chord = points[last] - points[first]
            along = (points[inner] - points[first]) @ chord / (chord @ chord)
            points[inner] = points[first] + np.outer(along, chord)
        if np.abs(points - before).max() <= 2e-15 * np.abs(points).max():
            break
    return points


def _self_stresses(A: Any, forces: Floats) -> Floats:
    """The part of each column of forces that is in equilibrium without loads."""
    m, n = A.shape
    shift = sparse.diags_array(np.repeat([1e-11, -1e-11], [n, m]))
    system = (sparse.block_array([[None, A.T], [A, None]]) + shift).tocsc()
    return 1e-11 * splu(system).solve(np.vstack([forces, np.zeros((m, forces.shape[1]))]))[:n]
