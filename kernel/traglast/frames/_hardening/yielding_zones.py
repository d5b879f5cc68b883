"""The zones beyond a limit of the law, and what their extra curvature does.

The ends of a zone are roots of a cubic. Between them every integrand is a polynomial of degree
seven at most, which four Gauss points integrate exactly.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.frames._elastic.solver import Entries
from traglast.frames._model.input_checks import Name
from traglast.frames._statics import polynomials
from traglast.frames._statics.state import State

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
POINTS, WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2


@dataclass(frozen=True)
class Zone:
    """From ``start`` to ``end``, as fractions of the member, the moment is beyond ``moment``."""

    member: Name
    start: float
    end: float
    moment: float


class Zones:
    """One row for each stretch of a piece on which one term of a law acts."""

    def __init__(self, state: State) -> None:
        statics, moments = state._statics, state._moments
        self.statics = statics
        peaks = np.abs(polynomials.largest(moments, statics.low, statics.high)[1])
        rows = []
        for piece, i in enumerate(statics.owner):
            law, low, high = (
                getattr(statics.members[i], "law", None),
                statics.low[piece],
                statics.high[piece],
            )
            terms = law._terms(statics.stiffnesses[i]) if law else []
            for term, sign in ((t, s) for t in terms if t.limit < peaks[piece] for s in (1, -1)):
                excess = sign * moments[piece] - (term.limit, 0, 0, 0)
                for a, b in pairwise([low, *polynomials.zeros(excess, low, high), high]):
                    if polynomials.value(excess, (a + b) / 2) > 0:
                        rows.append((piece, a, b, sign, *term, *excess))
        table = np.array(rows).reshape(-1, 11)
        self.piece = table[:, 0].astype(int)
        self.member = statics.owner[self.piece]
        self.start, self.end, self.sign, self.limit, self.size, self.power = table[:, 1:7].T[
            ..., None
        ]
        self.excess = table[:, None, 7:]
        self._at = self.start + (self.end - self.start) * POINTS
        self._weights = statics.lengths[self.member, None] * (self.end - self.start) * WEIGHTS

    def _curvature(self, at: Floats) -> Floats:
        return self.sign * self.size * polynomials.value(self.excess, at) ** self.power

    def deformations(self) -> Floats:
        """The extra rotations on which the end moments work: the paper's psi."""
        turns = self._curvature(self._at) * self._weights
        result = np.zeros(self.statics.unknowns + 1)
        for column, shape in zip(
            self.statics.columns[self.member, 1:].T, (1 - self._at, self._at), strict=True
        ):
            np.add.at(result, column, (turns * shape).sum(axis=1))
        return result[:-1]

    def flexibility(self, frozen: bool = False) -> Entries:
        """How those change with the end moments.

        ``frozen`` keeps a triangle of excess moment on its old base, as the paper's eq. (14) does.
        """
        statics, excess = self.statics, polynomials.value(self.excess, self._at)
        softness = self.size * self.power * excess ** (self.power - 1) * self._weights
        shapes = changes = np.array([1 - self._at, self._at])
        if frozen:
            straight = ~self.excess[:, :, 2:].any(axis=2)
            at_start = (self.start == statics.low[self.piece, None]) * (1 - POINTS)
            at_end = (self.end == statics.high[self.piece, None]) * POINTS
            tied = [
                at_start * a + at_end * b
                for a, b in [(1 - self.start, 1 - self.end), (self.start, self.end)]
            ]
            changes = np.where(straight, tied, shapes)
        blocks = np.einsum("azg,bzg,zg->zab", shapes, changes, softness)
        for columns, block in zip(statics.columns[self.member, 1:], blocks, strict=True):
            for (a, b), value in np.ndenumerate(block):
                if min(columns[a], columns[b]) >= 0:
                    yield columns[a], columns[b], value

    def __call__(self, member: int, at: Any) -> Any:
        """The deflection from the chord that the extra curvature causes."""
        x = np.asarray(at, dtype=float)[..., None, None]
        ours = (self.member == member)[:, None] * self.statics.lengths[member] ** 2
        passed = np.clip(x, self.start, self.end) - self.start
        places = self.start + passed * POINTS
        so_far = (x - places) * self._curvature(places) * passed
        chord = x * (1 - self._at) * self._curvature(self._at) * (self.end - self.start)
        return (ours * (so_far - chord) * WEIGHTS).sum(axis=(-2, -1))

    def slope(self, member: int, at: float) -> float:
        ours = (self.member == member)[:, None] * self.statics.lengths[member]
        passed = np.clip(at, self.start, self.end) - self.start
        so_far = self._curvature(self.start + passed * POINTS) * passed
        chord = (1 - self._at) * self._curvature(self._at) * (self.end - self.start)
        return float((ours * (so_far - chord) * WEIGHTS).sum())

    def joined(self) -> tuple[Zone, ...]:
        """A zone that runs on under a point load is one zone."""
        columns = self.member, (self.sign * self.limit)[:, 0], self.start[:, 0], self.end[:, 0]
        zones: list[Zone] = []
        for i, moment, start, end in sorted(zip(*(c.tolist() for c in columns), strict=True)):
            name = self.statics.names[i]
            if zones and (zones[-1].member, zones[-1].moment, zones[-1].end) == (
                name,
                moment,
                start,
            ):
                start = zones.pop().start
            zones.append(Zone(name, start, end, moment))
        return tuple(zones)
