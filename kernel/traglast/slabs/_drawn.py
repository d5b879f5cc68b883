"""From lines drawn on a slab to the panels between them, and the way in which these can move."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.linalg import null_space

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point
from traglast.slabs._model import Slab


def panels_between(slab: Slab, lines: Sequence[tuple[Point, Point]]) -> list[Floats]:
    """The panels that move, as corners (x, y, w) with a largest deflection of one."""
    drawn = [slab._polygon.boundary, *map(shapely.LineString, lines)]
    grid = 10.0 ** np.floor(np.log10(1e-8 * slab._size))
    faces = shapely.polygonize([shapely.union_all(drawn, grid_size=grid)]).geoms
    inside = [face for face in faces if slab._polygon.contains(face.representative_point())]
    corners = [shapely.get_coordinates(face) for face in inside]
    nodes, index = np.unique(np.vstack(corners), axis=0, return_inverse=True)
    places, count = (nodes - nodes.mean(axis=0)) / slab._size, len(nodes)
    # The unknowns are the deflection of each node, and the plane of each panel.
    rows = np.zeros((len(index), count + 3 * len(inside)))
    owners = np.repeat(range(len(inside)), [len(ring) for ring in corners])
    for row, node, k in zip(rows, index.ravel(), owners, strict=True):
        row[[node, *count + 3 * k + np.arange(3)]] = -1, *places[node], 1
    held = [np.eye(count, rows.shape[1])[slab._on_support(nodes @ (1, 1j))]]
    for column in slab._columns:
        k = int(shapely.distance(inside, shapely.Point(column)).argmin())
        held.append(np.zeros((1, rows.shape[1])))
        held[-1][0, count + 3 * k + np.arange(3)] = *(column - nodes.mean(axis=0)) / slab._size, 1
    motions = null_space(np.vstack([rows, *held]), 1e-7)[:count]
    if not motions.shape[1]:
        raise InputError(
            "The slab is still rigid: these panels cannot move as planes. Each must turn about a "
            "support or a line, and every line must end on another one or on an edge."
        )
    if motions.shape[1] > 1:
        raise InputError(f"These lines allow {motions.shape[1]} independent motions. Erase some.")
    w = (motions[:, 0] / motions[np.abs(motions).argmax(), 0]).round(9)
    at = {tuple(node): value for node, value in zip(nodes, w, strict=True)}
    rings = [[(*p, at[p]) for p in face.exterior.coords[:-1]] for face in inside]
    return [np.array(ring) for ring in rings if any(corner[2] for corner in ring)]
