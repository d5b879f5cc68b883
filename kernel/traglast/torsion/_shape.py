"""A checked region, moved to its centroid and scaled to an area of one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from traglast._core import checks, polygons
from traglast._core.checks import Floats
from traglast._core.errors import InputError

MOST_CORNERS = 5000


@dataclass(frozen=True)
class Shape:
    """``rings`` are the outline and then the holes, each with the material on its +90° side."""

    rings: tuple[polygons.Ring, ...]
    centre: polygons.Point
    size: float
    typed: Sequence[polygons.Ring] = field(default=(), compare=False)  # the rings before scaling

    @classmethod
    def of(cls, outline: Any, holes: Any) -> "Shape":
        rings = polygons.oriented(*polygons.region(outline, holes))
        if sum(map(len, rings)) > MOST_CORNERS:
            raise InputError(f"For torsion, use {MOST_CORNERS:,} corners at most.")
        area, centre = polygons.area_and_centroid(rings)
        scaled = [(np.array(ring) - centre) / area**0.5 for ring in rings]
        shape = cls(tuple(tuple(map(tuple, r.tolist())) for r in scaled), centre, area**0.5, rings)
        if len(rings) > 1 and not shape.polygon.boundary.is_simple:
            raise InputError(
                "A hole touches the outline or another hole. Leave a wall between them."
            )
        return shape

    @cached_property
    def polygon(self) -> Any:
        return shapely.Polygon(self.rings[0], self.rings[1:])

    @cached_property
    def edges(self) -> Floats:
        return np.array([edge for ring in self.rings for edge in polygons.edges(ring)])

    @cached_property
    def owners(self) -> Any:
        """The ring of each edge."""
        return np.repeat(np.arange(len(self.rings)), [len(ring) for ring in self.rings])

    @cached_property
    def previous(self) -> Any:
        """The edge that ends where each one starts."""
        return np.concatenate(
            [np.roll(np.flatnonzero(self.owners == i), 1) for i in range(len(self.rings))]
        )

    @cached_property
    def turns(self) -> Floats:
        """The angle by which the boundary turns at each edge's start; negative if re-entrant."""
        chords = (self.edges[:, 1] - self.edges[:, 0]) @ (1, 1j)
        return np.angle(chords / chords[self.previous])

    @property
    def hole_areas(self) -> Floats:
        return -np.array([polygons.signed_area(ring) for ring in self.rings[1:]])

    def restored(self, points: Any) -> Floats:
        return np.multiply(points, self.size) + self.centre

    def inside(self, y: Any, z: Any) -> Floats:
        """The user's points, scaled, with (y, z) as the last axis."""
        points = (np.stack(checks.together(y=y, z=z), axis=-1) - self.centre) / self.size
        outside = np.asarray(shapely.distance(self.polygon, shapely.points(points)) > 1e-7)
        if outside.any():
            y, z = self.restored(points[outside][0])
            raise InputError(f"The point ({y:g}, {z:g}) lies outside the material.")
        return points
