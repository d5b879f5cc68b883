"""Exact linear algebra over rational functions, in which each root or sine is one more variable.

That is sound for a regular matrix, because every denominator divides its determinant. SymPy's own
fractions take a greatest common divisor at every step, which takes minutes for a gable frame. Here
a denominator is kept as its factors, and cancelling is trial division.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from math import prod
from operator import add, mul
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray
from sympy.polys.matrices import DomainMatrix


@dataclass(frozen=True)
class _Fraction:
    top: Any  # a polynomial
    bottom: Counter[Any]  # irreducible polynomials, and their powers

    def over(self, bottom: Counter[Any]) -> Any:
        """The numerator for a larger denominator."""
        return prod((bottom - self.bottom).elements(), start=self.top)

    def __add__(self, other: "_Fraction") -> "_Fraction":
        common = self.bottom | other.bottom
        return _Fraction(self.over(common) + other.over(common), common)

    def __mul__(self, other: "_Fraction") -> "_Fraction":
        return _Fraction(self.top * other.top, self.bottom + other.bottom)

    def __pow__(self, power: int) -> "_Fraction":
        base = self
        if power < 0:
            size, factors = _factors(self.top)
            base = _Fraction(
                prod(self.bottom.elements(), start=self.top.ring(1 / size)), Counter(dict(factors))
            )
        return reduce(mul, [base] * abs(power))

    def cancelled(self) -> "_Fraction":
        top, left = self.top, Counter[Any]()
        for factor in self.bottom.elements():
            quotient, rest = top.div(factor) if factor not in left else (None, True)
            if rest:
                left[factor] += 1
            else:
                top = quotient
        return _Fraction(top, left)

    def expression(self) -> Any:
        symbols = [symbol.doit() for symbol in self.top.ring.symbols]
        below = sp.Mul(*(factor.as_expr(*symbols) ** n for factor, n in self.bottom.items()))
        return self.top.as_expr(*symbols) / below


@lru_cache(maxsize=256)
def _factors(polynomial: Any) -> Any:
    return (polynomial.LC, []) if polynomial.is_ground else polynomial.factor_list()


def _variable(node: Any) -> tuple[Any, int]:
    """A leaf as a whole power of a variable: x**(-3/2) is sqrt(x)**-3."""
    if node.is_Pow and node.exp.is_Rational:
        return sp.Pow(node.base, sp.Rational(1, node.exp.q), evaluate=False), node.exp.p
    return node, 1


def _branches(node: Any) -> Sequence[Any]:
    if node.is_Pow and node.exp.is_Integer:
        return [node.base]
    return node.args if node.is_Add or node.is_Mul else []


def _fractions(expressions: Sequence[Any]) -> list[_Fraction]:
    seen, pending, variables = set(), [sp.sympify(e) for e in expressions], set()
    while pending:
        if (node := pending.pop()) not in seen and not node.is_Rational:
            seen.add(node)
            pending += _branches(node)
            variables |= set() if _branches(node) else {_variable(node)[0]}
    ring, *generators = sp.ring(sorted(variables, key=sp.default_sort_key) or [sp.Dummy()], sp.QQ)
    named = dict(zip(ring.symbols, generators, strict=True))

    @cache
    def fraction(node: Any) -> _Fraction:
        if node.is_Rational:
            return _Fraction(ring(node), Counter())
        if node.is_Add or node.is_Mul:
            return reduce(add if node.is_Add else mul, map(fraction, node.args))
        if _branches(node):
            return fraction(node.base) ** int(node.exp)
        variable, power = _variable(node)
        return _Fraction(named[variable], Counter()) ** power

    return [fraction(sp.sympify(e)).cancelled() for e in expressions]


def reduced(value: Any) -> Any:
    """One fraction in lowest terms. The second round sees the squares of roots multiplied out."""
    for _ in range(2):
        value = _fractions([value])[0].expression()
    return value


def solve(matrix: NDArray[Any], right: NDArray[Any]) -> NDArray[Any]:
    both, n = np.column_stack([matrix, right]), len(matrix)
    places = np.argwhere(both != 0).tolist()
    rows: list[dict[int, _Fraction]] = [{} for _ in both]
    for (i, j), entry in zip(places, _fractions([both[i, j] for i, j in places]), strict=True):
        ring = entry.top.ring
        rows[i] |= {j: entry} if entry.top else {}
    cleared = {}
    for i, row in enumerate(rows):
        common = reduce(Counter.__or__, (entry.bottom for entry in row.values()))
        cleared[i] = {j: entry.over(common) for j, entry in row.items()}
    system = DomainMatrix(cleared, both.shape, ring.to_domain())
    result = np.full(both.shape, sp.S.Zero)
    # Equilibrium is sparse and stays simple. A full matrix is best solved without fractions.
    if np.count_nonzero(both[:, :n] != 0) > n * n / 3:
        tops, determinant, _ = system.rref_den(method="FF")
        inverse = _Fraction(determinant, Counter()) ** -1
        entries = {
            k: _Fraction(top, Counter()) * inverse for k, top in tops.to_dok().items() if k[1] >= n
        }
    else:
        quotients = system.to_field().rref(method="GJ")[0].to_dok().items()
        entries = {
            k: _Fraction(q.numer, Counter()) * _Fraction(q.denom, Counter()) ** -1
            for k, q in quotients
        }
    for (i, j), entry in entries.items():
        result[i, j] = entry.cancelled().expression()
    return result[:, n:].reshape(right.shape)
