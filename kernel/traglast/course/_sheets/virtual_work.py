"""The elastic beam of three spans (Beer and Moser 1964, section B)."""

from typing import Any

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
    "l": Variable("middle span", length=1),
    "gamma": Variable("outer span over middle span, 0 to 3", 0, 3),
    "P": Variable("load at the centre", force=1),
    "EI": Variable("bending stiffness", force=1, length=2),
    "X": Variable("moment over the inner supports", -3, 3, force=1, length=1),
    "span": Drawn("l of your beam", 8, range(6, 13), "m"),
    "ratio": Drawn("γ of your beam", 1, [0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2]),
    "load": Drawn("P on your beam", 100, range(60, 161, 10), "kN"),
    "stiffness": Drawn("EI of your beam", 40_000, range(30_000, 80_001, 5_000), "kNm²"),
}
ALL = ("l", "gamma", "P", "EI")


def _gap(g: Given) -> Any:
    return g.P * g.l**2 / (8 * g.EI)


def _flexibility(g: Given) -> Any:
    return g.l * (3 + 2 * g.gamma) / (3 * g.EI)


def _support(g: Given) -> Any:
    return -_gap(g) / _flexibility(g)


def _simple_deflection(g: Given) -> Any:
    return g.P * g.l**3 / (48 * g.EI)


def _deflection(g: Given) -> Any:
    return _simple_deflection(g) + _support(g) * g.l**2 / (8 * g.EI)


def _yours(g: Given, formula: Any) -> float:
    return float(formula.subs({g.l: g.span, g.gamma: g.ratio, g.P: g.load, g.EI: g.stiffness}))


def _mark_unit_field(m: dict[str, float], g: Given) -> Mark:
    carried = (m["centre"] - (m["B"] + m["C"]) / 2) * 4 / g.span
    if abs(carried - 1) <= 0.005:
        return 1, "Correct: the field balances the unit load, and that is all it has to do."
    return (
        0,
        f"Not in equilibrium: these moments balance a downward load of {carried:.3g}, not of 1.",
    )


SHEET = Sheet(
    "virtual_work",
    GIVENS,
    [
        Formula(
            "delta_10",
            ALL,
            key=_gap,
            mistakes={
                "This is the gap at one support. The pair of moments works at both.": lambda g: (
                    _gap(g) / 2
                ),
                "You took the peak of the moment for its mean. It is a triangle.": lambda g: (
                    2 * _gap(g)
                ),
            },
        ),
        Formula(
            "delta_11",
            ALL,
            key=_flexibility,
            mistakes={
                "The outer spans bend as well.": lambda g: g.l / g.EI,
                "There are two outer spans.": lambda g: g.l * (3 + g.gamma) / (3 * g.EI),
                "In the outer spans you integrated the moment, not its square.": lambda g: (
                    g.l * (1 + g.gamma) / g.EI
                ),
            },
        ),
        Formula(
            "support_moment",
            ALL,
            key=_support,
            mistakes={
                "This is for clamped ends. The outer spans give way.": lambda g: -g.P * g.l / 8
            },
        ),
        Formula(
            "energy",
            (*ALL, "X"),
            key=lambda g: (
                g.P * _simple_deflection(g) / 2 + g.X * _gap(g) + g.X**2 * _flexibility(g) / 2
            ),
            mistakes={
                "The square of a sum has a mixed term, and it is missing.": lambda g: (
                    (g.P * _simple_deflection(g) + g.X**2 * _flexibility(g)) / 2
                ),
            },
        ),
        Structure("unit_field", ("B", "centre", "C"), _mark_unit_field),
        Formula(
            "deflection",
            ALL,
            key=_deflection,
            mistakes={
                "This is the simple beam. The support moments lift the span.": _simple_deflection
            },
        ),
        Quantity(
            "span_moment",
            key=lambda g: _yours(g, g.P * g.l / 4 + _support(g)),
            mistakes={
                "The support moment hogs, so it lowers the moment in the span.": lambda g: _yours(
                    g, g.P * g.l / 4 - _support(g)
                )
            },
        ),
        Quantity(
            "outer_lift",
            key=lambda g: _yours(g, -1e3 * _support(g) * (g.gamma * g.l) ** 2 / (16 * g.EI)),
            mistakes={
                "You took the moment as constant along the outer span. "
                "It falls to zero.": lambda g: _yours(
                    g, -1e3 * _support(g) * (g.gamma * g.l) ** 2 / (8 * g.EI)
                )
            },
        ),
    ],
)
