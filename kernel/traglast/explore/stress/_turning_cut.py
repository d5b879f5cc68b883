"""A cut that turns, and Mohr's circle."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import stress
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.stress._components import stress_sliders
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import YIELDING, graph
from traglast.plots._stress.strokes import (
    draw_circle,
    draw_element,
    draw_pole,
    element_stage,
    single,
)
from traglast.stress import PlaneStress


def turning_cut(state: PlaneStress | None = None) -> Explorer:
    """Turn a cut: the element, its point on the circle and the line from the pole follow."""
    controls: list[Control] = [Slider("angle", "normal at φ [°]", -90, 90, 1, 30)]
    presets: dict[str, dict[str, Any]] = {}
    if state is None:
        size = 10.0
        controls += stress_sliders(size, "[N/mm²]", (8, -2, 4))
        presets = {
            "Pure shear": {"sx": 0, "sz": 0, "angle": 45},
            "σz above σx": {"sx": 2, "sz": 10, "txz": 3},
        }
    else:
        state = PlaneStress(*single(checks.instance(state, "state", PlaneStress)))
        size = float(np.abs(single(state)).max()) or 1.0
        presets = {"Principal": {"angle": np.degrees(stress.principal(state).angle)}}

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.45))
        element_stage(left)
        x, y = (1.7 * size, 1.25 * size) if state is None else (2.2 * size, 1.6 * size)
        graph(right, r"$\sigma$", r"$\tau$ (clockwise)", (-x, x), (-y, y))
        right.set_aspect("equal")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), now, angle = (
            pens,
            state or PlaneStress(v.sx, v.sz, v.txz),
            np.radians(v.angle),
        )
        circle, found = stress.mohr(now), stress.principal(now)
        draw_element(left, now, angle, 1.2 * size)
        n, t = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        left.line([n - t, n + t], YIELDING, 4)
        draw_circle(right, now)
        draw_pole(right, now)
        point, way = np.array(circle.point(angle)), 0.2 * size * t * (1, -1)
        way *= np.sign(way @ (point - circle.pole)) or 1
        right.line([circle.pole - way, point + way], YIELDING, 2)
        right.dots(point, YIELDING, 9)
        sigma, tau = (point / size).round(9) * size + 0.0
        return (
            f"On the pink cut, σn = {sigma:.3g} and τtn = {tau:.3g}. The principal stresses are "
            f"{found.sigma_1:.3g}, at φ = {np.degrees(found.angle):.1f}°, and {found.sigma_3:.3g}."
        )

    return Explorer("Mohr's circle", controls, stage, draw, presets)
