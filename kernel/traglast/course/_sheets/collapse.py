"""A clamped beam under a triangular load, and a portal (Mojsilovic 1992, Übung 3)."""

from typing import Any

import sympy as sp

from traglast import frames
from traglast.course._frame_marks import mark_field, mark_mechanism
from traglast.frames import Beam, Frame, NodalLoad
from traglast.grading.answers import Drawn, Formula, Given, Quantity, Sheet, Structure, Variable

GIVENS: dict[str, Variable | Drawn] = {
    "l": Variable("span of the beam; half the span of the portal", length=1),
    "q": Variable("line load at the right end", force=1, length=-1),
    "M_u": Variable("plastic moment", force=1, length=1),
    "xi": Variable("place of the hinge, x/l, 0 to 1", 0, 1),
    "V": Variable("vertical load on the portal", force=1),
    "theta": Variable("scale of a mechanism"),
    "length": Drawn("l of your portal", 2, [2, 2.5, 3, 3.5, 4], "m"),
    "strength": Drawn("M_u of your portal", 60, range(100, 301, 20), "kNm"),
    "horizontal": Drawn("H on your portal", 30, range(10, 31, 5), "kN"),
    "vertical": Drawn("V on your portal", 20, [12, 18, 24, 36, 48, 54], "kN"),
}
BEAM = ("l", "q", "M_u")
SECTIONS = tuple("1234")
PEAK = -1 + (sp.Rational(16, 3) - sp.Rational(16, 9)) / sp.sqrt(
    3
)  # of the trial at midspan, in M_u


def _unit(g: Given) -> Any:
    return g.M_u / (g.q * g.l**2)


def _portal(g: Given, between: tuple[float, float] | None = None) -> Frame:
    l = float(g.length)
    return Frame(
        {"1": (0, 0), "2": (0, 2 * l), "3": (l, 2 * l), "4": (2 * l, 2 * l), "5": (2 * l, 0)},
        {a + b: Beam(a, b, EI=1, Mp=g.strength) for a, b in zip("1234", "2345", strict=True)},
        {"1": "fixed", "5": "pinned"},
        [
            NodalLoad("2", fx=g.horizontal, between=between),
            NodalLoad("3", fy=-g.vertical, between=between),
        ],
    )


SHEET = Sheet(
    "collapse",
    GIVENS,
    [
        Formula(
            "trial_upper",
            BEAM,
            key=lambda g: 32 * _unit(g),
            mistakes={
                "This is for a uniform load q. Here q is only its largest value.": lambda g: (
                    16 * _unit(g)
                ),
                "The hinge in the span turns by the sum of the two slopes.": lambda g: (
                    24 * _unit(g)
                ),
            },
        ),
        Formula(
            "trial_lower",
            BEAM,
            key=lambda g: 32 / PEAK * _unit(g),
            mistakes={
                "You rounded the peak moment too early. Keep four digits.": lambda g: (
                    32 / sp.Float(1.05) * _unit(g)
                ),
                "The field must be scaled down to be safe, not up.": lambda g: 32 * PEAK * _unit(g),
            },
        ),
        Formula(
            "upper_bound",
            (*BEAM, "xi"),
            key=lambda g: 12 / (g.xi * (1 - g.xi**2)) * _unit(g),
            mistakes={
                "You measured from the loaded end. The load is zero at x = 0.": lambda g: (
                    12 / (g.xi * (1 - g.xi) * (2 - g.xi)) * _unit(g)
                ),
                "You spread the load evenly. Where it acts matters.": lambda g: (
                    8 / (g.xi * (1 - g.xi)) * _unit(g)
                ),
            },
        ),
        Quantity(
            "hinge_place",
            key=lambda g: 1 / sp.sqrt(3),
            mistakes={
                "This is measured from B. The load is zero at x = 0.": lambda g: 1 - 1 / sp.sqrt(3),
                "This is where the resultant of the load acts. "
                "The hinge forms where the shear is zero.": lambda g: 2 / 3,
            },
        ),
        Formula(
            "beam_factor",
            BEAM,
            key=lambda g: 18 * sp.sqrt(3) * _unit(g),
            mistakes={
                "The first hinge forms at this load. Collapse needs three.": lambda g: 20 * _unit(g)
            },
        ),
        Structure(
            "mechanism",
            (),
            lambda turns, g: mark_mechanism(_portal(g), turns),
            optional=SECTIONS,
            symbols=("theta",),
        ),
        Structure("moments", SECTIONS, lambda moments, g: mark_field(_portal(g), moments)),
        Quantity(
            "portal_factor",
            key=lambda g: frames.collapse(_portal(g)).load_factor,
            mistakes={
                "You counted a hinge at the right foot. A pin absorbs no work.": lambda g: (
                    g.strength
                    / g.length
                    * min(2 / g.horizontal, 6 / (2 * g.horizontal + g.vertical))
                ),
            },
        ),
        Formula(
            "combined_side",
            ("l", "M_u", "V"),
            key=lambda g: 5 * g.M_u / (2 * g.l) - g.V / 2,
            mistakes={
                "You added both dissipations in full. One hinge closes in the sum.": lambda g: (
                    7 * g.M_u / (2 * g.l) - g.V / 2
                ),
                "H moves by the height of the portal times the rotation, "
                "and that is 2 l.": lambda g: 5 * g.M_u / g.l - g.V,
            },
        ),
        Quantity(
            "shakedown_factor",
            key=lambda g: frames.shakedown(_portal(g, (0, 1))).load_factor,
            mistakes={
                "This is the collapse factor. "
                "Loads that vary on their own do more harm.": lambda g: (
                    frames.collapse(_portal(g)).load_factor
                )
            },
        ),
    ],
)
