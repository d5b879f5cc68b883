"""Input checks. Each returns the value in its plain form, or raises an ``InputError``."""

import math
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from traglast._core.errors import InputError

Floats = NDArray[np.float64]
T = TypeVar("T")


def number(value: Any, name: str) -> float:
    """One finite real number."""
    if type(value) in (float, int) and -1e308 < value < 1e308:
        return float(value)
    try:
        if isinstance(value, str | bytes | bool | complex) or getattr(value, "shape", None):
            raise TypeError
        result = float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be a number, not {reprlib.repr(value)}.") from None
    if not math.isfinite(result):
        raise InputError(f"{name} must be a finite number, not {result}.")
    return result


def positive(value: Any, name: str) -> float:
    if (result := number(value, name)) <= 0:
        raise InputError(f"{name} must be greater than zero, not {result:g}.")
    return result


def positives(**values: Any) -> list[float]:
    return [positive(value, name) for name, value in values.items()]


def magnitude(value: Any, name: str) -> float:
    if (result := number(value, name)) < 0:
        raise InputError(f"{name} is a magnitude: give zero or more, not {result:g}.")
    return result


def count(value: Any, name: str, low: int, high: int) -> int:
    """A whole number within stated limits."""
    result = number(value, name)
    if not result.is_integer() or not low <= result <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {result:g}.")
    return int(result)


def numbers(values: Any, name: str) -> Floats:
    """A number, or an array of any shape, with every entry finite."""
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "iufO":
            raise TypeError
        result = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must hold numbers only, not {reprlib.repr(values)}.") from None
    if not np.isfinite(result).all():
        raise InputError(f"{name} holds NaN, None or infinity; give finite numbers.")
    return result


def flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True or False, not {reprlib.repr(value)}.")
    return bool(value)


def one_of(value: Any, name: str, choices: Collection[Any]) -> Any:
    if not isinstance(value, str | int | float | np.integer) or value not in choices:
        options = reprlib.repr(list(choices)) if len(choices) > 30 else repr(list(choices))
        raise InputError(f"{name} must be one of {options[1:-1]}, not {reprlib.repr(value)}.")
    return value


def instance(value: Any, name: str, *kinds: type[T]) -> T:
    if not isinstance(value, kinds):
        if isinstance(value, type) and issubclass(value, kinds):
            raise InputError(f"{name} is a class. Write {value.__name__}(...), with brackets.")
        wanted = " or ".join(kind.__name__ for kind in kinds)
        raise InputError(f"{name} must be {_a(wanted)}, not {_a(type(value).__name__)}.")
    return value


def _a(noun: str) -> str:
    return ("an " if noun[0].lower() in "aeio" else "a ") + noun


def pair(values: Any, name: str) -> tuple[float, float]:
    if (both := numbers(values, name)).shape != (2,):
        raise InputError(f"{name} must be a pair of numbers, not {reprlib.repr(values)}.")
    return float(both[0]), float(both[1])


def sequence(values: Any, name: str) -> tuple[Any, ...]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list, not {reprlib.repr(values)}.")
    return tuple(values)


def instances(values: Any, name: str, *kinds: type[T]) -> tuple[T, ...]:
    items = enumerate(sequence(values, name))
    return tuple(instance(item, f"{name}[{i}]", *kinds) for i, item in items)


def store(model: object, **values: Any) -> None:
    """Set fields of a frozen dataclass while it is being built."""
    for field, value in values.items():
        object.__setattr__(model, field, value)


def fields(model: object, **rules: Callable[[Any, str], Any]) -> None:
    """Check fields of a frozen dataclass, each by its rule, and keep their plain forms."""
    for field, rule in rules.items():
        value = rule(getattr(model, field), f"{type(model).__name__}: {field}")
        object.__setattr__(model, field, value)


def optional(rule: Callable[[Any, str], T]) -> Callable[[Any, str], T | None]:
    """The same rule, with ``None`` allowed."""
    return lambda value, name: None if value is None else rule(value, name)


def together(**values: Any) -> list[Floats]:
    """Numbers or arrays, broadcast to one shape."""
    arrays = [numbers(value, name) for name, value in values.items()]
    try:
        return list(np.broadcast_arrays(*arrays))
    except ValueError:
        raise InputError(f"The arrays for {', '.join(values)} must have one shape.") from None


def plain(array: Any) -> Any:
    """A Python number for an array without dimensions; otherwise the array, made read-only."""
    array = np.asarray(array)
    if not array.ndim:
        return array.item()
    array = array.view()
    array.flags.writeable = False
    return array
