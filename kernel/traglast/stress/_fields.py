"""Fields of stress, as SymPy expressions in two coordinates."""

from typing import Any

import sympy as sp

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.values import expression
from traglast.stress._states import PlaneStress


def _coordinates(x: Any, z: Any) -> None:
    if not (isinstance(x, sp.Symbol) and isinstance(z, sp.Symbol)) or x == z:
        raise InputError("x and z must be two different SymPy symbols.")


def equilibrium(field: PlaneStress, x: Any, z: Any, qx: Any = 0, qz: Any = 0) -> tuple[Any, Any]:
    """The force per volume left over along x and z: zeros if the field is in equilibrium."""
    _coordinates(x, z)
    sx, sz, txz = (
        expression(v, k) for k, v in vars(checks.instance(field, "field", PlaneStress)).items()
    )
    return (
        sp.simplify(sx.diff(x) + txz.diff(z) + expression(qx, "qx")),
        sp.simplify(txz.diff(x) + sz.diff(z) + expression(qz, "qz")),
    )


def airy(F: Any, x: Any, z: Any) -> PlaneStress:
    """The stresses of Airy's function, which are in equilibrium without body forces.

    >>> x, z = sp.symbols("x z")
    >>> airy(x * z**2, x, z)
    PlaneStress(sx=2*x, sz=0, txz=-2*z)
    """
    _coordinates(x, z)
    F = expression(F, "F")
    return PlaneStress(F.diff(z, 2), F.diff(x, 2), -F.diff(x, z))


def biharmonic(F: Any, x: Any, z: Any) -> Any:
    """Zero if the stresses of ``F`` are also compatible in an elastic, isotropic plate."""
    field = airy(F, x, z)
    return sp.simplify(sum((field.sx + field.sz).diff(axis, 2) for axis in (x, z)))
