"""What each support holds, and whether all together keep the bar in place."""

import numpy as np

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.thinwalled._bar.member import Clamp, Fork, Member, Support
from traglast.thinwalled._theory.reference_axes import Basis
from traglast.thinwalled._theory.state_vector import AXIAL, AXIAL_SIGNS, LATERAL


def restraints(support: Support, basis: Basis) -> Floats:
    """Rows that give zero when applied to the seven displacements."""
    if isinstance(support, Clamp):
        return np.eye(7)[[i for i in basis.live if i < 7]]
    rows = np.eye(7)[LATERAL if isinstance(support, Fork) else []]
    if support.axial_node is None:
        return rows
    hold = np.zeros(7)
    hold[AXIAL] = basis.shapes[support.axial_node] * AXIAL_SIGNS
    return np.vstack([rows, hold])


def check_held(member: Member) -> None:
    """Refuse a bar that can move as a rigid body."""
    supports = member._all_supports.values()
    if any(isinstance(support, Clamp) for support in supports):
        return
    forks = sum(isinstance(support, Fork) for support in supports)
    held = [node for s in supports if (node := getattr(s, "axial_node", None)) is not None]
    points = member.section.A[held, 1:3] / np.abs(member.section.A[:, 1:3]).max()
    steady = len(held) > 2 and np.linalg.matrix_rank(points - points[0], 1e-9) == 2
    if forks < 2 and not (forks and steady):
        raise InputError(
            "The member has too few supports and can move as a rigid body. It needs a clamp, "
            "or two forks and an axial hold."
        )
    if not held:
        raise InputError(
            "No support holds the member along x. Give one fork an axial hold, "
            "as in Fork(axial_node=0)."
        )
