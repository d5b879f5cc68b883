"""The surface of N, My and Mz, a contour of it, and the state of a point on that."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import sections
from traglast._core import checks
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit import actions
from traglast.plots._kit.colours import INK, YIELDING
from traglast.plots._kit.panels import graph, sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Scene
from traglast.plots._sections.bending import contour_in_space, draw_inclined, surface_scene
from traglast.sections import Biaxial, Rebar, Section

TURNS = np.arange(-180, 181)


def _shapes() -> dict[str, Section]:
    six = [Rebar(y, z, 314, 435) for y in (-100, 0, 100) for z in (-250, 250)]
    four = [Rebar(y, 550, 491, 435) for y in (50, 115, 185, 250)]
    ell = [(0, 0), (900, 0), (900, 120), (300, 120), (300, 600), (0, 600)]
    angle = [(0, 0), (15, 0), (15, 135), (100, 135), (100, 150), (0, 150)]
    return {
        "column": sections.rectangle(300, 600, fc=20, bars=six),
        "L-beam": Section(ell, fc=20, bars=four),
        "steel angle": Section(angle, fc=235, ft=235),
    }


def biaxial(section: Section | None = None) -> Explorer:
    """Drag a point round the contour: the neutral axis turns too, but not by the same angle."""
    shapes = _shapes() if section is None else {"": checks.instance(section, "section", Section)}

    @lru_cache(maxsize=1)
    def setting(shape: str) -> tuple[Biaxial, Floats, Scene]:
        """Forces are shown over the range of N, and moments over that times the depth."""
        surface = sections.biaxial(shapes[shape])
        units = np.ptp(surface.axial_range) * np.array([*[surface.section.depth] * 2, 1])
        return surface, units, surface_scene(surface, units, ("my", "mz", "n"))

    def solved(v: Values) -> tuple[Biaxial, Floats, float]:
        surface, units, _ = setting(getattr(v, "shape", ""))
        return surface, units, float(np.interp(v.level, (0, 100), surface.axial_range[::-1]))

    def stage(figure: Figure, v: Values) -> None:
        surface, _, scene = setting(getattr(v, "shape", ""))
        above, below = figure.subplots(2, height_ratios=(1, 1.15))
        sketch(above, surface.section.outline, 6, down=True)
        (a, b), (c, d) = scene.limits[:2]
        pad = 0.1 * (b - a)
        graph(below, "$m_y$", "$m_z$", (a - pad, b + pad), (c - pad, d + pad), equal=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (above, below), (surface, units, N) = pens, solved(v)
        state = surface.turned(N, math.radians(v.turn))
        point, ring = np.array([state.My, state.Mz]) / units[:2], _ring(surface, N) / units[:2]
        draw_inclined(above, state)
        below.fill([ring], INK, 0.06, INK)
        actions.force(below, point, (state.chi_y, state.chi_z), "", YIELDING, 20, True, 0)
        below.key("normal: the curvature", YIELDING)
        below.dots(point)

        def nearest(x: float, y: float) -> dict[str, float]:
            return {"turn": TURNS[np.hypot(*(ring - (x, y)).T).argmin()]}

        below.grip("the point on the contour", point, nearest)
        my, mz, n = (np.array([state.My, state.Mz, N]) / units).round(3) + 0.0
        moment = round(math.degrees(math.atan2(state.Mz, state.My))) if point.round(9).any() else 0
        return (
            f"n = {n:.3f}, my = {my:.3f}, mz = {mz:.3f}. From My towards Mz, the moment has "
            f"turned by {moment}° and the curvature by {v.turn:.0f}°."
        )

    def space(v: Values) -> Scene:
        (surface, units, N), scene = solved(v), setting(getattr(v, "shape", ""))[2]
        state = surface.turned(N, math.radians(v.turn))
        ring = Curve(contour_in_space(surface, N, 120) / units, INK, 2.5)
        dot = Curve(np.array([state.My, state.Mz, N]) / units, YIELDING, dots=True)
        return replace(scene, items=[*scene.items, ring, dot])

    controls: list[Control] = [
        Slider("turn", "curvature turns [°]", -180, 180, 1, 55),
        Slider("level", "N [% of its range]", 1, 99, 1, 35),
        *[Choice("shape", "section", list(shapes), restages=True)] * (section is None),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Horizontal axis": {"turn": 0},
        "Near squashing": {"level": 90},
    }
    if section is None:
        presets["Angle, held sideways"] = {"shape": "steel angle", "turn": 0, "level": 50}
    return Explorer("bending about two axes", controls, stage, draw, presets, 3.8, space=space)


@lru_cache(maxsize=1)
def _ring(surface: Biaxial, N: float) -> Floats:
    turns = np.radians(TURNS)
    return surface._at(N, np.column_stack([np.cos(turns), np.sin(turns)]))[0][:, 1:]
