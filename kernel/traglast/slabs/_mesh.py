"""Triangles for the moment field. Their sides follow the edges and the line loads.

A triangle passes a concentrated force only by the jump of its twisting moment at a corner. So each
point load and column gets a fan of many narrow triangles, and so does each corner of the slab,
where the moments change abruptly. The mesh is laid out in the plane in which the slab is isotropic.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point
from traglast._core.solvers import not_converged
from traglast._core.triangles import triangulated
from traglast.slabs._model import NEAR, Slab

MOST_TRIANGLES = 6_000
SECTORS = {"force": 24, "corner": 16}  # in a full turn
RINGS = {"force": (0.45, 0.9, 1.5), "corner": (0.7,)}  # their radii, in lengths of a side


@dataclass(frozen=True, eq=False)
class Mesh:
    """The corners of each triangle run anticlockwise, and its side k lies opposite corner k."""

    nodes: Floats
    triangles: Any

    @cached_property
    def _numbered(self) -> tuple[Any, Any]:
        ends = self.triangles[:, [[1, 2], [2, 0], [0, 1]]]
        pairs, index = np.unique(np.sort(ends).reshape(-1, 2), axis=0, return_inverse=True)
        return pairs, index.reshape(-1, 3)

    @property
    def edges(self) -> Any:
        """The two nodes of each side of the mesh, the lower one first."""
        return self._numbered[0]

    @property
    def sides(self) -> Any:
        """For each triangle, its three edges."""
        return self._numbered[1]

    @cached_property
    def chords(self) -> Floats:
        corners = self.nodes[self.triangles]
        return corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]

    @cached_property
    def areas(self) -> Floats:
        (a, b), (c, d) = self.chords[:, 0].T, self.chords[:, 1].T
        return (a * d - b * c) / 2

    @cached_property
    def gradients(self) -> Floats:
        """Of the three area coordinates."""
        return self.chords[..., ::-1] * (-1, 1) / (2 * self.areas[:, None, None])


def mesh_of(slab: Slab, divisions: int) -> Mesh:
    """About 2 divisions² triangles, and those of the fans."""
    origin, basis = np.array(slab.outline[0]), _basis(slab)
    inverse = np.linalg.inv(basis)

    def local(shape: Any) -> Any:
        return shapely.transform(shape, lambda points: (points - origin) @ inverse)

    region = local(slab._polygon)
    loads = [local(shapely.LineString([x.start, x.end])) for x in slab._line_loads]
    centres = {
        kind: (np.reshape(at, (-1, 2)) - origin) @ inverse for kind, at in _centres(slab).items()
    }
    lines = shapely.get_parts(shapely.union_all([region.boundary, *loads], grid_size=NEAR / 100))
    segments = np.vstack(
        [np.stack([c[:-1], c[1:]], axis=1) for c in map(shapely.get_coordinates, lines)]
    )
    size = Size(region, loads, divisions)
    fans = _fans(centres, segments, size)
    fixed, edges = _along(segments, fans, size)
    points = np.vstack([fixed, _within(region, shapely.multilinestrings(lines), fans, fixed, size)])
    if 2 * len(points) - len(edges) > MOST_TRIANGLES or len(edges) > MOST_TRIANGLES:
        raise InputError(
            f"The moment field would need more than {MOST_TRIANGLES:,} triangles. "
            "Use fewer divisions, corners, columns or loads."
        )
    try:
        triangles = triangulated(points, edges)[1]
    except RuntimeError:
        raise not_converged("The mesh") from None
    inside = region.buffer(-NEAR / 10)  # round-off leaves slivers along the edges
    triangles = triangles[shapely.contains_xy(inside, *points[triangles].mean(axis=1).T)]
    used, triangles = np.unique(triangles, return_inverse=True)
    mesh = Mesh(origin + points[used] @ basis, triangles.reshape(-1, 3))
    if abs(mesh.areas.sum() / slab._polygon.area - 1) > 1e-5:
        raise not_converged("The mesh")
    return mesh


def _basis(slab: Slab) -> Floats:
    """From the plane of the mesh, whose first axis follows the longest edge, to the slab's."""
    scale = slab._size * slab._stretch ** np.array([0.5, -0.5])
    chords = np.diff(slab.outline, axis=0, append=slab.outline[:1]) / scale
    c, s = chords[(lengths := np.hypot(*chords.T)).argmax()] / lengths.max()
    return np.array([(c, s), (-s, c)]) * scale


class Size:
    """The length of a side. It is less in a narrow slab, and near a short line load."""

    def __init__(self, region: Any, loads: list[Any], divisions: int) -> None:
        self.most = 1.07 / divisions * float(np.clip(6 / region.length, 0.7, 1))
        self._loads = loads
        self._least = [
            max(2.5 * min(line.length, 4 / region.length) / divisions, self.most / 8)
            for line in loads
        ]
        self._growth = 4 / divisions

    def __call__(self, points: Floats) -> Floats:
        spots = shapely.points(points)
        near = [
            h + self._growth * shapely.distance(x, spots)
            for x, h in zip(self._loads, self._least, strict=True)
        ]
        return np.min([np.full(len(points), self.most), *near], axis=0)


class Fan(NamedTuple):
    centre: Floats
    radii: Floats
    sectors: int


def _centres(slab: Slab) -> dict[str, list[Point]]:
    """Where a force is concentrated, and where the edge turns sharply or changes its kind."""
    forces = [*((load.x, load.y) for load in slab._point_loads), *slab._columns]
    corners = [
        (after.start.real, after.start.imag)
        for ring in slab._rings
        for before, after in zip(ring[-1:] + ring, ring, strict=False)
        if abs(np.angle((after.end - after.start) / (before.end - before.start))) > 0.6
        or (before.free, not before.sagging) != (after.free, not after.sagging)
    ]
    ends = [end for load in slab._line_loads for end in (load.start, load.end)]
    held = slab._on_support(np.reshape(forces, (-1, 2)) @ (1, 1j))
    return {
        "force": [at for at, idle in zip(forces, held, strict=True) if not idle],
        "corner": corners + ends,
    }


def _fans(centres: dict[str, Floats], segments: Floats, size: Size) -> list[Fan]:
    """Each keeps clear of the other centres, and of lines that do not start at its own."""
    every, lines, fans = (
        np.vstack(list(centres.values())),
        shapely.linestrings(segments),
        list[Fan](),
    )
    for kind, points in centres.items():
        for centre in points:
            if any(np.hypot(*(fan.centre - centre)) < 10 * NEAR for fan in fans):
                continue
            others = (
                0.45 * np.hypot(*(every - centre).T),
                0.8 * shapely.distance(shapely.Point(centre), lines),
            )
            room = min(gaps[gaps > 3 * NEAR].min(initial=np.inf) for gaps in others)
            radii = size(centre[None]) * np.array(RINGS[kind])
            fans.append(Fan(centre, radii * min(1, room / radii[-1]), SECTORS[kind]))
    return fans


def _along(segments: Floats, fans: list[Fan], size: Size) -> tuple[Floats, Any]:
    """The nodes on edges and line loads, then the fans' centres; and the sides to be kept."""
    chains = []
    for start, end in segments:
        length = float(np.hypot(*(end - start)))
        line, marks = shapely.LineString([start, end]), [0.0, length]
        for centre, radii, _ in fans:
            if line.distance(spot := shapely.Point(centre)) < 3 * NEAR:
                at = line.project(spot) + np.array([0, *radii, *-radii])
                marks += [
                    x for x in at if min(x, length - x) > 0.1 * radii[0] * (x != at[0]) + 3 * NEAR
                ]
        probes = np.linspace(0, length, 200)
        count = np.append(
            0, (length / 199 / size(start + np.outer(probes[1:] / length, end - start))).cumsum()
        )
        steps = [
            np.interp(np.linspace(a, b, max(round(b - a), 1) + 1)[:-1], count, probes)
            for a, b in pairwise(np.interp(sorted(marks), probes, count))
        ]
        chains.append(
            np.vstack([start + np.outer(np.concatenate(steps) / length, end - start), end])
        )
    points = np.vstack([*chains, *(fan.centre for fan in fans)])
    first = np.array([min(near) for near in KDTree(points).query_ball_point(points, 3 * NEAR)])
    kept, index = np.unique(first, return_inverse=True)
    starts = np.delete(np.arange(sum(map(len, chains))), np.cumsum(list(map(len, chains))) - 1)
    edges = np.unique(np.sort(np.column_stack([index[starts], index[starts + 1]])), axis=0)
    return points[kept], edges[edges[:, 0] != edges[:, 1]]


def _within(region: Any, lines: Any, fans: list[Fan], fixed: Floats, size: Size) -> Floats:
    """The rings of the fans, and between them a lattice."""

    def clear(points: Floats, gap: Any) -> Floats:
        inside = shapely.contains_xy(region, *points.T)
        return points[inside & (shapely.distance(lines, shapely.points(points)) > gap)]

    found = []
    for centre, radii, sectors in fans:
        nearest = fixed[np.abs(np.hypot(*(fixed - centre).T) - radii[0]).argmin()] - centre
        turns = np.arctan2(*nearest[::-1]) + 2 * np.pi * np.arange(sectors) / sectors
        ring = np.column_stack([np.cos(turns), np.sin(turns)])
        found += [clear(centre + radius * ring, 2.5 * radius / sectors) for radius in radii]
    lattice = _lattice(region, size)
    lattice = clear(lattice, 0.4 * size(lattice))
    for centre, radii, _ in fans:
        lattice = lattice[np.hypot(*(lattice - centre).T) > radii[-1] + 0.4 * size(centre[None])]
    return np.vstack([*found, lattice])


def _lattice(region: Any, size: Size) -> Floats:
    """Of equal triangles, with more nodes between these where the size is smaller.

    One row runs along the middle, where a strip has its peak.
    """
    x0, y0, x1, y1 = region.bounds
    rise = (y1 - y0) / max(2 * round((y1 - y0) / (size.most * 3**0.5)), 2)
    basis, cells = np.array([(size.most, 0), (size.most / 2, rise)]), set()
    for j in range(round((y1 - y0) / rise) + 1):
        for piece in shapely.get_parts(
            region & shapely.box(x0, y0 + (j - 1) * rise, x1, y0 + (j + 1) * rise)
        ):
            a, _, b, _ = (np.array(piece.bounds) - x0) / size.most - j / 2
            cells |= {(i, j) for i in range(math.floor(a) - 1, math.ceil(b) + 1)}
    nodes = np.array(sorted(cells), dtype=float)
    for step in 1 / 2, 1 / 4, 1 / 8:
        more = (nodes[:, None] + step * np.array([(1, 0), (0, 1), (1, 1)])).reshape(-1, 2)
        wanted = size((x0, y0) + more @ basis) < 1.4 * step * size.most
        nodes = np.unique(np.vstack([nodes, more[wanted]]), axis=0)
    return (x0, y0) + nodes @ basis
