"""Plastic moments of a diamond and a T-section, and what a hinge must do."""

from typing import Any

import sympy as sp

from traglast.grading.answers import Choice, Drawn, Formula, Given, Quantity, Sheet, Variable

GIVENS: dict[str, Variable | Drawn] = {
    "b": Variable("width of the diamond", length=1),
    "h": Variable("depth of the diamond", length=1),
    "f_y": Variable("yield stress", force=1, length=-2),
    "M_p": Variable("plastic moment", force=1, length=1),
    "l": Variable("span", length=1),
    "EI": Variable("bending stiffness", force=1, length=2),
    "flange": Drawn("width of the flange of your T", 120, range(90, 131, 10), "mm"),
    "web": Drawn("depth of its web, below the flange", 200, range(180, 261, 20), "mm"),
    "plate": Drawn("thickness of both plates", 12, [10, 12, 14, 16], "mm"),
    "strength": Drawn("f_y of your steel", 235, [235, 275, 355], "N/mm²"),
    "span": Drawn("span of your beam", 5, [3, 3.5, 4, 4.5, 5.5, 6], "m"),
}
DIAMOND, BEAM = ("b", "h", "f_y"), ("M_p", "l", "EI")


def _block(g: Given) -> Any:
    return g.f_y * g.b * g.h**2


def _turn(g: Given) -> Any:
    return g.M_p * g.l / g.EI


def _centroid(g: Given) -> float:
    return (g.flange * g.plate / 2 + g.web * (g.plate + g.web / 2)) / (g.flange + g.web)


def _halving(g: Given) -> float:
    return g.plate + (g.web - g.flange) / 2


def _inertia(g: Given, axis: float) -> float:
    flange = g.flange * g.plate * (g.plate**2 / 12 + (axis - g.plate / 2) ** 2)
    return flange + g.web * g.plate * (g.web**2 / 12 + (g.plate + g.web / 2 - axis) ** 2)


def _yield_moment(g: Given, axis: float) -> float:
    return g.strength * _inertia(g, axis) / (g.plate + g.web - axis) / 1e6


def _plastic_moment(g: Given, axis: float) -> float:
    web = ((axis - g.plate) ** 2 + (g.plate + g.web - axis) ** 2) / 2
    return g.strength * g.plate * (g.flange * (axis - g.plate / 2) + web) / 1e6


def _excess(g: Given) -> float:
    return 1 - _yield_moment(g, _centroid(g)) / _plastic_moment(g, _halving(g))


SHEET = Sheet(
    "hinge",
    GIVENS,
    [
        Formula(
            "diamond_yield",
            DIAMOND,
            key=lambda g: _block(g) / 24,
            mistakes={"The outermost fibre lies at h/2, not at h.": lambda g: _block(g) / 48},
        ),
        Formula(
            "diamond_plastic",
            DIAMOND,
            key=lambda g: _block(g) / 12,
            mistakes={
                "The centroid of a triangle lies at a third of its height from "
                "its base.": lambda g: (
                    _block(g) / 8,
                    _block(g) / 6,
                ),
                "This is the moment of one half about the axis. Both halves count.": lambda g: (
                    _block(g) / 24
                ),
            },
        ),
        Quantity(
            "centroid",
            key=_centroid,
            unit="mm",
            mistakes={
                "This is measured from the bottom.": lambda g: g.plate + g.web - _centroid(g)
            },
        ),
        Quantity(
            "yield_moment",
            key=lambda g: _yield_moment(g, _centroid(g)),
            unit="kNm",
            mistakes={
                "You let the top fibre yield. The bottom one is further from the axis.": lambda g: (
                    g.strength * _inertia(g, _centroid(g)) / _centroid(g) / 1e6
                )
            },
            builds_on={"centroid": _yield_moment},
            three_digits=0.01,
        ),
        Quantity(
            "plastic_axis",
            key=_halving,
            unit="mm",
            mistakes={
                "This is the centroid. At the plastic moment the axis halves the area.": _centroid,
                "This is measured from the underside of the flange.": lambda g: (
                    _halving(g) - g.plate
                ),
            },
        ),
        Quantity(
            "plastic_moment",
            key=lambda g: _plastic_moment(g, _halving(g)),
            unit="kNm",
            mistakes={
                "The shape factor 1.5 belongs to a rectangle.": lambda g: (
                    1.5 * _yield_moment(g, _centroid(g))
                )
            },
            builds_on={"plastic_axis": _plastic_moment},
        ),
        Quantity(
            "yielded_length",
            key=lambda g: g.span * sp.sqrt(_excess(g)),
            unit="m",
            mistakes={
                "This holds for a point load. Here the moment is a parabola.": lambda g: (
                    g.span * _excess(g)
                )
            },
            builds_on={
                ("yield_moment", "plastic_moment"): lambda g, first, full: (
                    g.span * sp.sqrt(1 - first / full)
                )
            },
            three_digits=0.01,
        ),
        Formula(
            "rotation",
            BEAM,
            key=lambda g: _turn(g) / 24,
            mistakes={
                "The hinge turns only under the load that is added after it has "
                "formed.": lambda g: 3 * _turn(g) / 8,
                "A triangle with its peak at midspan, and one with its peak at "
                "the end, have the factor 1/4.": lambda g: (
                    _turn(g) / 18,
                    _turn(g) / 36,
                ),
            },
        ),
        Choice(
            "why",
            "The steel of that beam is replaced by one with twice the yield "
            "stress and the same modulus. What happens to the rotation that the "
            "hinge at the clamp must deliver?",
            {
                "It halves, because stronger steel yields less.": (
                    "The beam is also loaded twice as much before it collapses."
                ),
                "It stays, because the geometry is the same.": (
                    "The rotation makes up for elastic bending, and that depends on the moments."
                ),
                "It doubles, because the elastic curvatures at collapse double.": (
                    "So a stronger steel needs more ductility, and it usually has less."
                ),
            },
            right="c",
        ),
    ],
)
