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
from traglast.plots._kit import actions, annotations
from traglast.plots._kit.colours import (
    BODY,
    FIRST,
    GUIDE,
    INK,
    LOAD,
    SECOND,
    YIELDING,
)
from traglast.plots._kit.lettering import named
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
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
        axes = figure.subplot_mosaic("ab;cd", height_ratios=(1, 1.15))
        side, moved, normal, flows = axes.values()
        sketch(side, [(0, -1), (30, 5.5)])
        pen = Pen(side)
        pen.fill([[(0, 0), (30, 0), (30, 1), (0, 1)]], BODY, edge=INK)
        annotations.support(pen, (0, 0), "pinned")
        annotations.support(pen, (30, 0), "roller")
        actions.line_load(pen, [(0, 1), (30, 1)], (0, -12))
        annotations.dimension(pen, (0, 0), (30, 0), "30 m", gap=30)
        for ax in moved, normal, flows:
            sketch(ax, [(-290, -55), (70, 150)], down=True)
        words = (
            "the cut",
            "movement, 4 times enlarged",
            r"normal stress $\sigma$ [MPa]",
            "shear flow [kN/m]",
        )
        for ax, text in zip(axes.values(), words, strict=True):
            title(ax, text)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (side, moved, normal, flows), cut = pens, solved(v.y).at(100 * v.x)
        annotations.cut(side, (v.x, 3.6), (v.x, -1.4), named("x", v.x) + " m", YIELDING)
        side.grip("the cut", (v.x, 0.5), lambda x, _: {"x": x})
        draw_section(moved, section, GUIDE)
        draw_section(moved, section, INK, 4 * np.column_stack([cut.V, cut.W]))
        moved.dots([centre], FIRST, 7, label="shear centre")
        moved.arrows((v.y, -48), (v.y, -2), LOAD, 2)
        moved.grip("the load", (v.y, -44), lambda y, _: {"y": y})
        draw_diagram(normal, section, across(section, 10 * cut.sigma.round(9)), 0.25)
        sizes = 100 * np.abs(cut.flow_at(np.linspace(0, 1, 13))).round(9)
        draw_diagram(flows, section, sizes, 0.22, ["size of the flow"], SECOND, ordinates=1)
        low, high, twist = (
            np.round([10 * cut.sigma.min(), 10 * cut.sigma.max(), 1e3 * cut.theta], 1) + 0.0
        )
        return (
            f"σ runs from {low:g} to {high:g} MPa, the flow reaches "
            f"{100 * np.abs(cut.extreme_flow).max():.1f} kN/m, and the twist is {twist:g} mrad."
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
    return Explorer("a cut through the footbridge", controls, stage, draw, presets, 4.2)
