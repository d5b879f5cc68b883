"""What ``traglast.plot`` draws for ``traglast.stress``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import graph
from traglast.plots._stress.strokes import (
    draw_circle,
    draw_element,
    draw_pole,
    element_stage,
    single,
)
from traglast.stress import MohrCircle, PlaneStress, Principal, StrainRate, rotated


@picture.register
def _(state: PlaneStress, ax: Axes) -> None:
    element_stage(ax)
    draw_element(Pen(ax), state, 0.0, np.abs(single(state)).max() or 1.0)


@picture.register
def _(found: Principal, ax: Axes) -> None:
    first, third, angle = single(PlaneStress(found.sigma_1, found.sigma_3, found.angle))
    element_stage(ax)
    state = rotated(PlaneStress(first, third, 0), -angle)
    draw_element(Pen(ax), state, angle, max(abs(first), abs(third)) or 1.0)


@picture.register
def _(thing: MohrCircle | StrainRate, ax: Axes) -> None:
    state, pen = thing.state if isinstance(thing, MohrCircle) else thing, Pen(ax)
    draw_circle(pen, state)
    draw_pole(pen, state)
    labels = (
        (r"$\sigma$", r"$\tau$")
        if isinstance(state, PlaneStress)
        else (r"$\dot\varepsilon$", r"$\dot\gamma/2$")
    )
    graph(ax, labels[0], labels[1] + " (clockwise)")
    ax.set_aspect("equal")
    ax.margins(0.15)
    ax.autoscale_view()
