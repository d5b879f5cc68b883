"""The signs of an engineer's drawing: dimensions, axes, angles, cuts, hatching and supports.

Points and ``direction`` are in the data. ``towards``, and all sizes, are on the screen.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from traglast._core.checks import Floats
from traglast.plots._kit.colours import BODY, INK, NOTE
from traglast.plots._kit.lettering import SIZE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.placement import Label
from traglast.plots._kit.shapes import (
    DOWN,
    UP,
    Points,
    Screen,
    Shape,
    arc,
    arrows,
    curved_arrow,
    joined,
    left_of,
    unit,
)


def dimensions(
    pen: Pen,
    points: Points,
    words: Sequence[str],
    towards: Points = DOWN,
    gap: float = 18,
    beyond: Points | None = None,
    aligned: bool = False,
) -> None:
    """A chain of dimensions from point to point, measured at right angles to ``towards``.

    Its line lies ``gap`` past the outermost point, or past those of ``beyond``. An ``aligned`` one
    is parallel to the points instead, and just shifted.
    """
    points, out = np.asarray(points, dtype=float), unit(towards)

    def ticks(screen: Screen) -> Floats:
        spots = screen(points)
        reach = (spots if beyond is None else screen(np.reshape(beyond, (-1, 2)))) @ out
        return spots + np.outer(
            gap + (0 * spots @ out if aligned else reach.max() - spots @ out), out
        )

    def stroke(screen: Screen) -> list[Shape]:
        ends = ticks(screen)
        along = unit(ends[-1] - ends[0])
        slash = 2.2 * (along + left_of(along))
        back = min(max(gap - 4, 3), 12)
        thin = [[ends[0] - 3 * along, ends[-1] + 3 * along]]
        thin += [[end - back * out, end + 3 * out] for end in ends]
        return [
            Shape(joined(thin), NOTE, 0.6),
            Shape(joined([[e - slash, e + slash] for e in ends]), NOTE, 1),
        ]

    pen.stroke(stroke)
    for k, text in enumerate(words):
        pen.write(Label(text, NOTE, SIZE, lambda s, k=k: (ticks(s)[k : k + 2].mean(axis=0), out)))  # type: ignore[misc]


def dimension(pen: Pen, a: Points, b: Points, words: str, *style: Any, **named: Any) -> None:
    dimensions(pen, np.array([a, b]), [words], *style, **named)


def axes(
    pen: Pen,
    origin: Points,
    directions: Mapping[str, Points],
    shift: Points = (0, 0),
    sense: str = "",
    length: float = 24,
) -> None:
    """Named arrows from one point. ``sense`` names a turn from the first towards the second."""

    def ends(screen: Screen) -> tuple[Floats, Floats]:
        start = screen(origin) + shift
        return start, np.array([screen.way(origin, d) for d in directions.values()])

    def stroke(screen: Screen) -> list[Shape]:
        start, ways = ends(screen)
        found = arrows(start, start + length * ways, NOTE, 0.7)
        if sense:
            found += curved_arrow(_between(start, ways[0], ways[1], 0.58 * length), NOTE, 0.5)
        return found

    def tip(screen: Screen, k: int) -> tuple[Floats, Floats]:
        start, ways = ends(screen)
        way = ways[k] if k >= 0 else unit(ways[0] + ways[1])
        return start + length * way * (1 if k >= 0 else 0.58), way

    pen.stroke(stroke)
    for k, name in [*enumerate(directions), (-1, sense)]:
        pen.write(Label(name, NOTE, SIZE, lambda screen, k=k: tip(screen, k)))  # type: ignore[misc]


def angle(
    pen: Pen,
    vertex: Points,
    first: Points,
    second: Points,
    words: str,
    radius: float = 26,
    colour: str = INK,
    signed: bool = False,
    towards: Points | None = None,
) -> None:
    """The smaller angle between two directions. A ``signed`` one points to the second."""

    def curve(screen: Screen) -> Floats:
        return _between(
            screen(vertex), screen.way(vertex, first), screen.way(vertex, second), radius
        )

    def stroke(screen: Screen) -> list[Shape]:
        return (
            curved_arrow(curve(screen), colour, 0.8)
            if signed
            else [Shape(curve(screen), colour, 0.8)]
        )

    def middle(screen: Screen) -> tuple[Floats, Floats]:
        points = curve(screen)
        spot = (points[len(points) // 2] + points[(len(points) - 1) // 2]) / 2
        return spot, spot - screen(vertex) if towards is None else np.asarray(towards, dtype=float)

    pen.stroke(stroke)
    pen.write(Label(words, colour, SIZE, middle))


def _between(centre: Floats, a: Floats, b: Floats, radius: float) -> Floats:
    start = np.arctan2(a[1], a[0])
    return arc(centre, radius, start, start + np.arctan2(left_of(a) @ b, a @ b))


def cut(pen: Pen, a: Points, b: Points, words: str = "", colour: str = INK) -> None:
    """Where a body is to be cut: a chain line with thick ends, named beyond the first."""
    ends = np.array([a, b], dtype=float)

    def stroke(screen: Screen) -> list[Shape]:
        start, end = screen(ends)
        step = 5 * unit(end - start)
        return [Shape(joined([[start, start + step], [end - step, end]]), colour, 2)]

    pen.line(ends, colour, 0.8, "-.")
    pen.stroke(stroke)
    pen.write(Label(words, colour, SIZE, lambda s: (s(a), s(a) - s(b))))


def hatch(pen: Pen, rings: Sequence[Points], colour: str = NOTE, spacing: float = 5) -> None:
    """Lines at 45° across an outline, less its holes: a face that has been cut."""

    def stroke(screen: Screen) -> list[Shape]:
        outline, *holes = (screen(ring) for ring in rings)
        (x0, y0), (x1, y1) = outline.min(axis=0), outline.max(axis=0)
        step = max(spacing * 2**0.5, (x1 - x0 + y1 - y0) / 400)
        lines = [[(x, y0), (x + y1 - y0, y1)] for x in np.arange(x0 - (y1 - y0), x1, step)]
        inside = shapely.Polygon(outline, holes).buffer(0) & shapely.MultiLineString(lines)
        return [Shape(joined(part.coords for part in shapely.get_parts(inside)), colour, 0.5)]

    pen.stroke(stroke)


def wall(pen: Pen, points: Points, side: int = 1) -> None:
    """Solid ground along a line, to its left on the screen, or with ``side=-1`` to its right."""
    points = np.asarray(points, dtype=float)
    pen.stroke(lambda s: [shape for a, b in pairwise(s(points)[::side]) for shape in _ground(a, b)])


def _ground(a: Floats, b: Floats) -> list[Shape]:
    along = unit(b - a)
    feet = np.linspace(a, b, min(1 + round(np.hypot(*(b - a)) / 4.5), 400), endpoint=False)
    hairs = np.stack([feet, feet + 4 * (along + left_of(along))], axis=1)
    return [Shape(np.array([a, b]), INK, 1.1), Shape(joined(hairs), INK, 0.6)]


def support(pen: Pen, point: Points, kind: str, up: Points = UP) -> None:
    """On the screen, ``up`` leads away from its ground.

    It is "fixed", "pinned", a "roller", a "guide" (a clamp that slides), or a "square" that holds
    only the rotation.
    """

    def stroke(screen: Screen) -> list[Shape]:
        here, y = screen(point), unit(up)
        if kind == "square":
            corners = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
            return [Shape(here + 4.5 * corners, INK, 0.9, fill=INK)]
        x, drop = left_of(y), {"fixed": 0, "guide": 4.5, "pinned": 11, "roller": 14.5}[kind]
        ground = _ground(here - drop * y - 12 * x, here - drop * y + 12 * x)
        triangle = here + np.array([0 * y, -11 * y + 7 * x, -11 * y - 7 * x, 0 * y])
        plate = Shape(np.array([here - 10 * x, here + 10 * x]), INK, 2)
        body = plate if kind == "guide" else Shape(triangle, INK, 0.9, fill=BODY)
        return ground if kind == "fixed" else [body, *ground]

    pen.stroke(stroke)


def spring(pen: Pen, point: Points, up: Points, words: str) -> None:
    """From the point to its ground."""
    y = unit(up)
    x = left_of(y)

    def stroke(screen: Screen) -> list[Shape]:
        here, drops = screen(point), [0, 5, *np.arange(6.5, 23, 3), 23, 27]
        sides = [0, 0, *[4.5, -4.5] * 3, 0, 0]
        zigzag = here - np.outer(drops, y) + np.outer(sides, x)
        return [Shape(zigzag, INK, 0.9), *_ground(zigzag[-1] - 10 * x, zigzag[-1] + 10 * x)]

    side = np.array(UP) if abs(y[0]) > 0.5 else np.array([1.0, 0.0])
    pen.stroke(stroke)
    pen.write(Label(words, INK, SIZE, lambda screen: (screen(point) - 15 * y + 5 * side, side)))


def coil(pen: Pen, point: Points, side: Points, words: str) -> None:
    """A spring against rotation, with its ground to one ``side`` on the screen."""
    out, turns = unit(side), np.linspace(0, 4 * np.pi, 49)

    def stroke(screen: Screen) -> list[Shape]:
        here, x = screen(point), left_of(out)
        spiral = turns[:, None] * (np.outer(np.cos(turns), out) + np.outer(np.sin(turns), x))
        end = here + 21 * out
        wire = np.vstack([here + 0.8 * spiral, end])
        return [Shape(wire, INK, 0.9), *_ground(end + 7 * x, end - 7 * x)]

    pen.stroke(stroke)
    pen.write(Label(words, INK, SIZE, lambda screen: (screen(point) + 25 * out, out)))
