"""Everything is painted as outlines on the screen, by matplotlib and by the browser alike."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from traglast._core.checks import Floats

Points = Any  # a pair of coordinates, or any nesting of lists and arrays of them

GAP = np.full((1, 2), np.nan)
DASHES = {"-": (), "--": (4, 2.4), ":": (1, 2), "-.": (9, 2.2, 1.2, 2.2)}  # in line widths
RIGHT, UP, LEFT, DOWN = (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)


@dataclass(frozen=True, eq=False)
class Shape:
    """Lines through ``points``, broken at rows of NaN. A part of one point is a round dot."""

    points: Floats
    colour: str | None
    width: float = 1.0
    dashes: str = "-"
    fill: str | None = None
    opacity: float = 1.0  # of the fill
    clipped: bool = True
    rest: Floats | None = None  # in the browser, it moves from these points

    @property
    def pattern(self) -> list[float]:
        return [round(length * max(self.width, 1), 1) for length in DASHES[self.dashes]]


@dataclass(frozen=True, eq=False)
class Screen:
    """From the data of an axes to the screen. ``box`` holds its lower left and upper right."""

    transform: Callable[[Floats], Floats]
    box: Floats

    def __call__(self, points: Points) -> Floats:
        given = np.asarray(points, dtype=float)
        return self.transform(given.reshape(-1, 2)).reshape(given.shape)

    def way(self, point: Points, direction: Points) -> Floats:
        """A direction in the data, as a unit vector on the screen."""
        scale = np.abs(point).max() or 1.0
        return unit(self(point + scale * unit(direction)) - self(point))


Stroke = Callable[[Screen], Iterable[Shape]]
"""Shapes are made late, since arrowheads and the like keep their size at any scale."""


def unit(vector: Any) -> Floats:
    vector = np.asarray(vector, dtype=float)
    return vector / np.maximum(np.linalg.norm(vector, axis=-1, keepdims=True), 1e-300)


def left_of(vector: Any) -> Floats:
    return np.asarray(vector, dtype=float)[..., ::-1] * (-1, 1)


def arc(centre: Any, radius: float, start: float, end: float) -> Floats:
    angles = np.linspace(start, end, 3 + int(14 * abs(end - start)))
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def joined(parts: Any) -> Floats:
    """Several lines as one, with gaps."""
    if isinstance(parts, np.ndarray) and parts.ndim == 3:
        return np.concatenate([parts, np.full((len(parts), 1, 2), np.nan)], axis=1).reshape(-1, 2)
    rows = [row for part in parts for row in (np.reshape(part, (-1, 2)), GAP)]
    return np.vstack(rows) if rows else np.empty((0, 2))


def parts_of(points: Floats) -> list[Floats]:
    gaps = [-1, *np.flatnonzero(~np.isfinite(points).all(axis=1)).tolist(), len(points)]
    return [points[a + 1 : b] for a, b in pairwise(gaps) if b > a + 1]


def arrows(tails: Any, heads: Any, colour: str, width: float) -> list[Shape]:
    """Straight arrows. A short one gets a smaller head."""
    tails, heads = np.broadcast_arrays(np.reshape(tails, (-1, 2)), np.reshape(heads, (-1, 2)))
    length = np.hypot(*(heads - tails).T)
    tails, heads, length = tails[length > 0.5], heads[length > 0.5], length[length > 0.5, None]
    back = (tails - heads) / length * np.minimum(4 + 2.2 * width, length)
    neck, side = heads + back, 0.3 * left_of(back)
    return [
        Shape(joined(np.stack([tails, neck], axis=1)), colour, width),
        Shape(
            joined(np.stack([heads, neck + side, neck - side, heads], axis=1)),
            colour,
            0.4,
            fill=colour,
        ),
    ]


def curved_arrow(points: Floats, colour: str, width: float) -> list[Shape]:
    """A line with a head at its end."""
    near = np.hypot(*(points - points[-1]).T) < 3.5 + 2.2 * width
    neck = int(np.flatnonzero(~near).max(initial=0))
    return [
        Shape(points[: neck + 1], colour, width),
        *arrows(points[neck], points[-1], colour, width),
    ]
