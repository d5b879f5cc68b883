"""Geometry, statics and kinematics of any closed polygon (chapters 1 to 3)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from traglast._core import checks, polygons, rounding
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point, Ring
from traglast._core.tables import Rows, Tabular, rounded

MAX_CORNERS = 200


def one_each(values: Any, name: str, count: int) -> Floats:
    array = checks.numbers(values, name)
    if array.shape != (count,):
        raise InputError(f"{name} must list {count} numbers, not {array.size}.")
    return array


class Cell:
    """The walls of a polygon, with coordinates from the point ``about``."""

    def __init__(self, corners: Any, about: Any = (0, 0)) -> None:
        self.ring = polygons.ring(corners, "The polygon of corners")
        if len(self.ring) > MAX_CORNERS:
            raise InputError(f"A box has {MAX_CORNERS} corners at most, not {len(self.ring)}.")
        self.count = len(self.ring)
        self.points = np.array(self.ring) - one_each(about, "about", 2)
        self.chords = np.roll(self.points, -1, axis=0) - self.points
        self.lengths = np.hypot(*self.chords.T)
        self.size = float(np.ptp(self.points, axis=0).max())
        self.area = polygons.signed_area(self.ring)
        (y, z), (cos, sin) = self.points.T, self.chords.T / self.lengths
        self.across = np.array([cos, sin, y * sin - z * cos])  # wall forces to (Qy, Q, T)
        self.along = np.array([1 + 0 * y, z, -y])  # stringer forces to (N, M, Mz)
        # The mean of a wall's two corners; transposed, half of each wall's thrust to each corner.
        self.midway = (np.eye(self.count) + np.roll(np.eye(self.count), 1, axis=1)) / 2

    @cached_property
    def slack(self) -> float:
        """How far rounding may have moved one corner against another."""
        return max(rounding.of_section(self.ring).step(self.size / 10), 1e-9 * self.size)

    def closing(self, slip: Any) -> Floats:
        """The walls' shears, per unit twist, that close the gap of a slit girder (eq. 6.9)."""
        shares = np.ones(self.count) if slip is None else one_each(slip, "slip", self.count)
        if shares.min() < 0 or not shares.any():
            raise InputError(
                "slip gives each wall's share of the shear: none negative, not all zero."
            )
        return 2 * self.area * shares / (shares @ self.lengths)

    def warping(self, slip: Any) -> Floats:
        omega = np.append(0, np.cumsum((self.across[2] - self.closing(slip)) * self.lengths)[:-1])
        omega -= self.lengths @ self.midway @ omega / self.lengths.sum()
        return np.where(np.abs(omega) > 1e-13 * self.size**2, omega, 0.0)


def enclosed_area(corners: Ring) -> float:
    """F0, the area inside the mid-lines of the walls."""
    return abs(Cell(corners).area)


def warping(corners: Ring, about: Point = (0, 0), slip: ArrayLike | None = None) -> Floats:
    """The warping coordinate of each corner (eq. 6.8), with a mean of zero round the walls.

    A twist moves the corners along x by minus this. A closed cell can twist only if walls shear:
    ``slip`` gives the ratios of their shears, and by default all shear alike.

    >>> warping([(2, -1), (2, 1), (-2, 1), (-2, -1)]).round(4).tolist()
    [-0.6667, 0.6667, -0.6667, 0.6667]
    """
    return Cell(corners, about).warping(slip)


@dataclass(frozen=True)
class Resultants(Tabular):
    """``M`` is the sum of force times z and ``Mz`` that of force times -y; ``Q`` acts along z.

    ``T`` is the sum of the ``circulatory`` and the ``warping`` torque, and the latter is the slope
    of the warping moment ``Mw`` along the girder (eq. 2.22).
    """

    N: float
    M: float
    Mz: float
    Mw: float
    Qy: float
    Q: float
    T: float
    circulatory: float
    warping: float

    def _table(self) -> Rows:
        scale = 1e-3 * max(map(abs, vars(self).values()))
        return [list(vars(self)), [rounded(value, scale) for value in vars(self).values()]]


def resultants(
    corners: Ring,
    forces: ArrayLike,
    flows: ArrayLike,
    about: Point = (0, 0),
    slip: ArrayLike | None = None,
) -> Resultants:
    """What the ``forces`` in the stringers and the shear ``flows`` in the walls add up to."""
    cell = Cell(corners, about)
    Z, Q = (
        one_each(forces, "forces", cell.count),
        one_each(flows, "flows", cell.count) * cell.lengths,
    )
    across, circulatory = cell.across @ Q, cell.closing(slip) @ Q
    values = [
        *cell.along @ Z,
        cell.warping(slip) @ Z,
        *across,
        circulatory,
        across[2] - circulatory,
    ]
    return Resultants(*map(float, values))


def wall_shears(
    corners: Ring,
    axial: ArrayLike,
    v: float = 0,
    w: float = 0,
    twist: float = 0,
    about: Point = (0, 0),
) -> Floats:
    """The shear strain of each wall, when the corners move by ``axial`` along x and a rigid
    section gains the displacements ``v`` and ``w`` and the ``twist`` per length (eq. 4.12)."""
    cell = Cell(corners, about)
    u = one_each(axial, "axial", cell.count)
    slopes = [
        checks.number(value, name) for name, value in {"v": v, "w": w, "twist": twist}.items()
    ]
    return slopes @ cell.across + (np.roll(u, -1) - u) / cell.lengths
