"""Loads on a slab, positive downward."""

from dataclasses import dataclass

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.polygons import Point


@dataclass(frozen=True)
class UniformLoad:
    """A force per area, on the whole slab but not on its holes."""

    q: float

    def __post_init__(self) -> None:
        checks.fields(self, q=checks.number)


@dataclass(frozen=True)
class PointLoad:
    x: float
    y: float
    Q: float

    def __post_init__(self) -> None:
        checks.fields(self, x=checks.number, y=checks.number, Q=checks.number)


@dataclass(frozen=True)
class LineLoad:
    """A force per length, along the straight line between two points."""

    start: Point
    end: Point
    p: float

    def __post_init__(self) -> None:
        checks.fields(self, start=checks.pair, end=checks.pair, p=checks.number)
        if self.start == self.end:
            raise InputError("The line load has no length. Use a PointLoad.")
