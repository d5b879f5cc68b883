"""Steel against the strut angle."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import membranes
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.colours import COMPRESSION, CONCRETE, FIRST, INK, SECOND
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


def steel_demand() -> Explorer:
    """Steel and concrete stress against the strut angle, for a wall of 200 mm with kc fcd = 11."""
    ks = np.geomspace(0.2, 5, 80)

    def designed(v: Values, k: Any, h: float = 200) -> membranes.Design:
        return membranes.design(v.nx, v.nz, v.nxz, h=h, fcd=20, fsd=435, cot_alpha=k)

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        graph(left, r"$\cot\alpha$", "steel [mm²/mm]", (0.2, 5), (0, 7))
        graph(right, r"$\cot\alpha$", r"$|\sigma_{c3}| / k_c f_{cd}$", (0.2, 5), (0, 1.6))
        Pen(right).line([(0.2, 1), (5, 1)], COMPRESSION, 1, label="crushing")
        for ax in (left, right):
            ax.set_xscale("log")
            ax.set_xticks([0.25, 0.5, 1, 2, 4], ["0.25", "0.5", "1", "2", "4"])
            ax.minorticks_off()
            ax.axvspan(0.5, 2, color="#F1F1F1", zorder=0)
            Pen(ax).key("usual angles", "#E4E4E4", "fill")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        left, right = pens
        curve, now = (
            designed(v, ks, 1e9),
            designed(v, v.cot_alpha, 1e9),
        )  # thick, so that none crushes
        for name, colour, pick in [
            ("x bars", FIRST, (1, 0)),
            ("z bars", SECOND, (0, 1)),
            ("sum", INK, (1, 1)),
        ]:
            left.line(
                np.column_stack([ks, np.dot(pick, [curve.a_sx, curve.a_sz])]), colour, label=name
            )
            left.dots((v.cot_alpha, np.dot(pick, [now.a_sx, now.a_sz])), colour)
        real = designed(v, v.cot_alpha)
        right.line(np.column_stack([ks, curve.usage * 1e9 / 200]), CONCRETE, label="concrete")
        right.dots((v.cot_alpha, real.usage), CONCRETE)
        for pen, height in (left, now.a_sx + now.a_sz), (right, real.usage):
            pen.grip("the strut angle", (v.cot_alpha, height), lambda cot, _: {"cot_alpha": cot})
        least = designed(v, None, 1e9)
        return real.reason or (
            f"asx = {real.a_sx:.2f} and asz = {real.a_sz:.2f} mm²/mm. "
            f"The least sum is {least.a_sx + least.a_sz:.2f}."
        )

    controls = [
        Slider("cot_alpha", "cot α", 0.25, 4, 0.05, 1.5),
        Slider("nxz", "nxz [N/mm]", 0, 1200, 10, 450),
        Slider("nx", "nx [N/mm]", -1500, 800, 10, 300),
        Slider("nz", "nz [N/mm]", -1500, 800, 10, 100),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Compression along x": {"nx": -900, "cot_alpha": 1},
        "No steel needed": {"nx": -900, "nz": -600, "cot_alpha": 1},
    }
    return Explorer("steel against strut angle", controls, stage, draw, presets)
