"""The interaction of torsion, bending and shear under fixed flows (section 7.2)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular
from traglast.boxes._axes import Axes
from traglast.boxes._cell import Cell
from traglast.boxes._section import BoxSection, fixed_forces


class Rays:
    """Where rays (T, M, Q), as columns, leave the surface. T is about the section's middle."""

    def __init__(self, box: BoxSection, limits: bool) -> None:
        corners = np.array(checks.instance(box, "box", BoxSection).corners)
        if not (min(box.stringers) and min(box.stirrups)):
            raise InputError("The surface needs steel in every stringer and every wall.")
        self.cell = Cell(corners, (corners.min(axis=0) + corners.max(axis=0)) / 2)
        self.axes, self.limits = Axes(box, self.cell), limits
        self._per_load = fixed_forces(self.cell, np.array([[0.0, 0, 0], [0, 0, 1], [1, 0, 0]]))
        self.reach = self.factors(np.eye(3)).min(axis=0)
        walls = [f"wall {2 * k + 2}" for k in range(self.cell.count)]
        self.names = [*(f"axis {2 * min(p) + 1}-{2 * max(p) + 1}" for p in self.axes.pairs), *walls]

    def factors(self, rays: Floats, fixed_moment: float = 0.0) -> Floats:
        return self.axes.factors(
            np.outer([0, 1, 0], rays[1]), self._per_load @ rays, self.limits, fixed_moment
        )

    def ends(self, directions: Floats) -> tuple[Floats, Any]:
        """For directions in units of ``reach``: the points, and what governs there."""
        rays = directions * self.reach[:, None]
        factors = self.factors(rays)
        return rays * factors.min(axis=0), factors.argmin(axis=0)


@dataclass(frozen=True, eq=False)
class Surface(Tabular):
    """A closed grid of ``points`` (T, M, Q). At each, ``names[governing]`` says what fails."""

    points: Floats = field(repr=False)
    governing: Any = field(repr=False)
    names: Sequence[str]
    _usage: Floats = field(repr=False)  # of each of them, at each point

    def _table(self) -> Rows:
        ranges = zip("TMQ", self.points.min(axis=(0, 1)), self.points.max(axis=(0, 1)), strict=True)
        return [("on the grid", "from", "to"), *ranges]


def surface(box: BoxSection, n: int = 60, strut_limits: bool = True) -> Surface:
    """``n`` by ``n`` points of the surface of a symmetric trapezoid, without axial force.

    Like ``resistance``, it counts on a girder whose ends are both held plane.
    """
    rays, n = Rays(box, checks.flag(strut_limits, "strut_limits")), checks.count(n, "n", 3, 1000)
    down, round_ = np.meshgrid(
        np.linspace(0, np.pi, n), np.linspace(0, 2 * np.pi, n), indexing="ij"
    )
    directions = np.array(
        [np.sin(down) * np.cos(round_), np.cos(down), np.sin(down) * np.sin(round_)]
    )
    points, governing = rays.ends(directions.reshape(3, -1))
    return Surface(
        checks.plain(points.T.reshape(n, n, 3)),
        checks.plain(governing.reshape(n, n)),
        tuple(rays.names),
        1 / rays.factors(points).T,
    )


@dataclass(frozen=True)
class ReferenceValues(Tabular):
    """Each resultant alone (eqs. 7.30 to 7.34), and T and Q at their best M (eqs. 7.38, 7.39)."""

    Mp0: float
    Tp0: float
    Qp0: float
    Tpmax: float
    M_at_Tpmax: float
    Qpmax: float
    M_at_Qpmax: float

    def _table(self) -> Rows:
        return [list(vars(self)), list(vars(self).values())]


def reference_values(box: BoxSection, strut_limits: bool = True) -> ReferenceValues:
    """Of a symmetric trapezoid. The thesis gives them without ``strut_limits``."""
    rays, peaks = Rays(box, checks.flag(strut_limits, "strut_limits")), []
    for k in (0, 2):
        low, high = -np.pi / 2, np.pi / 2
        for _ in range(9):  # the boundary is convex, so it has one peak to close in on
            angles = np.linspace(low, high, 65)
            points, _ = rays.ends(
                np.outer(np.eye(3)[k], np.cos(angles)) + np.outer([0, 1, 0], np.sin(angles))
            )
            best = int(points[k].argmax())
            low, high = angles[max(best - 1, 0)], angles[min(best + 1, 64)]
        moment = points[1, best] * (abs(points[1, best]) > 1e-10 * rays.reach[1])
        peaks += [points[k, best], moment + 0.0]
    return ReferenceValues(*map(float, [*rays.reach[[1, 0, 2]], *peaks]))
