"""The axes in which a bar is solved: Rubin's at the reference node, or the conventional ones."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.thinwalled._bar.member import Member
from traglast.thinwalled._section.constants import Constants
from traglast.thinwalled._section.plates import no_inverse
from traglast.thinwalled._theory.differential_equations import coefficients
from traglast.thinwalled._theory.state_vector import (
    AXIAL,
    AXIAL_SIGNS,
    DTHETA,
    LATERAL,
    MT,
    MW,
    NORMAL,
    SHEAR,
    THETA,
)


@dataclass(frozen=True, eq=False)
class Basis:
    """Four ``shapes`` of normal stress at the nodes, with ``section.A = shapes @ mixing``."""

    shapes: Floats
    mixing: Floats
    flexibility: Floats  # strains from resultants; its last entry is zero if nothing warps
    GI_T: float

    @property
    def k(self) -> float:
        """The root of K: a warping restraint fades as exp(-k x)."""
        return float(np.sqrt(self.GI_T * self.flexibility[3, 3]))

    @cached_property
    def live(self) -> list[int]:
        """The entries of the state that are free to choose at the start."""
        return [i for i in range(14) if self.k or i not in (DTHETA, MW)]

    @cached_property
    def factors(self) -> Floats:
        """The transfer matrix is the sum of ``factors[0, j] * a_j + factors[1, j] * b_j``."""
        factors = np.array(
            coefficients()(*self.flexibility[np.triu_indices(4)].tolist(), self.GI_T), dtype=float
        )
        if not self.k:  # Saint-Venant torsion alone
            factors[..., [DTHETA, MW], :] = factors[..., [DTHETA, MW]] = 0
            factors[0, 0, DTHETA, MT] = factors[0, 1, THETA, MT] = 1 / self.GI_T
        return factors

    @cached_property
    def to_reference(self) -> Floats:
        return _conversion(self.mixing, np.linalg.inv(self.mixing))

    @cached_property
    def from_reference(self) -> Floats:
        return _conversion(np.linalg.inv(self.mixing), self.mixing)


def coupled(member: Member, k: Constants) -> Basis:
    section = member.section
    if not k.I_w:
        raise no_inverse()
    return Basis(section.A, np.eye(4), section.D_inverse / member.E, member.G * k.I_T)


def uncoupled(member: Member, k: Constants) -> Basis:
    """Principal axes through the centroid, and twist about the shear centre."""
    section, (cos, sin) = member.section, (np.cos(k.angle), np.sin(k.angle))
    mean, turn = section.D[0, 1:] / k.area, np.array([[cos, sin], [-sin, cos]])
    y_M, z_M = np.subtract(k.shear_centre, section.nodes[section.reference])
    mixing = np.eye(4)
    mixing[0, 1:], mixing[1:3, 1:3], mixing[1:3, 3] = mean, turn.T, turn.T @ (y_M, -z_M)
    shapes = np.column_stack([section.A[:, 0], (section.A[:, 1:3] - mean[:2]) @ turn, k.omega])
    stiffness = member.E * np.array([k.area, k.I_1, k.I_2, k.I_w or np.inf])
    return Basis(shapes, mixing, np.diag(1 / stiffness), member.G * k.I_T)


def _conversion(mixing: Any, inverse: Any) -> Floats:
    """Resultants mix as the shapes do, and displacements inversely, so that work is kept."""
    matrix = np.zeros((14, 14))
    matrix[np.ix_(NORMAL, NORMAL)] = mixing.T
    matrix[np.ix_(SHEAR, SHEAR)] = mixing.T[1:, 1:]
    matrix[np.ix_(AXIAL, AXIAL)] = inverse * np.outer(AXIAL_SIGNS, AXIAL_SIGNS)
    matrix[np.ix_(LATERAL, LATERAL)] = inverse[1:, 1:]
    return matrix
