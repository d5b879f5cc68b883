"""The portal of lessons 04 to 06, 4 m high and 8 m wide, with its five critical sections."""

from collections.abc import Sequence

import numpy as np

from tools.sketches.parts import frame_diagram, hinges
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, support
from traglast.plots._kit.colours import GUIDE, INK, NOTE, TENSION, YIELDING
from traglast.plots._kit.lettering import short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, Points

CORNERS = np.array([(0, 0), (0, 4), (4, 4), (8, 4), (8, 0)], dtype=float)
INSIDE = np.array([(1, 1), (1, -1), (0, -1), (-1, -1), (-1, 1)])


def frame(
    pen: Pen, colour: str = INK, names: Sequence[str] = "", corners: Points = CORNERS
) -> None:
    for foot in corners[[0, -1]]:
        support(pen, foot, "fixed")
    pen.line(corners, colour, 2.4)
    for corner, name, side in zip(corners, names, INSIDE, strict=False):
        pen.text(corner, name, INK, side)


def loads(pen: Pen, wind: str, snow: str, corners: Points = CORNERS) -> None:
    for words, at, way in (wind, corners[1], RIGHT), (snow, corners[2], DOWN):
        if words:
            force(pen, at, way, words, length=26, gap=5)


def moments(pen: Pen, values: Points, scale: float = 0.011, colour: str = TENSION) -> None:
    tips = frame_diagram(pen, CORNERS, values, scale, colour)
    places = [tips[0, 0], tips[1, 0], tips[1, 1], tips[2, 1], tips[3, 1]]
    for M, place, side in zip(values, places, [RIGHT, (1, -1), DOWN, (-1, -1), LEFT], strict=True):
        out = np.multiply(side, 1 if M > 0 else -1)
        if abs(M) > 1e-9:
            pen.text(place, "+" * int(M > 0) + short(round(M, 1)), colour, out)


def mechanism(
    pen: Pen, beam: float, sway: float, words: Sequence[str], size: float = 0.27
) -> Points:
    """So many parts of the two basic ones, with a word at each hinge. Returns the moved corners."""
    moved = CORNERS + 4 * size * np.array([(0, 0), (sway, 0), (sway, -beam), (sway, 0), (0, 0)])
    frame(pen, GUIDE)
    pen.line(moved, INK, 2.4)
    for corner, text, side in zip(
        moved, words, [(-1, 1), (-0.6, 1), DOWN, (1, 1), (-1, 1)], strict=True
    ):
        if text:
            hinges(pen, corner)
            pen.text(corner, text, YIELDING, side)
    for k, side in enumerate([(1, 1), (-1, -1), (1, 1), (1, -1), (1, 1)]):
        pen.text(moved[k], str(k + 1), INK, side)
    if sway:
        for foot, top in moved[[[0, 1], [4, 3]]]:
            angle(pen, foot, UP, top - foot, r"$\theta$", 56, NOTE)
    if beam:
        for end, way in (moved[1], RIGHT), (moved[3], LEFT):
            angle(pen, end, way, moved[2] - end, r"$\theta$", 76, NOTE)
    return moved
