"""Elements of a membrane, with x to the right and z downward, and their circles."""

from collections.abc import Sequence

import numpy as np
import shapely

from tools.sketches.bars import arrows_at
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import axes
from traglast.plots._kit.colours import COMPRESSION, INK, STEEL
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, Points, left_of, unit


def element(
    pen: Pen, normal: Sequence[str], shear: str, signs: Points = (1, 1, 1), colour: str = INK
) -> None:
    """The forces on a square of side two. ``signs`` are those of σx, σz and τxz as drawn."""
    for way, words, sign in zip((RIGHT, DOWN), normal, signs, strict=False):
        for side in (1, -1) if words else ():
            out = side * np.array(way)
            force(pen, out, sign * out, words * (side > 0), colour, 22, sign > 0, 11)
    for out, along in ((RIGHT, DOWN), (DOWN, RIGHT)) if shear else ():
        faces = 1.13 * np.array([out, np.negative(out)])
        arrows_at(pen, faces, 1.3 * signs[2] * np.array([along, np.negative(along)]), colour, 1.4)
    pen.text((1.13, -0.65), shear, colour, (1, -0.6))


def plane_axes(pen: Pen, origin: Points, shift: Points = (0, 0), sense: str = "") -> None:
    axes(pen, origin, {"$x$": RIGHT, "$z$": DOWN}, shift, sense)


def struts(pen: Pen, outline: Points, cot_alpha: float, spacing: float = 0.42) -> None:
    """A cracked field whose struts rise to the right."""
    region, way = shapely.Polygon(outline), unit((cot_alpha, 1))
    pen.fill([outline], COMPRESSION, 0.12, INK)
    centre, reach = np.mean(outline, axis=0), region.length
    for offset in np.arange(-40, 41) * spacing:
        crack = shapely.LineString(centre + offset * left_of(way) + np.outer([-reach, reach], way))
        pen.line(shapely.get_coordinates(crack & region), COMPRESSION, 0.8)


def mesh(pen: Pen, width: float = 1.4) -> None:
    places = np.linspace(-0.75, 0.75, 4)
    pen.lines(
        [[(-1, k), (1, k)] for k in places] + [[(k, -1), (k, 1)] for k in places], STEEL, width
    )
