"""The outline that a polygon stands for: straight sides, curves and true corners.

The elastic stress has no bound at any re-entrant corner, however slight. That is an artefact where
the corner comes from rounding, or from drawing a curve as a chain of chords.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from traglast._core import rounding
from traglast._core.checks import Floats
from traglast.torsion._shape import MOST_CORNERS, Shape

FINE = np.radians(3)  # a curve is divided until it turns by no more at each point
Spots = NDArray[np.complexfloating[Any, Any]]  # y + iz
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Outline:
    """``curved`` says for each edge of ``shape`` whether it is a chord of a curve."""

    shape: Shape
    curved: Mask
    inner_corners: Floats  # in the coordinates of the shape


def meant(shape: Shape) -> Outline:
    kept = [
        (_as_meant(np.array(ring)) - complex(*shape.centre)) / shape.size for ring in shape.typed
    ]
    for fine in FINE * np.array([1, 4, 16]):
        points, curved, corners = zip(*(_smoothed(ring, fine) for ring in kept), strict=True)
        if sum(map(len, points)) <= MOST_CORNERS:
            break
    rings = tuple(tuple(zip(p.real.tolist(), p.imag.tolist(), strict=True)) for p in points)
    inner = np.concatenate(corners)
    smooth = Shape(rings, shape.centre, shape.size)
    if not shapely.is_valid(smooth.polygon):  # the curves would meet, so take each corner as true
        return Outline(shape, shape.turns > np.inf, shape.edges[shape.turns < -1e-6, 0])
    return Outline(smooth, np.concatenate(curved), np.column_stack([inner.real, inner.imag]))


def _as_meant(ring: Floats) -> Spots:
    """With arcs of circles restored, and without the points that lie on straight sides."""
    typed, spots = rounding.of_section(ring), ring @ (1, 1j)
    if not (step := typed.step(np.ptp(ring, axis=0).max())):
        return spots[typed.corners()]
    chords = np.roll(spots, -1) - spots
    lengths, turns = np.abs(chords), np.abs(np.angle(chords / np.roll(chords, 1)))
    beside = np.sort([np.roll(lengths, 1), lengths], axis=0)
    ends = np.flatnonzero(
        (turns > rounding.GENTLE + 2 * step / beside[0]) | (beside[1] > 3.5 * beside[0] + 4 * step)
    )
    if not len(ends) and (circle := _arc(np.append(spots, spots[0]), step)) is not None:
        return circle[:-1]
    parts = [spot[None] for spot in spots]
    kept = np.isin(range(len(spots)), typed.corners())
    for start, end in zip(ends, np.append(ends[1:], ends[:1] + len(spots)), strict=True):
        around = np.arange(start, end + 1) % len(spots)
        if (arc := _arc(spots[around], step)) is not None:
            parts[around[0]], parts[around[-1]] = (
                arc[:-1],
                np.append(arc[-1], parts[around[-1]][1:]),
            )
            kept[around], kept[around[[0, -1]]] = False, True
    return np.concatenate([part for part, keep in zip(parts, kept, strict=True) if keep])


def _arc(spots: Spots, step: float) -> Spots | None:
    """Even points on the circle that these were rounded from, if there is one."""
    if len(spots) < 4:
        return None
    z = spots - spots.mean()
    (y0, z0, _), *_ = np.linalg.lstsq(
        np.column_stack([z.real, z.imag, 0 * z.real + 1]), abs(z) ** 2
    )
    radii = z - complex(y0, z0) / 2
    radius, angles = np.abs(radii).mean(), np.unwrap(np.angle(radii))
    rise = radius * (1 - np.cos((angles[-1] - angles[0]) / 2))
    coarse = np.abs(np.diff(angles)).max() > rounding.GENTLE + step / radius
    if coarse or rise < 1.5 * step or np.abs(np.abs(radii) - radius).max() > 0.8 * step:
        return None
    even = np.linspace(angles[0], angles[-1], 4 + int(np.ptp(angles) / np.radians(8)))
    return spots[0] - radii[0] + radius * np.exp(1j * even)


def _smoothed(ring: Spots, fine: float) -> tuple[Spots, Mask, Spots]:
    """More points on each curve, whether each new edge is on one, and the true inner corners."""
    chords = np.roll(ring, -1) - ring
    lengths, turns = np.abs(chords), np.angle(chords / np.roll(chords, 1))
    on_curve = _on_curves(turns)
    at_ends = np.array([on_curve, np.roll(on_curve, -1)])
    beside = np.where(at_ends, [np.roll(lengths, 1), np.roll(lengths, -1)], np.inf).min(axis=0)
    curved = at_ends.any(axis=0) & (lengths <= 3.5 * beside)
    # At each point the tangent is that of the circle through its neighbours, or of a straight side.
    reach = lengths * curved
    after = turns * reach / np.maximum(reach + np.roll(reach, 1), 1e-300)
    start, end = after, np.roll(turns - after, -1)
    start, end = np.where(at_ends, [start, end], [end, start]) * curved  # at a corner, as an arc
    counts = np.ceil((np.abs(start) + np.abs(end)) / fine - 1e-9).astype(int).clip(1)
    edge = np.arange(len(ring)).repeat(counts)
    s = np.concatenate([np.arange(count) / count for count in counts])
    bulge = s * (1 - s) * (start[edge] * (1 - s) + end[edge] * s)
    return ring[edge] + chords[edge] * (s - 1j * bulge), curved[edge], ring[~on_curve & (turns < 0)]


def _on_curves(turns: Floats) -> Mask:
    """Three gentle turns one way make a curve; one far sharper than both neighbours ends it."""
    sizes = np.abs(turns)
    usual = np.maximum(np.roll(sizes, 1), np.roll(sizes, -1))
    gentle = (sizes <= rounding.GENTLE) & (sizes <= 4 * usual)
    middle = gentle & np.roll(gentle, 1) & np.roll(gentle, -1)
    middle &= (turns * np.roll(turns, 1) > 0) & (turns * np.roll(turns, -1) > 0)
    return middle | np.roll(middle, 1) | np.roll(middle, -1)
