"""Which points lie on one straight line, up to the rounding with which they were typed.

Units are unknown, so the digits themselves tell how fine the rounding was: 0.667 and 2.0 are
multiples of 0.001, and 667 and 2000 of 1. A computed coordinate has too many digits to count as
rounded.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from traglast._core.checks import Floats

GENTLE = np.radians(31)  # a line that turns by more has a corner, however it was rounded
TWO_DECIMALS = 0.01  # in metres, rounding even in a small section
Run = list[int]


@dataclass(frozen=True, eq=False)
class Rounding:
    """Within ``floor`` of a line, a share of its length, a point is on it whatever its digits."""

    points: Floats
    floor: float

    @cached_property
    def _steps(self) -> Floats:
        """For each point, the largest power of ten that divides it; infinite if it was computed."""
        top = np.floor(np.log10(np.abs(self.points).max() or 1.0))
        steps = 10.0 ** (top - np.arange(9))
        counts = self.points[..., None] / steps
        whole = (np.abs(counts - counts.round()) <= 1e-14 * np.abs(counts) + 1e-12).all(axis=1)
        return np.where(whole.any(axis=1), steps[whole.argmax(axis=1)], np.inf)

    @cached_property
    def _coarsest(self) -> float:
        """Coarser digits are round numbers, and are meant as they stand."""
        return max(float(np.hypot(*np.ptp(self.points, axis=0))) / 100, TWO_DECIMALS)

    def step(self, length: float, among: Sequence[int] | slice = slice(None)) -> float:
        """To what these points were rounded, if that is small beside ``length``; else zero.

        Among computed points, one with few digits is exact too, unless these are very fine.
        """
        most = min(self._coarsest, length / (12 if np.isfinite(self._steps[among]).all() else 1000))
        steps = self._steps[among].min(), self._steps.min()
        return next((float(step) for step in steps if step <= most * (1 + 1e-9)), 0.0)

    def offsets(self, run: Run) -> tuple[Floats, Floats]:
        """How far each point lies from the run's chord, and how much of that rounding explains."""
        y, z = (self.points[run] - self.points[run[0]]).T
        if not (length := np.hypot(y[-1], z[-1])):
            return np.hypot(y, z), 0 * y
        # Rounding moves a point and the chord by half a step each, in both directions.
        reach = self.step(length, run) * (abs(y[-1]) + abs(z[-1])) / length * (1 - 1e-6)
        return np.abs(y * z[-1] - z * y[-1]) / length, reach * np.isfinite(self._steps[run])

    def runs(self, links: Iterable[tuple[int, int]], held: Collection[int] = ()) -> list[Run]:
        """The longest straight paths along the links, each link in one. ``held`` points end one."""
        neighbours = defaultdict(list)
        for a, b in dict.fromkeys((min(link), max(link)) for link in links):
            neighbours[a].append(b)
            neighbours[b].append(a)
        runs, pending = [], list(self._chains(neighbours, held))
        while pending:
            run = pending.pop()
            offsets, explained = self.offsets(run)
            length = np.hypot(*(self.points[run[-1]] - self.points[run[0]]))
            slack = np.maximum(explained, self.floor * length)
            if (off := offsets > slack).any():
                # Of the points that may be the farthest, a junction is the likeliest corner.
                farthest = np.flatnonzero(off & (offsets >= offsets[off].max() - slack))
                k = max(farthest, key=lambda k: (len(neighbours[run[k]]), offsets[k]))
                pending += [run[k:], run[: k + 1]]
            else:
                runs.append(run)
        return runs

    def corners(self) -> list[int]:
        """The true corners, if the points are those of a closed outline."""
        around = range(len(self.points))
        runs = self.runs(zip(around, np.roll(around, -1).tolist(), strict=True))
        ends = sorted({end for run in runs for end in (run[0], run[-1])})
        return ends if len(ends) > 2 else list(around)

    def _chains(self, neighbours: dict[int, list[int]], held: Collection[int]) -> Iterator[Run]:
        """Paths that turn only gently. At a junction, the straightest pairs of links go on."""
        spots, onward = self.points @ (1, 1j), dict[tuple[int, int], int]()
        for k, others in neighbours.items():
            ways = {other: spots[other] - spots[k] for other in others if k not in held}
            turns = [(abs(np.angle(-ways[a] / ways[b])), a, b) for a, b in combinations(ways, 2)]
            for turn, a, b in sorted(turns):
                if turn <= GENTLE and (a, k) not in onward and (b, k) not in onward:
                    onward[a, k], onward[b, k] = b, a
        links = [(a, b) for a, others in neighbours.items() for b in others]
        used = set()
        for a, b in sorted(links, key=lambda link: link[::-1] in onward):  # closed loops come last
            chain = [a]
            while (a, b) not in used:
                used |= {(a, b), (b, a)}
                chain.append(b)
                a, b = b, onward.get((a, b), a)
            if chain[1:]:
                yield chain


def of_section(points: Sequence[tuple[float, float]] | Floats) -> Rounding:
    return Rounding(np.array(points, dtype=float), floor=1e-4)
