"""Loads, in global axes: x right, y up, couples anticlockwise."""

from dataclasses import dataclass
from typing import Any

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.values import Value, real
from traglast.frames._model.input_checks import Name, fraction, label, pair


@dataclass(frozen=True, kw_only=True)
class Load:
    """What all loads share.

    A ``permanent`` load is not multiplied by the load factor. ``between=(low, high)`` lets a load
    vary on its own between those multiples; only ``shakedown`` looks at it. Loads of one ``group``
    act together, in ``shakedown`` and in ``interaction``.
    """

    permanent: bool = False
    between: tuple[float, float] | None = None
    group: Name | None = None

    def __post_init__(self) -> None:
        checks.fields(self, group=checks.optional(label), between=checks.optional(_range))
        checks.flag(self.permanent, "permanent")
        if self.permanent and self.between:
            raise InputError("A permanent load does not vary: leave out between or permanent.")


def _range(value: Any, name: str) -> tuple[float, float]:
    low, high = (checks.number(end, name) for end in pair(value, name))
    if low > high:
        raise InputError(f"{name} must be (low, high); swap {low:g} and {high:g}.")
    return low, high


@dataclass(frozen=True)
class NodalLoad(Load):
    """Forces and a couple on a node."""

    node: Name
    fx: Value = 0
    fy: Value = 0
    m: Value = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.fields(self, node=label, fx=real, fy=real, m=real)


@dataclass(frozen=True)
class PointLoad(Load):
    """Forces and a couple on a beam, ``at`` a fraction of its length.

    A couple at a released end acts on the beam's side of the hinge.
    """

    member: Name
    at: Value
    fx: Value = 0
    fy: Value = 0
    m: Value = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.fields(self, member=label, at=fraction, fx=real, fy=real, m=real)


@dataclass(frozen=True)
class LineLoad(Load):
    """A load on a whole beam, per length of the beam: one value, or (start, end)."""

    member: Name
    qx: Value = 0
    qy: Value = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.fields(self, member=label, qx=_at_both_ends, qy=_at_both_ends)


def _at_both_ends(value: Any, name: str) -> tuple[Value, Value]:
    several = isinstance(value, list | tuple) or bool(getattr(value, "shape", None))
    return pair(value if several else (value, value), name)
