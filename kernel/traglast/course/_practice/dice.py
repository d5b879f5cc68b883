"""Choices that depend on a seed alone, on every machine and in every release."""

import hashlib
import math
from collections.abc import Iterable, Sequence
from typing import TypeVar

from traglast.course._practice.terms import Term

T = TypeVar("T")
N = TypeVar("N", bound=float)
CLEAR = 1.04137  # no ratio of round numbers lies so near to this that rounding could decide


class Rejected(Exception):
    """These throws make no good problem, so the next ones are tried."""


class Dice:
    def __init__(self, topic: str, seed: int) -> None:
        self._words, self._throws = f"{topic}\n{seed}", 0

    def pick(self, options: Sequence[T]) -> T:
        self._throws += 1
        digest = hashlib.sha256(f"{self._words}\n{self._throws}".encode()).digest()
        return options[int.from_bytes(digest[:8], "big") % len(options)]

    def number(self, low: float, high: float, step: float) -> float:
        return round(low + step * self.pick(range(round((high - low) / step) + 1)), 6)

    def signed(self, low: float, high: float, step: float) -> float:
        return self.pick([-1, 1]) * self.number(low, high, step)


def need(*conditions: object) -> None:
    if not all(conditions):
        raise Rejected


def below(small: float, large: float) -> bool:
    """Clearly, so that neither a pencil nor a computer could find it otherwise."""
    return CLEAR * small < large


def clear_least(values: Iterable[N]) -> N:
    """Of positive values. A near tie is rejected."""
    least, *others = sorted(values)
    need(not others or below(least, others[0]))
    return least


def sound(total: Term) -> Term:
    """Rejected if the terms of this sum cancel so far that rounding by hand would spoil it."""
    need(below(0.2 * max(map(math.fabs, total.addends())), math.fabs(total)))
    return total
