"""A reinforced element, and its struts."""

from tools.sketches import drawn
from tools.sketches.bars import box
from tools.sketches.elements import element, mesh, plane_axes, struts
from traglast.plots._kit.annotations import angle
from traglast.plots._kit.colours import BODY, INK, LOAD
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT


@drawn(2.4, "ab")
def system(loaded: Pen, cracked: Pen) -> None:
    loaded.fill([box(2, 2)], BODY, edge=INK)
    mesh(loaded)
    element(loaded, ["$n_x$", "$n_z$"], "$n_{xz}$", colour=LOAD)
    plane_axes(loaded, (-2.6, 1.6))
    struts(cracked, box(2, 2), 1.5, 0.55)
    cracked.line([(1, 0.67), (-1, -0.67), (0.5, -0.67)], INK, 1)
    angle(cracked, (-1, -0.67), RIGHT, (1.5, 1), r"$\alpha$", 30)
    sketch(cracked.ax, box(4, 3.8))
