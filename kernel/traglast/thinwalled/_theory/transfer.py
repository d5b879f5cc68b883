"""The transfer relation in numbers: state(x) = transfer_matrix @ state(0) + load_vector."""

import numpy as np

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.thinwalled._bar.member import Member
from traglast.thinwalled._section.constants import constants
from traglast.thinwalled._theory.differential_equations import ORDERS
from traglast.thinwalled._theory.load_terms import point_loads, spread_loads
from traglast.thinwalled._theory.reference_axes import Basis, coupled
from traglast.thinwalled._theory.series import hyperbolic, powers


def transfer_matrix(member: Member, x: float) -> Floats:
    """The 14 x 14 matrix that carries the state from the start to x (Arnaout 2008, eq. 3.84).

    Its entries grow as exp(sqrt(K) x), so a calculation with it loses all its digits near
    sqrt(K) x = 40. ``solve`` does not.
    """
    basis, x = _prepared(member, x)
    return _integrated(basis, x, 0)


def load_vector(member: Member, x: float) -> Floats:
    """The state at x from the loads before it, if that at the start is zero (eq. 3.85).

    Point loads at the start or at x itself are not counted, and neither are inner supports.
    """
    basis, x = _prepared(member, x)
    state = np.zeros(14)
    for place, drop in point_loads(member, basis, constants(member.section)).items():
        if 0 < place < x:
            state -= _integrated(basis, x - place, 0) @ drop
    for spread in spread_loads(member, basis):
        for place, sign in (spread.start, -1), (spread.end, 1):
            for j, drop in enumerate(spread.derivatives(place) if place < x else (), start=1):
                state += sign * _integrated(basis, x - place, j) @ drop
    return state


def _prepared(member: Member, x: float) -> tuple[Basis, float]:
    checks.instance(member, "member", Member)
    basis = coupled(member, constants(member.section))
    x = float(member._inside(checks.number(x, "x"), "The cut"))
    if basis.k * x > 500:
        raise InputError("The transfer matrix overflows beyond sqrt(K) x = 500. Use solve().")
    return basis, x


def _integrated(basis: Basis, x: float, times: int) -> Floats:
    functions = np.stack(
        [powers(np.array(x), ORDERS + times), hyperbolic(basis.k, x, ORDERS + times)]
    )
    return np.tensordot(functions[:, times:], basis.factors)
