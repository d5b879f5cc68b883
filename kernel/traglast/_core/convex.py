"""The corners of a convex set round the origin, of which only single sides can be asked for."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from traglast._core.checks import Floats

T = TypeVar("T")
FAR = 1e5


def boundary(
    cut: Callable[[Floats], tuple[Floats, T]], slack: float = 1e-9
) -> tuple[Floats, list[tuple[Floats, T | None]]]:
    """The corners, anticlockwise, and the side that starts at each.

    ``cut`` gives the side that a ray meets: its normal, with ``normal @ point = 1``, and what
    governs there. Where the set has no end, a side has ``None`` in place of that.
    """
    reach = np.array([1 / (cut(axis)[0] @ axis) for axis in np.eye(2)])
    # Start with a vast box, and cut off each corner that lies outside.
    box = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]) / (FAR * reach)
    sides: list[tuple[Floats, T | None]] = [(normal, None) for normal in box]
    safe = set()
    while unchecked := [c for c in _corners(sides) if tuple(c) not in safe]:
        normal, governing = cut(unchecked[0])
        if normal @ unchecked[0] <= 1 + slack:
            safe.add(tuple(unchecked[0]))
        else:
            sides = _clipped(sides, (normal, governing))
    return _corners(sides) + 0.0, sides


def _corners(sides: Sequence[tuple[Floats, object]]) -> Floats:
    normals = np.array([normal for normal, _ in sides])
    pairs = np.stack([np.roll(normals, 1, axis=0), normals], axis=1)
    return np.linalg.solve(pairs, np.ones((len(sides), 2, 1)))[..., 0]


def _clipped(sides: list[tuple[Floats, T]], new: tuple[Floats, T]) -> list[tuple[Floats, T]]:
    inside = _corners(sides) @ new[0] < 1 - 1e-9
    result = []
    for side, starts_inside, ends_inside in zip(sides, inside, np.roll(inside, -1), strict=True):
        if starts_inside or ends_inside:
            result.append(side)
        if starts_inside and not ends_inside:
            result.append(new)
    return result
