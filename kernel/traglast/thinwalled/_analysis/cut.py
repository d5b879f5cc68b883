"""Everything that can be read off at a cut (Arnaout 2008, sections 3.7 and 3.8)."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular, rounded
from traglast.thinwalled._analysis.shear_flows import AxialLoads, Flows
from traglast.thinwalled._bar.member import Member
from traglast.thinwalled._section.constants import Constants
from traglast.thinwalled._theory import state_vector
from traglast.thinwalled._theory.reference_axes import Basis
from traglast.thinwalled._theory.state_vector import (
    AXIAL,
    AXIAL_SIGNS,
    DTHETA,
    NORMAL,
    SHEAR,
    STATE,
)


def _entry(index: int) -> Any:
    return property(
        lambda cut: checks.plain(cut.state[..., index]), doc=f"{STATE[index]} of the state vector."
    )


@dataclass(frozen=True, eq=False)
class Cut(Tabular):
    """The face that looks along +x. For an array of x, each result starts with its axes."""

    x: Any
    member: Member = field(repr=False)
    _constants: Constants = field(repr=False)
    _basis: Basis = field(repr=False)
    _own: Floats = field(repr=False)  # the state, in the basis
    _drops: Floats = field(repr=False)
    _axial: AxialLoads = field(repr=False)

    N, My, Mz, Mw = map(_entry, NORMAL)
    Qz, Qy, MT = map(_entry, SHEAR)
    theta = _entry(state_vector.THETA)

    @cached_property
    def state(self) -> Floats:
        """The 14 entries named in ``STATE``, all of the reference node."""
        return checks.plain(self._own @ self._basis.to_reference.T)

    @property
    def MTp(self) -> Any:
        """The primary (Saint-Venant) torque."""
        return checks.plain(self._basis.GI_T * self._own[..., DTHETA])

    @property
    def MTs(self) -> Any:
        """The secondary torque: the moment of the shear flows about the reference node."""
        return self.MT - self.MTp

    @property
    def U(self) -> Floats:
        """The displacement of each node along x."""
        return (self._own[..., AXIAL] * AXIAL_SIGNS) @ self._basis.shapes.T

    @property
    def V(self) -> Floats:
        """The displacement of each node along y."""
        return (
            self.state[..., [state_vector.V]]
            - self.state[..., [state_vector.THETA]] * self.member.section.A[:, 1]
        )

    @property
    def W(self) -> Floats:
        """The displacement of each node along z."""
        return (
            self.state[..., [state_vector.W]]
            + self.state[..., [state_vector.THETA]] * self.member.section.A[:, 2]
        )

    @property
    def sigma(self) -> Floats:
        """The normal stress at each node. It is linear across a plate."""
        return self._stresses(self._own[..., NORMAL])

    @property
    def sigma_gradient(self) -> Floats:
        """The derivative of ``sigma`` along x, which the shear flows balance."""
        rates = -self._drops[..., NORMAL]
        rates[..., 1:] += self._own[..., SHEAR]
        rates[..., 3] -= self.MTp
        return self._stresses(rates)

    @property
    def shear_flow(self) -> Floats:
        """For each plate, the flow at f and at g, positive from f to g."""
        return self.flow_at([0.0, 1.0])

    def flow_at(self, fractions: Any) -> Floats:
        """For each plate, the flow at these fractions of its width from f."""
        s = np.ravel(checks.numbers(fractions, "fractions"))
        if (np.abs(s - 0.5) > 0.5).any():
            raise InputError("The fractions of a plate's width run from 0 to 1.")
        return self._flows.at(s)

    @property
    def extreme_flow(self) -> Floats:
        """For each plate, the flow of the largest size, with its sign."""
        return checks.plain(self._flows.extremes[1])

    @property
    def extreme_at(self) -> Floats:
        """Where ``extreme_flow`` occurs, as a fraction of the width from f."""
        return checks.plain(self._flows.extremes[0])

    @property
    def tau_flow(self) -> Floats:
        """For each plate, the shear stress of ``extreme_flow``, constant through the thickness."""
        return self.extreme_flow / self.member.section._thicknesses

    @property
    def tau_primary(self) -> Floats:
        """For each plate, the size of the primary shear stress, opposite on its two surfaces."""
        return (
            np.multiply.outer(np.abs(self.MTp), self.member.section._thicknesses)
            / self._constants.I_T
        )

    @property
    def tau_max(self) -> Floats:
        """For each plate, the largest shear stress: on the surface where the two add up."""
        return np.abs(self.tau_flow) + self.tau_primary

    @cached_property
    def _flows(self) -> Flows:
        return Flows(self.member.section, self.sigma_gradient, self._axial)

    def _stresses(self, resultants: Floats) -> Floats:
        return self.member.E * resultants @ self._basis.flexibility @ self._basis.shapes.T

    def _table(self) -> Rows:
        return state_table(self)


def state_table(cut: Cut) -> Rows:
    """The state vector at the first few x. Round-off shows as zero, judged in common units."""
    xs, states = np.ravel(cut.x)[:8], cut.state.reshape(-1, 14)[:8]
    r, length = np.sqrt(cut._constants.I_1 / cut._constants.area), cut.member.length
    moves = np.array([r / length, 1, 1 / length, 1, 1 / length, 1 / r, 1 / (r * length)])
    units = np.stack([moves, 1 / moves[::-1]])
    noise = (
        units * np.abs(states.reshape(-1, 2, 7) / units).max(axis=(0, 2), initial=0)[:, None]
    ).ravel()
    rows = [
        [name, *(rounded(float(v), noise[i]) for v in states[:, i])] for i, name in enumerate(STATE)
    ]
    return [["x", *xs.tolist()], *rows]
