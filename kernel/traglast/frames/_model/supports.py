"""The kinds of support, and the directions that each holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from traglast._core import checks
from traglast._core.exact.arithmetic import Arithmetic
from traglast._core.exact.values import Value, real


@dataclass(frozen=True)
class Roller:
    """A support that rolls along a slope, ``angle`` anticlockwise from x, in radians."""

    angle: Value = 0

    def __post_init__(self) -> None:
        checks.fields(self, angle=real)


X, Y, ROTATION = (1, 0, 0), (0, 1, 0), (0, 0, 1)
NAMED = {"fixed": [X, Y, ROTATION], "pinned": [X, Y], "roller": [Y]}


def support(value: Any, name: str) -> str | Roller:
    return value if isinstance(value, Roller) else checks.one_of(value, name, NAMED)


def held_directions(kind: str | Roller, arithmetic: Arithmetic) -> Sequence[tuple[Value, ...]]:
    """A unit of each reaction, as (fx, fy, m). Forces come first."""
    if isinstance(kind, Roller):
        c, s = arithmetic.direction(arithmetic.value(kind.angle))
        return [(-s, c, 0)]
    return NAMED[kind]


def clamps(kind: str | Roller) -> bool:
    return kind == "fixed"
