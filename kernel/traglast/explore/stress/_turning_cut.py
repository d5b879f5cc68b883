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
from traglast.plots._kit.colours import INK, YIELDING
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._stress.strokes import (
    draw_circle,
    draw_double_angle,
    draw_element,
    draw_pole,
    draw_principals,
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
        limits: Any = (-1.45 * size, 1.45 * size), (-size, size)
        if state is not None:
            centre, radius = stress.mohr(state).centre, stress.mohr(state).radius or size
            limits = (centre - 2 * radius, centre + 2 * radius), (-1.3 * radius, 1.3 * radius)
        graph(right, r"$\sigma$", r"$\tau$, clockwise", limits[0], limits[1], equal=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), now, angle = (
            pens,
            state or PlaneStress(v.sx, v.sz, v.txz),
            np.radians(v.angle),
        )
        circle, found = stress.mohr(now), stress.principal(now)
        draw_element(
            left, now, angle, 1.3 * size, [r"\sigma_n", r"\sigma_t", r"\tau_{tn}"], values=False
        )
        n, t = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        left.line([n - t, n + t], YIELDING, 3.5, label="the cut, and its parallel through the pole")
        left.grip(
            "the cut",
            n,
            lambda x, z: {"angle": np.degrees(np.arctan2(z * np.sign(x or 1), abs(x)))},
        )
        draw_circle(right, now)
        draw_principals(right, now)
        draw_double_angle(right, now, angle, r"$2\varphi$")
        draw_pole(right, now)
        point, way = np.array(circle.point(angle)), 0.2 * size * t * (1, -1)
        way *= np.sign(way @ (point - circle.pole)) or 1
        right.line([circle.pole - way, point + way], YIELDING, 2)
        right.line([(circle.centre, 0), point], INK, 0.7)
        right.dots(point, YIELDING, 8)

        def point_to(sigma: float, tau: float) -> dict[str, float]:
            turn = complex(now.sx - circle.centre, now.txz) * complex(sigma - circle.centre, -tau)
            return {"angle": np.degrees(np.angle(turn)) / 2}

        right.grip("the point of the cut", point, point_to)
        if state is None:
            right.grip("the point X", (v.sx, v.txz), lambda sigma, tau: {"sx": sigma, "txz": tau})
            right.grip("the point Z", (v.sz, -v.txz), lambda sigma, tau: {"sz": sigma, "txz": -tau})
        sigma, tau = (point / size).round(9) * size + 0.0
        return (
            f"On the pink cut, σn = {sigma:.3g} and τtn = {tau:.3g}. The principal stresses are "
            f"{found.sigma_1:.3g}, at φ = {np.degrees(found.angle):.1f}°, and {found.sigma_3:.3g}."
        )

    return Explorer("Mohr's circle", controls, stage, draw, presets)
