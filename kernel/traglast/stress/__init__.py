"""Plane stress in the plane (x, z), for symbols, numbers and arrays.

Pictures show x to the right and z downward. Angles turn from +x towards +z. Mohr's circle plots
shear that turns the element clockwise upward (Kaufmann 2023).

Read ``_states``, then ``_mohr`` and ``_fields``.
"""

from traglast.stress._fields import airy, biharmonic, equilibrium
from traglast.stress._mohr import (
    MohrCircle,
    Principal,
    PrincipalRates,
    mohr,
    principal,
    tresca,
    von_mises,
)
from traglast.stress._states import PlaneStress, StrainRate, derive_transformation, rotated

__all__ = [
    "MohrCircle",
    "PlaneStress",
    "Principal",
    "PrincipalRates",
    "StrainRate",
    "airy",
    "biharmonic",
    "derive_transformation",
    "equilibrium",
    "mohr",
    "principal",
    "rotated",
    "tresca",
    "von_mises",
]
