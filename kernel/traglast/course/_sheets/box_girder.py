"""Concrete walls and a rectangular box, after Lüchinger 1977, chapters 5 to 7."""

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from traglast import boxes
from traglast.course._bounds import upper_bound
from traglast.grading.answers import (
    TOLERANCE,
    Drawn,
    Formula,
    Given,
    Mark,
    Quantity,
    Sheet,
    Structure,
    Variable,
)

GIVENS: dict[str, Variable | Drawn] = {
    "a": Variable("width of the box", 2, 5, length=1),
    "h": Variable("depth of the wall or box", 1, 2, length=1),
    "b": Variable("yield force of the stirrups per length", force=1, length=-1),
    "Z_f": Variable("yield force of a stringer", 2, 5, force=1),
    "Q": Variable("shear force", force=1),
    "M": Variable("bending moment", 0, 3, force=1, length=1),
    "stirrups": Drawn("b of your girder", 400, range(360, 441, 20), "kN/m"),
    "top": Drawn("each top stringer", 1000, range(900, 1201, 50), "kN"),
    "bottom": Drawn("each bottom stringer", 2400, range(2200, 2601, 100), "kN"),
    "moment": Drawn("M on your girder", 2000, range(1800, 2401, 100), "kNm"),
    "shear": Drawn("Q on your girder", 800, range(700, 901, 50), "kN"),
    "torque": Drawn("T on your girder", 3600, range(3200, 4001, 200), "kNm"),
}
WIDTH, DEPTH = 4, 2
ALL = ("a", "h", "b", "Z_f", "Q", "M")


def _box(g: Given) -> boxes.BoxSection:
    return boxes.trapezoid(WIDTH, WIDTH, DEPTH, g.top, g.bottom, g.stirrups)


def _result(g: Given) -> boxes.Resistance:
    return boxes.resistance(_box(g), M=g.moment, Q=g.shear, T=g.torque, strut_limits=False)


def _bound(g: Given, strains: np.ndarray) -> float:
    """The work equation of a plane strain rate, with each wall at its best strut angle."""
    result = _result(g)
    forces = result.wall_forces / result.load_factor
    q = g.stirrups * np.array([DEPTH, WIDTH] * 2)
    thrusts = forces**2 / q @ (strains + np.roll(strains, -1)) / 2
    bending = g.moment * (strains[1] - strains[0]) / DEPTH
    return brentq(lambda x: strains @ _box(g).stringers - x * bending - x**2 * thrusts, 0, 1e3)


def _mark_mechanism(rates: dict[str, float], g: Given) -> Mark:
    strains = np.array([*rates.values()])
    if strains.min() < 0 or not strains.any():
        return 0, "Not admissible: no stringer may shorten, and at least one must stretch."
    strains /= strains.max()
    warping = strains @ (1, -1, 1, -1)
    if abs(warping) > 1.01 * TOLERANCE * strains.sum():
        return 0, "These strain rates do not lie in one plane, so the section would warp."
    strains *= 1 - warping / strains.sum() * np.array([1, -1, 1, -1])  # into the nearest plane
    return upper_bound(_bound(g, strains), _result(g).load_factor)


def _designed(g: Given) -> boxes.BoxSection:
    return boxes.design(_box(g).corners, M=g.moment, Q=g.shear, T=g.torque, cot_alpha=1.5)


def _pure_torsion(g: Given) -> sp.Expr:
    return 2 * g.a * g.h * sp.sqrt(2 * g.Z_f * g.b / (g.a + g.h))


def _own_bound(g: Given, rates: dict[str, float]) -> float:
    return _bound(g, np.array([*rates.values()]) / max(rates.values()))


def _stringer_needed(g: Given, flow: float) -> float:
    """From the flow in wall 2."""
    return g.moment / (2 * DEPTH) + 1.5 / 2 * (flow * DEPTH + g.torque / (2 * DEPTH))


SHEET = Sheet(
    "box_girder",
    GIVENS,
    [
        Formula(
            "stringer_force",
            ALL,
            key=lambda g: g.M / g.h + g.Q**2 / (2 * g.b * g.h),
            mistakes={
                "The two stringers share the thrust of the struts.": lambda g: (
                    g.M / g.h + g.Q**2 / (g.b * g.h)
                ),
                "This takes struts at 45°. Yielding stirrups fix another angle.": lambda g: (
                    g.M / g.h + g.Q / 2
                ),
            },
        ),
        Quantity(
            "wall_tension",
            key=lambda g: boxes.shear_wall(150, DEPTH, g.stirrups, g.top),
            mistakes={
                "These struts would be steeper than allowed.": lambda g: boxes.shear_wall(
                    150, DEPTH, g.stirrups, g.top, False
                )
            },
            unit="kN",
        ),
        Formula(
            "pure_torsion",
            ALL,
            key=_pure_torsion,
            mistakes={
                "You let two stringers yield. All four hold the thrust.": lambda g: (
                    _pure_torsion(g) / sp.sqrt(2)
                )
            },
        ),
        Formula(
            "torsion_struts",
            ALL,
            key=lambda g: _pure_torsion(g) / (2 * g.a * g.h * g.b),
            mistakes={
                "This is the tangent. More stringers allow flatter struts.": lambda g: (
                    2 * g.a * g.h * g.b / _pure_torsion(g)
                )
            },
            builds_on={"pure_torsion": lambda g, T: T / (2 * g.a * g.h * g.b)},
        ),
        Formula(
            "torsion_with_bending",
            ALL,
            key=lambda g: _pure_torsion(g) * sp.sqrt(1 - g.M / (2 * g.Z_f * g.h)),
            mistakes={
                "The thrust grows with the square of the torque, "
                "so this is no straight line.": lambda g: (
                    _pure_torsion(g) * (1 - g.M / (2 * g.Z_f * g.h))
                )
            },
            builds_on={"pure_torsion": lambda g, T: T * sp.sqrt(1 - g.M / (2 * g.Z_f * g.h))},
        ),
        Quantity(
            "web_flow",
            key=lambda g: g.torque / (2 * WIDTH * DEPTH) + g.shear / (2 * DEPTH),
            mistakes={
                "This is wall 6. In wall 2 the two flows add.": lambda g: (
                    g.torque / (2 * WIDTH * DEPTH) - g.shear / (2 * DEPTH)
                )
            },
            unit="kN/m",
        ),
        Structure(
            "mechanism",
            (),
            _mark_mechanism,
            optional=tuple("1357"),
            any_scale=True,
            shown_after="load_factor",
        ),
        Quantity(
            "load_factor",
            key=lambda g: _result(g).load_factor,
            mistakes={
                "This is the axis along the top. Try the other three.": lambda g: _bound(
                    g, np.array([0, 1.0, 1, 0])
                ),
                "This is the axis along the bottom. Try the other three.": lambda g: _bound(
                    g, np.array([1.0, 0, 0, 1])
                ),
            },
            builds_on={"mechanism": _own_bound},
            three_digits=0.01,
        ),
        Quantity(
            "stirrups_needed",
            key=lambda g: _designed(g).stirrups[0],
            mistakes={
                "Flatter struts need fewer stirrups, not more.": lambda g: (
                    1.5**2 * _designed(g).stirrups[0]
                )
            },
            unit="kN/m",
            builds_on={"web_flow": lambda g, flow: flow / 1.5},
        ),
        Quantity(
            "stringer_needed",
            key=lambda g: _designed(g).stringers[1],
            mistakes={
                "This is stringer 1, which the moment relieves.": lambda g: _designed(g).stringers[
                    0
                ]
            },
            unit="kN",
            builds_on={"web_flow": _stringer_needed},
            three_digits=0.01,
        ),
    ],
)
