"""What ``traglast.plot`` draws for ``traglast.membranes``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.membranes import Capacity, Design, Membrane
from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import BODY, CONCRETE, INK, STEEL, graph, sketch
from traglast.plots._membranes.strokes import draw_circles, draw_plan, patches


@picture.register
def _(membrane: Membrane, ax: Axes) -> None:
    """The plan of the regimes, or for skew bars their directions."""
    pen, grid = Pen(ax), membrane._grid()
    if grid is None or grid[0]:
        sketch(ax, (-1.1, 1.1), (1.1, -1.1))
        turn = np.linspace(0, 2 * np.pi, 90)
        pen.fill([np.column_stack([np.cos(turn), np.sin(turn)])], BODY)
        for layer in (layer for layer in membrane.layers if layer.a_s):
            c, s = np.cos(layer.angle), np.sin(layer.angle)
            bars = [
                [(-np.sqrt(1 - d * d), d), (np.sqrt(1 - d * d), d)]
                for d in np.linspace(-0.8, 0.8, 5)
            ]
            pen.lines(np.array(bars) @ [[c, s], [-s, c]], STEEL)
        return
    draw_plan(pen, patches(membrane), membrane.h * membrane.fc)
    graph(ax, "$n_x$", "$n_z$")
    ax.set_aspect("equal")
    ax.autoscale_view()


@picture.register
def _(result: Design, ax: Axes) -> None:
    picture(result.membrane, ax)


@picture.register
def _(result: Capacity, ax: Axes) -> None:
    pen = Pen(ax)
    draw_circles(pen, result.concrete, result.total)
    for name, colour in {"concrete": CONCRETE, "steel": STEEL, "total": INK}.items():
        ax.plot([], [], color=colour, label=name)
    graph(ax, r"$\sigma$", r"$\tau$ (clockwise)")
    ax.set_aspect("equal")
    ax.margins(0.12)
    ax.autoscale_view()
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, fontsize=9)
