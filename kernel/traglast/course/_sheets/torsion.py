"""The ellipse and the elastic-plastic circle, after Mojsilovic 1992, Übung 2.1 and appendix."""

from typing import Any

import sympy as sp

from traglast.course._calculus import slope
from traglast.grading.answers import Drawn, Formula, Given, Quantity, Sheet, Variable
from traglast.torsion._closed_forms import derive_ellipse, residual_stress, tube_torque

GIVENS: dict[str, Variable | Drawn] = {
    "a": Variable("semi-axis along y", 2, 4, length=1),
    "b": Variable("semi-axis along z", 1, 1.9, length=1),
    "y": Variable("coordinate", -1, 1, length=1),
    "z": Variable("coordinate", -0.6, 0.6, length=1),
    "T": Variable("torque", force=1, length=1),
    "G": Variable("shear modulus", force=1, length=-2),
    "r": Variable("radius", length=1),
    "k": Variable("yield stress in shear", force=1, length=-2),
    "t": Variable("θ / θ_y", 1, 5),
    "radius": Drawn("r of your shaft", 40, range(30, 51, 2), "mm"),
    "f_y": Drawn("yield stress of your steel in tension", 235, (235, 275, 355), "N/mm²"),
    "twist": Drawn("θ / θ_y of your shaft", 2, (1.4, 1.6, 1.8, 2, 2.2)),
    "width": Drawn("long side of your rectangle", 90, range(70, 121, 10), "mm"),
}
ELLIPSE = ("a", "b", "y", "z", "T", "G")


def _ellipse(name: str, g: Given) -> Any:
    formula = derive_ellipse().results[name]
    return formula.xreplace({symbol: g[symbol.name] for symbol in formula.free_symbols})


def _k(g: Given) -> float:
    return g.f_y / 3**0.5


def _left(g: Given) -> float:
    return _k(g) * residual_stress(1, g.twist, 1, 1, 1)


def _roof(g: Given) -> float:
    return _k(g) * 40**2 * (3 * g.width - 40) / 6 / 1e6


def _twist(g: Given, phi: Any) -> Any:
    """G times the twist, from a stress function that is quadratic in y and z."""
    centre, aside, below = (phi.subs({g.y: y, g.z: z}) for y, z in [(0, 0), (1, 0), (0, 1)])
    return 2 * centre - aside - below


def _yours(g: Given, formula: Any) -> float:
    return float(formula.subs({g.r: g.radius, g.k: _k(g), g.t: g.twist}))


SHEET = Sheet(
    "torsion",
    GIVENS,
    [
        Formula(
            "phi",
            ELLIPSE,
            key=lambda g: _ellipse("phi", g),
            mistakes={
                "The torque is twice the volume under the stress function.": lambda g: (
                    2 * _ellipse("phi", g)
                )
            },
        ),
        Formula(
            "tau_xz",
            ELLIPSE,
            key=lambda g: _ellipse("tau_xz", g),
            mistakes={
                "The semi-axes are swapped: a lies along y.": lambda g: (
                    _ellipse("tau_xz", g) * g.a**2 / g.b**2
                ),
                "This is the other component.": lambda g: _ellipse("tau_xy", g),
            },
            builds_on={"phi": lambda g, phi: -slope(phi, g.y)},
        ),
        Formula(
            "J",
            ELLIPSE,
            key=lambda g: _ellipse("J", g),
            mistakes={
                "This is the polar moment, which only a circle reaches.": lambda g: (
                    sp.pi * g.a * g.b * (g.a**2 + g.b**2) / 4
                )
            },
            builds_on={"phi": lambda g, phi: g.T / _twist(g, phi)},
        ),
        Formula(
            "peak",
            ELLIPSE,
            key=lambda g: 2 * g.T / (sp.pi * g.a * g.b**2),
            mistakes={
                "This is at the ends of the long axis. Where is the membrane steepest?": lambda g: (
                    2 * g.T / (sp.pi * g.a**2 * g.b)
                )
            },
            builds_on={"phi": lambda g, phi: slope(phi, g.z).subs({g.y: 0, g.z: -g.b})},
        ),
        Formula(
            "warping",
            ELLIPSE,
            key=lambda g: _ellipse("u", g),
            mistakes={
                "The shear strain also holds the twist.": lambda g: (
                    g.y * _ellipse("tau_xy", g) / g.G
                )
            },
            builds_on={
                ("phi", "J"): lambda g, phi, J: (slope(phi, g.z) + g.T / J * g.z) * g.y / g.G
            },
        ),
        Formula(
            "first_yield",
            ("r", "k"),
            key=lambda g: sp.pi * g.r**3 * g.k / 2,
            mistakes={"This is the fully plastic torque.": lambda g: 2 * sp.pi * g.r**3 * g.k / 3},
        ),
        Formula(
            "curve",
            ("t",),
            key=lambda g: (4 - g.t**-3) / 3,
            mistakes={"The elastic core carries torque too.": lambda g: 4 * (1 - g.t**-3) / 3},
        ),
        Quantity(
            "torque",
            key=lambda g: tube_torque(g.twist, 1, 1, 1) * g.radius**3 * _k(g) / 1e6,
            mistakes={
                "This takes Tresca's k. Use von Mises.": lambda g: (
                    tube_torque(g.twist, 1, 1, 1) * g.radius**3 * g.f_y / 2e6
                ),
                "The steel yields earlier in shear than in tension.": lambda g: (
                    tube_torque(g.twist, 1, 1, 1) * g.radius**3 * g.f_y / 1e6
                ),
            },
            unit="kNm",
            builds_on={
                ("first_yield", "curve"): lambda g, T_y, ratio: _yours(g, T_y * ratio) / 1e6
            },
            three_digits=0.015,
        ),
        Quantity(
            "residual",
            key=_left,
            mistakes={
                "This is what unloading takes away. "
                "Subtract it from the stress under load.": lambda g: _k(g) - _left(g)
            },
            unit="N/mm²",
            builds_on={
                "curve": lambda g, ratio: _yours(g, g.k * (1 - ratio)),
                "torque": lambda g, T: _k(g) - 2e6 * T / (sp.pi * g.radius**3),
                ("torque", "curve"): lambda g, T, ratio: _yours(
                    g, 2e6 * T / (sp.pi * g.radius**3) * (1 / ratio - 1)
                ),
            },
            three_digits=0.025,
        ),
        Quantity(
            "rectangle",
            key=_roof,
            mistakes={
                "The roof is hipped: sand also slides off the short sides.": lambda g: (
                    _k(g) * 40**2 * g.width / 2e6
                )
            },
            unit="kNm",
        ),
    ],
)
