"""The elastic-plastic truss of five bars (Mojsilovic 1992, Übung 1)."""

from typing import Any

import sympy as sp

from traglast.course._calculus import larger
from traglast.course._frame_marks import mark_mechanism, mechanism_bound
from traglast.frames import Bar, Frame, NodalLoad
from traglast.grading.answers import Drawn, Formula, Given, Quantity, Sheet, Structure, Variable

GIVENS: dict[str, Variable | Drawn] = {
    "F": Variable("load on B, downward", force=1),
    "N_y": Variable("yield force of every bar", force=1),
    "l": Variable("side of the square", length=1),
    "EA": Variable("axial stiffness of every bar", force=1),
    "e": Variable("excess length of bar 5", 0, 1, length=1),
    "side": Drawn("l of your truss", 2000, range(1500, 4001, 250), "mm"),
    "strength": Drawn("N_y of your bars", 235, range(150, 401, 10), "kN"),
    "stiffness": Drawn("EA of your bars", 210_000, range(150_000, 300_001, 10_000), "kN"),
}
ALL = ("F", "N_y", "l", "EA", "e")
ROOT = sp.sqrt(2)
SHARE = 1 - ROOT / 2  # of the load, in bar 5, while all is elastic
TRUSS = Frame(
    {"L": (-1, 0), "R": (1, 0), "A": (0, 1), "B": (0, -1)},
    {name: Bar(a, b, Ny=1.0) for name, a, b in zip("12345", "LLRRA", "ABBAB", strict=True)},
    {"L": "pinned", "R": "pinned"},
    [NodalLoad("B", fy=-1)],
)


def _assembly(g: Given) -> Any:
    return -SHARE * g.EA * g.e / g.l


def _stretch(g: Given) -> float:
    """N_y l / EA of the student's bars, in mm."""
    return g.strength * g.side / g.stiffness


def _yours(g: Given, formula: Any, e: Any) -> float:
    """With the excess length e, itself a formula."""
    return float(formula.subs(g.e, e).subs({g.N_y: g.strength, g.l: g.side, g.EA: g.stiffness}))


def _reading_b(g: Given, w_u: Any, assembly: Any) -> float:
    """Bar 5 hangs B lower by all of its excess length."""
    return _yours(g, w_u + g.e, -g.N_y / 2 / assembly.subs(g.e, 1))


def _first_yield(g: Given, N_5: Any) -> Any:
    """Of bar 5, or of the bars 2 and 3, whichever has the larger force."""
    return g.N_y / larger(abs(N_5 / g.F), abs(1 - N_5 / g.F) / ROOT)


SHEET = Sheet(
    "truss",
    GIVENS,
    [
        Formula(
            "elastic_force",
            ALL,
            key=lambda g: SHARE * g.F,
            mistakes={
                "You held A in place. It moves down too, as bars 1 and 4 shorten.": lambda g: (
                    g.F / (1 + ROOT)
                )
            },
        ),
        Formula(
            "yield_load",
            ALL,
            key=lambda g: 2 * g.N_y,
            mistakes={
                "Bar 5 is not the first to yield. Compare all five forces.": lambda g: g.N_y / SHARE
            },
            builds_on={"elastic_force": _first_yield},
        ),
        Structure(
            "mechanism",
            (),
            lambda extensions, g: mark_mechanism(TRUSS, extensions),
            optional=tuple("12345"),
            any_scale=True,
        ),
        Formula(
            "collapse_load",
            ALL,
            key=lambda g: (1 + ROOT) * g.N_y,
            mistakes={
                "Only the vertical parts of the forces in bars 2 and 3 carry the load.": lambda g: (
                    3 * g.N_y
                ),
                "This needs bars 1 and 4 to yield. Could bar 5 pull that hard?": lambda g: (
                    2 * ROOT * g.N_y
                ),
            },
            builds_on={"mechanism": lambda g, moves: mechanism_bound(TRUSS, moves) * g.N_y},
        ),
        Formula(
            "collapse_deflection",
            ALL,
            key=lambda g: (1 + ROOT) * g.N_y * g.l / g.EA,
            mistakes={
                "Bars 2 and 3 have flowed, so their force says nothing of their length. "
                "Go by way of A.": lambda g: ROOT * g.N_y * g.l / g.EA,
                "This is as if the truss had stayed elastic.": lambda g: (
                    (1 + ROOT / 2) * g.N_y * g.l / g.EA
                ),
            },
        ),
        Formula(
            "residual_force",
            ALL,
            key=lambda g: SHARE * g.N_y,
            mistakes={
                "You took off the yield load. All of the collapse load comes off.": lambda g: (
                    (1 - 2 * SHARE) * g.N_y
                )
            },
            builds_on={
                ("elastic_force", "collapse_load"): lambda g, N_5, F_u: g.N_y - N_5.subs(g.F, F_u)
            },
        ),
        Formula(
            "assembly_force",
            ALL,
            key=_assembly,
            mistakes={
                "This squeezes the loose bar to its nominal length. Once fitted, "
                "the other bars give way.": lambda g: -g.EA * g.e / (ROOT * g.l)
            },
        ),
        Formula(
            "prestressed_yield_load",
            ALL,
            key=lambda g: 2 * g.N_y + ROOT * _assembly(g),
            mistakes={
                "A bar 5 that is too long stretches bars 2 and 3, "
                "so they yield sooner.": lambda g: 2 * g.N_y - ROOT * _assembly(g)
            },
            builds_on={
                ("yield_load", "assembly_force"): lambda g, F_y, N_5: F_y + ROOT * N_5,
                ("elastic_force", "assembly_force"): lambda g, N, N_5: (
                    (ROOT * g.N_y + N_5) / (1 - N / g.F)
                ),
            },
        ),
        Quantity(
            "reading_a",
            key=lambda g: (1 + ROOT / 2) * g.strength,
            mistakes={
                "This is reading B, in which the force stays in the finished truss.": lambda g: (
                    (2 - ROOT / 2) * g.strength
                ),
                "You took bar 5 to be l long when you found e. It is the diagonal.": lambda g: (
                    (2 - SHARE * ROOT / 2) * g.strength
                ),
            },
            unit="kN",
            builds_on={
                "prestressed_yield_load": lambda g, F_y: _yours(g, F_y, g.N_y * g.l / (ROOT * g.EA))
            },
        ),
        Quantity(
            "reading_b",
            key=lambda g: (2 + 3 * ROOT / 2) * _stretch(g),
            mistakes={
                "This is reading A, in which the force acts on the loose bar.": lambda g: (
                    (1 + 3 * ROOT / 2) * _stretch(g)
                ),
                "This leaves out the drop at assembly. "
                "Measure from the nominal position.": lambda g: (1.5 + 3 * ROOT / 2) * _stretch(g),
            },
            unit="mm",
            builds_on={("collapse_deflection", "assembly_force"): _reading_b},
            three_digits=0.01,
        ),
    ],
)
