"""The stringer-panel cantilever with a weak wall."""

from traglast.explore._engine.controls import Choice
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._panels import WEAK_WALL, against_kappa


def cantilever_strength() -> Explorer:
    """A cantilever with one weak wall, under a centred load or a torque (figs. 4.11 and 4.13)."""
    return against_kappa(
        "a weak wall",
        [WEAK_WALL, Choice("load", "load", ["centred force", "torque"])],
        {
            "Long": {"kappa": 0.2},
            "Short": {"kappa": 1.8},
            "Torque": {"load": "torque", "kappa": 0.3},
        },
        lambda v: (v.nu, 0, 1, None) if v.load == "torque" else (v.nu, 1, 0, None),
        "$P/Q_f$ or $T/Q_f\\,a$",
    )
