"""Rubin's functions a_j and b_j, with b_j' = b_(j-1) and b_j = a_j + K b_(j+2)."""

import numpy as np

from traglast._core.checks import Floats

SHORT = 6.0  # up to this sqrt(K) x, the series needs few terms and b_j stays tame
TERMS = 22


def powers(x: Floats, count: int) -> Floats:
    """a_j = x**j / j! for j below ``count``, along a new last axis."""
    steps = x[..., None] / np.arange(1, count)
    return np.cumprod(np.concatenate([np.ones((*x.shape, 1)), steps], axis=-1), axis=-1)


def series(k: float, x: Floats, count: int) -> Floats:
    """b_j for k x up to ``SHORT``, with K = k**2. A sum of positive terms: nothing cancels."""
    j, square, ratio = np.arange(count), (k * x[..., None]) ** 2, np.ones((*x.shape, count))
    for n in range(2 * TERMS, 0, -2):
        ratio = 1 + square * ratio / ((j + n) * (j + n - 1))
    return powers(x, count) * ratio


def decaying(k: float, x: Floats, count: int) -> Floats:
    """b_j without its growing part exp(k x) / (2 k**j). The rest obeys the same recurrences."""
    a, b = powers(x, count), np.empty((*x.shape, count))
    b[..., 0] = np.exp(-k * x) / 2
    b[..., 1] = -b[..., 0] / k
    for j in range(2, count):
        b[..., j] = (b[..., j - 2] - a[..., j - 2]) / k**2
    return b


def hyperbolic(k: float, x: float, count: int) -> Floats:
    """b_j itself, for any k x short of overflow."""
    if k * x <= SHORT:
        return series(k, np.array(x), count)
    return decaying(k, np.array(x), count) + np.exp(k * x) / (2 * k ** np.arange(count))
