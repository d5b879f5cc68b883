"""Moment-curvature laws of hardening steel (Beer and Moser 1964). Both signs behave alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular

FLAT = "A law must keep rising. For a yield plateau, give the beam Mp and use history."


class Term(NamedTuple):
    """Beyond ``limit``, the curvature exceeds M / EI by ``size * (|M| - limit) ** power``."""

    limit: float
    size: float
    power: int


@dataclass(frozen=True, kw_only=True)
class Law(Tabular):
    """``ultimate`` is the moment at which a section breaks.

    ``EI``, the stiffness at the start, may stand in the law or in the beam.
    """

    ultimate: float | None = None
    EI: float | None = None

    def __post_init__(self) -> None:
        rule = checks.optional(checks.positive)
        checks.fields(self, ultimate=rule, EI=rule)
        if self.ultimate and any(term.limit >= self.ultimate for term in self._terms(1.0)):
            raise InputError("The ultimate moment must lie above every other moment of the law.")

    def _terms(self, EI: float) -> list[Term]:
        raise NotImplementedError

    def curvature(self, M: ArrayLike, EI: float | None = None) -> Any:
        """At one moment, or at an array of them."""
        if (EI := self.EI if EI is None else checks.positive(EI, "EI")) is None:
            raise InputError("This law has no EI of its own, so give one.")
        moments = checks.numbers(M, "M")
        size = np.abs(moments)
        extra = sum(t.size * np.maximum(size - t.limit, 0) ** t.power for t in self._terms(EI))
        return (moments / EI + np.sign(moments) * extra)[()]


@dataclass(frozen=True)
class PolygonalLaw(Law):
    """Pairs of a moment and the tangent stiffness above it: one is bilinear, two are trilinear.

    >>> float(PolygonalLaw([(5, 0.25)]).curvature(6, EI=1))
    9.0
    """

    points: Sequence[tuple[float, float]]

    def __post_init__(self) -> None:
        points = checks.numbers(self.points, "The law's points")
        if points.size and (points.ndim != 2 or points.shape[1] != 2):
            raise InputError("The law's points must be a list of pairs (M, tangent EI above M).")
        moments, tangents = points.reshape(-1, 2).T
        if (tangents <= 0).any():
            raise InputError(
                f"The tangent above M = {moments[tangents.argmin()]:g} is not positive. {FLAT}"
            )
        if (np.diff(moments, prepend=0) <= 0).any():
            raise InputError(f"The moments of a law must be positive and in rising order. {FLAT}")
        checks.store(self, points=tuple(zip(moments.tolist(), tangents.tolist(), strict=True)))
        super().__post_init__()

    @classmethod
    def from_stress_strain(cls, points: ArrayLike, area: float, depth: float) -> "PolygonalLaw":
        """The law of two flanges, each of ``area``, whose centres are ``depth`` apart.

        ``points`` are (strain, stress). The first sets E and ends the elastic range; the last is
        where the steel breaks. The origin may be left out.
        """
        area, depth = checks.positive(area, "area"), checks.positive(depth, "depth")
        curve = checks.numbers(points, "points")
        if curve.ndim != 2 or curve.shape[1] != 2 or not curve.any():
            raise InputError("points must be a list of pairs (strain, stress).")
        curve = np.vstack([[0, 0], curve[1:] if not curve[0].any() else curve])
        steps = np.diff(curve * (2 / depth, area * depth), axis=0)
        if (steps <= 0).any():
            k = int((steps <= 0).any(axis=1).argmax()) + 1
            raise InputError(
                f"Strain and stress must both grow, but do not at {curve[k].tolist()}. {FLAT}"
            )
        moments, tangents = curve[1:, 1] * area * depth, steps[:, 1] / steps[:, 0]
        pairs = list(zip(moments[:-1], tangents[1:], strict=True))
        return cls(pairs, ultimate=moments[-1], EI=tangents[0])

    def _terms(self, EI: float) -> list[Term]:
        steps = pairwise([(0.0, EI), *self.points])
        return [Term(M, 1 / above - 1 / below, 1) for (_, below), (M, above) in steps]

    def _table(self) -> Rows:
        ends = [(0.0, self.EI)] * bool(self.EI), [(self.ultimate, "breaks")] * bool(self.ultimate)
        return [("from the moment", "tangent stiffness"), *ends[0], *self.points, *ends[1]]


@dataclass(frozen=True)
class ContinuousLaw(Law):
    """``EI kappa = M + k (M - limit)²`` above the limit of proportionality (their section C)."""

    limit: float
    k: float

    def __post_init__(self) -> None:
        checks.fields(self, limit=checks.positive, k=checks.number)
        if self.k < 0:
            raise InputError(f"k must not be negative, or the curvature would fall. {FLAT}")
        super().__post_init__()

    def _terms(self, EI: float) -> list[Term]:
        return [Term(self.limit, self.k / EI, 2)]

    def _table(self) -> Rows:
        return [("continuous law", ""), *((k, v) for k, v in vars(self).items() if v is not None)]
