"""All fields of a bar, joined by continuity, equilibrium and supports in one linear system."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular
from traglast.thinwalled._analysis.cut import Cut, state_table
from traglast.thinwalled._analysis.general_solution import Field
from traglast.thinwalled._analysis.restraints import check_held, restraints
from traglast.thinwalled._bar.member import SLACK, Free, Member
from traglast.thinwalled._section.constants import Constants, constants
from traglast.thinwalled._theory.load_terms import Spread, point_loads, spread_loads
from traglast.thinwalled._theory.reference_axes import Basis, coupled, uncoupled
from traglast.thinwalled._theory.state_vector import AXIAL, AXIAL_SIGNS, LATERAL

CLEAR_WARPING = 1e-5  # with less of D_44 left in I_w, inverting D costs too many digits
MOST_VALUES = 20_000_000


@dataclass(frozen=True, eq=False)
class Solution(Tabular):
    """A solved member. ``joints`` are the places where a support or a load begins or ends."""

    member: Member
    constants: Constants
    method: str
    joints: tuple[float, ...]
    _basis: Basis = field(repr=False)
    _spreads: list[Spread] = field(repr=False)
    _fields: list[Field] = field(repr=False)
    _weights: Floats = field(repr=False)

    @property
    def epsilon(self) -> float:
        """sqrt(K) times the length; infinite for a section that does not warp."""
        return self._basis.k * self.member.length or np.inf

    def at(self, x: ArrayLike, side: str = "after") -> Cut:
        """The cut at x, or at an array of x. At an end, it lies just inside.

        Resultants jump at point loads and supports; ``side`` is "after" or "before" the jump.
        """
        places = self.member._inside(checks.numbers(x, "x"), "The cut")
        if places.size * max(len(self.member.section.nodes), 14) > MOST_VALUES:
            raise InputError(f"That is over {MOST_VALUES:,} values of each kind. Ask for fewer x.")
        after = checks.one_of(side, "side", ("after", "before")) == "after"
        nudge = (
            SLACK * self.member.length * (1 if after else -1)
        )  # past joints that round-off splits
        which = np.asarray(np.searchsorted(self.joints[1:-1], places + nudge))
        states, drops = np.zeros((2, *places.shape, 14))
        for i in np.unique(which):
            local = np.asarray(places)[which == i] - self.joints[i]
            states[which == i] = self._fields[i].at(local, self._weights[i][:, None])[..., 0]
            drops[which == i] = self._fields[i].drop(local)
        starts = np.array(self.joints)[which]
        axial = [
            (
                s.load,
                np.polyval(np.flip(s.load.qx), places) * ((s.start <= starts) & (starts < s.end)),
            )
            for s in self._spreads
            if np.any(s.load.qx)
        ]
        return Cut(
            checks.plain(places), self.member, self.constants, self._basis, states, drops, axial
        )

    def _table(self) -> Rows:
        return state_table(self.at(np.linspace(0, self.member.length, 3)))


def solve(member: Member, method: str = "auto") -> Solution:
    """Solve by Rubin's "coupled" method, or by the conventional "uncoupled" one.

    Both give the same results. "auto" is the coupled method, unless the section is so nearly free
    of warping that D has no sound inverse. Without warping, torsion is Saint-Venant's alone.
    """
    checks.instance(member, "member", Member)
    check_held(member)
    k = constants(member.section)
    if checks.one_of(method, "method", ("auto", "coupled", "uncoupled")) == "auto":
        usual = max(member.section.D[3, 3], (k.I_1 + k.I_2) ** 2 / k.area)
        method = (
            "coupled"
            if k.I_w > CLEAR_WARPING * usual and k.I_2 > CLEAR_WARPING * k.I_1
            else "uncoupled"
        )
    basis = (coupled if method == "coupled" else uncoupled)(member, k)
    spreads, points = spread_loads(member, basis), point_loads(member, basis, k)
    joints = sorted(
        {*member._all_supports, *points, *(x for s in spreads for x in (s.start, s.end))}
    )
    fields = [Field(basis, end - start, _drops(spreads, start)) for start, end in pairwise(joints)]
    weights = _join(member, basis, joints, fields, points)
    return Solution(member, k, method, tuple(joints), basis, spreads, fields, weights)


def _drops(spreads: list[Spread], x: float) -> Floats:
    drops = np.zeros((max((len(s.drops) for s in spreads), default=1), 14))
    for spread in spreads:
        if spread.start <= x < spread.end:
            drops[: len(spread.drops)] += spread.derivatives(x)
    return drops


def _join(
    member: Member,
    basis: Basis,
    joints: list[float],
    fields: list[Field],
    points: dict[float, Floats],
) -> Floats:
    """For each field, its 14 unknowns and a one. The reactions are further unknowns."""
    live, scale, supports = basis.live, _scales(basis, member.length), member._all_supports
    size, work = len(live), np.ones(7)
    work[AXIAL] = AXIAL_SIGNS
    columns = np.diag([*scale, 1.0])
    ends = [f.at(np.array([0, f.length]), columns) / scale[:, None] for f in fields]
    blocks: list[tuple[int, int, Floats]] = []
    right: list[float] = []
    reaction = size * len(fields)
    for j, x in enumerate(joints):
        sides = [
            (i, sign, ends[i][end])
            for i, sign, end in ((j - 1, -1, 1), (j, 1, 0))
            if 0 <= i < len(fields)
        ]
        rows = live if len(sides) == 2 else live[size // 2 :]
        holds = restraints(supports.get(x, Free()), basis) * scale[:7]
        holds /= np.abs(holds).max(axis=1, keepdims=True)
        blocks += [
            (len(right), size * i, sign * state[np.ix_(rows, live)]) for i, sign, state in sides
        ]
        blocks.append(
            (len(right), reaction, np.vstack([0 * holds.T, (holds * work).T[::-1]])[rows])
        )
        right += [
            *(-points.get(x, 0) / scale - sum(sign * state[:, 14] for _, sign, state in sides))[
                rows
            ]
        ]
        i, _, state = sides[-1]
        blocks.append((len(right), size * i, holds @ state[:7, live]))
        right += [*(-holds @ state[:7, 14])]
        reaction += len(holds)
    weights = np.zeros((len(fields), 15))
    weights[:, live] = (
        _solved(blocks, np.array(right))[: size * len(fields)].reshape(-1, size) * scale[live]
    )
    weights[:, 14] = 1
    return weights


def _scales(basis: Basis, length: float) -> Floats:
    """A size for each entry of the state, such that all pairs do the same work."""
    flexibility = np.diag(basis.flexibility).copy()
    flexibility[3] = min(flexibility[3] or np.inf, 1 / (basis.GI_T * length**2))
    sizes = np.empty(7)
    sizes[AXIAL] = np.sqrt(flexibility * length)
    sizes[LATERAL] = sizes[AXIAL[1:]] * length
    return np.concatenate([sizes, 1 / sizes[::-1]])


def _solved(blocks: list[tuple[int, int, Floats]], right: Floats) -> Floats:
    """A sparse system from blocks at (row, column), with two rounds of refinement."""
    entries: Any = [
        (row + i, column + j, block[i, j])
        for row, column, block in blocks
        for i, j in [np.nonzero(block)]
    ]
    rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
    matrix = coo_array((values, (rows, columns)), shape=(len(right), len(right))).tocsc()
    try:
        factors = splu(matrix)
    except RuntimeError:
        factors = None
    unknowns = np.zeros(len(right))
    for _ in range(3 if factors else 0):
        unknowns += factors.solve(right - matrix @ unknowns)
    if not factors or not np.isfinite(unknowns).all():
        raise InputError(
            "The member cannot be solved: two supports almost coincide, "
            "or its sizes differ too widely."
        )
    return unknowns
