"""Loads on a thin-walled bar. Forces follow +x, +y and +z; torques turn +y towards +z."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from traglast._core import checks
from traglast._core.errors import InputError

HIGHEST_DEGREE = 10
Polynomial = float | Sequence[float]
Pair = tuple[float, float]


@dataclass(frozen=True)
class LineLoad:
    """Forces and a torque ``mT`` per length: numbers, or ``[c0, c1, ...]`` for c0 + c1 x + ...

    The forces act at a ``node``, or spread evenly over a ``plate``, or over the ``part`` of it
    between two fractions of its width, counted from its first node. Transverse forces may also
    act at any ``point`` (y, z). ``span`` limits the load to a stretch of x.
    """

    qx: Polynomial = 0.0
    qy: Polynomial = 0.0
    qz: Polynomial = 0.0
    node: int | None = None
    plate: int | None = None
    mT: Polynomial = 0.0
    part: Pair = (0.0, 1.0)
    point: Pair | None = None
    span: Pair | None = None

    def __post_init__(self) -> None:
        checks.fields(self, qx=_polynomial, qy=_polynomial, qz=_polynomial, mT=_polynomial)
        checks.fields(self, node=index, plate=index, part=_part, point=_point, span=_span)
        _check_place(
            self, self.qx, (self.qy, self.qz), node=self.node, plate=self.plate, point=self.point
        )
        if self.plate is None and self.part != (0, 1):
            raise InputError("LineLoad: part needs the plate that it is a part of.")


@dataclass(frozen=True)
class AreaLoad:
    """Forces per area of a plate, or of a ``part`` of it; otherwise like a ``LineLoad``."""

    plate: int
    px: Polynomial = 0.0
    py: Polynomial = 0.0
    pz: Polynomial = 0.0
    part: Pair = (0.0, 1.0)
    span: Pair | None = None

    def __post_init__(self) -> None:
        checks.fields(self, plate=checks.number)
        checks.fields(self, plate=index, px=_polynomial, py=_polynomial, pz=_polynomial)
        checks.fields(self, part=_part, span=_span)


@dataclass(frozen=True)
class PointLoad:
    """Forces at a ``node`` (transverse ones also at any ``point``), a torque, moments, a bimoment.

    Each has the sign of the resultant that it causes when it acts at the free end x = length.
    ``My`` and ``Mz`` are brought in by stresses that are linear in y and z, and ``Mw`` by stresses
    that have no force and no moment.
    """

    x: float
    node: int | None = None
    Px: float = 0.0
    Py: float = 0.0
    Pz: float = 0.0
    MT: float = 0.0
    My: float = 0.0
    Mz: float = 0.0
    Mw: float = 0.0
    point: Pair | None = None

    def __post_init__(self) -> None:
        sizes = dict.fromkeys(("x", "Px", "Py", "Pz", "MT", "My", "Mz", "Mw"), checks.number)
        checks.fields(self, node=index, point=_point, **sizes)
        _check_place(self, self.Px, (self.Py, self.Pz), node=self.node, point=self.point)


Load = LineLoad | AreaLoad | PointLoad


def _check_place(load: Load, axial: Any, transverse: tuple[Any, Any], **places: Any) -> None:
    name, given = type(load).__name__, sum(place is not None for place in places.values())
    if given > 1 or (not given and any(map(np.any, (axial, *transverse)))):
        raise InputError(f"{name}: say where the force acts, by one of {', '.join(places)}.")
    if places["point"] is not None and np.any(axial):
        raise InputError(
            f"{name}: an axial force must act on the section, "
            "since there is no warping elsewhere. Give a node instead of a point."
        )


def _polynomial(value: Any, name: str) -> tuple[float, ...]:
    terms = np.atleast_1d(checks.numbers(value, name))
    if terms.ndim != 1 or not 1 <= len(terms) <= HIGHEST_DEGREE + 1:
        raise InputError(f"{name} must be a number or a list of 1 to {HIGHEST_DEGREE + 1} numbers.")
    return tuple(terms.tolist())


def _rising(value: Any, name: str) -> Pair:
    start, end = checks.pair(value, name)
    if start >= end:
        raise InputError(f"{name} must start before it ends, not run from {start:g} to {end:g}.")
    return start, end


def _part(value: Any, name: str) -> Pair:
    start, end = _rising(value, name)
    if start < 0 or end > 1:
        raise InputError(f"{name} holds fractions of the plate's width, from 0 to 1.")
    return start, end


index = checks.optional(lambda value, name: checks.count(value, name, 0, 10**6))
_point, _span = checks.optional(checks.pair), checks.optional(_rising)
