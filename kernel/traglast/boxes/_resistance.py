"""The resistance of any concrete box to all stress resultants together (chapter 6)."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from traglast._core import checks, solvers
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point
from traglast._core.tables import Rows, Tabular, rounded
from traglast.boxes._axes import Axes
from traglast.boxes._cell import Cell, one_each
from traglast.boxes._programme import Programme
from traglast.boxes._section import BoxSection, fixed_forces
from traglast.boxes._wall import FLATTEST, STEEPEST, strut

NEVER = "This load can never cause collapse: it is zero, or the stringers carry it in compression."
Solved = tuple[float, Floats, Floats, Floats, Floats]  # the factor, Z, Q, strains and shears


@dataclass(frozen=True, eq=False)
class Resistance(Tabular):
    """The forces at collapse, with the least thrust in each wall, and the mechanism.

    On the mechanism the load does unit work: the stringers stretch by ``strains``, the walls shear
    by ``shears`` and the stirrups stretch by ``stirrup_strains``. It dissipates ``upper_bound``.
    """

    box: BoxSection = field(repr=False)
    load_factor: float
    upper_bound: float
    stringer_forces: Floats = field(repr=False)
    wall_forces: Floats = field(repr=False)
    cot_alpha: Floats = field(repr=False)
    strains: Floats = field(repr=False)
    shears: Floats = field(repr=False)
    stirrup_strains: Floats = field(repr=False)

    @property
    def yielding_stringers(self) -> tuple[int, ...]:
        """The indices of the corners, from zero."""
        return self._moving(self.strains)

    @property
    def yielding_stirrups(self) -> tuple[int, ...]:
        """The indices of the walls, from zero."""
        return self._moving(self.stirrup_strains)

    def _moving(self, rates: Floats) -> tuple[int, ...]:
        least = 1e-4 * max(self.strains.max(), self.stirrup_strains.max())
        return tuple(np.flatnonzero(rates > least).tolist())

    def _table(self) -> Rows:
        force = 1e3 * np.abs([self.stringer_forces, self.wall_forces]).max()
        rows = [
            (
                f"{2 * k + 1}: {rounded(Z, force)}" + " yields" * (k in self.yielding_stringers),
                f"{2 * k + 2}: {rounded(Q, force)}" + " yields" * (k in self.yielding_stirrups),
                f"{cot:.3f}",
            )
            for k, (Z, Q, cot) in enumerate(
                zip(self.stringer_forces, self.wall_forces, self.cot_alpha, strict=True)
            )
        ]
        return [("stringer", "wall", "cot α"), *rows, ("load factor", self.load_factor, "")]


def resistance(
    box: BoxSection,
    N: float = 0,
    M: float = 0,
    Q: float = 0,
    T: float = 0,
    about: Point = (0, 0),
    flows: Literal["fixed", "free"] | ArrayLike = "fixed",
    strut_limits: bool = True,
    *,
    Mz: float = 0,
    Qy: float = 0,
    Mw: float | None = None,
    slip: ArrayLike | None = None,
    method: Literal["auto", "cones"] = "auto",
) -> Resistance:
    """The largest multiple of the resultants, which are taken ``about`` a point.

    The stringers may help each other with forces that balance among themselves. That takes a girder
    whose *ends are both held plane*, by a clamp or a thick end block. Beside an end that is free to
    warp, the result can be too high: use ``torsional_strength`` or ``design``, which do without.

    ``"fixed"`` flows are those of a long girder with such ends: constant for T, and Q shared by the
    two webs of a symmetric trapezoid. ``"free"`` flows take the best values, as in a very short
    one. A list gives the flows at a factor of one. ``strut_limits`` keep cot alpha from 0.5 to 2.

    ``Mw`` prescribes the warping moment on ``warping(..., slip)``. That fixes one such group of
    forces, but not the others, so ``Mw=0`` does not describe a free end either.
    Given flows are solved in closed form unless ``method="cones"`` asks for the cone programme.

    >>> from traglast.boxes import trapezoid
    >>> box = trapezoid(ao=6, au=3, h=2, Zfo=1000, Zfu=3000, b=400)
    >>> round(resistance(box, M=3000, Q=1200, T=4000, strut_limits=False).load_factor, 4)
    1.3107
    """
    cell = Cell(checks.instance(box, "box", BoxSection).corners, about)
    checks.one_of(method, "method", ("auto", "cones"))
    limits = checks.flag(strut_limits, "strut_limits")
    given = {"N": N, "M": M, "Mz": Mz, "Qy": Qy, "Q": Q, "T": T}
    along, across = np.split(np.array([checks.number(v, k) for k, v in given.items()]), 2)
    forces = _given_forces(cell, across, flows)
    # From here on, moments are taken about the middle of the section, where they scale best.
    middle = cell.points.mean(axis=0)
    along = along - along[0] * np.array([0, middle[1], -middle[0]])
    across = across - np.array([0, 0, across[1] * middle[0] - across[0] * middle[1]])
    omega = None if Mw is None else (_warping(cell, slip), checks.number(Mw, "Mw"))
    cell = Cell(box.corners, np.mean(box.corners, axis=0))
    if forces is not None and omega is None and method == "auto":
        factor, Z, shear, strains, shears = _by_axes(box, cell, along, forces, limits)
    else:
        factor, Z, shear, strains, shears = _by_cones(
            box, cell, along, across, forces, omega, limits
        )

    q, middles = np.array(box.stirrups) * cell.lengths, cell.midway @ strains
    cot = strut(shear, q, limits)
    # The struts lie where the concrete does not stretch. On the axis of rotation that says nothing.
    turning = middles > 1e-7 * strains.max()
    best = np.where(
        turning, np.abs(shears) / np.where(turning, 2 * middles, 1), np.inf if limits else cot
    )
    best = best.clip(STEEPEST, FLATTEST) if limits else best
    stretch = np.maximum(np.abs(shears) * best - middles * best**2, 0)
    upper = float(strains @ box.stringers + q @ stretch)
    arrays = map(checks.plain, (Z, shear, cot, strains, shears, stretch))
    return Resistance(box, factor, upper, *arrays)


def _warping(cell: Cell, slip: ArrayLike | None) -> Floats:
    """Zero if only rounding keeps the section from being free of warping, as a square is."""
    omega = cell.warping(slip)
    return omega * (np.abs(omega).max() > cell.slack * cell.size)


def _given_forces(cell: Cell, across: Floats, flows: Any) -> Floats | None:
    if isinstance(flows, str):
        free = checks.one_of(flows, "flows", ("fixed", "free")) == "free"
        return None if free else fixed_forces(cell, across)
    forces = one_each(flows, "flows", cell.count) * cell.lengths
    units = np.array([1, 1, cell.size])
    if (
        np.abs((cell.across @ forces - across) / units).max()
        > 1e-6 * np.abs([*forces, *across / units]).max()
    ):
        found = rounded(tuple((cell.across @ forces).tolist()), np.abs(forces).max())
        raise InputError(f"These flows add up to (Qy, Q, T) = {found}, not to the loads given.")
    return forces


def _by_axes(box: BoxSection, cell: Cell, along: Floats, forces: Floats, limits: bool) -> Solved:
    axes = Axes(box, cell)
    factors = axes.factors(along[:, None], forces[:, None], limits)[:, 0]
    if not np.isfinite(factor := factors[k := int(factors.argmin())]):
        raise InputError(NEVER)
    shear = factor * forces
    cot = strut(shear, axes.q, limits)
    if k < len(axes.pairs):
        strains, work = axes.distances[k], axes.planes[k] @ along
        # A wall shears by its mean strain times the slope of its thrust.
        steep = limits & (np.abs(shear) < STEEPEST * axes.q)
        shears = np.sign(forces) * (cell.midway @ strains) * np.where(steep, STEEPEST, 2 * cot)
    else:
        strains, work = np.zeros(cell.count), 0.0
        shears = np.sign(forces) * (np.arange(cell.count) == k - len(axes.pairs))
    work = work + shears @ forces or 1.0
    # The stringers fall short of their strengths by forces that are not negative.
    full = box.stringers - cell.midway.T @ (np.abs(shear) * cot)
    rows = np.array([1, cell.size, cell.size])
    reserves = solvers.nonnegative_fit(
        cell.along / rows[:, None], (cell.along @ full - factor * along) / rows
    )
    return float(factor), box.stringers - reserves, shear, strains / work, shears / work


def _by_cones(
    box: BoxSection,
    cell: Cell,
    along: Floats,
    across: Floats,
    forces: Floats | None,
    omega: tuple[Floats, float] | None,
    limits: bool,
) -> Solved:
    p, rows = Programme(box, cell, limits), np.array([1, cell.size, cell.size])
    plane, along = cell.along / rows[:, None], along / rows
    if omega and (omega[0].any() or omega[1]):
        plane, along = (
            np.vstack([plane, omega[0] / cell.size**2]),
            np.append(along, omega[1] / cell.size**2),
        )
    rows = np.array([1, 1, cell.size])
    walls, across = (
        (cell.across / rows[:, None], across / rows)
        if forces is None
        else (np.eye(cell.count), forces)
    )
    loads = np.append(along, across)
    if not (size := np.abs(loads).max()):
        raise InputError(NEVER)
    try:
        best = p.solve(np.outer(loads / size, p.factor) - np.vstack([plane @ p.net, walls @ p.Q]))
    except solvers.Unbounded:
        raise InputError(NEVER) from None
    duals = best.equal_duals[: len(loads)] / size
    strains, shears = np.maximum(duals[: len(along)] @ plane, 0), duals[len(along) :] @ walls
    shear, q = p.Q @ best.x * p.force, np.array(box.stirrups) * cell.lengths
    Z = p.net @ best.x * p.force + cell.midway.T @ (np.abs(shear) * strut(shear, q, limits))
    factor = best.x[0] * p.force / size if best.x[0] > 1e-9 else 0.0
    return float(factor), Z, shear, strains, shears
