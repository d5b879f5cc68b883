"""Slopes, roots and extremes of a student's earlier formulas, which can only be evaluated."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from scipy.optimize import brentq, minimize_scalar

STEP = 1e-5


def slope(formula: Any, symbol: Any) -> Any:
    ahead, behind = (sp.S(formula).subs(symbol, symbol * (1 + s)) for s in (STEP, -STEP))
    return (ahead - behind) / (2 * STEP * symbol)


def function_of(formula: Any, symbol: Any, numbers: dict[Any, Any]) -> Callable[[float], float]:
    function = sp.lambdify(symbol, sp.S(formula).subs(numbers), "numpy")
    return lambda x: float(function(x))


def root(formula: Any, symbol: Any, low: float, high: float, numbers: dict[Any, Any]) -> float:
    with np.errstate(all="ignore"):
        return brentq(function_of(formula, symbol, numbers), low, high, disp=False)


def least_at(formula: Any, symbol: Any, low: float, high: float, numbers: dict[Any, Any]) -> float:
    function = function_of(formula, symbol, numbers)
    return minimize_scalar(function, bounds=(low, high), options={"xatol": 1e-9}).x


def larger(a: Any, b: Any) -> Any:
    """SymPy's Max would try to compare them."""
    return (a + b + abs(a - b)) / 2
