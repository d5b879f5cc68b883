"""Torque against load on the stringer-panel cantilever."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from traglast._core import convex
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._panels import STRINGERS, WEAK_WALL, collapsed, describe, panel_stage
from traglast.plots._boxes.strokes import draw_tip
from traglast.plots._kit.colours import INK, LOAD, YIELDING
from traglast.plots._kit.lettering import named
from traglast.plots._kit.pen import Pen


def torsion_and_shear() -> Explorer:
    """The interaction of torque and load (fig. 4.14)."""

    @lru_cache(maxsize=1)
    def outline(kappa: float, nu: float) -> Floats:
        """The quarter with positive P and T, found as that of its mirror images."""

        @cache
        def normal(P: float, T: float) -> Floats:
            result = collapsed(kappa, nu, P + 1e-9, T + 1e-9)
            return np.array([result.mechanism.w, result.mechanism.twist]) / result.load_factor

        def cut(ray: Floats) -> tuple[Floats, None]:
            return normal(*np.abs(ray / np.hypot(*ray)).round(9)) * np.where(ray < 0, -1, 1), None

        corners = convex.boundary(cut, 1e-7)[0]
        inner = sorted(corners[(corners > 1e-7).all(axis=1)], key=lambda c: c[1] / c[0])
        return np.array([(0, 0), (1 / normal(1, 0)[0], 0), *inner, (0, 1 / normal(0, 1)[1])])

    def draw(pens: Sequence[Pen], v: Values) -> str:
        ray = np.array([np.cos(np.radians(v.direction)), np.sin(np.radians(v.direction))]).round(12)
        result = collapsed(v.kappa, v.nu, *ray)
        pens[0].fill([outline(v.kappa, v.nu)], INK, 0.08, edge=INK)
        P, T = point = ray * result.load_factor
        load, factor = v.size * ray, result.load_factor / v.size
        pens[0].line([(0, 0), point], LOAD, 0.8, "--")
        pens[0].arrows((0, 0), load, LOAD, 2, "load")
        pens[0].dots(point, YIELDING, 7)
        pens[0].text(point, named(r"\lambda", factor), INK, ray)
        pens[0].grip(
            "the load",
            load,
            lambda P, T: {"direction": np.degrees(np.arctan2(T, P)), "size": np.hypot(P, T)},
        )
        draw_tip(pens[1], result)
        return f"Collapse at P = {P:.3f} Qf and T = {T:.3f} Qf a. {describe(result)}"

    controls = [
        Slider("direction", "from P to T [°]", 0, 90, 1, 35),
        Slider("size", "size of load", 0.1, 2.4, 0.01, 1),
        STRINGERS,
        Slider("nu", WEAK_WALL.label, 1, 5, 0.1, 1),
    ]
    presets: dict[str, dict[str, Any]] = {"Strong stringers": {"kappa": 2}, "Weak wall": {"nu": 2}}
    return Explorer(
        "torque and load",
        controls,
        lambda f, v: panel_stage(f, ("$P/Q_f$", "$T/Q_f\\,a$"), (2.2, 2.2)),
        draw,
        presets,
        3.4,
    )
