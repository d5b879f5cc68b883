"""What ``traglast.plot`` draws for ``traglast.slabs``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import LOAD
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.outlines import dimension_outline
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, UP
from traglast.plots._slabs.strokes import draw_slab
from traglast.slabs import Mechanism, MomentField, Slab


def _plan(ax: Axes, slab: Slab, result: Mechanism | MomentField | None = None) -> None:
    sketch(ax)
    pen = Pen(ax)
    draw_slab(pen, slab, result)
    loads = [(load.x, load.y) for load in slab._point_loads[:3]]
    ends = [end for load in slab._line_loads[:1] for end in (load.start, load.end)]
    holes = [corner for hole in slab.holes[:1] for corner in hole[:4]]
    dimension_outline(pen, np.array([*slab.outline, *loads, *ends, *holes, *slab._columns[:4]]))
    annotations.axes(pen, np.min(slab.outline, axis=0), {"$x$": RIGHT, "$y$": UP}, (-50, -18))
    if result is None:
        for load in slab._point_loads[:8]:
            pen.text((load.x, load.y), named("Q", load.Q), LOAD, (1, 1))
        for line in slab._line_loads[:4]:
            pen.text(np.add(line.start, line.end) / 2, named("p", line.p), LOAD, (1, 1))


def _resistance(symbol: str, mx: float, my: float) -> str:
    if mx == my:
        return named(symbol, mx)
    return f"${symbol}_x$ = {short(mx)}, ${symbol}_y$ = {short(my)}"


@picture.register
def _(slab: Slab, ax: Axes) -> None:
    _plan(ax, slab)
    words = f"In plan: {_resistance('m', *slab._sagging)}, " + _resistance("m'", *slab._hogging)
    if q := slab._pressure:
        words += f", {named('q', abs(q))} {'downward' if q > 0 else 'upward'} everywhere"
    title(ax, words)


@picture.register
def _(mechanism: Mechanism, ax: Axes) -> None:
    _plan(ax, mechanism.slab, mechanism)
    title(ax, "Yield lines: the upper bound is " + named(r"\lambda", mechanism.load_factor))


@picture.register
def _(field: MomentField, ax: Axes) -> None:
    _plan(ax, field.slab, field)
    title(ax, "Principal moments: the lower bound is " + named(r"\lambda", field.load_factor))
