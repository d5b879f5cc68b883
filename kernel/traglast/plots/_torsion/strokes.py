"""Stress lines, plastic zones, and surfaces over a section."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from traglast._core.checks import Floats
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._kit.style import BODY, INK, YIELDING
from traglast.torsion import Elastic, ElasticPlastic, Plastic
from traglast.torsion._mesh import sample, triangulate
from traglast.torsion._shape import Shape


@dataclass(frozen=True, eq=False)
class Relief:
    """Values at the points of a mesh, in the units of a shape whose area is one."""

    shape: Shape
    mesh: Any
    values: Floats

    @cached_property
    def lines(self) -> Floats:
        """Eight level lines, as one stroke with gaps."""
        if not self.values.max() > 0:
            return np.empty((0, 2))
        levels = self.values.max() * (np.arange(8) + 0.5) / 8
        heights, corners = self.values[self.mesh.t.T], self.mesh.p.T[self.mesh.t.T]
        above = heights > levels[:, None, None]
        level, cell, side = np.nonzero(above != np.roll(above, -1, axis=2))
        low, high = heights[cell, side], heights[cell, (side + 1) % 3]
        share = ((levels[level] - low) / (high - low))[:, None]
        ends = ((1 - share) * corners[cell, side] + share * corners[cell, (side + 1) % 3]).reshape(
            -1, 2, 2
        )
        joined = shapely.line_merge(shapely.multilinestrings(ends.round(9)))
        strokes = [[*line.coords, (np.nan, np.nan)] for line in shapely.get_parts(joined)]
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
        )


def membrane(result: Elastic, area: float = 5e-4, warping: bool = False) -> Relief:
    mesh, fields = triangulate(result._shape, area), result._fine
    values, _ = sample(fields.basis, fields.warping if warping else fields.phi, mesh.p.T)
    return Relief(result._shape, mesh, values)


def heap(result: Plastic, area: float = 2e-4) -> Relief:
    mesh = triangulate(result._heap.shape, area)
    return Relief(result._heap.shape, mesh, result._heap.height(mesh.p.T))


def under_roof(result: ElasticPlastic) -> tuple[Relief, list[Floats]]:
    """The stress function, and the rings round the plastic zones."""
    model = result._model
    mesh, shape = model.basis.mesh.refined(), model.shape  # its points are the quadratic nodes
    inner = np.isin(np.arange(model.basis.N), model.inner)
    cells = mesh.t.T[2 * result._yielding[mesh.t].sum(axis=0) > inner[mesh.t].sum(axis=0)]
    cell = len(mesh.t.T) ** -0.5
    zones = shapely.union_all(shapely.polygons(mesh.p.T[cells]))
    smooth = zones.buffer(2 * cell, 3).buffer(-2 * cell, 3)
    rings = shapely.get_rings(shapely.get_parts(smooth.normalize()))
    return Relief(shape, model.basis.mesh, result._phi[: model.basis.mesh.nvertices]), [
        shape.restored(ring.coords) for ring in rings if not ring.is_empty
    ]


def draw_relief(pen: Pen, relief: Relief, zones: Any = ()) -> None:
    rings = [relief.shape.restored(ring) for ring in relief.shape.rings]
    pen.fill(rings, BODY)
    pen.fill(zones, YIELDING, 0.7)
    pen.line(relief.lines, INK, 0.7)
    pen.lines([np.vstack([ring, ring[:1]]) for ring in rings], INK, 1.8)
