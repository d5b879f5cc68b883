"""Pyramid and fan in a strip."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import slabs
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.colours import BODY, FAINT, FIRST, INK, LOAD, YIELDING
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene


def _shaped(name: str, x: float, y: float) -> dict[str, Any]:
    return {name: x, "show": "fan" if name == "phi" else "pyramid"}


def strip() -> Explorer:
    """The pyramid and the fan in a strip under a point load (Mojsilovic 1992, Übung 4)."""
    ratios, angles = np.linspace(0.4, 2.5, 60), np.linspace(25, 90, 60)

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, sharey=True)
        graph(left, "pyramid: $a/b$", "$Q/m$", (0.3, 2.6), (0, 25))
        graph(right, r"fan: $\varphi$ [°]", "", (20, 93), (0, 25))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        steel = v.edge, v.inner
        best = slabs.fan_load(slabs.best_fan_angle(*steel), *steel)
        pyramid = slabs.pyramid_load(np.append(ratios, v.ratio), *steel)
        fan = slabs.fan_load(np.radians(np.append(angles, v.phi)), *steel)
        for pen, xs, loads, name in (
            (pens[0], ratios, pyramid, "ratio"),
            (pens[1], angles, fan, "phi"),
        ):
            pen.line([(xs[0], best), (xs[-1], best)], FAINT, 1, "--", label="best fan")
            pen.line(np.column_stack([xs, loads[:-1]]), INK, 2)
            pen.dots(point := (getattr(v, name), loads[-1]), LOAD, 8)
            pen.grip("the shape", point, partial(_shaped, name))
        pens[0].key("sagging", YIELDING)
        pens[0].key("hogging", FIRST)
        return (
            f"This pyramid gives Q/m = {pyramid[-1]:.2f}, and this fan {fan[-1]:.2f}. "
            f"The best fan gives {best:.2f}."
        )

    def space(v: Values) -> Scene:
        phi = np.radians(v.phi)
        arc = (
            np.exp(1j * np.linspace(-phi, phi, 11)) / np.sin(phi)
            if v.show == "fan"
            else v.ratio + np.array([-1j, 1j])
        )
        points = np.append(arc, -arc)
        rim, count = np.column_stack([points.real, points.imag, np.zeros(len(points))]), len(points)
        apex, gap = np.array([0, 0, -1.0]), np.full(3, np.nan)
        dish = Mesh(
            np.vstack([rim, apex]),
            np.array([(k, (k + 1) % count, count) for k in range(count)]),
            BODY,
        )
        ends = [
            Mesh.grid(
                np.stack([half, half * (0, 1, 0) + (3 * np.sign(half[len(arc) // 2, 0]), 0, 0)]),
                BODY,
            )
            for half in (np.clip(h, (-3, -1, 0), (3, 1, 0)) for h in np.split(rim, 2))
        ]
        spokes = Curve(
            np.array([point for corner in rim for point in (corner, apex, gap)]), YIELDING, 1.2
        )
        edges = Curve(np.array([(-3, 1, 0), (3, 1, 0), gap, (-3, -1, 0), (3, -1, 0)]), INK, 2)
        items: list[Mesh | Curve] = [
            dish,
            *ends,
            edges,
            spokes,
            Curve(np.vstack([rim, rim[:1]]), FIRST, 2.5),
        ]
        return Scene(
            items,
            ("", "", ""),
            [(-3, 3), (-1.2, 1.2), (-1, 0.1)],
            (2.0, 0.8, 0.2),
            (-70, 45),
            zoom=1.25,
        )

    controls: list[Control] = [
        Slider("ratio", "pyramid a/b", 0.4, 2.5, 0.05, 1),
        Slider("phi", "fan φ [°]", 25, 90, 1, 60),
        Slider("edge", "edge λe", 0, 1.5, 0.05, 0.25),
        Slider("inner", "inside λi", 0, 1.5, 0.05, 1),
        Choice("show", "show", ["fan", "pyramid"]),
    ]
    presets: dict[str, dict[str, Any]] = {
        "No top steel": {"edge": 0, "inner": 0},
        "Simple edges": {"edge": 0},
        "Clamped": {"edge": 1},
        "Strong edges": {"edge": 1, "inner": 0},
    }
    return Explorer("a strip under a point load", controls, stage, draw, presets, 3.0, space=space)
