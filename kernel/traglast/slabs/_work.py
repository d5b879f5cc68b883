"""The work of the loads, line by line.

For any p whose Laplacian is the load, Green's identity turns the integral of load times
deflection into integrals along the lines: -rotation * p on each yield line and edge, and
deflection * dp/dn on each free edge. So the work needs no panels, and no convex outline.
Points are complex numbers; each function gives the work of a unit rotation, and of a unit
deflection of the start and of the end of an edge that has the slab on its left.
"""

from typing import Any

import numpy as np
from scipy.special import xlogy

from traglast._core.checks import Floats
from traglast.slabs._model import NEAR, Slab, place_on


def of_loads(slab: Slab, start: Any, end: Any, free: Any) -> Floats:
    centre = complex(*slab._polygon.centroid.coords[0])
    # In a long slab, a p that varies only across it keeps the terms small.
    squares = (np.array([side.start for side in slab._sides]) - centre) ** 2
    work = slab._pressure * _of_uniform(
        start - centre, end - centre, squares.sum().conj() / abs(squares).sum()
    )
    for load in slab._point_loads:
        work += load.Q * of_point(slab, complex(load.x, load.y), start, end, free)
    for line in slab._line_loads:
        ends = complex(*line.start), complex(*line.end)
        if not slab._on_support(np.linspace(*ends, 33)).all():
            work += line.p * _of_line(*ends, start, end, NEAR * slab._size)
    return work


def _of_line(a: complex, b: complex, start: Any, end: Any, slack: float) -> Floats:
    """A unit load per length from a to b, by another way than Green's.

    Walk from a loaded point out of the slab, square to the load, and add up the jumps of the
    deflection at the lines that are crossed. So each line works on the load in its shadow.
    """
    way, length = (b - a) / abs(b - a), abs(b - a)
    p, q = (start - a) / way, (end - a) / way  # the load now lies along the real axis
    axis = (q - p) / abs(q - p)
    low, high = (np.clip(f(p.real, q.real), 0, length) for f in (np.minimum, np.maximum))
    # Walking upward, a point crosses a line if it lies on the side that faces down.
    sign = -np.sign(axis.real)
    first, last = (sign * (((x - p) / axis).imag + slack) for x in (low, high))
    cut = low + (high - low) * first / np.where((first > 0) != (last > 0), first - last, np.inf)
    low, high = np.where(first > 0, low, cut), np.where(last > 0, high, cut)
    middle = ((low + high) / 2 - p) / axis
    along = middle.real / abs(q - p)
    return sign * (high - low) * np.array([-middle.imag, 1 - along, along])


def of_point(slab: Slab, point: complex, start: Any, end: Any, free: Any) -> Floats:
    """A unit load. Its work is also the deflection there."""
    slack = NEAR * slab._size
    if all(np.isnan(side.place(point, slack)) for side in slab._sides):
        return _of_inner_point((start - point) / slab._size, (end - point) / slab._size) * [
            [slab._size],
            [1],
            [1],
        ]
    work, along = np.zeros((3, len(start))), place_on(start, end, point, slack)
    for i in np.flatnonzero(free & ~np.isnan(along))[:1]:
        work[1:, i] = 1 - along[i], along[i]
    return work


def _of_uniform(start: Any, end: Any, skew: complex) -> Floats:
    """p = (|r|**2 - Re(skew r**2)) / 4. The second term is harmonic, so any skew is right."""

    def p(r: Any) -> Any:
        return (abs(r) ** 2 - (skew * r**2).real) / 4

    def flux(r: Any) -> Any:
        return ((r.conj() - skew * r) * (end - start)).imag / 2

    mean = (p(start) + 4 * p((start + end) / 2) + p(end)) / 6
    return np.array(
        [-abs(end - start) * mean, flux(start) / 3 + flux(end) / 6, flux(start) / 6 + flux(end) / 3]
    )


def _of_inner_point(start: Any, end: Any) -> Floats:
    """p = log(r) / (2 pi)"""
    length = abs(end - start)
    local = start * (end - start).conj() / length
    s, height = local.real, -local.imag
    angle = np.angle(end * start.conj())
    logs = (
        xlogy(s + length, abs(end) + 1e-300)
        - xlogy(s, abs(start) + 1e-300)
        - length
        + height * angle
    )
    at_end = (xlogy(height, (abs(end) + 1e-300) / (abs(start) + 1e-150)) - s * angle) / length
    return np.array([-logs, angle - at_end, at_end]) / (2 * np.pi)
