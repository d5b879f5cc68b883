"""What the sketches of several lessons share: graphs, beams and moment diagrams."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from traglast._core.checks import Floats
from traglast.plots._kit.annotations import support
from traglast.plots._kit.colours import COMPRESSION, FAINT, GUIDE, INK, NOTE, TENSION, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, Points, left_of, unit


@dataclass(frozen=True)
class Graph:
    """A diagram inside a sketch. Calling it turns its own coordinates into those of the sketch."""

    pen: Pen
    scale: tuple[float, float] = (1, 1)
    origin: tuple[float, float] = (0, 0)

    def __call__(self, points: Points) -> Floats:
        return self.origin + np.asarray(points, dtype=float) * self.scale

    def axes(self, xs: Points, ys: Points, x: str, y: str) -> None:
        tails, heads = self([(xs[0], 0), (0, ys[0])]), self([(xs[1], 0), (0, ys[1])])
        self.pen.arrows(tails, heads, NOTE, 0.7)
        for words, tail, head in zip((x, y), tails, heads, strict=True):
            self.pen.text(head, words, NOTE, head - tail)

    def line(self, points: Points, colour: str = INK, width: float = 2, dashes: str = "-") -> None:
        self.pen.line(self(points), colour, width, dashes)

    def curve(
        self, x: Points, y: Points, colour: str = INK, width: float = 2, dashes: str = "-"
    ) -> None:
        self.line(np.column_stack([x, y]), colour, width, dashes)

    def text(self, point: Points, words: str, colour: str = INK, towards: Points = (0, 0)) -> None:
        self.pen.text(self(point), words, colour, towards)

    def dot(
        self, point: Points, words: str = "", colour: str = INK, towards: Points = (1, 1)
    ) -> None:
        self.pen.dots(self(point), colour, 6)
        self.text(point, words, colour, towards)

    def read(self, point: Points, x: str = "", y: str = "") -> None:
        """Guides from a point to the axes, with the values that are read there."""
        up, right = np.sign(np.multiply(point, self.scale))[::-1]
        for words, foot, side in (
            (x, (point[0], 0), (0, -up or -1)),
            (y, (0, point[1]), (-right or -1, 0)),
        ):
            if words:
                self.line([point, foot], GUIDE, 0.8)
                self.pen.ax.lines[-1].set_zorder(0)
                self.text(foot, words, NOTE, side)


def beam(pen: Pen, held: Mapping[Any, str], y: float = 0, colour: str = INK) -> None:
    """Along x, from the first place to the last. Each has a kind of support, or ""."""
    for x, kind in held.items():
        if kind:
            side = RIGHT if x == min(held) else LEFT
            support(pen, (x, y), kind, side if kind == "fixed" else UP)
    pen.line([(min(held), y), (max(held), y)], colour, 2.4)


def names(pen: Pen, places: Mapping[str, float], y: float = 0) -> None:
    for name, x in places.items():
        pen.text((x, y), name, INK, (-1, 1) if x == min(places.values()) else (1, 1))


def hinges(pen: Pen, points: Points) -> None:
    pen.dots(points, YIELDING, 9)


@dataclass(frozen=True)
class Diagram:
    """Ordinates along a level axis. Positive ones hang below it, as sagging moments do."""

    pen: Pen
    scale: float
    y: float = 0
    colour: str = TENSION

    def __call__(self, x: Points, M: Points) -> Floats:
        return np.stack(np.broadcast_arrays(x, self.y - self.scale * np.asarray(M)), axis=-1)

    def draw(self, x: Points, M: Points, words: str = "", at: float | None = None) -> None:
        """``words`` stand to the left, starting ``at`` this x."""
        outline = np.vstack([self(x[0], 0), self(x, M), self(x[-1], 0)])
        self.pen.fill([outline], self.colour, 0.16)
        self.pen.line(outline, self.colour, 1.1)
        self.pen.line(outline[[0, -1]], INK, 1.4)
        if words:
            self.pen.text(
                (x[0] if at is None else at, self.y), words, INK, LEFT if at is None else RIGHT
            )

    def ordinate(self, x: float, M: float, words: str, towards: Points | None = None) -> None:
        self.pen.line(self(x, [0, M]), self.colour, 0.7)
        side = (DOWN if M * self.scale > 0 else UP) if towards is None else towards
        self.pen.text(self(x, M), words, self.colour, side)

    def level(self, xs: Points, M: float, words: str, colour: str = YIELDING) -> None:
        self.pen.line(self(xs, M), colour, 0.9, "--")
        self.pen.text(self(xs[1], M), words, colour, RIGHT)

    def beyond(self, x: Floats, M: Floats, limit: float) -> None:
        """Marks what passes this limit."""
        tips = np.maximum(M, limit) if limit > 0 else np.minimum(M, limit)
        self.pen.fill([np.vstack([self(x, tips), self(x[::-1], limit)])], YIELDING, 0.8)


def bent(pen: Pen, x: Points, w: Points, y: float = 0, colour: str = FAINT) -> None:
    """A deflected shape; w is positive downward."""
    pen.line(np.column_stack([x, y - np.asarray(w)]), colour, 1.3, "--")


def frame_diagram(
    pen: Pen, corners: Points, moments: Points, scale: float, colour: str = TENSION
) -> Floats:
    """Straight moment lines along a chain, drawn on the stretched side: positive to the right.

    Returns the two tips of each member.
    """
    corners, tips = np.asarray(corners, dtype=float), []
    for k in range(len(corners) - 1):
        ends = corners[k : k + 2]
        tips.append(ends - scale * np.outer(moments[k : k + 2], left_of(unit(ends[1] - ends[0]))))
        outline = np.vstack([ends[0], tips[-1], ends[1]])
        pen.fill([outline], colour, 0.16)
        pen.line(outline, colour, 1.1)
    pen.line(corners, INK, 1.6)
    return np.array(tips)


def stress_block(pen: Pen, x: float, heights: Points, values: Points) -> None:
    """Stresses or strains over a depth, with tension to the right of an upright axis at x."""
    heights, values = np.asarray(heights, dtype=float), np.asarray(values, dtype=float)
    outline = np.vstack([(x, heights[0]), np.column_stack([x + values, heights]), (x, heights[-1])])
    for side, colour in (1, TENSION), (-1, COMPRESSION):
        half = shapely.box(x, heights.min(), x + side * (1 + abs(values).max()), heights.max())
        parts = shapely.get_parts(shapely.make_valid(shapely.Polygon(outline)) & half)
        pen.fill([shapely.get_coordinates(part) for part in parts if part.area], colour, 0.22)
    pen.line([*outline, outline[0]], INK, 1)
