"""A Z-section cantilever and the footbridge, after Arnaout 2008."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
import sympy as sp

from traglast import thinwalled as tw
from traglast.grading.answers import Drawn, Formula, Given, Quantity, Sheet, Variable

GIVENS: dict[str, Variable | Drawn] = {
    "h": Variable("depth of the web", 1, 3, length=1),
    "b": Variable("width of a flange", length=1),
    "t": Variable("thickness of all plates", 0.05, 0.2, length=1),
    "l": Variable("length of the cantilever", 1, 3, length=1),
    "k": Variable("square root of K", length=-1),
    "T": Variable("torque at the tip", force=1, length=1),
    "depth": Drawn("h of your bar", 200, range(180, 241, 10), "mm"),
    "width": Drawn("b of your bar", 80, range(70, 101, 5), "mm"),
    "length": Drawn("l of your bar", 2000, range(1600, 2401, 100), "mm"),
    "torque": Drawn("T on your bar", 200_000, range(150_000, 250_001, 10_000), "N mm"),
    "crowd": Drawn("line load on the footbridge", 8, range(5, 13), "kN/m"),
}
SIZES = ("h", "b", "t")


def _bar(g: Given) -> tw.Solution:
    section, load = tw.z_section(g.depth, g.width, 5, 5), tw.PointLoad(g.length, MT=g.torque)
    return tw.solve(tw.Member(section, g.length, 210e3, 0.3, tw.Clamp(), tw.Free(), [load]))


def _free_twist(g: Given) -> float:
    return g.torque * g.length / (_bar(g).member.G * _bar(g).constants.I_T)


def _flange_flow(g: Given) -> float:
    """In the bottom flange, at the web."""
    return _bar(g).at(0).shear_flow[2, 0]


def _bridge(g: Given, y: float) -> tw.Cut:
    load = tw.LineLoad(qz=g.crowd / 100, point=(y, 0))
    return tw.solve(replace(tw.footbridge(), loads=[load])).at(1500)


def _harmful_from(node: int) -> float:
    """Where a line load on the deck causes no stress at this node."""
    bridge = tw.footbridge()
    left, right = (
        tw.solve(replace(bridge, loads=[tw.LineLoad(qz=1, node=k)])).at(1500).sigma[node]
        for k in (11, 0)
    )
    return -240 * right / (right - left)


def _yours(g: Given, formula: Any, k: float = 1) -> float:
    numbers = {g.h: g.depth, g.b: g.width, g.t: 5, g.l: g.length, g.T: g.torque, g.k: k}
    return float(formula.subs(numbers))


def _epsilon(g: Given, I_w: Any) -> float:
    return _bar(g).epsilon * math.sqrt(_bar(g).constants.I_w / _yours(g, I_w))


def _twist(g: Given, bimoment: Any, epsilon: float) -> float:
    return _free_twist(g) * (1 + _yours(g, bimoment / (g.T * g.l), epsilon / g.length))


def _warping(g: Given, I_w: Any) -> Any:
    """At the nodes. Who left the mean in the warping constant has left it in here too."""
    omega, with_mean = _bar(g).constants.omega, _yours(g, g.t * g.b**3 * g.h**2 / 6)
    return omega - omega[1] * math.isclose(_yours(g, I_w), with_mean, rel_tol=0.005)


def _tip_stress(g: Given, I_w: Any, bimoment: Any, epsilon: float) -> float:
    return _warping(g, I_w)[3] * _yours(g, bimoment / I_w, epsilon / g.length)


def _own_flow(g: Given, I_w: Any) -> float:
    """It grows with the warping of the flange, over the warping constant."""
    true = _bar(g).constants
    share = _warping(g, I_w)[1::2].sum() / true.omega[1::2].sum()
    return _flange_flow(g) * share * true.I_w / _yours(g, I_w)


SHEET = Sheet(
    "thin_walled",
    GIVENS,
    [
        Formula(
            "omega",
            SIZES,
            key=lambda g: -g.b * g.h,
            mistakes={
                "The sign: seen from node 0, is the flange swept clockwise?": lambda g: g.b * g.h,
                "It is twice the swept area, and about node 0.": lambda g: -g.b * g.h / 2,
            },
        ),
        Formula(
            "D_44",
            SIZES,
            key=lambda g: g.t * g.b**3 * g.h**2 / 3,
            mistakes={
                "The warping grows linearly across the flange, "
                "so its square has a mean of one third.": lambda g: g.t * g.b**3 * g.h**2 / 2
            },
            builds_on={"omega": lambda g, omega: omega**2 * g.b * g.t / 3},
        ),
        Formula(
            "warping_constant",
            SIZES,
            key=lambda g: g.t * g.b**3 * g.h**2 * (g.b + 2 * g.h) / (12 * (2 * g.b + g.h)),
            mistakes={
                "The pole is right, but the mean of the warping must be taken out too.": lambda g: (
                    g.t * g.b**3 * g.h**2 / 6
                ),
                "This is D_44. You need the last entry of the inverse.": lambda g: (
                    g.t * g.b**3 * g.h**2 / 3
                ),
            },
        ),
        Formula(
            "bimoment",
            ("T", "k", "l"),
            key=lambda g: -g.T * sp.tanh(g.k * g.l) / g.k,
            mistakes={
                "The sign: the bimoment rises with the slope T at the clamp, "
                "and ends at zero.": lambda g: g.T * sp.tanh(g.k * g.l) / g.k,
                "This holds only for a very short bar.": lambda g: -g.T * g.l,
                "This holds only for a very long bar.": lambda g: -g.T / g.k,
            },
        ),
        Quantity(
            "epsilon",
            key=lambda g: _bar(g).epsilon,
            mistakes={"K holds the ratio of G to E.": lambda g: _bar(g).epsilon * np.sqrt(2.6)},
            builds_on={"warping_constant": _epsilon},
            three_digits=0.01,
        ),
        Quantity(
            "twist",
            key=lambda g: _bar(g).at(g.length).theta,
            mistakes={
                "This is Saint-Venant torsion alone. The clamp stiffens the bar.": _free_twist
            },
            unit="rad",
            builds_on={("bimoment", "epsilon"): _twist},
            three_digits=0.015,
        ),
        Quantity(
            "tip_stress",
            key=lambda g: _bar(g).at(0).sigma[3],
            mistakes={
                "The sign is wrong. The stress is the bimoment times the unit warping "
                "over the warping constant, and you need the sign of each.": lambda g: (
                    -_bar(g).at(0).sigma[3]
                ),
                "This is the stress in the web.": lambda g: _bar(g).at(0).sigma[1],
            },
            unit="N/mm²",
            builds_on={("warping_constant", "bimoment", "epsilon"): _tip_stress},
            three_digits=0.01,
        ),
        Quantity(
            "flange_flow",
            key=_flange_flow,
            mistakes={
                "On the face along +x, the flow counts towards the free edge.": lambda g: (
                    -_flange_flow(g)
                ),
                "This is the shear stress. The flow is t times as large.": lambda g: (
                    _flange_flow(g) / 5
                ),
            },
            unit="N/mm",
            builds_on={"warping_constant": _own_flow},
            three_digits=0.01,
        ),
        Quantity(
            "bridge_stress",
            key=lambda g: _bridge(g, 10).sigma[3],
            mistakes={
                "This is bending alone. The load passes far from the shear centre.": lambda g: (
                    _bridge(g, tw.constants(tw.footbridge().section).shear_centre[0]).sigma[3]
                )
            },
            unit="kN/cm²",
            three_digits=0.01,
        ),
        Quantity(
            "influence",
            key=lambda g: _harmful_from(10),
            mistakes={
                "This is the limit for the deflection of the short web.": lambda g: (
                    tw.influence_width(0)[0]
                )
            },
            unit="cm",
        ),
    ],
)
