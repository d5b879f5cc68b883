"""What ``traglast.plot`` draws for ``traglast.torsion``."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.colours import YIELDING
from traglast.plots._kit.lettering import named
from traglast.plots._kit.outlines import dimension_outline, section_axes
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._torsion.strokes import Relief, draw_relief, heap, membrane, under_roof
from traglast.torsion import Elastic, ElasticPlastic, Plastic


def _plot(ax: Axes, words: str, relief: Relief, zones: Any = ()) -> Pen:
    sketch(ax, down=True)
    pen, corners = Pen(ax), relief.shape.restored(np.vstack(relief.shape.rings))
    draw_relief(pen, relief, zones)
    dimension_outline(pen, corners)
    section_axes(pen, corners, sense="$T$")
    title(ax, words)
    return pen


@picture.register
def _(result: Elastic, ax: Axes) -> None:
    peak = "" if result.inner_corners else ", " + named(r"\tau_{\max}/T", result.peak_stress)
    pen = _plot(ax, f"Elastic torsion: {named('J', result.J)}{peak}", membrane(result))
    pen.dots(result.inner_corners, YIELDING, 7, label="inner corner: the stress has no bound")


@picture.register
def _(result: Plastic, ax: Axes) -> None:
    relief, words = (
        heap(result),
        f"Fully plastic: {named('T_u', result.torque)} for {named('k', result.k)}",
    )
    _plot(ax, words, relief, [relief.shape.restored(ring) for ring in relief.shape.rings])


@picture.register
def _(result: ElasticPlastic, ax: Axes) -> None:
    twist = named(r"\theta", result.twist)
    words = f"{named('T', result.torque)} at {twist}: {result.plastic_share:.0%} of the area yields"
    _plot(ax, words, *under_roof(result))
