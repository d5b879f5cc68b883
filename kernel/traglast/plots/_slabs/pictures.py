"""What ``traglast.plot`` draws for ``traglast.slabs``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import LOAD
from traglast.plots._kit.lettering import named
from traglast.plots._kit.outlines import dimension_outline
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, UP
from traglast.plots._slabs.strokes import draw_slab
from traglast.slabs import Mechanism, Slab, UniformLoad


def _plan(ax: Axes, slab: Slab, mechanism: Mechanism | None = None) -> None:
    sketch(ax)
    pen = Pen(ax)
    draw_slab(pen, slab, mechanism)
    loads = [(load.x, load.y) for load in slab._point_loads[:3]]
    dimension_outline(pen, np.array([*slab.outline, *loads]))
    annotations.axes(pen, np.min(slab.outline, axis=0), {"$x$": RIGHT, "$y$": UP}, (-50, -18))
    for load in slab._point_loads[:8] if mechanism is None else ():
        pen.text((load.x, load.y), named("Q", load.Q), LOAD, (1, 1))


@picture.register
def _(slab: Slab, ax: Axes) -> None:
    _plan(ax, slab)
    words = f"In plan: {named('m', slab.m)}, " + named("m'", slab._hogging)
    if q := sum(load.q for load in slab.loads if isinstance(load, UniformLoad)):
        words += f", {named('q', abs(q))} {'downward' if q > 0 else 'upward'} everywhere"
    title(ax, words)


@picture.register
def _(mechanism: Mechanism, ax: Axes) -> None:
    _plan(ax, mechanism.slab, mechanism)
    title(ax, "Yield lines: the upper bound is " + named(r"\lambda", mechanism.load_factor))
