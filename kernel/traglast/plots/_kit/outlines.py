"""Dimensions and axes round any outline, such as that of a section or a slab."""

from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit import annotations
from traglast.plots._kit.lettering import short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, Points


def chain_of(points: Floats, axis: int) -> list[int]:
    """The points that a chain of dimensions has room for; of a curve, just its two ends."""
    places, first = np.unique(
        (points[:, axis] / np.ptp(points, axis=0).max()).round(9), return_index=True
    )
    kept = [0]
    for k in range(1, len(places) - 1) if len(places) <= 12 else ():
        if min(places[k] - places[kept[-1]], places[-1] - places[k]) > (0.07, 0.035)[axis]:
            kept.append(k)
    return first[sorted({*kept, len(places) - 1})].tolist()


def dimension_along(pen: Pen, points: Floats, axis: int, towards: Points, gap: float = 18) -> None:
    chain = chain_of(points, axis)
    words = [short(step) for step in np.diff(points[chain, axis])]
    annotations.dimensions(pen, points[chain], words, towards, gap, points)


def dimension_outline(pen: Pen, corners: Floats, gaps: tuple[float, float] = (18, 18)) -> None:
    """Widths below it, and depths to its right."""
    dimension_along(pen, corners, 0, DOWN, gaps[0])
    dimension_along(pen, corners, 1, RIGHT, gaps[1])


def section_axes(pen: Pen, corners: Any, away: float = 56, sense: str = "") -> None:
    """y to the right and z downward, to the left of the section."""
    annotations.axes(
        pen, np.min(corners, axis=0), {"$y$": (1, 0), "$z$": (0, 1)}, (-away, 0), sense
    )
