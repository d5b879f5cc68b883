"""Finds a place for each label, near its anchor and clear of lines and other labels."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.colours import GUIDE, PAPER
from traglast.plots._kit.lettering import extent
from traglast.plots._kit.shapes import Screen, Shape

CLEAR = 1.6  # round each label
REACHES = (3.5, 6.5, 10, 15, 22, 31, 43, 58)
FAR = 14  # from here on, a line leads from the anchor to its label


@dataclass(frozen=True, eq=False)
class Label:
    """``where`` gives the anchor and the side to try first; (0, 0) means on the anchor itself.

    An ``optional`` label is left out where there is no room near its anchor.
    """

    words: str
    colour: str
    size: float
    where: Callable[[Screen], tuple[Floats, Floats]]
    optional: bool = False


@dataclass(frozen=True, eq=False)
class Placed:
    """``start`` is the left end of the baseline."""

    label: Label
    start: Floats
    box: Floats
    leader: Shape | None


def obstacles(shapes: Iterable[Shape]) -> Floats:
    """A row for each straight piece: its middle, half of its chord, half its width, its weight."""
    rows = [np.empty((0, 6))]
    for shape in shapes:
        if len(points := shape.points) and (colour := shape.colour or shape.fill) != PAPER:
            ends = np.vstack([points[1:], points[-1:]])
            ends = np.where(np.isfinite(ends), ends, points)
            row = np.empty((len(points), 6))
            row[:, :2], row[:, 2:4] = (points + ends) / 2, (ends - points) / 2
            row[:, 4], row[:, 5] = shape.width / 2, 0.2 if colour == GUIDE else 1
            rows.append(row)
    whole = np.vstack(rows)
    return whole[np.isfinite(whole).all(axis=1)]


def place(labels: Sequence[Label], lines: Floats, screen: Screen) -> list[Placed | None]:
    """Labels that must appear choose first. One whose anchor lies outside the axes is left out."""
    placed: list[Placed | None] = [None] * len(labels)
    taken = np.empty((0, 4))
    for k in sorted(range(len(labels)), key=lambda k: labels[k].optional):
        label = labels[k]
        anchor, side = label.where(screen)
        if not ((anchor > screen.box[0] - 4) & (anchor < screen.box[1] + 4)).all():
            continue
        width, low, high = extent(label.words, label.size)
        half = np.array([width, high - low]) / 2
        ways, reaches, costs = _candidates(
            int(np.degrees(np.arctan2(side[1], side[0]))), not any(side)
        )
        centres = anchor + ways * reaches[:, None] + half * np.clip(1.7 * ways, -1, 1)
        nudged = np.clip(centres, screen.box[0] + half + 1, screen.box[1] - half - 1)
        costs = costs + np.abs(nudged - centres).sum(axis=1)
        near = lines[(np.abs(lines[:, :2] - anchor) - np.abs(lines[:, 2:4]) < 2 * half + 70).all(1)]
        for count in (1, 24, len(costs)):  # mostly the first will do
            clashes = _clashes(nudged[:count], half + CLEAR, near, taken)
            best = int((costs[:count] + 200 * clashes).argmin())
            if not clashes[best] and costs[best] <= costs[count:].min(initial=np.inf) + 2:
                break
        if label.optional and (clashes[best] or reaches[best] > 23):
            continue
        centre, leader = nudged[best], None
        edge = np.clip(anchor, centre - half - CLEAR, centre + half + CLEAR)
        if np.hypot(*(edge - anchor)) > FAR:
            leader = Shape(np.array([anchor, edge]), label.colour, 0.4)
            lines = np.vstack([lines, obstacles([leader])])
        taken = np.vstack([taken, [*centre, *half]])
        box = np.array([centre - half, centre + half])
        placed[k] = Placed(label, box[0] - (0, low), box, leader)
    return placed


@lru_cache(maxsize=1024)
def _candidates(degrees: int, centred: bool) -> tuple[Floats, Floats, Floats]:
    """Directions, distances and their costs, cheapest first."""
    turns = np.radians([0, 25, -25, 50, -50, 80, -80, 110, -110, 145, -145, 180])
    turn, reach = (grid.ravel() for grid in np.meshgrid(turns, REACHES))
    cost = reach + (0 if centred else 7) * np.abs(turn) + 8 * (reach > FAR)
    ways = np.column_stack([f(np.radians(degrees) + turn) for f in (np.cos, np.sin)])
    if centred:
        ways, reach, cost = np.vstack([[0, 0], ways]), np.append(0, reach), np.append(0, cost)
    order = cost.argsort(kind="stable")
    return ways[order], reach[order], cost[order]


def _clashes(centres: Floats, half: Floats, lines: Floats, boxes: Floats) -> Floats:
    """A line misses a box if they are apart along x, along y or across the line."""
    x, y, dx, dy, thick, weight = lines.T
    x, y, a, b = x - centres[:, :1], y - centres[:, 1:], half[0] + thick, half[1] + thick
    crossed = (np.abs(x) <= a + np.abs(dx)) & (np.abs(y) <= b + np.abs(dy))
    crossed &= np.abs(x * dy - y * dx) <= a * np.abs(dy) + b * np.abs(dx)
    covered: Any = (np.abs(centres[:, None] - boxes[:, :2]) < half + boxes[:, 2:] + (1.5, 0)).all(
        axis=2
    )
    return (crossed * weight).max(axis=1, initial=0) + 2 * covered.any(axis=1)
