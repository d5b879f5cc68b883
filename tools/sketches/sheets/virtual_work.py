"""The beam of three spans."""

from tools.sketches import drawn
from tools.sketches.parts import Diagram, beam
from traglast.plots._kit.actions import couple, force
from traglast.plots._kit.annotations import dimensions
from traglast.plots._kit.colours import INK, SECOND
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, UP

HELD = {0.0: "pinned", 5: "roller", 11: "roller", 16: "roller"}
X = [0, 5, 8, 11, 16]


@drawn(2.6)
def system(pen: Pen) -> None:
    for y in 0, -4:
        beam(pen, HELD, y)
    force(pen, (8, 0), DOWN, "$P$", length=24)
    for name, x in zip("ABCD", HELD, strict=True):
        pen.text((x, 0), name, INK, UP)
    dimensions(pen, [(x, 0) for x in X], [r"$\gamma\,l$", "$l/2$", "$l/2$", r"$\gamma\,l$"], gap=26)
    pen.dots([(5, -4), (11, -4)], INK, 7, hollow=True)
    for x in 5, 11:
        for side in -1, 1:
            couple(pen, (x + 0.7 * side, -3.9), side < 0, "$X$", radius=10)


@drawn(2.3)
def cases(pen: Pen) -> None:
    load, unit = Diagram(pen, 1.5), Diagram(pen, 1, -2.6, SECOND)
    load.draw(X, [0, 0, 1, 0, 0], "$M_0$")
    load.ordinate(8, 1, "$Pl/4$", RIGHT)
    unit.draw(X, [0, 1, 1, 1, 0], "$M_1$")
    for x in 5, 11:
        unit.ordinate(x, 1, "1")
