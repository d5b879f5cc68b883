"""The range within which a beam's moment or a bar's force must stay."""

from typing import TYPE_CHECKING, Any

import numpy as np

from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array
from traglast._core.exact.values import Value
from traglast.frames._model.members import Beam

if TYPE_CHECKING:
    from traglast.frames._statics.equilibrium import Statics


class Strengths:
    """For each member, from ``-negative`` to ``positive``: that is ``centre ± half``.

    With ``polygons``, a beam that has an M-N polygon gets the range of the moments in it.
    """

    def __init__(self, statics: "Statics", polygons: bool = False) -> None:
        value, self._arithmetic = statics.arithmetic.value, statics.arithmetic
        both = statics.arithmetic.zeros(len(statics.members), 2)
        for i, (name, member) in enumerate(statics.frame.members.items()):
            if isinstance(member, Beam) and member.interaction:
                if not polygons:
                    raise refusal(name)
                moments = [M for _, M in member.interaction]
                both[i] = max(moments), -min(moments)
                continue
            fields = ("Mp", "Mp_negative") if isinstance(member, Beam) else ("Ny", "Ny_compression")
            positive, negative = (getattr(member, field) for field in fields)
            if positive is None:
                raise InputError(
                    f"Member {name!r} has no {fields[0]}, which a plastic analysis needs."
                )
            both[i] = value(positive), value(positive if negative is None else negative)
        self.positive: Array = both[:, 0]
        self.negative: Array = both[:, 1]
        self.centre: Array = (self.positive - self.negative) / 2
        self.half: Array = (self.positive + self.negative) / 2

    def towards(self, members: Any, signs: Any) -> Array:
        """The size of the strength that a force of this sign meets."""
        return np.where(np.asarray(signs) > 0, self.positive[members], self.negative[members])

    def force(self, member: int, flow: Value) -> Value:
        """The force in a member that yields by ``flow``, whose sign may depend on symbols."""
        sign = self._arithmetic.sign(flow)
        if sign in (1, -1):
            return self.positive[member] if sign == 1 else -self.negative[member]
        return self.centre[member] + sign * self.half[member]


def refusal(name: object) -> InputError:
    return InputError(
        f"Beam {name!r} has an M-N polygon, which only collapse and interaction can use. "
        "For this analysis, give it Mp at the axial force that you expect."
    )
