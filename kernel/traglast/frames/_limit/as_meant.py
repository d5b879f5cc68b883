"""Rotations and moments that were rounded by hand, moved to the nearest that fit together.

Each function takes a basis of the mechanisms that yield at the given places, and returns ``None``
if some entry would have to move by more than ``SLACK`` of the largest one.
"""

from collections.abc import Sequence

import numpy as np

from traglast._core import solvers
from traglast._core.checks import Floats
from traglast.frames._limit.work_equation import Mechanism
from traglast.frames._statics.critical_sections import Place

SLACK = 0.005  # what hand arithmetic may miss by


def _numbers(basis: Sequence[Mechanism], places: Sequence[Place]) -> tuple[Floats, ...]:
    """The amounts (a row for each mechanism), the work, the permanent work, and both strengths."""
    statics = basis[0]._statics
    members = statics.owner[[place.piece for place in places]]
    return tuple(
        statics.arithmetic.probe(values)
        for values in (
            [[m._amounts[place] for place in places] for m in basis],
            [m.work for m in basis],
            [m.permanent_work for m in basis],
            [statics.strengths.positive[members], statics.strengths.negative[members]],
        )
    )


def rotations_as_meant(
    basis: Sequence[Mechanism], places: Sequence[Place], given: Floats, bound: float | None = None
) -> Floats | None:
    """Compatible ones. With a ``bound``, their work equation must not give more than that."""
    amounts, work, permanent, strengths = _numbers(basis, places)
    compatible = np.hstack([np.eye(len(places)), -amounts.T, np.zeros((len(places), 1))])
    slack = SLACK * np.abs(given).max()
    if bound is None:
        return solvers.nearest(given, slack, compatible)
    way = np.sign(np.linalg.lstsq(amounts.T, given, rcond=None)[0] @ work)
    met = np.where(way * given > 0, *strengths)
    surplus = np.hstack([met * np.sign(given), -way * (bound * work + permanent), 0])
    keep_signs = np.hstack([-np.diag(np.sign(given)), np.zeros((len(places), len(basis) + 1))])
    return solvers.nearest(given, slack, compatible, np.vstack([surplus, keep_signs]))


def forces_as_meant(
    basis: Sequence[Mechanism],
    places: Sequence[Place],
    given: Floats,
    safe_from: float | None = None,
) -> Floats | None:
    """Forces in equilibrium. With ``safe_from``, safe ones that carry this load factor or more."""
    if not basis:
        return None
    amounts, work, permanent, strengths = _numbers(basis, places)
    half = strengths.mean(axis=0)
    slack = SLACK * np.abs(given / half).max() * half
    balanced = np.column_stack([amounts, -work, permanent])
    if safe_from is None:
        return solvers.nearest(given, slack, balanced)
    unit = np.eye(len(places), len(places) + 1)
    safe = np.column_stack([np.vstack([unit, -unit]), strengths.ravel()])
    enough = np.append(np.zeros(len(places)), [-1, -safe_from])
    return solvers.nearest(given, slack, balanced, np.vstack([safe, enough]))
