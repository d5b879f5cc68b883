"""The nodes of the search, and every line that may join two of them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree

from traglast._core.errors import InputError
from traglast.slabs._loads import LineLoad
from traglast.slabs._mechanism import Lines
from traglast.slabs._model import NEAR, Side, Slab

MOST_NODES = 2200
TINY = 1e-4  # of the slab's size: the shortest piece of edge, and the smallest fan
SECTORS = 32  # of the fan that is offered to each point load


@dataclass(frozen=True, eq=False)
class Layout:
    """The first ``rim`` nodes and the first ``rim`` lines run round the edge and the holes."""

    nodes: Any
    rim: int
    pairs: Any
    lines: Lines


def lay_out(slab: Slab, divisions: int) -> Layout:
    grid, cell = _grid(slab, divisions)
    special, slack = _special(slab, abs(cell).min()), 10 * NEAR * slab._size
    if len(slab._line_loads) < 3:
        special = np.concatenate([special, *(_beside(slab, x, cell) for x in slab._line_loads)])
    rings = [_rim(slab, ring, cell, special) for ring in slab._rings]
    rim, sides = np.concatenate([nodes for nodes, _ in rings]), [s for _, x in rings for s in x]
    numbers = np.split(np.arange(len(rim)), np.cumsum([len(nodes) for nodes, _ in rings])[:-1])
    around = np.vstack([np.column_stack([ring, np.roll(ring, -1)]) for ring in numbers])
    middles = _middles(slab, rim[around], sides, 3 * abs(cell).min())
    inner = np.concatenate(
        [_within(slab, special, slack), middles, _within(slab, grid, 0.2 * abs(cell).min())]
    )
    nodes = np.concatenate([rim, _distinct(inner, slack)])
    if len(nodes) > MOST_NODES:
        raise InputError(
            f"The search would need {len(nodes):,} nodes, and takes {MOST_NODES:,} at most. "
            "Use fewer divisions, corners, columns or loads."
        )
    pairs = np.vstack([around, _chords(slab, nodes, len(rim))])
    sagging, hogging = slab._resistances(nodes[pairs[:, 1]] - nodes[pairs[:, 0]])
    # A line just inside a clamped edge is as good as one on it, so the weaker resistance counts.
    sagging[: len(rim)] = [side.sagging for side in sides]
    hogging[: len(rim)] = np.minimum(hogging[: len(rim)], [side.hogging for side in sides])
    free = np.pad([side.free for side in sides], (0, len(pairs) - len(rim)))
    return Layout(
        nodes,
        len(rim),
        pairs,
        Lines(nodes[pairs[:, 0]], nodes[pairs[:, 1]], sagging, hogging, free, sagging == 0),
    )


def _rim(slab: Slab, ring: list[Side], cell: Any, special: Any) -> tuple[Any, list[Side]]:
    """The nodes round one ring, and the side that follows each."""
    rim, sides, tiny = [], [], TINY * slab._size
    for k, side in enumerate(ring):
        chord, before, after = side.end - side.start, ring[k - 1], ring[k + 1 - len(ring)]
        if abs(chord) < tiny and (side.free or not (before.free and after.free)):
            continue  # two corners that all but coincide, and not a support of their own
        steps = max(1, round(np.hypot((chord / cell[0]).real, (chord / cell[1]).real)))
        along = side.place(special, 10 * NEAR * slab._size)
        along = np.concatenate([[1, 0], along[np.isfinite(along)], np.arange(1, steps) / steps])
        along = np.sort(_distinct(along, min(tiny / abs(chord), 0.5)))[:-1]
        rim += [*(side.start + along * chord)]
        sides += [side] * len(along)
    return np.array(rim), sides


def _middles(slab: Slab, pieces: Any, sides: list[Side], narrow: float) -> Any:
    """Where the slab is too narrow for the grid, the points halfway across it."""
    feet = np.append(pieces[:, 0], pieces.mean(axis=1))
    normals = np.tile([1j * (s.end - s.start) / abs(s.end - s.start) for s in sides], 2)
    widths = np.full(len(feet), np.inf)
    for side in slab._sides:
        start, way = (
            (feet - side.start) / (side.end - side.start),
            normals / (side.end - side.start),
        )
        facing = way.imag < -0.7 * abs(way)
        run = -start.imag / np.where(facing, way.imag, -1)
        hits = facing & (run > 0) & (abs((start + run * way).real - 0.5) <= 0.5)
        widths = np.where(hits, np.minimum(widths, run), widths)
    close = widths < narrow
    middles = _within(slab, feet[close] + normals[close] * widths[close] / 2, narrow / 100)
    return _distinct(middles, narrow / 12)


def _grid(slab: Slab, divisions: int) -> tuple[Any, Any]:
    """About divisions² cells, parallel to the longest edge, and the two sides of one cell."""
    longest = max(slab._sides, key=lambda side: abs(side.end - side.start))
    axis = (longest.end - longest.start) / abs(longest.end - longest.start)
    local = (np.array([side.start for side in slab._sides]) - longest.start) / axis
    sizes = np.array([np.ptp(local.real), np.ptp(local.imag)])
    shares = np.clip((sizes / sizes[::-1]) ** 0.25, 0.4, 2.5)
    shares *= np.clip(np.sqrt(0.5 * sizes.prod() / slab._polygon.area), 1, 4)  # as for an L
    nx, ny = np.maximum(1, np.round(divisions * shares / 2)).astype(int) * 2
    x, y = (
        np.linspace(part.min(), part.max(), n + 1)
        for part, n in ((local.real, nx), (local.imag, ny))
    )
    return longest.start + axis * (x[:, None] + 1j * y).ravel(), axis * sizes * (1 / nx, 1j / ny)


def _special(slab: Slab, step: float) -> Any:
    """The centroid, points along each line load, and the fans of point loads and columns."""
    points = [complex(*slab._polygon.centroid.coords[0])]
    for line in slab._line_loads:
        a, b = complex(*line.start), complex(*line.end)
        points += [*np.linspace(a, b, 2 * math.ceil(abs(b - a) / step / 2) + 1)]
        if len(slab._line_loads) < 5:  # each end may be the centre of a fan
            points += [p for end in (a, b) for p in _fan(slab, "", end, math.inf)]
    for load in slab._point_loads:
        points += _fan(slab, "point load", complex(load.x, load.y), math.inf)
    for column in slab._columns:  # the smaller its fan, the more of the load hangs on a column
        points += _fan(slab, "column", complex(*column), step / 2)
    return np.array(points)


def _beside(slab: Slab, load: LineLoad, cell: Any) -> Any:
    """Where a line load may fail in a strip too narrow for the grid, nodes for that strip."""
    along = np.linspace(complex(*load.start), complex(*load.end), 9)
    spots = shapely.points(along.real, along.imag)
    feet = shapely.get_coordinates(shapely.shortest_line(slab._polygon.boundary, spots))[::2] @ (
        1,
        1j,
    )
    gaps = abs(along - feet)
    close = (gaps > TINY * slab._size) & (gaps < abs(cell).max())
    points = [(feet + np.outer([0, 1, 2, 3], along - feet))[:, close].ravel()]
    if abs(cell).max() > 2 * abs(cell).min():  # a slender slab: columns between those of the grid
        long, short = sorted(cell, key=abs, reverse=True)
        start = max(slab._sides, key=lambda side: abs(side.end - side.start)).start
        ends = ((along[[0, -1]] - start) / long).real
        half = np.unique(np.floor(ends[:, None] + np.arange(-4, 5))) + 0.5
        points.append((start + long * half[:, None] + short * np.arange(-100, 101)).ravel())
    return np.concatenate(points)


def _fan(slab: Slab, what: str, centre: complex, most: float) -> list[complex]:
    """The centre and the rim of the widest fan, which is round where the slab is isotropic."""

    def stretched(z: Any, factor: float) -> Any:
        return z.real * factor**0.5 + 1j * z.imag / factor**0.5

    ends = np.array([(side.start, side.end) for side in slab._sides])
    starts, chords = stretched(
        np.array([ends[:, 0] - centre, ends[:, 1] - ends[:, 0]]), 1 / slab._stretch
    )
    along = (-starts / chords).real
    feet = starts + chords * along.clip(0, 1)
    gaps, held = abs(feet) / slab._size, np.array([not side.free for side in slab._sides])
    if what and (held & (gaps > NEAR) & (gaps < TINY)).any():
        raise InputError(
            f"The {what} at ({centre.real:g}, {centre.imag:g}) all but stands on a support. "
            "Put it on the edge, or further in."
        )
    k = np.where(gaps > 100 * NEAR, gaps, np.inf).argmin()
    # The fan of Mojsilovic 1992, Übung 4, is cut off by an edge that is weaker than the slab.
    sagging, hogging = slab._resistances(ends[k, 1] - ends[k, 0])
    weaker = min(slab._sides[k].hogging, hogging)
    radius = min(abs(feet[k]) * math.sqrt((sagging + hogging) / (sagging + weaker)), most)
    sectors = SECTORS if len(slab._columns) < 9 else SECTORS // 2
    points = [
        0,
        *radius * feet[k] / abs(feet[k]) * np.exp(2j * np.pi * np.arange(sectors) / sectors),
    ]
    reach = (radius / abs(chords)) ** 2 - (starts / chords).imag ** 2
    for i in np.flatnonzero(reach > 1e-9):
        points += [starts[i] + chords[i] * (along[i] + s * reach[i] ** 0.5) for s in (-1, 1)]
    return list(centre + stretched(np.array(points), slab._stretch))


def _within(slab: Slab, points: Any, margin: float) -> Any:
    spots = shapely.points(points.real, points.imag)
    return points[
        shapely.contains(slab._polygon, spots)
        & (shapely.distance(slab._polygon.boundary, spots) > margin)
    ]


def _distinct(points: Any, gap: float) -> Any:
    """Of points that nearly coincide, the first."""
    twins = KDTree(np.column_stack([points.real, points.imag])).query_pairs(
        gap, output_type="ndarray"
    )
    return np.delete(points, twins[:, 1])


def _chords(slab: Slab, nodes: Any, rim: int) -> Any:
    """The pairs of nodes that see each other across the slab, with no node in between."""
    pairs = []
    for i, node in enumerate(nodes[:-1]):
        order = np.argsort(abs(nodes - node))[1:]
        _, nearest = np.unique(
            np.round(np.angle((nodes[order] - node) * np.exp(0.1j)), 7), return_index=True
        )
        others = order[nearest][order[nearest] > i]
        pairs.append(np.column_stack([np.full(len(others), i), others]))
    chords = np.vstack(pairs)
    ends, slack = nodes[chords], NEAR * slab._size
    middles, keep = ends.mean(axis=1), np.ones(len(chords), bool)
    both = chords[:, 1] < rim
    keep[both] = (
        shapely.distance(
            slab._polygon.boundary, shapely.points(middles[both].real, middles[both].imag)
        )
        > slack
    )
    if slab._polygon.convex_hull.area > (1 + 1e-12) * slab._polygon.area:
        roomy = slab._polygon.buffer(slack / 100)
        shapely.prepare(roomy)
        keep &= np.concatenate(
            [
                shapely.covers(
                    roomy, shapely.linestrings(np.stack([part.real, part.imag], axis=-1))
                )
                for part in np.array_split(ends, len(ends) // 50_000 + 1)
            ]
        )
    return chords[keep]
