"""A compatible pattern of yield lines, and its work equation."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point
from traglast._core.tables import Rows, Tabular
from traglast.slabs import _work
from traglast.slabs._model import NEAR, Slab


@dataclass(frozen=True)
class YieldLine:
    """``rotation`` is positive where the line sags, and ``resistance`` is the one that it meets."""

    start: Point
    end: Point
    rotation: float
    resistance: float


@dataclass(frozen=True, eq=False)
class Lines:
    """Lines and pieces of the edge, between complex points, with their two resistances."""

    start: Any
    end: Any
    sagging: Floats
    hogging: Floats
    free: Any
    hinged: Any  # a simple or free edge, which turns without yielding

    def __getitem__(self, which: Any) -> "Lines":
        return Lines(*(values[which] for values in vars(self).values()))


@dataclass(frozen=True, eq=False)
class Mechanism(Tabular):
    """``load_factor`` is ``dissipation / work``, an upper bound on the factor at collapse."""

    slab: Slab = field(repr=False)
    load_factor: float
    dissipation: float
    work: float
    lines: tuple[YieldLine, ...] = field(repr=False)
    _all: Lines = field(repr=False)
    _motion: Floats = field(repr=False)

    def deflection(self, x: ArrayLike, y: ArrayLike) -> Any:
        """At a point of the slab, or at arrays of points."""
        xs, ys = checks.together(x=x, y=y)
        if np.any(
            shapely.distance(self.slab._polygon, shapely.points(xs, ys)) > NEAR * self.slab._size
        ):
            raise InputError("A point lies outside the slab, so it has no deflection.")
        lines = self._all
        values = [
            (_work.of_point(self.slab, p, lines.start, lines.end, lines.free) * self._motion).sum()
            for p in np.ravel(xs + 1j * ys)
        ]
        return checks.plain(np.reshape(values, xs.shape))

    def _table(self) -> Rows:
        sagging = sum(line.rotation > 0 for line in self.lines)
        return [
            ("mechanism", "value"),
            ("load factor (upper bound)", self.load_factor),
            ("lines", f"{sagging} sagging, {len(self.lines) - sagging} hogging"),
        ]


def work_equation(slab: Slab, lines: Lines, motion: Floats) -> Mechanism:
    """``motion`` has three rows: each line's rotation, and the deflections of its two ends."""
    work = float((_work.of_loads(slab, lines.start, lines.end, lines.free) * motion).sum())
    rotation, length = motion[0], abs(lines.end - lines.start)
    forces = abs(slab._pressure) * slab._size**2 + sum(abs(load.Q) for load in slab._point_loads)
    forces += sum(abs(load.p) * slab._size for load in slab._line_loads)
    if work <= 1e-10 * forces * (abs(rotation) @ length):
        raise InputError("The loads do no positive work on this mechanism, so it gives no bound.")
    resistance = np.where(rotation > 0, lines.sagging, lines.hogging)
    dissipation = float(resistance * abs(rotation) @ length)
    turning = (abs(rotation) * length > 1e-8 * (abs(rotation) * length).max()) & ~lines.hinged
    columns = (
        values[turning].tolist() for values in (lines.start, lines.end, rotation, resistance)
    )
    listed = [
        YieldLine((a.real, a.imag), (b.real, b.imag), *rest)
        for a, b, *rest in zip(*columns, strict=True)
    ]
    return Mechanism(slab, dissipation / work, dissipation, work, tuple(listed), lines, motion)
