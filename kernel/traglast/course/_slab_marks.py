"""A pattern of panels, as an answer."""

from contextlib import suppress
from typing import Any

import numpy as np
import shapely

from traglast import InputError, slabs
from traglast._core.checks import Floats
from traglast.grading.answers import TOLERANCE

MOST_CORNERS = 200


def pattern_bound(slab: slabs.Slab, panels: Any) -> float:
    """The lower of two bounds: of the panels as they stand, and as they were meant."""
    try:
        meant = slabs.upper_bound(slab, _as_meant(slab, panels)).load_factor
    except (ValueError, TypeError, IndexError, np.linalg.LinAlgError):
        return slabs.upper_bound(slab, panels).load_factor
    with suppress(InputError):
        return min(meant, slabs.upper_bound(slab, panels).load_factor)
    return meant


def _as_meant(slab: slabs.Slab, panels: Any) -> list[Floats]:
    """Undoes rounding. Each panel becomes triangles, since these are always plane."""
    rings = [np.array(panel, dtype=float) for panel in panels]
    corners = np.vstack(rings)
    if len(corners) > MOST_CORNERS:
        raise InputError("So many corners were not rounded by hand.")
    near, tear = (
        2 * TOLERANCE * np.abs(corners[:, :2]).max(),
        TOLERANCE * np.abs(corners[:, 2]).max(),
    )
    near = min(near, TOLERANCE * slab._size)
    rim = slab._polygon.exterior
    for corner in corners:
        if rim.distance(point := shapely.Point(corner[:2])) <= near / 2:
            corner[:2] = rim.interpolate(rim.project(point)).coords[0]
    same = (np.abs(corners[:, None] - corners) <= (near, near, 2 * tear)).all(axis=2)
    corners = corners[same.argmax(axis=1)]
    nodes, triangles = np.unique(corners, axis=0), []
    for ring in np.split(corners, np.cumsum([len(ring) for ring in rings])[:-1]):
        ring = _through(ring, nodes, near, tear)
        if len(ring) < 3:
            raise InputError("A panel needs three corners.")
        centre = ring.mean(axis=0)
        slope = np.linalg.lstsq(ring[:, :2] - centre[:2], ring[:, 2] - centre[2], rcond=None)[0]
        if np.abs((ring - centre) @ (*slope, -1)).max() > tear + near * np.hypot(*slope):
            raise InputError("A panel is not plane.")
        triangles += [np.array([ring[k - 1], ring[k], centre]) for k in range(len(ring))]
    return triangles


def _through(ring: Floats, nodes: Floats, near: float, tear: float) -> Floats:
    """The ring, also through the corners of other panels that lie on its sides."""
    found = []
    for start, end in zip(ring, np.roll(ring, -1, axis=0), strict=True):
        if chord := (end - start)[:2] @ (end - start)[:2]:
            along = (nodes - start)[:, :2] @ (end - start)[:2] / chord
            miss = np.abs(start + along[:, None] * (end - start) - nodes)
            on = (miss <= (near / 2, near / 2, 2 * tear)).all(axis=1) & (abs(along - 0.5) < 0.499)
            found += [start, *nodes[on][along[on].argsort()]]
    return np.array(found)
