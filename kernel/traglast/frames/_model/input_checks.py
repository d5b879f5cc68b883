"""Checks for the names, points and places of a frame."""

from numbers import Integral
from typing import Any

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.values import Value, is_symbolic, real

Name = str | int


def fraction(value: Any, name: str) -> Value:
    """A place on a member."""
    value = real(value, name)
    if isinstance(value, float) and -1e-12 < value < 1 + 1e-12:
        return min(max(value, 0.0), 1.0)  # round-off may pass an end
    if (
        (value.is_negative or (value - 1).is_positive)
        if is_symbolic(value)
        else not 0 <= value <= 1
    ):
        raise InputError(f"{name} is a fraction of the length, from 0 to 1, not {value}.")
    return value


def pair(value: Any, name: str) -> tuple[Value, Value]:
    items = checks.sequence(value, name)
    if len(items) != 2:
        raise InputError(f"{name} must be two values, not {len(items)}.")
    return real(items[0], name), real(items[1], name)


def label(value: Any, name: str) -> Name:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if not isinstance(value, str):
        raise InputError(f'{name} must be a name, like "A", not a {type(value).__name__}.')
    return str(value)
