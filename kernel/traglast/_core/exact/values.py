"""Checks for values that may be floats, whole numbers or SymPy expressions."""

from fractions import Fraction
from numbers import Integral
from typing import Any

import sympy as sp

from traglast._core import checks
from traglast._core.errors import InputError

Value = Any


def is_symbolic(value: Value) -> bool:
    return isinstance(value, sp.Expr) and bool(value.free_symbols)


def real(value: Any, name: str) -> Value:
    if is_symbolic(value) and value.has(sp.I):
        raise InputError(f"{name} must be real and finite, not {value}.")
    return _finite(value, name)


def expression(value: Any, name: str) -> Any:
    """A SymPy expression, from one or from a number."""
    return sp.sympify(_finite(value, name), strict=True)


def _finite(value: Any, name: str) -> Value:
    """Whole numbers, fractions and SymPy values stay exact."""
    if type(value) in (int, float) and abs(value) < 1e100:
        return value
    if is_symbolic(value):
        if value.has(sp.nan, sp.oo, -sp.oo, sp.zoo):
            raise InputError(f"{name} must be real and finite, not {value}.")
        return value
    number = checks.number(value, name)
    if isinstance(value, Integral):
        return int(value)
    return sp.sympify(value) if isinstance(value, sp.Expr | Fraction) else number


def positive(value: Any, name: str) -> Value:
    if not is_symbolic(value):
        checks.positive(value, name)
    elif value.is_positive is False:
        raise InputError(f"{name} must be greater than zero, not {value}.")
    return real(value, name)
