"""The released system: a frame made statically determinate by naming its redundants."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array, independent
from traglast._core.exact.values import Value
from traglast.frames._model.input_checks import fraction
from traglast.frames._statics import polynomials
from traglast.frames._statics.equilibrium import Statics
from traglast.frames._statics.simple_beams import Loading
from traglast.frames._statics.state import State

Redundant = tuple[Any, ...]


class Released:
    """Each redundant adds one equation, "this force is X", which makes the matrix square.

    ``forces`` has a column for the loads with all X zero, and one for each X = 1 alone.
    """

    def __init__(
        self, statics: Statics, loads: Loading, chosen: Sequence[Redundant] | None
    ) -> None:
        self.statics, self.loads = statics, loads
        arithmetic, scaled = statics.arithmetic, statics.scaled.toarray()
        degree = statics.unknowns - statics.equations
        given = self._usual(scaled) if chosen is None else checks.sequence(chosen, "redundants")
        self.redundants = [checks.sequence(item, "Each redundant") for item in given]
        if len(given) != degree:
            raise InputError(f"The frame has {degree} redundants, but {len(given)} are given.")

        rows = arithmetic.zeros(degree, statics.unknowns + 1)
        right = arithmetic.zeros(statics.unknowns, degree + 1)
        right[: statics.equations, 0] = loads.nodal
        for k, redundant in enumerate(self.redundants):
            from_loads = self._describe(redundant, rows[k])
            right[statics.equations + k, [0, k + 1]] = -from_loads, arithmetic.value(1)
        extra = arithmetic.probe(rows[:, :-1]) * statics.column_units
        extra /= np.abs(extra).max(axis=1, keepdims=True, initial=1e-300)
        self.probe = np.vstack([scaled, extra])
        if spare := sorted(set(range(statics.unknowns)) - set(independent(self.probe))):
            raise InputError(
                f"Releasing {self.redundants[spare[0] - statics.equations]} leaves a mechanism: "
                "equilibrium and the redundants before it already fix that force. Choose another."
            )
        self.matrix = np.vstack([statics.matrix, rows[:, :-1]])
        self.forces = arithmetic.solve(self.matrix, right)

    def field(self, k: int) -> State:
        """The released system under the loads (0), or under X_k = 1."""
        forces = np.append(self.forces[:, k], self.statics.arithmetic.zeros(1))
        return State(int(k == 0), self.statics, self.loads * int(k == 0), forces)

    def _usual(self, scaled: Array) -> list[Redundant]:
        """Keep the supports, then the axial forces, then as many end moments as are needed."""
        statics = self.statics
        names: dict[int, Redundant] = {}
        for i in np.argsort(statics.is_bar, kind="stable"):
            names[statics.columns[i, 0]] = ("axial", statics.names[i])
        for i in reversed(range(len(statics.names))):
            for at in (1, 0):
                names[statics.columns[i, 1 + at]] = ("moment", statics.names[i], at)
        names.pop(-1, None)
        supports = [j for held in statics.reactions.values() for j in held]
        kept = set(independent(scaled.T, [*supports, *names]))
        return [names[j] for j in sorted(names) if j not in kept]

    def _describe(self, redundant: Redundant, row: Array) -> Value:
        """Fill in how the force depends on the unknowns, and return the loads' own share."""
        statics, arithmetic = self.statics, self.statics.arithmetic
        match redundant:
            case ("reaction", node, part):
                checks.one_of(node, "The support", statics.reactions)
                k = ("fx", "fy", "m").index(checks.one_of(part, "A reaction", ("fx", "fy", "m")))
                for j in statics.reactions[node] if statics.rows[node][k] >= 0 else ():
                    row[j] = -statics.matrix[statics.rows[node][k], j]
                return arithmetic.value(0)
            case ("axial" | "moment" | "shear" as kind, member, *place) if len(place) <= 1:
                i = statics.member(member)
                at = arithmetic.value(fraction(place[0], "at") if place else 0)
                piece, (axial, start, end) = statics.piece(i, at), statics.columns[i]
                if kind == "axial":
                    row[axial] = arithmetic.value(1)
                    return polynomials.value(self.loads.axial[piece], at)
                if kind == "moment":
                    row[start], row[end] = 1 - at, at
                    return polynomials.value(self.loads.moment[piece], at)
                row[start], row[end] = -1 / statics.lengths[i], 1 / statics.lengths[i]
                return polynomials.slope(self.loads.moment[piece], at) / statics.lengths[i]
        raise InputError(
            f"{redundant!r} names no redundant. Write ('moment', member, at), "
            "('shear', member, at), ('axial', member) or ('reaction', node, 'fy')."
        )
