"""Box girders of four stringers. In a section, y points right and z downward."""

from collections.abc import Sequence

import numpy as np

from tools.sketches.bars import SIDE, arrows_at, box
from traglast._core.checks import Floats
from traglast.plots._kit.colours import CONCRETE, FAINT, FIRST, INK, STEEL, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import Points, left_of, unit

TRAPEZOID = np.array([(3, 1), (1.5, -1), (-1.5, -1), (-3, 1)])  # stringers 1, 3, 5, 7, as drawn


def rectangle(width: float, depth: float) -> Floats:
    return np.array([(1, 1), (1, -1), (-1, -1), (-1, 1)]) * (width / 2, depth / 2)


def section(
    pen: Pen,
    corners: Floats,
    stringers: Sequence[str] = "1357",
    walls: Sequence[str] = "2468",
    flows: Points = None,
) -> None:
    """With an arrow inside each wall for its flow, clockwise if positive."""
    pen.line([*corners, corners[0]], CONCRETE, 3)
    pen.dots(corners, STEEL, 9)
    for corner, words in zip(corners, stringers, strict=False):
        pen.text(corner, words, STEEL, np.sign(corner))
    chords = np.roll(corners, -1, axis=0) - corners
    for k, (middle, chord) in enumerate(zip(corners + chords / 2, chords, strict=True)):
        inside = middle - 0.22 * left_of(unit(chord))
        if flows is not None and flows[k]:
            arrows_at(pen, inside, flows[k] * unit(chord), FIRST, 1.5)
        if walls:
            pen.text(middle, walls[k], INK if flows is None else FIRST, left_of(unit(chord)))


def turning_axis(pen: Pen, corners: Floats, k: int) -> None:
    """Through wall k, counted from zero. The other two stringers yield."""
    a, b = corners[k], corners[(k + 1) % 4]
    section(pen, corners, "1357", "")
    pen.line([a - 0.6 * unit(b - a), b + 0.6 * unit(b - a)], INK, 1.2, "-.")
    pen.dots(corners[[(k + 2) % 4, (k + 3) % 4]], YIELDING, 11)


def cantilever(
    pen: Pen,
    motion: Points = (0, 0, 0),
    gaps: Points = (0, 0, 0, 0),
    pink: Sequence[int] = (),
    length: float = 6,
) -> Floats:
    """A square box of side two. Its tip moves by (v, w, theta), and its stringers open at the root.

    The ``pink`` walls, counted from zero, yield. Returns the corners of the tip in the picture.
    """
    y, z = (rectangle(2, 2) * (1, -1)).T
    v, w, theta = motion
    root = np.column_stack([gaps, y, z])
    tip = np.column_stack([np.add(gaps, length), y + v - theta * z, z + w + theta * y])
    pen.fill([SIDE.section(box(3, 3), 0)], FAINT, 0.35, INK)
    for k in 2, 1, 0, 3:  # from the back to the front
        face = SIDE([root[k], root[(k + 1) % 4], tip[(k + 1) % 4], tip[k]])
        pen.fill([face], "#EBC3DC" if k in pink else ("#DADADA", "#F0F0F0")[k % 2], 1, INK)
    pen.fill([SIDE(tip)], "#C8C8C8", 1, INK)
    for k in np.flatnonzero(gaps).tolist():
        pen.line(SIDE([root[k] * (0, 1, 1), root[k]]), YIELDING, 4.5)
    return SIDE(tip)
