"""The correction procedure of Beer and Moser 1964, section D, beside Newton's method."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.tables import Rows, Tabular, rounded
from traglast.frames._elastic.force_method import MAX_MEMBERS
from traglast.frames._elastic.released_system import Redundant, Released
from traglast.frames._hardening.solver import HardeningState, Solver
from traglast.frames._hardening.yielding_zones import Zones
from traglast.frames._model.frame import Frame
from traglast.frames._statics.state import State


@dataclass(frozen=True, eq=False)
class Corrections(Tabular):
    """Two sequences of states that start from the elastic one, and the state that they seek.

    All are in equilibrium; only ``exact`` is compatible. ``newton`` uses the true slope. ``paper``
    freezes the lengths of zones under straight moments, as eq. (14) does, and uses the true slope
    under line loads, as eq. (9) does.
    """

    redundants: Sequence[Redundant]
    paper: Sequence[State] = field(repr=False)
    newton: Sequence[State] = field(repr=False)
    exact: HardeningState = field(repr=False)

    def values(self, state: State) -> Floats:
        """The redundants in one of the states."""
        return np.array(
            [
                state.reaction(name)[("fx", "fy", "m").index(*where)]
                if kind == "reaction"
                else getattr(state, kind)(name, *where)
                for kind, name, *where in self.redundants
            ]
        )

    def _table(self) -> Rows:
        states = {"elastic": self.paper[0]}
        for method, steps in {"paper": self.paper, "Newton": self.newton}.items():
            states |= {f"{method}, step {k}": state for k, state in enumerate(steps) if k}
        size = np.abs(self.values(self.exact)).max(initial=0)
        rows = [
            [name, *(rounded(x, size) for x in self.values(state))]
            for name, state in (states | {"exact": self.exact}).items()
        ]
        return [["", *(" ".join(map(str, redundant)) for redundant in self.redundants)], *rows]


def corrections(
    frame: Frame, steps: int = 2, redundants: Sequence[Redundant] | None = None
) -> Corrections:
    """Shift the closing line ``steps`` times. The ``redundants`` only say what is listed."""
    checks.instance(frame, "frame", Frame)._limit(MAX_MEMBERS, "The correction procedure")
    solver, steps = Solver(frame), checks.count(steps, "steps", 0, 100)
    elastic = solver.elastic_state(1.0)
    names = Released(solver.statics, elastic._loading, redundants).redundants

    def sequence(frozen: bool) -> tuple[State, ...]:
        states = [elastic]
        for _ in range(steps):
            forces, _motion = solver.corrected(states[-1], Zones(states[-1]), frozen)
            states.append(solver.with_forces(elastic, forces))
        return tuple(states)

    return Corrections(
        tuple(names), sequence(frozen=True), sequence(frozen=False), solver.unbroken(1.0)
    )
