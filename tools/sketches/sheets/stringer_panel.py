"""A square cantilever with a weak bottom wall."""

from tools.sketches import drawn
from tools.sketches.bars import SIDE, section_axes
from tools.sketches.girders import cantilever, rectangle, section
from traglast.plots._kit.actions import force, torque
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import INK
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT


@drawn(2.5, "aab")
def system(space: Pen, tip: Pen) -> None:
    centre = cantilever(space).mean(axis=0)
    force(space, centre, DOWN, "$P$, $w$", length=54, pull=True)
    torque(space, centre, RIGHT, r"$T$, $\theta$", gap=14)
    space.text(SIDE((3, 1, 0)), "wall 2", INK)
    space.text(SIDE((3, 0, -1)), "wall 8", INK)
    dimension(space, SIDE((0, 1, 1)), SIDE((6, 1, 1)), "$l$", gap=20)
    SIDE.axes(space, (-2.6, 0, -1))
    section(tip, rectangle(2, 2), "1357", ["$Q_2$", "$Q_4$, weak", "$Q_6$", "$Q_8$"], [1] * 4)
    dimension(tip, (-1, -1), (1, -1), "$a$", gap=24)
    section_axes(tip, (-0.25, 0.25), sense="$T$")
