"""The neutral axis at any inclination, for many inclinations at once.

A *normal* is a unit vector in (y, z) that points to the stretched side, and the *level* of a fibre
is its coordinate along it, from the centroid. As in the horizontal sweep, every fibre starts at its
tensile limit, and those below the level of the axis have switched to the compressive one.
"""

import numpy as np

from traglast._core import polygons
from traglast._core.checks import Floats
from traglast.sections._model import Section

SAME_LEVEL = 1e-12  # of the section's size
BATCH = 500_000  # inclinations times corners that are held in memory


class InclinedSweep:
    """Results have a row for each normal: the forces (N, My, Mz), and the stress in each bar."""

    def __init__(self, section: Section) -> None:
        edges = [edge for ring in section._rings for edge in polygons.edges(ring)]
        self.tails, self.heads = (np.array(edges) - section.centroid).swapaxes(0, 1)
        bars = np.array([(b.y, b.z, b.area, b.fs, b.fs_compression) for b in section.bars], float)
        y, z, self.areas, self.fs, fs_compression = bars.reshape(-1, 5).T
        self.bars = np.column_stack([y, z]) - section.centroid
        self.drop, self.outline_drop = self.fs + fs_compression, section.fc + section.ft
        self.points = np.vstack([self.tails, self.bars])
        self.size = float(np.abs(self.points).max())
        self._levers = np.column_stack([np.ones(len(y)), self.bars[:, 1], -self.bars[:, 0]])
        self._outline_tension = section.ft * section.area
        self.highest = self._outline_tension + float(self.areas @ self.fs)
        self.lowest = -section.fc * section.area - float(self.areas @ fs_compression)

    def at_level(
        self, normals: Floats, level: Floats, share: Floats | float = 0.5
    ) -> tuple[Floats, Floats]:
        """Bars on the axis have switched by this ``share`` of their range."""
        offset = normals @ self.bars.T - level[:, None]
        on_axis = np.abs(offset) <= SAME_LEVEL * self.size
        stresses = self.fs - self.drop * np.where(on_axis, np.reshape(share, (-1, 1)), offset < 0)
        area, along, across = self.outline_drop * self._below(normals, level)
        (ny, nz), tension = normals.T, self._outline_tension
        outline = np.column_stack(
            [tension - area, -along * nz - across * ny, along * ny - across * nz]
        )
        return outline + (stresses * self.areas) @ self._levers, stresses

    def at_force(self, normals: Floats, N: float) -> tuple[Floats, Floats, Floats]:
        """The forces, the stresses and the level of the axis, exactly, for the axial force N."""
        if len(normals) > 1 and len(normals) * len(self.points) > BATCH:
            halves = (self.at_force(half, N) for half in np.array_split(normals, 2))
            forces, stresses, level = map(np.concatenate, zip(*halves, strict=True))
            return forces, stresses, level
        levels, rows = np.sort(normals @ self.points.T, axis=1), np.arange(len(normals))
        bars, ranges = normals @ self.bars.T, self.drop * self.areas
        wanted, near = self.highest - N, SAME_LEVEL * self.size

        def outline(level: Floats) -> Floats:
            return self.outline_drop * self._below(normals, level, moments=False)[0]

        # The last level of a corner or a bar that the axis reaches.
        low, high = np.zeros(len(rows), int), np.full(len(rows), levels.shape[1])
        while (high - low > 1).any():
            level = levels[rows, middle := (low + high) // 2]
            reached = outline(level) + (bars < level[:, None] - near) @ ranges <= wanted
            low, high = np.where(reached, middle, low), np.where(reached, high, middle)
        start, end = levels[rows, low], levels[rows, np.minimum(low + 1, levels.shape[1] - 1)]
        first, middle, last = outline(start), outline((start + end) / 2), outline(end)
        layer = (np.abs(bars - start[:, None]) <= near) @ ranges
        rest = wanted - first - (bars < start[:, None] - near) @ ranges
        share = np.clip(rest / np.where(layer > 0, layer, np.inf), 0, 1)
        # Beyond the bars on that level, the area grows as a quadratic.
        rest = np.maximum(rest - layer, 0)
        slope, bend = 4 * middle - 3 * first - last, 2 * (first + last) - 4 * middle
        mean = (slope + np.sqrt(np.maximum(slope**2 + 4 * bend * rest, 0))) / 2
        level = start + np.minimum(rest / np.where(mean > 0, mean, np.inf), 1) * (end - start)
        share = np.where(level > end - 2 * near, share * (end - start < 4 * near), share)
        return *self.at_level(normals, level, share), level

    def _below(self, normals: Floats, level: Floats, moments: bool = True) -> Floats:
        """The area below the level, and its first moments along the normal and along the axis.

        Green's theorem, with integrands that vanish on the axis, so that the cut adds nothing.
        """
        axes = normals[:, ::-1] * (-1, 1)
        u0, u1 = (normals @ ends.T - level[:, None] for ends in (self.tails, self.heads))
        v0, v1 = axes @ self.tails.T, axes @ self.heads.T
        crossing = (u0 > 0) != (u1 > 0)
        cut = v0 + (v1 - v0) * u0 / np.where(crossing, u0 - u1, np.inf)
        v0, v1 = np.where(u0 > 0, cut, v0), np.where(u1 > 0, cut, v1)
        u0, u1, step = np.minimum(u0, 0), np.minimum(u1, 0), v1 - v0
        area = ((u0 + u1) * step).sum(axis=1) / 2
        if not moments:
            return area[None]
        along = ((u0 * u0 + u0 * u1 + u1 * u1) * step).sum(axis=1) / 6 + level * area
        across = ((u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1)) * step).sum(axis=1) / 6
        return np.array([area, along, across])
