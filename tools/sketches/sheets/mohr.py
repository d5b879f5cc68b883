"""A plate, a glued joint, and an element with its circle."""

from tools.sketches import drawn
from tools.sketches.bars import box
from tools.sketches.elements import element, plane_axes
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, axes, dimensions
from traglast.plots._kit.colours import BODY, INK, NOTE, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT, left_of, unit


@drawn(1.7, "ab")
def plates(plate: Pen, bar: Pen) -> None:
    plate.fill([box(5, 2)], BODY, edge=INK)
    plane_axes(plate, (0, 0))
    dimensions(plate, [(2.5, z) for z in (1, 0, -1)], ["$h/2$"] * 2, RIGHT)
    bar.fill([box(4, 2)], BODY, edge=INK)
    n = unit((1, -0.55))
    bar.line([(0.55, 1), (-0.55, -1)], YIELDING, 2.4)
    bar.line([(0, 0), (1.8, 0)], NOTE, 0.7, "--")
    axes(bar, 0.1 * n, {"$n$": n, "$t$": -left_of(n)})
    angle(bar, (0, 0), RIGHT, n, r"$\varphi$", 44, signed=True)
    for side in 1, -1:
        force(bar, (2 * side, 0), (side, 0), r"$\sigma$", length=18, pull=True)


@drawn(2.2)
def state(pen: Pen) -> None:
    pen.fill([box(2, 2)], BODY, edge=INK)
    element(pen, [r"$\sigma_x$", r"$\sigma_z$"], r"$\tau_{xz}$")
    plane_axes(pen, (-3.4, 1.4), sense=r"$\varphi$")
