"""Polynomials as rows of coefficients, lowest power first. Moments are cubics at most."""

from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast._core.exact.arithmetic import Array


def value(coefficients: Array, x: Any) -> Any:
    result = coefficients[..., -1] + 0 * x
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        result = result * x + coefficients[..., power]
    return result


def slope(coefficients: Array, x: Any) -> Any:
    return value(coefficients[..., 1:] * np.arange(1, coefficients.shape[-1]), x)


def integral(coefficients: Array, low: Any, high: Any, weight: int = 0) -> Any:
    """Of the polynomial times ``x**weight``."""
    powers = enumerate(range(weight + 1, weight + 1 + coefficients.shape[-1]))
    return sum(coefficients[..., k] * (high**n - low**n) / n for k, n in powers)


def summit(cubics: Floats, low: Floats, high: Floats) -> Floats:
    """Where each cubic is largest, between ``low`` and ``high``."""
    c, b, a = cubics[:, 1], cubics[:, 2], 3 * cubics[:, 3]
    with np.errstate(all="ignore"):
        root = np.sqrt(b * b - a * c)
        top = np.where(b < 0, c / (root - b), -(b + root) / a)  # each free of cancellation
    places = np.array([low, high, np.clip(np.nan_to_num(top), low, high)])
    return places[value(cubics, places).argmax(axis=0), np.arange(len(cubics))]


def largest(cubics: Floats, low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """Where each cubic is farthest from zero, and its value there."""
    places = np.array([summit(cubics, low, high), summit(-cubics, low, high)])
    at = places[np.abs(value(cubics, places)).argmax(axis=0), np.arange(len(cubics))]
    return at, value(cubics, at)


def zeros(coefficients: Floats, low: float, high: float) -> list[float]:
    """The real roots of one polynomial strictly between ``low`` and ``high``."""
    sizes = np.abs(coefficients)
    kept = np.trim_zeros(np.where(sizes > 1e-11 * sizes.max(), coefficients, 0), "b")
    roots = np.roots(kept[::-1]) if len(kept) > 2 else -kept[:1] / kept[1:]
    return sorted(x.real for x in roots.tolist() if not x.imag and low < x.real < high)
