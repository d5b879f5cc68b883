"""Where equilibrium fixes the forces, any stiffness will do for one that is missing."""

from dataclasses import replace

from traglast.frames._model.members import Bar
from traglast.frames._statics.equilibrium import Statics
from traglast.frames._statics.self_stresses import rigid_self_stresses


def with_stand_ins(statics: Statics) -> Statics:
    """Statics with the same numbering, and a stiffness for every member if none of them matters.

    That is so if the only self-stresses are axial forces in rigid beams, as between two pins.
    """
    if not statics.without_stiffness:
        return statics
    members = dict(statics.frame.members)
    for name in statics.without_stiffness:
        member = members[name]
        members[name] = replace(member, EA=1) if isinstance(member, Bar) else replace(member, EI=1)
    twin = statics.with_members(members)
    determinate = rigid_self_stresses(twin).shape[1] == statics.unknowns - statics.equations
    return twin if determinate else statics
