"""The transfer matrix, derived from the differential equations (Arnaout 2008, section 3.5)."""

from collections.abc import Callable
from functools import cache
from typing import Any

import sympy as sp

from traglast._core.derivation import Derivation, Step, equation
from traglast.thinwalled._theory.state_vector import (
    DTHETA,
    DV,
    DW,
    MT,
    MW,
    MY,
    MZ,
    NORMAL,
    QY,
    QZ,
    THETA,
    N,
    U,
    V,
    W,
)

ORDERS = 6  # the transfer matrix holds a_j and b_j for j below this
a, b = sp.symbols(f"a_:{ORDERS + 1}"), sp.symbols(f"b_:{ORDERS + 1}")
GI_T = sp.Symbol("GI_T")
f = sp.Matrix(4, 4, lambda r, s: sp.Symbol(f"f_{min(r, s) + 1}{max(r, s) + 1}"))
NAMES = [
    r"u",
    r"w",
    r"w'",
    r"v",
    r"v'",
    r"\vartheta",
    r"\vartheta'",
    r"M_\omega",
    r"M_T",
    r"M_z",
    r"Q_y",
    r"M_y",
    r"Q_z",
    r"N",
]
START = [sp.Symbol(f"{{{name}}}_0") for name in NAMES]


def _integral(expression: Any) -> Any:
    """From 0 to x, which raises every index by one."""
    return expression.xreplace({s[j]: s[j + 1] for s in (a, b) for j in range(ORDERS)})


@cache
def _state() -> sp.Matrix:
    """The state at x, in that at the start, without loads."""
    Z = [start * a[0] for start in START]
    Z[MY] += _integral(Z[QZ])
    Z[MZ] += _integral(Z[QY])
    # Mw'' - K Mw = GI_T (f_14 N + f_24 My + f_34 Mz), and b_(j+2) answers a_j on the right.
    right = GI_T * f[3, :3].dot([Z[N], Z[MY], Z[MZ]])
    particular = right.xreplace({a[j]: b[j + 2] for j in range(2)})
    Z[MW] = START[MW] * b[0] + (START[MT] - GI_T * START[DTHETA]) * b[1] + particular
    strains = f * sp.Matrix([Z[k] for k in NORMAL])
    Z[U] += _integral(strains[0])
    for r, (slope, deflection) in enumerate([(DW, W), (DV, V), (DTHETA, THETA)], start=1):
        Z[slope] -= _integral(strains[r])
        Z[deflection] += _integral(Z[slope])
    return sp.Matrix(Z)


@cache
def _matrix() -> sp.Matrix:
    return _state().jacobian(START)


@cache
def coefficients() -> Callable[..., Any]:
    """From the 10 entries of f and GI_T, the factors of a_j and of b_j in the transfer matrix."""
    F = _matrix().expand()
    factors = [
        [F.applyfunc(lambda e, s=s: e.coeff(s)).tolist() for s in family[:ORDERS]]
        for family in (a, b)
    ]
    return sp.lambdify([*(f[r, s] for r in range(4) for s in range(r, 4)), GI_T], factors, "math")


@cache
def derive_transfer() -> Derivation:
    """The 14 x 14 transfer matrix ``F`` and the ``load_vector`` of constant line loads.

    They hold the flexibilities f = D_inverse / E, the powers a_j = x**j / j!, and the functions
    b_j = a_j + K a_(j+2) + K**2 a_(j+4) + ..., of which b_0 is cosh(sqrt(K) x).
    """
    Z, now = _state(), [sp.Symbol(name) for name in NAMES]
    q_x, q_y, q_z, m_T, y, z, omega = sp.symbols("q_x q_y q_z m_T y z omega")
    drops = sp.Matrix([0] * 7 + [omega * q_x, m_T, y * q_x, q_y, z * q_x, q_z, q_x])
    loads = -_integral(_matrix()) * drops

    def shown(*rows: int) -> list[Any]:
        return [equation(now[k], Z[k]) for k in rows]

    steps = [
        Step(
            "Without loads, the forces and the torque are constant, and the moments linear.",
            shown(MY, MZ),
        ),
        Step(
            r"The torque is $M_T = GI_T\,\vartheta' + M_\omega'$. Differentiate, "
            r"and take $-\vartheta''$ from the last row of the flexibilities.",
            [
                equation(
                    sp.Symbol(r"M_{\omega}''") - sp.Symbol("K") * now[MW],
                    GI_T * f[3, :3].dot([now[N], now[MY], now[MZ]]),
                ),
                equation("K", GI_T * f[3, 3]),
            ],
        ),
        Step(
            "Since $b_{j+2}'' - K b_{j+2} = a_j$, "
            "each $a_j$ on the right is answered by $b_{j+2}$.",
            shown(MW),
        ),
        Step(
            r"The flexibilities now give $u'$, $-w''$, $-v''$ and $-\vartheta''$. Each "
            r"integration raises every index by one. The twist from the start's torque, "
            r"for example, is",
            [equation(sp.Symbol(r"\partial\vartheta / \partial {M_T}_0"), _matrix()[THETA, MT])],
        ),
        Step(
            "Passing a load, each resultant drops by the applied amount. A line load is a row of "
            "such drops, so its vector is the matrix integrated once more. For the bimoment:",
            [equation(sp.Symbol(r"M_\omega^{load}"), loads[MW])],
        ),
    ]
    return Derivation(
        steps, {"F": sp.ImmutableMatrix(_matrix()), "load_vector": sp.ImmutableMatrix(loads)}
    )
