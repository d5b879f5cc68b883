"""A slab strip under a point load, after Mojsilovic 1992, Übung 4."""

from typing import Any

import sympy as sp

from traglast import InputError, slabs
from traglast.course._bounds import upper_bound
from traglast.grading.answers import Drawn, Formula, Given, Mark, Pattern, Quantity, Sheet, Variable

GIVENS: dict[str, Variable | Drawn] = {
    "m": Variable("sagging resistance", force=1),
    "a": Variable("half the length of the pyramid", length=1),
    "b": Variable("half the width of the strip", length=1),
    "phi": Variable("half the opening of a fan", 0.3, 1.5),
    "lambda_e": Variable("hogging resistance of the edges, over m", 0, 0.7),
    "lambda_i": Variable("hogging resistance inside, over m", 0.8, 2),
    "resistance": Drawn("m of your slab", 50, range(40, 81, 5), "kNm/m"),
    "edge": Drawn("λ_e of your slab", 0.5, (0.1, 0.2, 0.3, 0.4, 0.5)),
    "inner": Drawn("λ_i of your slab", 1, (1, 1.1, 1.2, 1.3, 1.4)),
}
ALL = ("m", "a", "b", "phi", "lambda_e", "lambda_i")


def _best(edge: Any, inner: Any) -> Any:
    return slabs.fan_load(slabs.best_fan_angle(edge, inner), edge, inner)


def _mark_pattern(panels: Any, g: Given) -> Mark:
    outline, edges = [(-10, -1), (10, -1), (10, 1), (-10, 1)], ["clamped"] * 4
    slab = slabs.Slab(outline, edges, 1, g.inner, [slabs.PointLoad(0, 0, 1)], [g.edge, g.inner] * 2)
    try:
        bound = slabs.upper_bound(slab, panels).load_factor
    except InputError as error:
        return 0, str(error)
    exact = _best(g.edge, g.inner)
    return (
        (1, "Correct: compatible, and within 1 % of the collapse load.")
        if bound <= 1.01 * exact
        else upper_bound(bound, exact)
    )


SHEET = Sheet(
    "slab_strip",
    GIVENS,
    [
        Formula(
            "pyramid",
            ALL,
            key=lambda g: g.m * slabs.pyramid_load(g.a / g.b, g.lambda_e, g.lambda_i),
            mistakes={
                "The hinges along the edges are the ones that are 2a long.": lambda g: (
                    g.m * slabs.pyramid_load(g.b / g.a, g.lambda_e, g.lambda_i)
                ),
                "The hogging lines round the base dissipate too.": lambda g: (
                    g.m * slabs.pyramid_load(g.a / g.b, 0, 0)
                ),
            },
        ),
        Formula(
            "best_ratio",
            ALL,
            key=lambda g: sp.sqrt((1 + g.lambda_i) / (1 + g.lambda_e)),
            mistakes={"This is b / a.": lambda g: sp.sqrt((1 + g.lambda_e) / (1 + g.lambda_i))},
        ),
        Formula(
            "best_pyramid",
            ALL,
            key=lambda g: 8 * g.m * sp.sqrt((1 + g.lambda_e) * (1 + g.lambda_i)),
            mistakes={
                "This is the square pyramid.": lambda g: 4 * g.m * (2 + g.lambda_e + g.lambda_i)
            },
        ),
        Formula(
            "fan",
            ALL,
            key=lambda g: g.m * slabs.fan_load(g.phi, g.lambda_e, g.lambda_i),
            mistakes={
                "There are two fans, and each opens by 2 phi.": lambda g: (
                    g.m
                    * (slabs.fan_load(g.phi, g.lambda_e, g.lambda_i) - 2 * (1 + g.lambda_i) * g.phi)
                ),
                "The two triangles between the fans dissipate too.": lambda g: (
                    4 * g.m * (1 + g.lambda_i) * g.phi
                ),
            },
        ),
        Formula(
            "best_angle",
            ALL,
            key=lambda g: sp.asin(sp.sqrt((1 + g.lambda_e) / (1 + g.lambda_i))),
            mistakes={
                "This angle is measured from across the strip.": lambda g: sp.acos(
                    sp.sqrt((1 + g.lambda_e) / (1 + g.lambda_i))
                )
            },
        ),
        Quantity(
            "no_top_steel",
            key=lambda g: _best(0, 0),
            mistakes={"This is the pyramid. The fan is lower.": lambda g: 8},
        ),
        Quantity(
            "simple_edges",
            key=lambda g: _best(0, 1),
            mistakes={
                "This is the pyramid. The fan is lower.": lambda g: 8 * 2**0.5,
                "The full circle is not the best fan here.": lambda g: 4 * sp.pi,
            },
        ),
        Quantity(
            "clamped",
            key=lambda g: _best(1, 1),
            mistakes={"This is the pyramid. The fan is lower.": lambda g: 16},
        ),
        Quantity(
            "strong_edges",
            key=lambda g: g.resistance * _best(2, g.inner),
            mistakes={
                "The rim of the circle runs inside the slab, not along the edges.": lambda g: (
                    g.resistance * _best(2, 2)
                )
            },
        ),
        Pattern("pattern", _mark_pattern),
    ],
)
