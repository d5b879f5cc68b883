"""The deformed footbridge."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import thinwalled as tw
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.colours import COMPRESSION, GUIDE, INK, LOAD, TENSION
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import UP
from traglast.plots._kit.space import Scene
from traglast.plots._thinwalled.strokes import (
    deformed_scene,
    draw_section,
)


def deformed_bridge() -> Explorer:
    """The footbridge under a combination of its load cases, with movements enlarged."""
    cases = {case: tw.footbridge(case) for case in ("1", "2a", "2b")}
    section = cases["1"].section
    crowds = {
        "none": (),
        "whole deck (2a, 2c)": cases["2a"].loads,
        "short web's side (2b)": cases["2b"].loads,
    }

    @lru_cache(maxsize=1)
    def solved(crowd: str, wind: float) -> tw.Solution:
        loads = [*cases["1"].loads, *crowds[crowd], tw.LineLoad(qy=wind / 100, node=0)]
        return tw.solve(replace(cases["1"], loads=loads))

    def stage(figure: Figure, v: Values) -> None:
        ax = figure.subplots()
        sketch(ax, [(-290, -50), (70, 190)], down=True)
        title(ax, "at midspan")
        Pen(ax).key("tension", TENSION, "fill")
        Pen(ax).key("compression", COMPRESSION, "fill")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        cut = solved(v.crowd, v.wind).at(1500)
        draw_section(pens[0], section, GUIDE)
        draw_section(pens[0], section, INK, v.magnify * np.column_stack([cut.V, cut.W]))
        pens[0].arrows((-110, -18), (-110 + 30 * v.wind, -18), LOAD, 2)
        pens[0].text((-110, -18), "wind", LOAD, UP)
        pens[0].grip("the wind", (-110 + 30 * v.wind, -18), lambda y, z: {"wind": (y + 110) / 30})
        return (
            f"At midspan the short web sinks {cut.W[0]:.1f} cm and the long one {cut.W[7]:.1f} cm. "
            f"The largest stress is {10 * cut.sigma.max():.0f} MPa, at node {cut.sigma.argmax()}."
        )

    def space(v: Values) -> Scene:
        return deformed_scene(solved(v.crowd, v.wind), v.magnify, 25)

    controls: list[Control] = [
        Slider("wind", "wind [kN/m]", -3, 3, 0.5, 0),
        Slider("magnify", "enlarged by", 0, 2.5, 0.1, 2),
        Choice("crowd", "crowd", list(crowds)),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Crowd on one side": {"crowd": "short web's side (2b)"},
        "True scale": {"magnify": 1},
    }
    return Explorer("the deformed footbridge", controls, stage, draw, presets, 3.4, space=space)
