"""The pairs of axial force and moment that a section of a beam can carry."""

from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Ring

MAX_CORNERS = 1_000
DENT = 0.002  # of the polygon's size: rounded corners may lie so far inside their hull


def convex_polygon(points: Any, name: str) -> Ring:
    """The corners, anticlockwise and each once."""
    given = checks.numbers(points, name)
    if given.ndim != 2 or given.shape[1] != 2 or not 3 <= len(given) <= MAX_CORNERS + 1:
        raise InputError(f"{name} must be a list of 3 to {MAX_CORNERS:,} corners (N, M).")
    scaled = given / np.maximum(np.ptp(given, axis=0), 1e-300)
    hull = shapely.MultiPoint(scaled).convex_hull
    if hull.area < 1e-9:
        raise InputError(f"{name} encloses nothing: its corners lie on one line.")
    dents = shapely.distance(hull.exterior, shapely.points(scaled))
    if dents.max() > DENT:
        N, M = given[dents.argmax()]
        raise InputError(f"{name} must be convex, but ({N:g}, {M:g}) lies inside the others.")
    if hull.distance(shapely.Point(0, 0)) > 1e-9:
        raise InputError(f"{name} must hold the origin, since an unloaded section is safe.")
    ring = shapely.get_coordinates(shapely.geometry.polygon.orient(hull.simplify(1e-10)))[:-1]
    kept = given[(scaled == ring[:, None]).all(axis=2).argmax(axis=1)]
    return tuple((N, M) for N, M in kept.tolist())


@lru_cache(maxsize=64)
def sides(polygon: Ring) -> Floats:
    """A row (a, b, c) for each condition ``a N + b M <= c``. Each term is a moment."""
    corners = np.array(polygon)
    spans = np.ptp(corners, axis=0)
    chords = (np.roll(corners, -1, axis=0) - corners) / spans
    normals = chords[:, ::-1] * (1, -1) / np.hypot(*chords.T)[:, None]
    reach = (normals * corners / spans).sum(axis=1)
    return spans[1] * np.column_stack([normals / spans, np.where(reach > 1e-9, reach, 0)])
