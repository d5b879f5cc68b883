"""The neutral axis swept from top to bottom, exactly.

Start with every fibre at its tensile limit. As the axis moves down, each fibre that it passes
switches to its compressive limit. Between two levels of corners or bars the width is linear in z,
so the force that has switched is a quadratic and its moment a cubic. At a layer of bars the axis
rests while the layer's force runs through its range: a straight piece of the diagram.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from traglast._core import polygons
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.sections._model import Section

Indices = NDArray[np.intp]

MAX_CROSSINGS = 10_000_000
SAME_LEVEL = 1e-12  # of the depth


@dataclass(frozen=True, eq=False)
class Sweep:
    """The pieces that the axis passes, in order: strips of the outline and layers of bars.

    ``z`` is measured from the centroid. When the axis has passed the fraction t of a piece, the
    force ``start * t + (end - start) * t**2 / 2`` of it has switched. A layer has no height.
    """

    z: Floats
    height: Floats
    start: Floats
    end: Floats
    tension: Floats  # (N, M) with every fibre at its tensile limit

    def _switched(self, piece: Indices | slice, t: Floats | float) -> Floats:
        start = self.start[piece] * t
        growth = (self.end[piece] * t - start) * t
        force = start + growth / 2
        moment = force * self.z[piece] + self.height[piece] * t * (start / 2 + growth / 3)
        return np.array([force, moment]).T

    @cached_property
    def corners(self) -> Floats:
        """(N, M) before each piece, and after the last."""
        whole = self._switched(slice(None), 1.0)
        return self.tension - np.concatenate([[[0.0, 0.0]], whole]).cumsum(axis=0)

    def forces(self, piece: Indices, t: Floats) -> Floats:
        """(N, M) with the top compressed and the axis at the fraction ``t`` of ``piece``."""
        return self.corners[piece] - self._switched(piece, t)

    def opposite(self, forces: Floats) -> Floats:
        """(N, M) with every fibre at its other limit: the set is symmetric about its centre."""
        return self.corners[0] + self.corners[-1] - forces

    def at_force(self, N: Floats) -> tuple[Indices, Floats]:
        """Where the axis lies when the axial force is ``N``."""
        piece = np.searchsorted(-self.corners[1:-1, 0], -N)
        force = np.maximum(self.corners[piece, 0] - N, 0.0)
        start, growth = self.start[piece], self.end[piece] - self.start[piece]
        mean = (start + np.sqrt(np.maximum(start**2 + 2 * growth * force, 0.0))) / 2
        return piece, np.minimum(force / np.where(mean > 0, mean, 1.0), 1.0)

    def at_level(self, z: float, tolerance: float) -> tuple[Indices, Floats]:
        """Where the axis lies at the level ``z``; on a layer, halfway through its range."""
        on_layer = np.flatnonzero((self.height == 0) & (np.abs(self.z - z) <= tolerance))
        if len(on_layer):
            return on_layer[0], np.array(0.5)
        piece = np.array(max(int(np.searchsorted(self.z, z, side="right")) - 1, 0))
        below, height = z - self.z[piece], self.height[piece]
        return piece, np.clip(below / height if height else np.sign(below), 0.0, 1.0)


def bar_table(section: Section) -> Floats:
    """One column per bar: z from the centroid, area, and the two yield stresses."""
    _, centre = section.centroid
    rows = [(b.z - centre, b.area, b.fs, b.fs_compression) for b in section.bars]
    return np.array(rows, dtype=float).reshape(-1, 4).T


def sweep(section: Section, concrete: bool, steel: bool) -> Sweep:
    """The sweep over the outline, over the bars, or over both."""
    z_bars, area, fs, fs_compression = bar_table(section)
    edges = [(*a, *b) for ring in section._rings for a, b in polygons.edges(ring)]
    tail, head = (np.array(edges).reshape(-1, 2, 2) - section.centroid).swapaxes(0, 1)

    zs, apart = sorted([*tail[:, 1].tolist(), *z_bars.tolist()]), SAME_LEVEL * section.depth
    levels = np.array([zs[0], *(z for above, z in pairwise(zs) if z - above > apart)])
    heights = levels[1:] - levels[:-1]
    upper, lower = _widths(tail, head, levels) * heights * (section.fc + section.ft) * concrete
    ranges = area * (fs + fs_compression) * steel
    layers = np.bincount(_level(levels, z_bars), ranges, minlength=len(levels))

    pieces = np.zeros((4, 2 * len(levels) - 1))
    pieces[:, 0::2] = levels, np.zeros(len(levels)), layers, layers
    pieces[:, 1::2] = levels[:-1], heights, upper, lower
    carrying = pieces[2] + pieces[3] > 0
    carrying[0] |= not carrying.any()  # an empty set is the origin alone
    yield_forces = area * fs * steel
    N = section.ft * section.area * concrete + yield_forces.sum()
    z, height, start, end = pieces[:, carrying]
    return Sweep(z, height, start, end, tension=np.array([N, yield_forces @ z_bars]))


def _level(levels: Floats, z: Floats) -> Indices:
    return levels.searchsorted(z, side="right") - 1


def _widths(tail: Floats, head: Floats, levels: Floats) -> Floats:
    """The width at the top and at the bottom of each strip, from the edges that cross it."""
    i, j = _level(levels, tail[:, 1]), _level(levels, head[:, 1])
    crossed = np.abs(j - i)
    if crossed.sum() > MAX_CROSSINGS:
        raise InputError(
            "The outline is too jagged: its edges cross the levels of its corners and bars "
            f"{crossed.sum():,} times, and the limit is {MAX_CROSSINGS:,}. Simplify it."
        )
    edge = np.arange(len(tail)).repeat(crossed)
    strip = np.arange(len(edge)) + (np.minimum(i, j) - crossed.cumsum() + crossed)[edge]
    z0, z1 = levels[i[edge]], levels[j[edge]]
    y0, y1 = tail[edge, 0], head[edge, 0]
    y = y0 + (y1 - y0) * (levels[[strip, strip + 1]] - z0) / (z1 - z0)
    widths = [np.bincount(strip, side, len(levels) - 1) for side in np.sign(z1 - z0) * y]
    return np.maximum(widths, 0.0)
