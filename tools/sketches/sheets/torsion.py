"""An ellipse, a round bar and a flat bar."""

from tools.sketches import drawn
from tools.sketches.bars import box, circle
from traglast.plots._kit.annotations import axes, dimension
from traglast.plots._kit.colours import BODY, INK, NOTE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.2)
def ellipse(pen: Pen) -> None:
    outline = circle(1) * (1.8, 1)
    pen.fill([outline], BODY, edge=INK)
    axes(pen, (0, 0), {"$y$": RIGHT, "$z$": DOWN}, sense="$T$", length=36)
    dimension(pen, (0, 1), (1.8, 0), "$a$", UP, 10)
    dimension(pen, (0, 1), (-1.8, 0), "$b$", LEFT, 10)


@drawn(1.9, "ab")
def bars(round_: Pen, flat: Pen) -> None:
    round_.fill([circle(1)], BODY, edge=INK)
    round_.arrows((0, 0), (0.8, 0.6), NOTE, 0.8)
    round_.text((0.4, 0.3), "$r$", INK, (-1, 1))
    flat.fill([box(90, 40)], BODY, edge=INK)
    dimension(flat, (-45, -20), (45, -20), "width")
    dimension(flat, (45, -20), (45, 20), "40 mm", RIGHT)
