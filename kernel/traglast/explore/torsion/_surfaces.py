"""Membrane, warping and sand heap."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import torsion
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.torsion._outlines import outline_of
from traglast.plots._kit.colours import RIGID, YIELDING
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Scene
from traglast.plots._torsion.strokes import Relief, draw_relief, heap, membrane


def surfaces() -> Explorer:
    """The membrane, the warped section and the sand heap, for sections of equal area."""

    @lru_cache(maxsize=128)
    def solved(shape: str, ratio: float, surface: str) -> tuple[Relief, Relief, str]:
        if surface == "sand heap":
            full = torsion.plastic(outline_of(shape, ratio))
            relief = heap(full, 6e-4)
            return (
                relief,
                relief,
                f"Tu = {full.torque:.3f} k A√A, "
                f"which is {full.torque * 1.5 * np.pi**0.5:.0%} of a circle's.",
            )
        result = torsion.elastic(outline_of(shape, ratio))
        lines = membrane(result, 7e-4)
        peak = (
            "has no bound, at the inner corner"
            if shape == "L"
            else f"is {result.peak_stress:.2f} T/(A√A)"
        )
        stiffness = f"J = {result.J:.4f} A², which is {2 * np.pi * result.J:.0%} of a circle's."
        sentence = f"{stiffness} The peak stress {peak}."
        return lines, membrane(result, 2e-3, True) if surface == "warping" else lines, sentence

    def stage(figure: Figure, v: Values) -> None:
        sketch(figure.subplots(), [(-1.13, -0.8), (1.13, 0.8)], down=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        lines, _, sentence = solved(v.shape, v.ratio, v.surface)
        draw_relief(pens[0], lines)
        ratios, corners = np.arange(1, 4.1, 0.25), outline_of(v.shape, v.ratio)
        reaches = np.array([outline_of(v.shape, ratio)[:, 0].max() for ratio in ratios])
        pens[0].grip(
            "the end",
            corners[corners[:, 0].argmax()],
            lambda y, z: {"ratio": np.interp(y, reaches, ratios)},
        )
        return sentence

    def space(v: Values) -> Scene:
        relief = solved(v.shape, v.ratio, v.surface)[1]
        bulge = 1.5 * max(relief.values.max(), 0.04)
        limits, colour = {
            "membrane": ((0, 0.2), RIGID),
            "warping": ((-bulge, bulge), None),
            "sand heap": ((0, 0.6), YIELDING),
        }[v.surface]
        return relief.scene(1.15, limits, colour)

    controls: list[Control] = [
        Slider("ratio", "slenderness", 1, 4, 0.25, 2),
        Choice("shape", "shape", ["rectangle", "ellipse", "L"]),
        Choice("surface", "surface", ["membrane", "warping", "sand heap"]),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Circle": {"shape": "ellipse", "ratio": 1},
        "Warped square": {"ratio": 1, "surface": "warping"},
        "Heap on an L": {"shape": "L", "surface": "sand heap"},
    }
    return Explorer(
        "surfaces over a twisted section",
        controls,
        stage,
        draw,
        presets,
        3.2,
        slow=True,
        space=space,
    )
