"""What ``traglast.plot`` draws for ``traglast.torsion``."""

from typing import Any

from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import sketch_round
from traglast.plots._torsion.strokes import Relief, draw_relief, heap, membrane, under_roof
from traglast.torsion import Elastic, ElasticPlastic, Plastic


def _plot(ax: Axes, relief: Relief, zones: Any = ()) -> None:
    sketch_round(ax, relief.shape.restored(relief.shape.rings[0]), 0.05, down=True)
    draw_relief(Pen(ax), relief, zones)


@picture.register
def _(result: Elastic, ax: Axes) -> None:
    _plot(ax, membrane(result))


@picture.register
def _(result: Plastic, ax: Axes) -> None:
    relief = heap(result)
    _plot(ax, relief, [relief.shape.restored(ring) for ring in relief.shape.rings])


@picture.register
def _(result: ElasticPlastic, ax: Axes) -> None:
    _plot(ax, *under_roof(result))
