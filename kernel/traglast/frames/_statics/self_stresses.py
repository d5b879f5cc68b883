"""Forces that need no load and deform nothing: in axially rigid beams between rigid supports."""

import numpy as np
from scipy import linalg

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.frames._statics.equilibrium import Statics


def rigid_self_stresses(statics: Statics) -> Floats:
    """A column for each."""
    rigid = [c[0] for c, m in zip(statics.columns, statics.members, strict=True) if m.EA is None]
    rigid += [j for j in statics.props if statics.restraints[j].spring is None]
    block = statics.scaled[:, rigid]
    result = np.zeros((statics.unknowns, 0))
    if rigid:
        basis = linalg.null_space(block[np.unique(block.indices)].toarray(), rcond=1e-10)
        result = np.zeros((statics.unknowns, basis.shape[1]))
        result[rigid] = np.where(np.abs(basis) > 1e-14, basis, 0)
    return result


def refuse_infinite_forces(statics: Statics, self_stresses: Floats) -> None:
    """They would arise if a rigid self-stress did work on the imposed deformations."""
    imposed = statics.arithmetic.probe(statics.imposed.vector)
    forces = self_stresses @ (imposed @ self_stresses)
    if np.abs(forces).max() > 1e-9 * np.abs(imposed[self_stresses.any(axis=1)]).max(initial=0):
        name = statics.names[np.abs(forces[statics.columns[:, 0]]).argmax()]
        raise InputError(
            f"A settlement or an imposed strain would stretch or squeeze the beam {name!r}, which "
            "is axially rigid, so its force would be infinite. Give it EA, or let a support move."
        )
