"""The best pattern of yield lines, beside the best field of moments."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import slabs
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Kept, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._slabs.strokes import draw_slab

SIDES = "bottom", "right", "top", "left"
POINTS = {"point, central": (0, 0), "point, off centre": (-0.25, -0.2)}
LOADS = ["uniform", *POINTS, "point, anywhere", "line"]
SIMPLE = dict.fromkeys(SIDES, "simple")
PRESETS: dict[str, dict[str, Any]] = {
    "Simple square": {**SIMPLE, "length": 1},
    "No top steel": {**SIMPLE, "length": 1, "hogging": 0},
    "Balcony": {"bottom": "free"},
    "On a column": {**SIMPLE, "bottom": "free", "column": "one"},
}


def search(slab: slabs.Slab | None = None) -> Explorer:
    """Both bounds, for your slab or for a rectangle of width one.

    Of your slab, the first column and the first point or line load can be dragged.
    """
    own = slab is not None and checks.instance(slab, "slab", slabs.Slab)

    def stage(figure: Figure, v: Values) -> None:
        for ax, words in zip(
            figure.subplots(1, 2), ("yield lines", "principal moments"), strict=True
        ):
            sketch(ax, own.outline if own else [(-1, -0.5), (1, 0.5)] * np.array([1.25, 1]), 8)
            title(ax, words)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        model = _changed(own, v) if own else _rectangle(v)
        upper = slabs.yield_lines(model, int(v.divisions), progress=False)
        lower = slabs.lower_bound(model, int(v.divisions), progress=False)
        draw_slab(pens[0], model, upper)
        draw_slab(pens[1], model, lower)
        _grips(pens[0], model, bool(own))
        names = {"uniform": "q b²/m", "line": "p b/m"}
        what = "the load factor" if own else names.get(v.load, "Q/m")
        return (
            f"At collapse, {what} is at least {lower.load_factor:.2f} by the moments, and at most "
            f"{upper.load_factor:.2f} by the yield lines. "
            f"The gap is {100 * max(upper.load_factor / lower.load_factor - 1, 0):.1f} %."
        )

    divisions = Slider("divisions", "divisions", 2, 18, 2, 10)
    controls = [divisions, *(_own_controls(own) if own else _controls())]
    presets = {"Fine grid": {"divisions": 18}} | ({} if own else PRESETS)
    height = 3.6 if own else 2.7
    return Explorer("the search for yield lines", controls, stage, draw, presets, height, slow=True)


def _controls() -> list[Control]:
    return [
        Slider("length", "length / width b", 1, 2.5, 0.1, 1.5),
        Slider("hogging", "hogging m′/m", 0, 2, 0.1, 1),
        *(Choice(side, side, ["clamped", "simple", "free"]) for side in SIDES),
        Choice("load", "load", LOADS),
        Choice("column", "column", ["none", "one"]),
        _place("load_at", (0.25, 0.1)),
        _place("column_at", (0, -0.3)),
    ]


def _rectangle(v: Values) -> slabs.Slab:
    half = np.array([v.length / 2, 0.5])
    x, y = np.clip(POINTS.get(v.load, v.load_at), -half, half)
    others = {"uniform": slabs.UniformLoad(1), "line": slabs.LineLoad((x, -0.5), (x, 0.5), 1)}
    load: Any = others.get(v.load, slabs.PointLoad(x, y, 1))
    outline: Any = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * half
    columns = [np.clip(v.column_at, -half, half)] * (v.column == "one")
    return slabs.Slab(
        outline, [getattr(v, k) for k in SIDES], 1, v.hogging, [load], columns=columns
    )


def _own_controls(slab: slabs.Slab) -> list[Control]:
    ratio = float(slab._hogging.max() / slab._moment)
    controls: list[Control] = [Slider("hogging", "hogging m′/m", 0, max(2, ratio), 0.05, ratio)]
    if load := _movable(slab):
        controls.append(_place("load_at", _centre(load)))
    if slab.columns:
        controls.append(_place("column_at", slab.columns[0]))
    return controls


def _changed(slab: slabs.Slab, v: Values) -> slabs.Slab:
    """The top steel keeps its ratio between the two directions."""
    shape = (
        slab._hogging / slab._hogging.max() if slab._hogging.any() else slab._sagging / slab._moment
    )
    loads = list(slab.loads)
    if load := _movable(slab):
        dx, dy = np.subtract(v.load_at, _centre(load))
        loads[loads.index(load)] = (
            replace(load, x=v.load_at[0], y=v.load_at[1])
            if isinstance(load, slabs.PointLoad)
            else replace(load, start=np.add(load.start, (dx, dy)), end=np.add(load.end, (dx, dy)))
        )
    columns = [v.column_at, *slab.columns[1:]] if slab.columns else []
    return replace(slab, m_hogging=v.hogging * slab._moment * shape, loads=loads, columns=columns)


def _movable(slab: slabs.Slab) -> Any:
    return next((load for load in slab.loads if not isinstance(load, slabs.UniformLoad)), None)


def _centre(load: Any) -> Any:
    return (
        (load.x, load.y) if isinstance(load, slabs.PointLoad) else np.add(load.start, load.end) / 2
    )


def _place(name: str, at: Any) -> Kept:
    """A point that is only dragged."""

    def check(value: Any) -> tuple[float, float]:
        return checks.pair(value, name)

    return Kept(name, check(at), check)


def _grips(pen: Pen, slab: slabs.Slab, own: bool) -> None:
    step, box = 10 ** np.floor(np.log10(slab._size)) / 20, np.reshape(slab._polygon.bounds, (2, 2))

    def snapped(x: float, y: float) -> Any:
        return np.clip(np.round(np.array([x, y]) / step) * step, *box)

    if not own:
        pen.grip("the right edge", (slab.outline[1][0], 0), lambda x, y: {"length": 2 * x})
    if load := _movable(slab):
        loose = {"load": "point, anywhere"} if not own and isinstance(load, slabs.PointLoad) else {}
        pen.grip("the load", _centre(load), lambda x, y: {"load_at": snapped(x, y), **loose})
    if slab.columns:
        pen.grip("the column", slab.columns[0], lambda x, y: {"column_at": snapped(x, y)})
