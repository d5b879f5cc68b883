"""From one event to the next, along a load path.

Yielding is an imposed deformation of the elastic frame: a kink in a beam, or a misfit in a bar.
Between two events all rates are constant.
"""

from bisect import bisect_left
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from traglast._core import checks, solvers
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import Array
from traglast._core.tables import Rows, Tabular, rounded
from traglast.frames._elastic.solver import Elastic
from traglast.frames._history.complementarity import flow_rates
from traglast.frames._history.event_log import Event, EventLog
from traglast.frames._history.grid import Sites
from traglast.frames._statics.state import State

AT_YIELD = 1 - 1e-9
MAX_STEPS = 100_000


@dataclass(frozen=True, eq=False)
class Kinks:
    """Plastic rotations: those of one step, and all that came before."""

    member: Array
    at: Floats
    rotation: Floats
    lengths: Floats
    earlier: "Kinks | None"

    def _in(self, member: int) -> Floats:
        """The places and the rotations."""
        steps: list[Kinks] = [self]
        while steps[-1].earlier:
            steps.append(steps[-1].earlier)
        return np.hstack([np.array([k.at, k.rotation])[:, k.member == member] for k in steps])

    def __call__(self, member: int, at: Any) -> Any:
        (places, rotations), x = self._in(member), np.asarray(at)[..., None]
        shapes = np.minimum(x, places) * (1 - np.maximum(x, places))
        return -self.lengths[member] * shapes @ rotations

    def slope(self, member: int, at: float) -> float:
        places, rotations = self._in(member)
        return float((places - ((at < places) | (places == 1))) @ rotations)


@dataclass(frozen=True, eq=False)
class _Step:
    """A state, and its change per unit of distance along the path."""

    start: State
    rate: State
    kinks: tuple[Array, Floats, Floats]

    def after(self, distance: float) -> State:
        a, b = self.start, self.rate
        member, at, rates = self.kinks
        earlier: Any = a._bow
        return State(
            float(a.load_factor + distance * b.load_factor),
            a._statics,
            a._loading + b._loading * distance,
            a._forces + distance * b._forces,
            a._displacements + distance * b._displacements,
            Kinks(member, at, distance * rates, a._statics.lengths, earlier),
        )


@dataclass(frozen=True, eq=False)
class Path(Tabular):
    """A rising or a falling load: its ``events``, and the state ``at`` any load factor."""

    events: Sequence[Event] = field(repr=False)
    _steps: Sequence[_Step] = field(repr=False)
    _end: State = field(repr=False)

    @property
    def load_factors(self) -> Floats:
        """The corners of the path: between two of them, every force and displacement is linear."""
        return np.array([*(step.start.load_factor for step in self._steps), self._end.load_factor])

    def at(self, load_factor: float) -> State:
        wanted, factors = checks.number(load_factor, "load_factor"), self.load_factors
        low, high = factors.min(), factors.max()
        if not low - 1e-7 * high <= wanted <= high * (1 + 1e-7):
            raise InputError(
                f"The load factor runs from {low:.7g} to {high:.7g}, not {wanted:.7g}."
            )
        if not self._steps:
            return self._end
        distances = np.abs(factors - factors[0])
        distance = abs(np.clip(wanted, low, high) - factors[0])
        k = max(bisect_left(distances, distance) - 1, 0)
        return self._steps[k].after(distance - distances[k])

    def _table(self) -> Rows:
        size = self._end._statics.size
        return [
            ("load factor", "event", "member", "at (x, y)", "force"),
            *(
                (e.load_factor, e.kind, e.member, rounded(e.position, size), e.force)
                for e in self.events
            ),
        ]


class Stepper:
    def __init__(self, elastic: Elastic, sites: Sites) -> None:
        statics = self.statics = elastic.statics
        self.sites, self.has_yielded = sites, np.zeros(len(sites.at), bool)
        soft = np.setdiff1d([sites.first, sites.second], [-1])
        imposed = np.zeros((statics.unknowns, len(soft) + 1))
        imposed[soft, range(len(soft))] = 1
        # What a unit deformation of each yielding kind causes; the last column stands for none.
        self.forces, self.motion = elastic.solve(
            np.zeros((statics.equations, len(soft) + 1)), imposed
        )
        self.column = np.full(statics.unknowns + 1, -1)
        self.column[soft] = range(len(soft))

    def fork(self) -> "Stepper":
        """A copy whose sites may be moved without effect on this one."""
        twin = copy(self)
        twin.sites = copy(self.sites)
        twin.sites.at, twin.has_yielded = self.sites.at.copy(), self.has_yielded.copy()
        return twin

    def follow(self, state: State, elastic_rate: State, distance: float) -> tuple[Path, bool]:
        """Go ``distance`` along the path, or as far as collapse. Says whether it collapsed."""
        sites, log = self.sites, EventLog(self.sites)
        steps: list[_Step] = []
        usage, shares = sites.usage(state), sites.shares(elastic_rate)
        # A place without strength one way is at its limit from the start, but has yet to yield.
        weak = np.abs(sites.centre) >= AT_YIELD
        used = (np.abs(usage) >= AT_YIELD) & (self.has_yielded | ~weak)
        yielded, arrived = np.flatnonzero(used), 1e-10 * distance if np.isfinite(distance) else 0
        while distance > arrived:
            if len(steps) > MAX_STEPS:
                raise solvers.not_converged("The history")
            signs = np.sign(usage[yielded])
            if (step := self._step(state, elastic_rate, shares, yielded, signs)) is None:
                return Path(log.events(), steps, state), True
            rate = sites.shares(step.rate)
            noise = 1e-9 * np.abs([rate, shares]).max(initial=0)
            holds = signs * rate[yielded] >= -noise
            holding = yielded[holds]
            times = self._times(usage, rate, holding, noise)
            if not np.isfinite(soonest := min(times.min(initial=np.inf), distance)):
                raise solvers.not_converged("The history")
            if sites.aim(state, step.rate, times, usage + soonest * rate, used):
                usage, rate = sites.usage(state), sites.shares(step.rate)
                shares = sites.shares(elastic_rate)
                times = self._times(usage, rate, holding, noise)
                soonest = min(times.min(), distance)

            # A place stays in the set until it has really left its limit: else a step of no length
            # could drop it, and the next one take it back, without end.
            after = usage + soonest * rate
            stays = holds | (signs * after[yielded] >= AT_YIELD)
            log.unloaded(state.load_factor, usage, yielded[~stays], yielded[stays])
            steps.append(step)
            state, distance, usage = step.after(soonest), distance - soonest, after
            reached = np.flatnonzero(np.isfinite(times) & (usage * np.sign(rate) >= AT_YIELD))
            if len(reached) > 1 and weak[reached].all():  # the first to yield may relieve the rest
                reached = reached[[np.abs(rate[reached]).argmax()]]
            log.yielded(state.load_factor, usage, reached, yielded[stays])
            yielded = np.append(yielded[stays], reached)
            used[reached] = self.has_yielded[reached] = True
        return Path(log.events(), steps, state), False

    def _step(
        self, state: State, elastic: State, elastic_shares: Floats, yielded: Array, signs: Floats
    ) -> _Step | None:
        sites, statics = self.sites, self.statics
        first, second, at = sites.first[yielded], sites.second[yielded], sites.at[yielded]
        # A kink acts on both end moments of its member, by the lever rule.
        ends, levers, n = np.append(first, second), np.append(signs * (1 - at), signs * at), len(at)
        caused = self.forces.take(ends, 0).take(self.column[ends], 1) * levers
        caused = (caused[:, :n] + caused[:, n:]) * levers[:, None]
        K = -caused[:n] - caused[n:]
        b = signs * elastic_shares[yielded] * sites.half[yielded]
        members = sites.member[yielded]
        rates = flow_rates((K + K.T) / 2, b, (statics.stiffnesses / statics.lengths)[members])
        if rates is None:
            return None
        columns = self.forces.shape[1]
        imposed = np.bincount(self.column[ends] % columns, levers * np.tile(rates, 2), columns)
        forces = elastic._forces + self.forces @ imposed
        motion = elastic._displacements + self.motion @ imposed
        rate = State(elastic.load_factor, statics, elastic._loading, forces, motion)
        return _Step(state, rate, (members, at, signs * rates * ~statics.is_bar[members]))

    @staticmethod
    def _times(usage: Floats, rate: Floats, yielded: Array, noise: float) -> Floats:
        moving = np.abs(rate) > noise
        moving[yielded] = False
        times = (np.sign(rate) - usage) / np.where(moving, rate, 1)
        return np.where(moving, np.maximum(times, 0), np.inf)
