"""The fully plastic torque as a sand heap (Nádai 1923), with a level lid over each hole."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.sparse.csgraph import shortest_path

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.solvers import not_converged
from traglast._core.tables import Rows, Tabular
from traglast.torsion._shape import Shape

TINY = 1e-11


@dataclass(frozen=True, eq=False)
class Plastic(Tabular):
    """The torque at which the whole section yields, for the shear yield stress k."""

    torque: float
    k: float
    _heap: "Heap" = field(repr=False)

    def stress_function(self, y: ArrayLike, z: ArrayLike) -> Any:
        """The height of the heap, whose slope is k everywhere."""
        shape = self._heap.shape
        return checks.plain(self.k * shape.size * self._heap.height(shape.inside(y, z)))

    def _table(self) -> Rows:
        return [("fully plastic", "value"), ("torque", self.torque), ("k", self.k)]


def plastic(outline: ArrayLike, k: float = 1.0, holes: Any = ()) -> Plastic:
    """Twice the volume of the highest heap of slope k.

    >>> round(plastic([(0, 0), (3, 0), (3, 3), (0, 3)]).torque, 4)
    9.0
    """
    k, heap = checks.positive(k, "k"), Heap(Shape.of(outline, holes))
    return Plastic(2 * k * heap.volume() * heap.shape.size**3, k, heap)


@dataclass(frozen=True, eq=False)
class Heap:
    """The heap of slope one. Sand runs down straight rays, which end at the ridges."""

    shape: Shape

    @cached_property
    def levels(self) -> Floats:
        """The height at each ring: the least thickness of material between it and the outside."""
        rims = np.array([shapely.LinearRing(ring) for ring in self.shape.rings])
        return shortest_path(shapely.distance(rims[:, None], rims[None, :]), indices=0)

    def height(self, points: Floats) -> Floats:
        spots, rings = shapely.points(points), zip(self.levels, self.shape.rings, strict=True)
        return np.min(
            [level + shapely.distance(shapely.LinearRing(ring), spots) for level, ring in rings],
            axis=0,
        )

    def volume(self) -> float:
        """The rays rise square from each edge, and fan out from each re-entrant corner."""
        edges, corners = np.arange(len(self.shape.edges)), np.flatnonzero(self.shape.turns < -1e-9)
        thickness = 2 / self.shape.polygon.length
        units = np.array([1, thickness])
        area, volume = _integral(self._slope, edges, units) + _integral(self._cone, corners, units)
        if abs(area - 1) > 2e-4:  # the rays must cover the section once
            raise not_converged("The sand heap")
        return float(volume + self.levels[1:] @ self.shape.hole_areas)

    @cached_property
    def _sides(self) -> tuple[Any, Any, Any, Floats]:
        """Start, chord and inward normal of each edge, as complex numbers, and its level."""
        start, end = (self.shape.edges @ (1, 1j)).T
        return (
            start,
            end - start,
            1j * (end - start) / abs(end - start),
            self.levels[self.shape.owners],
        )

    def _slope(self, i: Any, s: Floats) -> Floats:
        start, chord, normal, level = (part[i] for part in self._sides)
        run = self._run(start + s * chord, normal, i, i)
        return abs(chord) * np.array([run, level * run + run**2 / 2])

    def _cone(self, i: Any, s: Floats) -> Floats:
        start, _, normal, level = (part[i] for part in self._sides)
        opening = -self.shape.turns[i]
        run = self._run(start, normal * np.exp(1j * s * opening), i, self.shape.previous[i])
        return opening * np.array([run**2 / 2, level * run**2 / 2 + run**3 / 3])

    def _run(self, foot: Any, ray: Any, own: Any, neighbour: Any) -> Floats:
        """How far each ray climbs before the slope of another edge or corner is as low."""
        start, chord, normal, level = self._sides
        step = level - level[own, None]
        offset, ray = start - foot[:, None], ray[:, None]
        closing = abs(ray - normal) ** 2 / 2
        to_edge = (step - (offset * normal.conj()).real) / np.maximum(closing, TINY**2)
        along = ((to_edge * ray - offset) / chord).real
        hits = (
            (closing > TINY)
            & (to_edge > np.maximum(step, 0) - TINY)
            & (abs(along - 0.5) < 0.5 + TINY)
        )
        hits[np.arange(len(own)), own] = hits[np.arange(len(own)), neighbour] = False
        closing = (offset * ray.conj()).real - step
        to_corner = (abs(offset) ** 2 - step**2) / (2 * np.maximum(closing, TINY))
        return np.minimum(
            np.where(hits, to_edge, np.inf), np.where(closing > TINY, to_corner, np.inf)
        ).min(axis=1)


def _integral(function: Callable[[Any, Floats], Floats], items: Any, units: Floats) -> Floats:
    """The sum of the integrals over s from 0 to 1, by Simpson's rule on halved intervals."""
    total, starts, width = np.zeros(2), np.zeros(len(items)), 1.0
    while len(items):
        s = np.clip(starts[:, None] + width * np.linspace(0, 1, 5), 1e-7, 1 - 1e-7).ravel()
        i = np.repeat(items, 5)
        values = np.hstack(
            [function(i[k : k + 200], s[k : k + 200]) for k in range(0, len(s), 200)]
        ).reshape(2, -1, 5)
        fine, coarse = values @ (1, 4, 2, 4, 1) * width / 12, values @ (1, 0, 4, 0, 1) * width / 6
        rough = ((1e-8 * units < abs(fine - coarse).T).any(axis=1) & (width > 1e-6)) | (width == 1)
        total += fine[:, ~rough].sum(axis=1)
        width /= 2
        items, starts = np.tile(items[rough], 2), np.append(starts[rough], starts[rough] + width)
    return total
