"""What deforms a frame without a load: misfits, imposed strains and curvatures, settlements."""

from typing import TYPE_CHECKING

from traglast._core.exact.arithmetic import Array
from traglast.frames._model.loads import Imposed

if TYPE_CHECKING:
    from traglast.frames._statics.equilibrium import Statics


class Deformations:
    """Each member's ``lengthening`` and ``curvature``, and the ``vector`` on which forces work.

    A reaction works against its settlement, so that enters with a minus sign.
    """

    def __init__(self, statics: "Statics") -> None:
        value, zeros = statics.arithmetic.value, statics.arithmetic.zeros
        self.lengthening: Array = zeros(len(statics.members))
        self.lengthening[:] = [value(getattr(member, "misfit", 0)) for member in statics.members]
        self.curvature: Array = zeros(len(statics.members))
        for load in statics.frame.loads:
            if isinstance(load, Imposed):
                i = statics.index[load.member]
                self.lengthening[i] += value(load.strain) * statics.lengths[i]
                self.curvature[i] += value(load.curvature)
        vector = zeros(statics.unknowns + 1)
        vector[statics.columns[:, 0]] = self.lengthening
        vector[statics.columns[:, 1:].T] = self.curvature * statics.lengths / 2
        for j, restraint in statics.restraints.items():
            vector[j] = -value(restraint.settlement)
        self.vector: Array = vector[:-1]
