"""The clamped portal of height one and span two, under wind and snow that come and go.

Mp and EI are one. Each step of the load is first taken as elastic. The hinges then turn just so far
that the moments return to the nearest safe ones, measured in complementary energy.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import nnls

from traglast._core.checks import Floats

MECHANISMS = np.array([[0, -1, 2, -1, 0], [-1, 1, 0, -1, 1]])  # beam and sway, at sections 1 to 5
FLEXIBILITY = (np.diag([2, 4, 4, 4, 2]) + np.eye(5, k=1) + np.eye(5, k=-1)) / 6
_BASIS = null_space(MECHANISMS)
_SELF_STRESSES = _BASIS @ np.linalg.inv(np.linalg.cholesky(_BASIS.T @ FLEXIBILITY @ _BASIS)).T
_FIELDS = np.linalg.solve(FLEXIBILITY, MECHANISMS.T)
ELASTIC = (_FIELDS @ np.linalg.inv(MECHANISMS @ _FIELDS)).T[::-1]  # of a unit H, and of a unit V
CYCLE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])  # the shares of H and V
STEPS = 12  # from each of these to the next


class Past(NamedTuple):
    """A row for the start and one for the end of each quarter of a cycle."""

    moments: Floats
    rotations: Floats

    @property
    def sway(self) -> Floats:
        """What would remain without load, by virtual work with the elastic moments of H."""
        return self.rotations @ ELASTIC[0]


@lru_cache(maxsize=8)
def cycled(H: float, V: float, cycles: int) -> Past:
    """The loads must lie below collapse."""
    turns, rows = np.zeros(5), [(np.zeros(5), np.zeros(5))]
    for k in range(4 * cycles):
        for shares in np.linspace(CYCLE[k % 4], CYCLE[k % 4 + 1], STEPS + 1)[1:]:
            elastic = (shares * (H, V)) @ ELASTIC
            turns = turns + _flow(elastic + _residual(turns))
        rows.append((elastic + _residual(turns), turns))
    return Past(*np.moveaxis(np.array(rows), 1, 0))


def _residual(rotations: Floats) -> Floats:
    return -_SELF_STRESSES @ (_SELF_STRESSES.T @ rotations)


def _flow(trial: Floats) -> Floats:
    """The least-distance problem, as one of non-negative least squares (Lawson and Hanson 1974)."""
    if np.abs(trial).max() <= 1:
        return np.zeros(5)
    excess = np.append(trial, -trial) - 1
    weights = nnls(
        np.vstack([np.hstack([-_SELF_STRESSES.T, _SELF_STRESSES.T]), excess]), np.eye(4)[3]
    )[0]
    return (weights[:5] - weights[5:]) / (1 - excess @ weights)


def shape(rotations: Floats, count: int = 9) -> Floats:
    """The displacements that these hinge rotations leave behind, from foot to foot."""
    t, M = np.linspace(0, 1, count), _residual(rotations)
    start, slope, parts = np.zeros(2), 0.0, []
    for k, left in enumerate(np.array([(-1, 0), (0, 1), (0, 1), (1, 0)])):
        slope += rotations[k]
        parts.append(
            start + np.outer(slope * t + M[k] * t**2 / 2 + (M[k + 1] - M[k]) * t**3 / 6, left)
        )
        start, slope = parts[-1][-1], slope + (M[k] + M[k + 1]) / 2
    return np.vstack(parts)


def axis(count: int = 9) -> Floats:
    """The points to which ``shape`` belongs."""
    corners = np.array([(0, 0), (0, 1), (1, 1), (2, 1), (2, 0)])
    return np.vstack([np.linspace(corners[k], corners[k + 1], count) for k in range(4)])
