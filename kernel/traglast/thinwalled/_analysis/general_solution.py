"""The general solution between two joints, where the loads are one polynomial."""

from dataclasses import dataclass

import numpy as np

from traglast._core.checks import Floats
from traglast.thinwalled._theory import series
from traglast.thinwalled._theory.differential_equations import ORDERS
from traglast.thinwalled._theory.reference_axes import Basis
from traglast.thinwalled._theory.state_vector import MW


@dataclass(frozen=True, eq=False)
class Field:
    """Row j of ``drops`` is the j-th derivative of the line load at the field's start.

    A short field is described by its transfer matrix. In a long one that matrix would cancel
    terms of size exp(k length), so the growing exponential is taken out of it, measured from the
    far end instead, and put in the place of the start's bimoment. The solutions are the same.
    """

    basis: Basis
    length: float
    drops: Floats

    def at(self, x: Floats, weights: Floats) -> Floats:
        """The states, of shape (x, 14, columns), for columns of 14 unknowns and a load factor."""
        k, factors, count = self.basis.k, self.basis.factors, ORDERS + len(self.drops)
        long = k * self.length > series.SHORT
        unknowns = weights[:14] * (np.arange(14) != MW)[:, None] if long else weights[:14]
        terms = np.zeros((2, count, 14, weights.shape[1]))
        terms[:, :ORDERS] = factors @ unknowns
        for j, drop in enumerate(self.drops, start=1):
            terms[:, j : j + ORDERS] -= (factors @ drop)[..., None] * weights[14]
        b = (series.decaying if long else series.series)(k, x, count)
        states = np.tensordot(np.stack([series.powers(x, count), b], axis=1), terms)
        if long:
            mode = k ** -np.arange(ORDERS, dtype=float) @ factors[1, :, :, MW]
            states += np.exp(k * (x - self.length))[:, None, None] * np.outer(mode, weights[MW])
        return states

    def drop(self, x: Floats) -> Floats:
        return series.powers(x, len(self.drops)) @ self.drops
