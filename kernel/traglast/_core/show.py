"""Named values that show as a line of equations."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

from traglast._core.errors import InputError


@dataclass(frozen=True, repr=False)
class Equations:
    values: Mapping[str, Any]

    def __repr__(self) -> str:
        return ",  ".join(f"{name} = {value}" for name, value in self.values.items())

    def _repr_latex_(self) -> str:
        parts = [(_name(k), sp.latex(v)) for k, v in self.values.items()]
        if sum(len(str(value)) + 8 for value in self.values.values()) < 100:
            return r"$\displaystyle " + r",\qquad ".join(f"{k} = {v}" for k, v in parts) + "$"
        rows = r" \\[4pt] ".join(f"{k} &= {v}" for k, v in parts)
        return rf"$\displaystyle \begin{{aligned}} {rows} \end{{aligned}}$"


def _name(name: str) -> str:
    """A symbol with its subscript, or else words in upright type."""
    first = name.partition("_")[0]
    is_word = len(first) > 1 and first[1:].islower() and sp.latex(sp.Symbol(first)) == first
    return rf"\text{{{name.replace('_', ' ')}}}" if is_word else sp.latex(sp.Symbol(name))


def equations(values: Mapping[str, Any]) -> Equations:
    return Equations({name: _rounded(value, name) for name, value in values.items()})


def _rounded(value: Any, name: str) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return sp.Tuple(*(_rounded(item, name) for item in value))
    try:
        exact = value if isinstance(value, sp.MatrixBase) else sp.sympify(value, strict=True)
    except sp.SympifyError:
        raise InputError(f"{name} must be a number, a SymPy value or a list of them.") from None
    return exact.xreplace({x: sp.Float(f"{float(x):.5g}", 5) for x in exact.atoms(sp.Float)})
