"""Stress lines, plastic zones, and surfaces over a section."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely
from contourpy import contour_generator
from scipy.ndimage import gaussian_filter
from scipy.spatial import KDTree

from traglast._core.checks import Floats
from traglast.plots._kit.colours import BODY, INK, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import joined
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.torsion import Elastic, ElasticPlastic, Plastic
from traglast.torsion._heap import Heap
from traglast.torsion._mesh import sample, triangulate
from traglast.torsion._shape import Shape


@dataclass(frozen=True, eq=False)
class Relief:
    """Values at the points of a mesh, in the units of a shape whose area is one."""

    shape: Shape
    mesh: Any
    values: Floats
    heap: Heap | None = None  # whose level lines are known exactly

    @cached_property
    def lines(self) -> Floats:
        """Eight level lines, as one stroke with gaps."""
        if not self.values.max() > 0:
            return np.empty((0, 2))
        levels = self.values.max() * (np.arange(8) + 0.5) / 8
        if self.heap:
            return self.shape.restored(
                joined(r for h in levels for r in _level_rings(self.heap, h))
            )
        heights, corners = self.values[self.mesh.t.T], self.mesh.p.T[self.mesh.t.T]
        above = heights > levels[:, None, None]
        level, cell, side = np.nonzero(above != np.roll(above, -1, axis=2))
        low, high = heights[cell, side], heights[cell, (side + 1) % 3]
        share = ((levels[level] - low) / (high - low))[:, None]
        ends = ((1 - share) * corners[cell, side] + share * corners[cell, (side + 1) % 3]).reshape(
            -1, 2, 2
        )
        merged = shapely.line_merge(shapely.multilinestrings(ends.round(9)))
        strokes = [[*line.coords, (np.nan, np.nan)] for line in shapely.get_parts(merged)]
        return self.shape.restored(np.vstack(strokes))

    def scene(self, reach: float, limits: tuple[float, float], colour: str | None) -> Scene:
        """Seen from above, with z towards the viewer. Without a colour, it shows the sign."""
        points = np.column_stack([self.mesh.p[0], -self.mesh.p[1], self.values])
        triangles = self.mesh.oriented().t.T  # all one way round, or the light is patchy
        surface = (
            Mesh(points, triangles, colour)
            if colour
            else Mesh(points, triangles, values=np.clip(2 * self.values / limits[1], -1, 1))
        )
        rim = [
            [(y, -z, 0) for y, z in (*ring, ring[0], (np.nan, np.nan))] for ring in self.shape.rings
        ]
        return Scene(
            [surface, Curve(np.vstack(rim), INK, 1)],
            ("", "", ""),
            [(-reach, reach)] * 2 + [limits],
            (2.0, 2.0, 0.8),
            (-65, 32),
            zoom=1.5,
        )


def membrane(result: Elastic, area: float = 5e-4, warping: bool = False) -> Relief:
    mesh, fields = triangulate(result._shape, area), result._fine
    values, _ = sample(fields.basis, fields.warping if warping else fields.phi, mesh.p.T)
    return Relief(result._shape, mesh, values)


def heap(result: Plastic, area: float = 2e-4) -> Relief:
    mesh = triangulate(result._heap.shape, area)
    return Relief(result._heap.shape, mesh, result._heap.height(mesh.p.T), result._heap)


def _level_rings(heap: Heap, height: float) -> list[Floats]:
    """The sand above a height: all that lies far enough from each lower rim."""
    above = shapely.Polygon(heap.shape.rings[0])
    for ring, level in zip(heap.shape.rings, heap.levels, strict=True):
        if level < height:
            rim = shapely.LinearRing(ring) if level == 0 else shapely.Polygon(ring)
            above -= rim.buffer(height - level, 12)
    return _rings(above)


def _rings(area: Any) -> list[Floats]:
    parts = [part for part in shapely.get_parts(area.normalize()) if part.area > 2e-5]
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)] if parts else []


@lru_cache(maxsize=4)
def _raster(model: Any) -> tuple[Floats, Floats, Any, Any, float]:
    """A grid, its points in the material, the inner node nearest to each, and their spacing."""
    nodes, spacing = model.basis.doflocs.T[model.inner], len(model.inner) ** -0.5
    step = max(spacing / 2, np.ptp(nodes, axis=0).max() / 600)
    low, high = np.reshape(model.shape.polygon.bounds, (2, 2))
    y, z = (np.arange(a - 2 * step, b + 2 * step, step) for a, b in zip(low, high, strict=True))
    grid = np.meshgrid(y, z)
    nearest = model.inner[KDTree(nodes).query(np.stack(grid, axis=-1))[1]]
    return y, z, shapely.contains_xy(model.shape.polygon, *grid), nearest, spacing


@lru_cache(maxsize=4)
def _halved(model: Any) -> Any:
    """The mesh whose points are the quadratic nodes."""
    return model.basis.mesh.refined()


def under_roof(result: ElasticPlastic) -> tuple[Relief, list[Floats]]:
    """The stress function, and the rings round the plastic zones.

    Which nodes touch the roof gives a ragged front. But the membrane leaves the roof as a parabola,
    so the root of the gap is a ramp. Its level line round the yielding area is smooth.
    """
    model = result._model
    y, z, material, nearest, spacing = _raster(model)
    ramp = np.sqrt(np.maximum(model.roof - result._phi, 0))[nearest]
    blur = 1.1 * spacing / (y[1] - y[0])
    ramp, touching = (gaussian_filter(f, blur) for f in (ramp, 1.0 * result._yielding[nearest]))
    field = ramp + 2 * ramp.max() * np.maximum(0.12 - touching, 0)
    inside = np.quantile(field[material], result.plastic_share) - field
    inside = np.where(touching > 0.02, inside + 1e-9, -1)
    inside[[0, -1]] = inside[:, [0, -1]] = -1
    zones = shapely.Polygon()
    for ring in contour_generator(y, z, inside).lines(0):
        zones ^= shapely.Polygon(ring).buffer(0) if len(ring) > 3 else shapely.Polygon()
    relief = Relief(model.shape, _halved(model), result._phi)
    return relief, [model.shape.restored(ring) for ring in _rings(zones & model.shape.polygon)]


def draw_relief(pen: Pen, relief: Relief, zones: Any = ()) -> None:
    rings = [relief.shape.restored(ring) for ring in relief.shape.rings]
    pen.fill(rings, BODY)
    pen.fill(zones, YIELDING, 0.5, label="yielding")
    pen.line(relief.lines, INK, 0.7, label="the stresses follow these lines")
    pen.lines([np.vstack([ring, ring[:1]]) for ring in rings], INK, 1.8)
