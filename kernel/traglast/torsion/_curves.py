"""The outline that a polygon stands for: straight sides, curves and true corners.

The elastic stress has no bound at any re-entrant corner, however slight. That is an artefact where
the corner comes from rounding, or from drawing a curve as a chain of chords.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from traglast._core import rounding
from traglast._core.checks import Floats
from traglast.torsion._shape import MOST_CORNERS, Shape

FINE = np.radians(3)  # a curve is divided until it turns by no more at each point
Spots = NDArray[np.complex128]  # y + iz
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Outline:
    """``curved`` says for each edge of ``shape`` whether it is a chord of a curve."""

    shape: Shape
    curved: Mask
    inner_corners: Floats  # in the coordinates of the shape


def meant(shape: Shape) -> Outline:
    kept = [
        np.array(ring)[rounding.of_section(digits).corners()] @ (1, 1j)
        for ring, digits in zip(shape.rings, shape.typed, strict=True)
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
    """Three gentle turns in a row make a curve; one far sharper than both neighbours ends it."""
    sizes = np.abs(turns)
    usual = np.maximum(np.roll(sizes, 1), np.roll(sizes, -1))
    gentle = (sizes <= rounding.GENTLE) & (sizes <= 4 * usual)
    middle = gentle & np.roll(gentle, 1) & np.roll(gentle, -1)
    return middle | np.roll(middle, 1) | np.roll(middle, -1)
