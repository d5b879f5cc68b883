"""What ``traglast.plot`` draws for ``traglast.membranes``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.membranes import Capacity, Design, Membrane
from traglast.plots._dispatch import picture
from traglast.plots._kit.colours import COMPRESSION, CONCRETE, INK, STEEL
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, UP
from traglast.plots._membranes.strokes import (
    draw_circles,
    draw_element,
    draw_plan,
    parallels,
    patches,
)
from traglast.plots._stress.strokes import draw_principals


def _element(membrane: Membrane, ax: Axes) -> None:
    sketch(ax, down=True)
    pen, layers = Pen(ax), [layer for layer in membrane.layers if layer.a_s]
    draw_element(pen, [layer.angle for layer in layers])
    for layer in layers[:6]:
        (ends,) = parallels(layer.angle, [0], 1)
        words = f"{named('a_s', layer.a_s)} at {short(np.degrees(layer.angle), 90)}°, "
        pen.text(ends[1], words + named("f_s", layer.fs), STEEL, ends[1] * (1, -1))


@picture.register
def _(membrane: Membrane, ax: Axes) -> None:
    """The plan of the regimes, or for skew bars their directions."""
    grid, concrete = membrane._grid(), f"{named('h', membrane.h)}, {named('f_c', membrane.fc)}"
    if grid is None or grid[0]:
        _element(membrane, ax)
        title(ax, f"A membrane with {concrete}")
        return
    graph(ax, "$n_x$", "$n_z$", equal=True)
    title(ax, f"The seven regimes in plan, for {concrete}")
    pen, grids, force = Pen(ax), patches(membrane), membrane.h * membrane.fc
    draw_plan(pen, grids, force)
    for k, side in (0, UP), (6, DOWN):
        pen.dots(tip := force * grids[k][0, 0, :2], size=4)
        pen.text(tip, f"({short(tip[0])}, {short(tip[1])})", INK, side)
    ax.margins(0.12)


@picture.register
def _(result: Design, ax: Axes) -> None:
    _element(result.membrane, ax)
    alpha = np.arctan2(1, result.cot_alpha)
    Pen(ax).lines(parallels(-alpha, [-0.6, 0, 0.6], 0.9), COMPRESSION, 3.5, label="struts")
    cot = (
        named(r"\cot\alpha", result.cot_alpha)
        if np.isfinite(result.cot_alpha)
        else "struts along $x$"
    )
    title(ax, f"The steel for {cot}; the concrete is used to {result.usage:.0%}")


@picture.register
def _(result: Capacity, ax: Axes) -> None:
    graph(ax, r"$\sigma$", r"$\tau$, clockwise", equal=True)
    pen = Pen(ax)
    draw_circles(pen, result.concrete, result.total)
    draw_principals(pen, result.concrete, CONCRETE, "c")
    factor, regime = named(r"\lambda", result.load_factor), f", in regime {result.regime}"
    title(ax, f"Stresses at failure: {factor}{regime if result.regime else ''}")
    ax.margins(0.3, 0.2)
