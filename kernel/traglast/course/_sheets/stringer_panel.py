"""A cantilever of stringers and panels whose bottom wall is weak, after Lüchinger 1977."""

import numpy as np

from traglast import boxes
from traglast.course._bounds import TOLERANCE, lower_bound, upper_bound
from traglast.grading.answers import (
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
    "a": Variable("side of the section", length=1),
    "l": Variable("length of the cantilever", 4, 12, length=1),
    "P": Variable("load along z", force=1),
    "T": Variable("torque", force=1, length=1),
    "Q_4": Variable("force in wall 4", -3, 3, force=1),
    "Q_f": Variable("strength of walls 2, 6 and 8", force=1),
    "Z_f": Variable("strength of each stringer", force=1),
    "nu": Variable("wall 4 has the strength Q_f/ν", 1, 5),
    "length": Drawn("l of your girder", 16, range(14, 21), "m"),
    "weakness": Drawn("ν of your girder", 4, [2.5, 3.2, 4, 5]),
    "load": Drawn("P on your girder", 30, range(20, 41, 5), "kN"),
    "torque": Drawn("T on your girder", 200, range(160, 251, 10), "kNm"),
}
SIDE, STRINGER, WALL = 2, 600, 200
ALL = ("a", "l", "P", "T", "Q_4", "Q_f", "Z_f", "nu")
SQUARE = [(1, -1), (1, 1), (-1, 1), (-1, -1)]


def _girder(g: Given) -> boxes.StringerCantilever:
    return boxes.StringerCantilever(
        SIDE, g.length, [STRINGER] * 4, [WALL, WALL / g.weakness, WALL, WALL]
    )


def _factor(g: Given, share: float | None = None) -> float:
    return boxes.collapse(_girder(g), g.load, g.torque, share).load_factor


def _mark_mechanism(motion: dict[str, float], g: Given) -> Mark:
    v, w, twist, *u = motion.values()
    work = g.load * w + g.torque * twist
    if min(u) < 0:
        return 0, "Not admissible: a stringer shortens, but it has no limit in compression."
    if work <= 0:
        return 0, "The loads do no positive work on this motion, so it gives no bound."
    shears = boxes.wall_shears(SQUARE, u, v / g.length, w / g.length, twist / g.length)
    dissipation = STRINGER * sum(u) + g.length * np.abs(shears) @ _girder(g).walls
    return upper_bound(dissipation / work, _factor(g))


def _mark_forces(forces: dict[str, float], g: Given) -> Mark:
    Q, girder = np.array([*forces.values()]), _girder(g)
    found = boxes.resultants(SQUARE, [0] * 4, Q / SIDE)
    factor = found.T / g.torque
    if max(abs(found.Qy), abs(found.Q - factor * g.load)) > 2 * TOLERANCE * np.abs(Q).max():
        return 0, "Not in equilibrium with P and T at any one load factor."
    if (np.abs(Q) > np.multiply(girder.walls, 1 + TOLERANCE)).any():
        return 0, "In equilibrium, but not safe: a wall is beyond its strength."
    if (g.length / SIDE * (Q - np.roll(Q, 1))).max() > STRINGER * (1 + 2 * TOLERANCE):
        return 0, "In equilibrium, but not safe: a stringer is beyond its strength at the root."
    return lower_bound(factor, _factor(g))


SHEET = Sheet(
    "stringer_panel",
    GIVENS,
    [
        Formula(
            "constant_flow",
            ALL,
            key=lambda g: g.T / (2 * g.a**2),
            mistakes={
                "This is the force in one wall. The flow is force per length.": lambda g: (
                    g.T / (2 * g.a)
                ),
                "Webs and flanges each give a couple, so the area counts twice.": lambda g: (
                    g.T / g.a**2
                ),
            },
        ),
        Formula(
            "web_force",
            ALL,
            key=lambda g: g.T / g.a + g.P / 2 - g.Q_4,
            mistakes={
                "This is wall 6, in which P and T act against each other.": lambda g: (
                    g.T / g.a - g.P / 2 - g.Q_4
                )
            },
        ),
        Formula(
            "stringer_force",
            ALL,
            key=lambda g: g.l / g.a * (g.T / g.a + g.P / 2 - 2 * g.Q_4),
            mistakes={
                "A stringer collects the difference of the two walls beside it.": lambda g: (
                    g.l / g.a * (g.T / g.a + g.P / 2 - g.Q_4)
                )
            },
        ),
        Formula(
            "shear_limit",
            ALL,
            key=lambda g: g.a * (g.Q_f + g.Q_f / g.nu - g.P / 2),
            mistakes={
                "Wall 8 must balance wall 4, so it cannot carry more than that.": lambda g: (
                    g.a * (2 * g.Q_f - g.P / 2)
                )
            },
        ),
        Formula(
            "warping_limit",
            ALL,
            key=lambda g: g.a * (2 * g.Q_f / g.nu + g.Z_f * g.a / g.l - g.P / 2),
            mistakes={
                "This is for a weak web. Here the bottom wall is the weak one.": lambda g: (
                    g.a * (2 * g.Q_f / g.nu + g.Z_f * g.a / g.l - 3 * g.P / 2)
                )
            },
        ),
        Structure("wall_forces", ("Q2", "Q4", "Q6", "Q8"), _mark_forces),
        Structure(
            "mechanism", (), _mark_mechanism, optional=("v", "w", "theta", "u1", "u3", "u5", "u7")
        ),
        Quantity(
            "load_factor",
            key=_factor,
            mistakes={
                "This is the shear mechanism. Check the stringers at the root.": lambda g: (
                    (WALL + WALL / g.weakness) / (g.torque / SIDE + g.load / 2)
                )
            },
        ),
        Quantity(
            "without_diaphragm",
            key=lambda g: _factor(g, share=0),
            mistakes={
                "This is the limit of the web. Check the stringers at the root.": lambda g: (
                    WALL / (g.torque / SIDE + g.load / 2)
                )
            },
        ),
    ],
)
