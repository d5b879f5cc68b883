"""The pattern that the search finds."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import slabs
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._slabs.strokes import draw_slab


def search(slab: slabs.Slab | None = None) -> Explorer:
    """The pattern that the search finds: for your slab, or for a rectangle of width one."""
    sides = ("bottom", "right", "top", "left")
    loads: dict[str, slabs.UniformLoad | slabs.PointLoad] = {
        "uniform": slabs.UniformLoad(1),
        "point, central": slabs.PointLoad(0, 0, 1),
        "point, off centre": slabs.PointLoad(-0.25, -0.2, 1),
    }

    def model(v: Values) -> slabs.Slab:
        if slab:
            return replace(slab, m_hogging=v.hogging * slab.m)
        outline: Any = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (v.length / 2, 0.5)
        return slabs.Slab(
            outline, [getattr(v, side) for side in sides], 1, v.hogging, [loads[v.load]]
        )

    def stage(figure: Figure, v: Values) -> None:
        sketch(figure.subplots(), slab.outline if slab else [(-1.25, -0.5), (1.25, 0.5)], 8)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        found = slabs.yield_lines(model(v), int(v.divisions), progress=False)
        draw_slab(pens[0], found.slab, found)
        if slab is None:
            pens[0].grip("the right edge", (v.length / 2, 0), lambda x, y: {"length": 2 * x})
        what = "the load factor" if slab else "q b²/m" if v.load == "uniform" else "Q/m"
        return (
            f"The best pattern on this grid gives {what} = {found.load_factor:.2f}, an upper bound."
        )

    controls: list[Control] = [Slider("divisions", "divisions", 2, 18, 2, 10)]
    presets: dict[str, dict[str, Any]] = {"Fine grid": {"divisions": 18}}
    if slab is None:
        controls += [
            Slider("length", "length / width b", 1, 2.5, 0.1, 1.5),
            Slider("hogging", "hogging m′/m", 0, 2, 0.1, 1),
        ]
        controls += [Choice(side, side, ["clamped", "simple", "free"]) for side in sides]
        controls.append(Choice("load", "load", list(loads)))
        simple = dict.fromkeys(sides, "simple")
        presets |= {
            "Simple square": {**simple, "length": 1},
            "No top steel": {**simple, "length": 1, "hogging": 0},
            "Balcony": {"bottom": "free"},
        }
    else:
        ratio = checks.instance(slab, "slab", slabs.Slab)._hogging / slab.m
        controls.append(Slider("hogging", "hogging m′/m", 0, max(2, ratio), 0.05, ratio))
    return Explorer("the search for yield lines", controls, stage, draw, presets, 3.2, slow=True)
