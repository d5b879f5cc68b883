"""Yield lines, drawn from point to point of a grid."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
import shapely
from matplotlib.figure import Figure

from traglast import InputError, slabs
from traglast._core import checks
from traglast._core.polygons import Point
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Kept, Slider
from traglast.explore.pads._pad import Pad
from traglast.plots._kit.colours import FAINT, GUIDE, INK
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import arc
from traglast.plots._slabs.strokes import draw_slab, draw_yield_lines
from traglast.slabs._drawn import panels_between

Line = tuple[Point, Point]
MOST_LINES = 60
MIRRORS = {
    "none": [(1, 1)],
    "both ways": [(1, 1), (-1, 1), (1, -1), (-1, -1)],
    "left and right": [(1, 1), (-1, 1)],
    "up and down": [(1, 1), (1, -1)],
}


def yield_lines(
    slab: slabs.Slab | None = None, question: str = "pattern", grid: float | None = None
) -> Pad:
    """Draw lines that snap to a ``grid``, and see their upper bound, or why they give none.

    A supported edge needs no line. The mirror and the compass are centred on the slab,
    and points near the compass's circle snap to it.

    >>> pad = yield_lines().set(lines=[((0, 0), (2, 2))], mirror="both ways")
    >>> pad.status
    'The work equation gives the upper bound λ = 1.5.'
    """
    square = [(0, 0), (4, 0), (4, 4), (0, 4)]
    slab = (
        slabs.Slab(square, ["simple"] * 4, loads=[slabs.UniformLoad(1)]) if slab is None else slab
    )
    low, high = np.reshape(checks.instance(slab, "slab", slabs.Slab)._polygon.bounds, (2, 2))
    centre, size = (low + high) / 2, float((high - low).max())
    step = 10.0 ** math.floor(math.log10(size / 20)) if grid is None else grid
    if not size / 400 <= checks.positive(step, "grid") <= size:
        raise InputError(f"grid must lie between {size / 400:g} and {size:g} for this slab.")

    def snapped(point: Any, compass: float) -> Point:
        """To the grid, or to a nearer corner or load. Off the edges, the compass draws it on."""
        on_grid = np.clip(np.round(np.divide(point, step)) * step, low, high)
        options = np.array([on_grid, *slab.outline, *((p.x, p.y) for p in slab._point_loads)])
        found = options[np.hypot(*(options - point).T).argmin()]
        radius, to_edge = (
            math.dist(found, centre),
            slab._polygon.boundary.distance(shapely.Point(found)),
        )
        if radius and abs(radius - compass) < min(step, to_edge, compass):
            found = (centre + (found - centre) * compass / radius).round(
                2 - math.floor(math.log10(step))
            )
        return float(f"{found[0]:.12g}") + 0.0, float(f"{found[1]:.12g}") + 0.0

    def mirrored(lines: Sequence[Line], mirror: str) -> list[Any]:
        return [
            (line - centre) * way + centre for line in np.array(lines) for way in MIRRORS[mirror]
        ]

    @lru_cache(maxsize=1)
    def solved(lines: tuple[Line, ...], mirror: str) -> tuple[Any, slabs.Mechanism | None, str]:
        if not lines:
            return [], None, "Drag from point to point to draw a line, or click both its ends."
        try:
            return _mechanism(slab, mirrored(lines, mirror))
        except InputError as error:
            return [], None, str(error)

    def stage(figure: Figure, v: Values) -> None:
        ax, margin = figure.subplots(), 0.04 * size
        xlim, ylim = zip(low - margin, high + margin, strict=True)
        graph(ax, "$x$", "$y$", xlim, ylim, equal=True)
        draw_slab(Pen(ax), slab)
        rules: Any = ax.vlines, ax.hlines
        for k, rule in enumerate(rules):
            marks = np.arange(math.ceil(low[k] / step - 1e-9), high[k] / step + 1e-9)
            widths = np.where(marks % 10 == 0, 0.7, 0.25)
            rule(marks * step, low[1 - k], high[1 - k], colors=GUIDE, linewidths=widths, zorder=99)

    def stroke(v: Values, start: Any, end: Any) -> dict[str, Any]:
        if v.tool == "erase":
            shapes = [shapely.MultiLineString(mirrored([line], v.mirror)) for line in v.lines]
            gaps = np.array([shape.distance(shapely.Point(end)) for shape in shapes])
            reach = gaps.min(initial=size / 40)
            return {"lines": [x for x, gap in zip(v.lines, gaps, strict=True) if gap > reach]}
        drawn = _points(v.lines)
        a, b = (
            next((p for p in drawn if math.dist(p, x) < 0.7 * step), snapped(x, v.compass))
            for x in (start, end)
        )
        if a == b and v.start is None:
            return {"start": a}
        line = (v.start, b) if a == b else (a, b)
        return {"lines": [*v.lines, line][:MOST_LINES], "start": None}

    def moved(v: Values, k: int, x: float, y: float) -> dict[str, Any]:
        old, new = _points(v.lines)[k], snapped((x, y), v.compass)
        if new in _points(v.lines):
            return {"lines": v.lines}
        return {"lines": [[new if point == old else point for point in line] for line in v.lines]}

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,), (_, found, sentence) = pens, solved(v.lines, v.mirror)
        pen.line(
            arc(centre, v.compass, 0, 2 * math.pi) if v.compass else [],
            FAINT,
            0.8,
            "-.",
            label="compass",
        )
        pen.lines(mirrored(v.lines, v.mirror), GUIDE if found else INK, 1 if found else 1.6)
        if found:
            draw_yield_lines(pen, found)
        if v.tool == "move points":
            for k, point in enumerate(_points(v.lines)):
                pen.grip(f"point {k + 1}", point, partial(moved, v, k))
            return sentence
        pen.field = partial(stroke, v)
        pen.dots([v.start] if v.start else [], INK, 7, label="the line starts here")
        return sentence

    def answer(v: Values) -> list[Any]:
        return [list(map(tuple, panel.tolist())) for panel in solved(v.lines, v.mirror)[0]]

    controls: list[Control] = [
        Choice("tool", "tool", ["draw", "move points", "erase"]),
        Choice("mirror", "mirror", list(MIRRORS)),
        Slider("compass", "compass radius", 0, float(f"{0.6 * size:.2g}"), step / 5, 0),
        Kept("lines", (), _checked_lines),
        Kept("start", None, lambda at: checks.optional(checks.pair)(at, "start")),
    ]
    return Pad("yield lines to draw", controls, stage, draw, question, answer)


def _points(lines: Sequence[Line]) -> list[Point]:
    return list(dict.fromkeys(point for line in lines for point in line))


def _checked_lines(lines: Any) -> tuple[Line, ...]:
    """Each line once, and none of no length."""
    ends = (
        checks.numbers(lines, "lines")
        if len(checks.sequence(lines, "lines"))
        else np.zeros((0, 2, 2))
    )
    if ends.shape[1:] != (2, 2) or len(ends) > MOST_LINES:
        raise InputError(f"lines holds {MOST_LINES} lines at most, each as ((x, y), (x, y)).")
    pairs: dict[frozenset[Point], Line] = {}
    for (a, b), (c, d) in ends.tolist():
        pairs.setdefault(frozenset(line := ((a, b), (c, d))), line)
    return tuple(line for points, line in pairs.items() if len(points) == 2)


def _mechanism(slab: slabs.Slab, lines: Sequence[Any]) -> tuple[Any, slabs.Mechanism, str]:
    """Moving the way in which the loads push."""
    panels = panels_between(slab, lines)
    try:
        found = slabs.upper_bound(slab, panels)
    except InputError:
        panels = [panel * (1, 1, -1) for panel in panels]
        found = slabs.upper_bound(slab, panels)
    return panels, found, f"The work equation gives the upper bound λ = {found.load_factor:.4g}."
