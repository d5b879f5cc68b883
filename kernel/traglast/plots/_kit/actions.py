"""Arrows for forces, couples, torques and line loads. They keep their size on the screen."""

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.colours import LOAD
from traglast.plots._kit.lettering import SIZE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.placement import Label
from traglast.plots._kit.shapes import (
    UP,
    Points,
    Screen,
    Shape,
    arc,
    arrows,
    curved_arrow,
    left_of,
    unit,
)


def force(
    pen: Pen,
    point: Points,
    direction: Points,
    words: str = "",
    colour: str = LOAD,
    length: float = 34,
    pull: bool = False,
    gap: float = 2,
    heads: int = 1,
    width: float = 1.7,
) -> None:
    """An arrow that pushes on the point or pulls at it, ``gap`` away, named at its far end."""

    def ends(screen: Screen) -> tuple[Floats, Floats]:
        out = screen.way(point, direction) * (1 if pull else -1)
        return screen(point) + np.outer([gap, gap + length], out), out

    def stroke(screen: Screen) -> list[Shape]:
        tail, head = ends(screen)[0][:: 1 if pull else -1]
        return arrows(tail, head - np.outer(range(heads), 6 * unit(head - tail)), colour, width)

    pen.stroke(stroke)
    pen.write(Label(words, colour, SIZE, lambda screen: (ends(screen)[0][1], ends(screen)[1])))


def torque(
    pen: Pen, point: Points, axis: Points, words: str = "", colour: str = LOAD, gap: float = 2
) -> None:
    """A double arrow along the axis, about which it turns by the right-hand rule."""
    force(pen, point, axis, words, colour, pull=True, gap=gap, heads=2)


def couple(
    pen: Pen,
    point: Points,
    anticlockwise: bool,
    words: str = "",
    colour: str = LOAD,
    towards: Points = UP,
    radius: float = 15,
) -> None:
    """A curved arrow round the point, which bulges ``towards`` a direction on the screen."""
    out = unit(towards)
    middle, half = np.arctan2(out[1], out[0]), 1.5 if anticlockwise else -1.5
    pen.stroke(
        lambda s: curved_arrow(arc(s(point), radius, middle - half, middle + half), colour, 1.5)
    )
    pen.write(Label(words, colour, SIZE, lambda screen: (screen(point) + radius * out, out)))


def line_load(
    pen: Pen,
    ends: Points,
    loads: Points,
    words: tuple[str, ...] = (),
    colour: str = LOAD,
    gap: float = 2,
) -> None:
    """A row of arrows in their true direction. ``loads`` holds one vector for each end, as long as
    its arrow on the screen. One word names the middle, and two the ends.

    A load along its line is drawn beside it.
    """
    ends, loads = np.asarray(ends, dtype=float), np.broadcast_to(loads, (2, 2)).astype(float)

    def row(screen: Screen) -> tuple[Floats, Floats, Floats]:
        a, b = screen(ends)
        first, last = (screen.way(ends[0], q) * np.hypot(*q) for q in loads)
        side = left_of(unit(b - a))
        across = max(first @ side, last @ side, key=abs)
        along = abs(across) < 0.3 * np.hypot(*loads.T).max()
        side *= (np.sign(side @ (0.01, 1)) if along else -np.sign(across)) or 1
        count = 2 * int(np.clip(np.hypot(*(b - a)) / (56 if along else 34), 1, 12)) + 1
        heads, lengths = (
            np.linspace(a, b, count) + (gap + 5 * along) * side,
            np.linspace(first, last, count),
        )
        if along:
            return heads - lengths / 2, heads + lengths / 2, side * 2
        return heads - lengths, heads, side

    def stroke(screen: Screen) -> list[Shape]:
        tails, heads, side = row(screen)
        cover = [Shape(tails, colour, 0.9)] * bool(side @ side < 2)
        return [*arrows(tails, heads, colour, 0.9), *cover]

    def spot(screen: Screen, share: float) -> tuple[Floats, Floats]:
        tails, _, side = row(screen)
        return tails[round(share * (len(tails) - 1))], side

    pen.stroke(stroke)
    for text, share in zip(words, (0.5,) if len(words) == 1 else (0, 1), strict=False):
        pen.write(Label(text, colour, SIZE, lambda screen, at=share: spot(screen, at)))  # type: ignore[misc]
