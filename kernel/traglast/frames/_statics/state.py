"""The forces in a frame and, where they are known, its displacements."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

import numpy as np
import sympy as sp

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array
from traglast._core.exact.values import Value
from traglast._core.tables import Rows, Tabular, rounded
from traglast.frames._model.frame import Frame
from traglast.frames._model.input_checks import Name, fraction
from traglast.frames._statics import polynomials
from traglast.frames._statics.equilibrium import Statics, UnknownOrder
from traglast.frames._statics.simple_beams import Loading


class Bow(Protocol):
    """What yielding has left at places on a member, counted from its chord."""

    def __call__(self, member: int, at: Any) -> Any:
        """The deflection to the left."""

    def slope(self, member: int, at: float) -> float:
        """The rotation."""


@dataclass(frozen=True, eq=False)
class State(Tabular):
    """Forces and displacements under the loads times ``load_factor``, plus the permanent ones.

    ``at`` is a fraction of a member's length. Under a point load the value just after it is
    returned, and at an end the value just inside.
    """

    load_factor: Value
    _statics: Statics = field(repr=False)
    _loading: Loading = field(repr=False)
    _forces: Array = field(repr=False)
    _motion: Array | None = field(default=None, repr=False)
    _bow: Bow | None = field(default=None, repr=False)

    @property
    def frame(self) -> Frame:
        return self._statics.frame

    def displacement(self, node: Name) -> tuple[Value, Value, Value]:
        """(ux, uy, rz). A node at which every member is hinged has no rotation; rz is then zero."""
        rows = self._statics.rows[self._statics.node(node)]
        ux, uy, rz = (self._tidy(self._displacements[row]) for row in rows)
        return ux, uy, rz

    def reaction(self, node: Name) -> tuple[Value, Value, Value]:
        """(fx, fy, m), as the support exerts them on the frame."""
        checks.one_of(node, "The support", self.frame.supports)
        fx, fy, m = map(self._tidy, self._statics.reaction(node, self._forces))
        return fx, fy, m

    def moment(self, member: Name, at: Value = 0) -> Value:
        """Positive with tension on the right, walking from start to end."""
        return self._along(member, at, lambda p, x: polynomials.value(self._moments[p], x))

    def shear(self, member: Name, at: Value = 0) -> Value:
        """The slope of the moment, walking from start to end."""
        length = self._statics.lengths[self._statics.member(member)]
        return self._along(member, at, lambda p, x: polynomials.slope(self._moments[p], x) / length)

    def axial(self, member: Name, at: Value = 0) -> Value:
        """Positive in tension."""
        return self._along(member, at, lambda p, x: polynomials.value(self._axials[p], x))

    def deflection(self, member: Name, at: Value) -> tuple[Value, Value]:
        """(ux, uy) of a point on a member."""
        return (
            self._along(member, at, lambda p, x: self._shape(p, x)[0]),
            self._along(member, at, lambda p, x: self._shape(p, x)[1]),
        )

    def rotation(self, member: Name, at: Value = 0) -> Value:
        """Of the member's axis, anticlockwise. At a released end it is not that of the node."""
        return self._along(member, at, self._slope)

    def _tidy(self, value: Value) -> Value:
        return self._statics.arithmetic.tidy(value)

    def _along(self, member: Name, at: Value, formula: Callable[[int, Value], Value]) -> Value:
        statics = self._statics
        i, at = statics.member(member), statics.arithmetic.value(fraction(at, "at"))
        try:
            return self._tidy(formula(statics.piece(i, at), at))
        except UnknownOrder:
            *early, last = statics.pieces[i]
            cases = [(self._tidy(formula(p, at)), at < statics.high[p]) for p in early]
            return sp.Piecewise(*cases, (self._tidy(formula(last, at)), True))

    @property
    def _displacements(self) -> Array:
        if self._motion is None:
            lacks = [f"{name!r} has no {k}" for name, k in self._statics.without_stiffness.items()]
            raise InputError(
                "This state is a field of forces in equilibrium, and has no displacements. "
                "Use elastic or history for those."
                + "".join(f" They need every stiffness, but member {x}." for x in lacks[:1])
            )
        return self._motion

    @cached_property
    def _moments(self) -> Array:
        """A cubic for each piece."""
        _, start, end = self._forces[self._statics.columns[self._statics.owner]].T
        moments = self._loading.moment.copy()
        moments[:, 0] += start
        moments[:, 1] += end - start
        return moments

    @cached_property
    def _axials(self) -> Array:
        axials = self._loading.axial.copy()
        axials[:, 0] += self._forces[self._statics.columns[self._statics.owner, 0]]
        return axials

    @cached_property
    def _stressing(self) -> Array:
        """For each piece, the cubic that can yield: a beam's moment, a bar's force."""
        bars, cubics = self._statics.is_bar[self._statics.owner], self._moments.copy()
        cubics[bars, 0] = self._axials[bars, 0]
        return cubics

    def _curvature(self, piece: int) -> Array:
        """The elastic and the imposed one, as a cubic."""
        statics, i = self._statics, self._statics.owner[piece]
        cubic = self._moments[piece] / statics.stiffnesses[i]
        if self._loading.imposed != 0:
            cubic[0] += self._loading.imposed * statics.imposed.curvature[i]
        return cubic

    def _slope(self, piece: int, at: Value) -> Value:
        statics, u = self._statics, self._displacements
        i = statics.owner[piece]
        member, (c, s), L = statics.members[i], statics.tangents[i], statics.lengths[i]
        (ax, ay, _), (bx, by, _) = statics.rows[member.start], statics.rows[member.end]
        slope = (c * (u[by] - u[ay]) - s * (u[bx] - u[ax])) / L
        for p in [] if statics.is_bar[i] else statics.pieces[i]:
            low, high, bent = statics.low[p], statics.high[p], self._curvature(p) * L
            turn, lever = (polynomials.integral(bent, low, high, k) for k in (0, 1))
            passed = (
                polynomials.integral(bent, low, at if p == piece else high) if p <= piece else 0
            )
            slope += passed - turn + lever
        return slope + self._bow.slope(i, at) if self._bow else slope

    def _shape(self, piece: int, at: Any) -> tuple[Any, Any]:
        """The chord moves with the nodes; curvature and uneven stretch are added to it."""
        statics, u = self._statics, self._displacements
        i = statics.owner[piece]
        member, (c, s), L = statics.members[i], statics.tangents[i], statics.lengths[i]
        along = across = 0 * at
        for p in [] if statics.is_bar[i] else statics.pieces[i]:
            low, high = statics.low[p], statics.high[p]
            bent = self._curvature(p) * L**2
            turn, lever = (polynomials.integral(bent, low, high, k) for k in (0, 1))
            across = across - at * (turn - lever)
            if p <= piece:
                upto = at if p == piece else high
                turn, lever = (polynomials.integral(bent, low, upto, k) for k in (0, 1))
                across = across + at * turn - lever
                if member.EA is not None:
                    stretch = self._loading.axial[p] * L / statics.arithmetic.value(member.EA)
                    along = along + polynomials.integral(stretch, low, upto)
        across = across + self._bow(i, at) if self._bow else across
        (ax, ay, _), (bx, by, _) = statics.rows[member.start], statics.rows[member.end]
        return (
            (1 - at) * u[ax] + at * u[bx] + c * along - s * across,
            (1 - at) * u[ay] + at * u[by] + s * along + c * across,
        )

    def _table(self) -> Rows:
        rows = [
            (name, self.axial(name), self.moment(name, 0), self.moment(name, 1))
            for name in self.frame.members
        ]
        header = ("member", "N at start", "M at start", "M at end")
        if self._statics.arithmetic.exact:
            return [header, *rows]
        size = self._statics.size
        force = max(np.abs(self._axials).max(), np.abs(self._moments).max() / size)
        scales = (0, force, force * size, force * size)
        return [header, *([*map(rounded, row, scales)] for row in rows)]
