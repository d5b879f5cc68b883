"""The displacement against which a history is drawn."""

import numpy as np

from traglast._core.checks import Floats
from traglast.frames import (
    Path,
    State,
)
from traglast.plots._kit.lettering import literal


class Gauge:
    """Reads the displacement that is largest in a given state, at a node or a midspan."""

    def __init__(self, state: State) -> None:
        places = [(name, at) for at in (0, 1, 0.5) for name in state.frame.members]
        shifts = np.array([state.deflection(*place) for place in places])
        k, self._axis = divmod(int(np.abs(shifts).argmax()), 2)
        self._place, self._sign = places[k], np.sign(shifts[k, self._axis]) or 1.0
        member = state.frame.members[self._place[0]]
        where = {0.0: member.start, 1.0: member.end}.get(
            self._place[1], f"the middle of {places[k][0]}"
        )
        way = [["left", "right"], ["down", "up"]][self._axis][int(self._sign > 0)]
        self.label = f"displacement of {literal(where)}, {way}"

    def __call__(self, state: State) -> float:
        return self._sign * state.deflection(*self._place)[self._axis]

    def curve(self, path: Path) -> Floats:
        return np.array([(self(path.at(factor)), factor) for factor in corners(path)])


def corners(path: Path) -> list[float]:
    """The load factors of all events, and some of the many steps of a travelling hinge."""
    factors = path.load_factors
    kept = {*factors[:: len(factors) // 20 + 1], factors[-1], *(e.load_factor for e in path.events)}
    return sorted(kept, reverse=bool(factors[0] > factors[-1]))
