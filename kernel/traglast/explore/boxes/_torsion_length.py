"""Torsional strength against length."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast._core.checks import Floats
from traglast.boxes import BoxSection
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._concrete import LIMITS
from traglast.plots._boxes.strokes import (
    SQUARE,
    draw_forces,
)
from traglast.plots._kit.colours import FAINT, INK, YIELDING
from traglast.plots._kit.panels import graph, sketch
from traglast.plots._kit.pen import Pen


def torsion_length() -> Explorer:
    """Torsional strength against length, of a square cantilever with one weak wall (fig. 7.2)."""
    lengths = np.linspace(0, 3**0.5, 25) ** 2

    def solved(length: float, nu: float, zeta: float, limits: str) -> boxes.TorsionalStrength:
        box = BoxSection((SQUARE / 2).tolist(), [zeta] * 4, [1 / nu, 1, 1, 1])
        return boxes.torsional_strength(box, length, limits == "on")

    @lru_cache(maxsize=4)
    def curve(*arguments: Any) -> Floats:
        return np.array([(length, solved(length, *arguments).torque) for length in lengths])

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1.5, 1))
        graph(left, "length $l/a$", "$T/q\\,a$", (0, 3), (0.5, 2.6))
        sketch(right, SQUARE / 2, 24, down=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        result = solved(v.length, v.nu, v.zeta, v.limits)
        pens[0].line(
            curve(v.nu, v.zeta, "on" if v.limits == "off" else "off"),
            FAINT,
            1,
            "--",
            label="the other setting of the strut limits",
        )
        pens[0].line(curve(v.nu, v.zeta, v.limits), INK, 2, label="this girder")
        pens[0].dots((v.length, result.torque), YIELDING, 8)
        pens[0].grip("the length", (v.length, result.torque), lambda x, _: {"length": x})
        draw_forces(pens[1], result)
        Q2, Q4, *_ = result.wall_forces
        return (
            f"T = {result.torque:.3f} q a. The weak wall carries {Q2 / Q4:.2f} times as much as a "
            f"flange, at cot α = {result.cot_alpha[0]:.2f}."
        )

    controls: list[Control] = [
        Slider("length", "length l/a", 0, 3, 0.05, 0.3),
        Slider("nu", "wall 2 weaker by ν", 1, 5, 0.1, 4),
        Slider("zeta", "stringers ζ = Zf/q", 0.3, 1.5, 0.05, 1),
        LIMITS,
    ]
    return Explorer(
        "what warping adds",
        controls,
        stage,
        draw,
        {"Long": {"length": 3}, "Long, with limits": {"length": 3, "limits": "on"}},
        3.3,
    )
