"""The stringer-panel cantilever without a diaphragm."""

from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._panels import against_kappa


def folded_plate() -> Explorer:
    """Torsion of a girder without a diaphragm (fig. 4.17)."""
    return against_kappa(
        "no diaphragm",
        [Slider("share", "flanges' share ξ", 0, 0.5, 0.01, 0.1)],
        {"Long": {"kappa": 0.1}, "Constant flow": {"share": 0.5}},
        lambda v: (1, 0, 1, v.share),
        "$T/Q_f\\,a$",
    )
