"""A cut through the footbridge."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import thinwalled as tw
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import (
    COMPRESSION,
    FAINT,
    INK,
    LOAD,
    RIGID,
    STEEL,
    TENSION,
    key,
    sketch,
)
from traglast.plots._thinwalled.strokes import (
    across,
    draw_diagram,
    draw_section,
)


def bridge_cut() -> Explorer:
    """Slide a cut along the footbridge, and a line load of 10 kN/m across its deck."""
    bridge = tw.footbridge()
    section, centre = bridge.section, tw.constants(bridge.section).shear_centre

    @lru_cache(maxsize=1)
    def solved(y: float) -> tw.Solution:
        return tw.solve(replace(bridge, loads=[tw.LineLoad(qz=0.1, point=(y, 0))]))

    def stage(figure: Figure, v: Values) -> None:
        for ax, title in zip(
            figure.subplots(1, 3),
            ("normal stress", "shear flow", "movement, 4 times enlarged"),
            strict=True,
        ):
            sketch(ax, (-280, 70), (170, -115))
            ax.text(-105, -95, title, ha="center")
        key(
            figure,
            {
                "tension": TENSION,
                "compression": COMPRESSION,
                "size of the flow": RIGID,
                "shear centre": STEEL,
            },
        )

    def draw(pens: Sequence[Pen], v: Values) -> str:
        cut = solved(v.y).at(100 * v.x)
        draw_diagram(pens[0], section, across(section, cut.sigma), 2.5)
        draw_diagram(pens[1], section, np.abs(cut.flow_at(np.linspace(0, 1, 13))), 22, RIGID)
        draw_section(pens[2], section, FAINT)
        draw_section(pens[2], section, INK, 4 * np.column_stack([cut.V, cut.W]))
        pens[2].dots([centre], STEEL, 9, "P")
        pens[2].arrows((v.y, -75), (v.y, -5), LOAD, 2)
        low, high, twist = (
            np.round([10 * cut.sigma.min(), 10 * cut.sigma.max(), 1e3 * cut.theta], 1) + 0.0
        )
        return (
            f"σ runs from {low:g} to {high:g} MPa, the flow reaches "
            f"{100 * np.abs(cut.extreme_flow).max():.0f} kN/m, and the twist is {twist:g} mrad."
        )

    controls: list[Control] = [
        Slider("x", "cut at x [m]", 0, 30, 0.5, 7.5),
        Slider("y", "load at y [cm]", -240, 10, 2, -40),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Midspan": {"x": 15},
        "Over the short web": {"y": 0},
        "Left edge": {"y": -240},
    }
    return Explorer("a cut through the footbridge", controls, stage, draw, presets, 2.6)
