"""What ``traglast.plot`` draws for ``traglast.slabs``."""

from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import sketch_round
from traglast.plots._slabs.strokes import draw_slab
from traglast.slabs import Mechanism, Slab


@picture.register
def _(slab: Slab, ax: Axes) -> None:
    sketch_round(ax, slab.outline, 0.05)
    draw_slab(Pen(ax), slab)


@picture.register
def _(mechanism: Mechanism, ax: Axes) -> None:
    sketch_round(ax, mechanism.slab.outline, 0.05)
    draw_slab(Pen(ax), mechanism.slab, mechanism)
