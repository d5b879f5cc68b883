"""Plane regions: an outline with holes."""

import math
from collections.abc import Sequence
from typing import Any

import shapely

from traglast._core import checks
from traglast._core.errors import InputError

Point = tuple[float, float]
Ring = Sequence[Point]

MAX_CORNERS = 50_000


def ring(corners: Any, name: str) -> tuple[Point, ...]:
    """The corners of a simple polygon in the given order, without repeated ones."""
    points = checks.numbers(corners, name)
    if points.ndim != 2 or points.shape[1] != 2:
        raise InputError(f"{name} must be a list of corners with two coordinates each.")
    if len(points) > MAX_CORNERS:
        raise InputError(f"{name} has {len(points):,} corners; use {MAX_CORNERS:,} at most.")
    listed = [(y, z) for y, z in points.tolist()]
    size = max((math.dist(listed[0], point) for point in listed), default=0.0)
    kept = tuple(a for a, b in edges(listed) if math.dist(a, b) > 1e-13 * size)
    if len(kept) < 3:
        raise InputError(f"{name} needs at least three different corners.")
    polygon = shapely.polygons(kept)
    if not shapely.is_valid(polygon) or abs(signed_area(kept)) <= 1e-14 * size**2:
        if polygon.convex_hull.area <= 1e-13 * size**2:
            raise InputError(f"{name} has no area: its corners lie on one line.")
        raise InputError(
            f"{name} crosses or touches itself{_where(polygon)}. "
            "List the corners in order round the edge."
        )
    return kept


def region(outline: Any, holes: Any) -> tuple[Ring, tuple[Ring, ...]]:
    """A checked outline and its holes."""
    outer = ring(outline, "The outline")
    inner = tuple(ring(h, f"holes[{i}]") for i, h in enumerate(checks.sequence(holes, "holes")))
    if inner and not (whole := shapely.Polygon(outer, inner)).is_valid:
        raise InputError(
            "Every hole must lie inside the outline, clear of its edge and of other holes; "
            f"one does not{_where(whole)}."
        )
    return outer, inner


def _where(polygon: shapely.Polygon) -> str:
    place = shapely.is_valid_reason(polygon).partition("[")[2].rstrip("]").split()
    return f" near ({float(place[0]):.6g}, {float(place[1]):.6g})" if place else ""


def edges(corners: Ring) -> list[tuple[Point, Point]]:
    return list(zip(corners, [*corners[1:], *corners[:1]], strict=True))


def signed_area(corners: Ring) -> float:
    """Positive when the corners turn from the first axis towards the second."""
    y0, z0 = corners[0]
    return sum((a - y0) * (d - z0) - (b - z0) * (c - y0) for (a, b), (c, d) in edges(corners)) / 2


def oriented(outline: Ring, holes: Sequence[Ring] = ()) -> list[Ring]:
    """All rings: the outline with positive area, the holes with negative."""
    rings = enumerate([outline, *holes])
    return [r if (signed_area(r) > 0) == (i == 0) else r[::-1] for i, r in rings]


def principal(Iy: float, Iz: float, Iyz: float, noise: float) -> tuple[float, float, float]:
    """I₁, I₂ and the angle of the first axis, which a share of ``noise`` in I₁ does not turn."""
    I1 = (Iy + Iz) / 2 + math.hypot((Iy - Iz) / 2, Iyz)
    skew, excess = (0.0 if abs(x) < noise * I1 else x for x in (-2 * Iyz, Iy - Iz))
    return I1, (Iy * Iz - Iyz**2) / I1, math.atan2(skew, excess) / 2


def rings_of(shape: Any) -> list[Ring]:
    """The oriented rings of whatever shapely's clipping has left."""
    parts = [part for part in shapely.get_parts(shape) if part.area]
    return [r for p in parts for r in oriented(p.exterior.coords, [h.coords for h in p.interiors])]


def area_and_centroid(rings: Sequence[Ring]) -> tuple[float, Point]:
    """Of oriented rings, summed over the triangles between their edges and the first corner."""
    y0, z0 = rings[0][0]
    area = y = z = 0.0
    for (a, b), (c, d) in (edge for corners in rings for edge in edges(corners)):
        triangle = ((a - y0) * (d - z0) - (b - z0) * (c - y0)) / 2
        area += triangle
        y += triangle * (a + c - 2 * y0) / 3
        z += triangle * (b + d - 2 * z0) / 3
    return area, (y0 + y / area, z0 + z / area)
