"""Loads as the statics needs them: on the nodes, and inside each simply supported member."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array
from traglast._core.exact.values import Value
from traglast.frames._model.input_checks import Name
from traglast.frames._model.loads import LineLoad, Load, NodalLoad, PointLoad
from traglast.frames._model.members import clamped_ends
from traglast.frames._statics import polynomials
from traglast.frames._statics.equilibrium import Statics, compare


@dataclass(frozen=True, eq=False)
class Loading:
    """``moment`` and ``axial`` hold a polynomial in ``at`` for each piece.

    They are the forces in a member whose end moments and mean axial force are zero. What its ends
    then press on the nodes is part of ``nodal``.
    """

    nodal: Array
    moment: Array
    axial: Array

    def __add__(self, other: "Loading") -> "Loading":
        return Loading(
            self.nodal + other.nodal, self.moment + other.moment, self.axial + other.axial
        )

    def __mul__(self, factor: Value) -> "Loading":
        return Loading(self.nodal * factor, self.moment * factor, self.axial * factor)


def loading(statics: Statics, loads: Iterable[Load]) -> Loading:
    zeros, value, pieces = statics.arithmetic.zeros, statics.arithmetic.value, len(statics.owner)
    result = Loading(zeros(statics.equations), zeros(pieces, 4), zeros(pieces, 3))
    for load in loads:
        if isinstance(load, NodalLoad):
            _on_node(statics, result, load.node, value(load.fx), value(load.fy), value(load.m))
        elif isinstance(load, PointLoad):
            _point_load(statics, result, load)
        elif isinstance(load, LineLoad):
            _line_load(statics, result, load)
    return result


def variable_and_permanent(statics: Statics) -> tuple[Loading, Loading]:
    loads = statics.frame.loads
    return (
        loading(statics, [load for load in loads if not load.permanent]),
        loading(statics, [load for load in loads if load.permanent]),
    )


def _on_node(statics: Statics, total: Loading, node: Name, fx: Value, fy: Value, m: Value) -> None:
    x, y, r = statics.rows[node]
    total.nodal[x] += fx
    total.nodal[y] += fy
    if r >= 0:
        total.nodal[r] += m
    elif m != 0:
        raise InputError(
            f"The couple on node {node!r} would spin it: every member is hinged there. Say which "
            "beam it turns, with PointLoad(beam, at=0 or 1, m=...)."
        )


def _point_load(statics: Statics, total: Loading, load: PointLoad) -> None:
    i = statics.index[load.member]
    member, (c, s), L = statics.members[i], statics.tangents[i], statics.lengths[i]
    at, fx, fy, m = map(statics.arithmetic.value, (load.at, load.fx, load.fy, load.m))
    for end, node, clamped in zip(
        (0, 1), (member.start, member.end), clamped_ends(member), strict=True
    ):
        if compare(at, end) == 0:
            _on_node(statics, total, node, fx, fy, m if clamped else 0)
            if clamped or m == 0:
                return
            fx = fy = 0 * m
    along, across = c * fx + s * fy, c * fy - s * fx
    _spread(statics, total, i, at, [-across * L * at - m, across * L, 0, 0], [-along, 0, 0])


def _line_load(statics: Statics, total: Loading, load: LineLoad) -> None:
    i, value = statics.index[load.member], statics.arithmetic.value
    (c, s), L = statics.tangents[i], statics.lengths[i]
    ends = [(value(qx), value(qy)) for qx, qy in zip(load.qx, load.qy, strict=True)]
    (t0, n0), (t1, n1) = [(c * qx + s * qy, c * qy - s * qx) for qx, qy in ends]
    moment = [0, 0, L**2 * n0 / 2, L**2 * (n1 - n0) / 6]
    _spread(statics, total, i, value(0), moment, [0, -L * t0, -L * (t1 - t0) / 2])


def _spread(statics: Statics, total: Loading, i: int, at: Value, moment: Any, axial: Any) -> None:
    """Add the forces that a load causes beyond ``at`` in a member with a free start, and then the
    forces at the start that make the member simply supported."""
    zeros, one = statics.arithmetic.zeros, statics.arithmetic.value(1)
    moment, axial = zeros(4) + moment, zeros(3) + axial
    end_moment, mean = moment.sum(), polynomials.integral(axial, at, one)
    for piece in statics.pieces[i]:
        if compare(statics.low[piece], at) >= 0:
            total.moment[piece] += moment
            total.axial[piece] += axial
        total.moment[piece, 1] -= end_moment
        total.axial[piece, 0] -= mean
    member, (c, s), L = statics.members[i], statics.tangents[i], statics.lengths[i]
    on_start = -mean, end_moment / L
    on_end = mean - axial.sum(), (polynomials.slope(moment, one) - end_moment) / L
    for node, (along, across) in [(member.start, on_start), (member.end, on_end)]:
        _on_node(statics, total, node, c * along - s * across, s * along + c * across, 0)
