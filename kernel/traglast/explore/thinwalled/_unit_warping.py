"""Unit warping and shear centre."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import thinwalled as tw
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._thinwalled.strokes import (
    across,
    draw_centres,
    draw_diagram,
)

FLANGES = {
    "top_left": (-1, -100),
    "top_right": (1, -100),
    "bottom_left": (-1, 100),
    "bottom_right": (1, 100),
}


def _widened(name: str, y: float, z: float) -> dict[str, float]:
    return {name: FLANGES[name][0] * y}


def unit_warping() -> Explorer:
    """Change the four half-flanges and the lips of a section 200 mm deep, with walls of 5 mm."""

    def stage(figure: Figure, v: Values) -> None:
        sketch(ax := figure.subplots(), [(-240, -140), (240, 140)], down=True)
        title(ax, r"unit warping $\omega$ [mm²]")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        nodes, plates = [(0.0, -100.0), (0.0, 100.0)], [(0, 1, 5.0)]
        for root, y in (0, -v.top_left), (0, v.top_right), (1, -v.bottom_left), (1, v.bottom_right):
            z, inner = nodes[root][1], root
            for point in [(y, z), (y, z - np.sign(z) * v.lips)][: bool(y) * (1 + bool(v.lips))]:
                plates.append((inner, len(nodes), 5.0))
                inner = len(nodes)
                nodes.append(point)
        k = tw.constants(tw.OpenSection(nodes, plates))
        draw_diagram(
            pens[0], k.section, across(k.section, k.omega), 1 / 260, ("ω > 0", "ω < 0"), ordinates=6
        )
        draw_centres(pens[0], k)
        for name, (side, z) in FLANGES.items():
            pens[0].grip(
                name.replace("_", " "), (side * getattr(v, name), z), partial(_widened, name)
            )
        y, z = np.round(k.shear_centre, 1) + 0.0
        warping = f"Iω = {k.I_w / 1e6:.0f} cm⁶" if k.I_w else "The section does not warp"
        return (
            f"{warping}, and IT = {k.I_T / 1e4:.2f} cm⁴. M lies at y = {y:g} mm, "
            f"z = {z:g} mm from the middle of the web."
        )

    controls: list[Control] = [
        Slider("top_left", "top left [mm]", 0, 120, 5, 0),
        Slider("top_right", "top right [mm]", 10, 120, 5, 80),
        Slider("bottom_left", "bottom left [mm]", 0, 120, 5, 0),
        Slider("bottom_right", "bottom right [mm]", 0, 120, 5, 80),
        Slider("lips", "lips [mm]", 0, 60, 2, 0),
    ]
    presets: dict[str, dict[str, Any]] = {
        "I": {"top_left": 80, "bottom_left": 80},
        "Z": {"bottom_left": 80, "bottom_right": 0},
        "T": {"top_left": 80, "bottom_right": 0},
        "Angle": {"bottom_right": 0},
    }
    return Explorer("warping of a section", controls, stage, draw, presets)
