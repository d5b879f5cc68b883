"""Residual stresses of a round bar."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from traglast import torsion
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.colours import FIRST, INK
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


def unloading() -> Explorer:
    """The stresses of a round bar or tube under its torque, and after the torque is removed."""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        graph(left, r"$\rho/r$", r"$\tau/k$", (0, 1), (-0.4, 1.1))
        graph(right, r"$\theta/\theta_y$", "$T/T_y$", (0, 5.1), (0, 1.4))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        rho, twists = np.linspace(v.bore, 1, 101), np.linspace(0, v.twist, 60)
        torques = torsion.tube_torque(twists, 1, 1, 1, v.bore) / torsion.tube_torque(
            1, 1, 1, 1, v.bore
        )
        left = torsion.residual_stress(rho, v.twist, 1, 1, 1, v.bore)
        pens[0].line(np.column_stack([rho, np.minimum(v.twist * rho, 1)]), INK, 2, label="loaded")
        pens[0].line(np.column_stack([rho, left]), FIRST, 2, label="unloaded")
        pens[1].line(np.column_stack([twists, torques]), INK, 2)
        pens[1].line([(v.twist, torques[-1]), (v.twist - torques[-1], 0)], FIRST, 2)
        pens[0].grip(
            "the inner radius", (v.bore, min(v.twist * v.bore, 1)), lambda x, _: {"bore": x}
        )
        pens[1].grip("the twist", (v.twist, torques[-1]), lambda x, _: {"twist": x})
        return (
            f"The torque is {torques[-1]:.3f} Ty. Unloading leaves {round(left[-1], 3) + 0:g} k "
            f"at the surface, and a twist of {abs(v.twist - torques[-1]):.2f} θy."
        )

    controls = [
        Slider("twist", "twist θ/θy", 0.2, 5, 0.1, 2),
        Slider("bore", "inner radius / r", 0, 0.9, 0.05, 0),
    ]
    return Explorer(
        "a round bar, twisted and released",
        controls,
        stage,
        draw,
        {"Thin tube": {"bore": 0.9}, "Far on": {"twist": 5}},
        3.0,
    )
