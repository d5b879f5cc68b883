"""A box of reinforced concrete, and its fixed shear flows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from traglast._core import checks, rounding
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Ring
from traglast._core.tables import Rows, Tabular
from traglast.boxes._cantilever import strengths
from traglast.boxes._cell import Cell


@dataclass(frozen=True)
class BoxSection(Tabular):
    """Thin walls between ``corners`` (y, z).

    ``stringers`` are the yield forces in tension at the corners; compression has no limit.
    ``stirrups`` are the yield forces per length, B_f / s, of the walls. The concrete never fails.
    """

    corners: Ring
    stringers: Sequence[float]
    stirrups: Sequence[float]

    def __post_init__(self) -> None:
        corners, stringers = Cell(self.corners).ring, checks.sequence(self.stringers, "stringers")
        if (
            len(stringers) == len(self.corners) == len(corners) + 1
            and stringers[0] == stringers[-1]
        ):
            stringers = stringers[:-1]  # the first corner was given again
        checks.store(
            self,
            corners=corners,
            stringers=strengths(stringers, "stringers", len(corners)),
            stirrups=strengths(self.stirrups, "stirrups", len(corners)),
        )

    def _table(self) -> Rows:
        rows = zip(self.corners, self.stringers, self.stirrups, strict=True)
        return [("corner (y, z)", "stringer", "stirrups of the wall after it"), *rows]


def trapezoid(ao: float, au: float, h: float, Zfo: float, Zfu: float, b: float) -> BoxSection:
    """Widths ``ao`` on top and ``au`` below, stringers ``Zfo`` and ``Zfu``, and stirrups ``b``.

    The corners are 1, 3, 5 and 7 of the thesis, at z = ±h/2.
    """
    ao, au, h = (size / 2 for size in checks.positives(ao=ao, au=au, h=h))
    return BoxSection([(ao, -h), (au, h), (-au, h), (-ao, -h)], [Zfo, Zfu, Zfu, Zfo], [b] * 4)


def hull(cell: Cell) -> list[int]:
    """The corners of the convex hull, in the polygon's own order."""
    outline = shapely.simplify(shapely.Polygon(cell.points).convex_hull, 1e-10 * cell.size)
    kept = set(outline.exterior.coords)
    return [i for i, point in enumerate(cell.points.tolist()) if tuple(point) in kept]


def fixed_forces(cell: Cell, loads: Floats) -> Floats:
    """Wall forces under (Qy, Q, T) that leave no warping forces to grow along the girder.

    This is eq. 7.20. The loads may be columns.
    """
    per_load = np.zeros((cell.count, 3))
    per_load[:, 2] = cell.lengths / (2 * cell.area)
    for axis in (0, 1):
        if np.any(loads[axis]):
            shared = _by_two_webs(cell, axis)
            per_load[:, axis] = shared - per_load[:, 2] * (cell.across[2] @ shared)
    forces = per_load @ loads
    return np.where(np.abs(forces) > 1e-14 * np.abs(forces).max(axis=0), forces, 0.0)


def _by_two_webs(cell: Cell, axis: int) -> Floats:
    kept = rounding.of_section(cell.ring).corners() if cell.count > 4 else range(cell.count)
    corners = cell.points[kept][:, :: 1 if axis else -1]
    centred = corners - corners.mean(axis=0)
    unmatched = np.abs(centred[:, None] - centred * (-1, 1)).max(axis=2).min(axis=1).max()
    if len(corners) != 4 or max(unmatched, np.ptp(np.abs(centred[:, 1]))) > 1.5 * cell.slack:
        raise InputError(
            f"Fixed flows share {('Qy', 'Q')[axis]} between two webs, "
            f"so they need a trapezoid that "
            f'is symmetric about {"yz"[axis]}. Use flows="free", or list the flow of each wall.'
        )
    rise = np.roll(corners[:, 1], -1) - corners[:, 1]
    webs = np.sign(rise) * (np.abs(rise) > np.abs(rise).max() / 2)
    ways = webs[np.searchsorted(kept, range(cell.count), side="right") - 1]
    return ways * cell.lengths / (ways @ cell.chords[:, axis])
