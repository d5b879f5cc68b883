"""Slabs in plan, with their supports and yield lines."""

import numpy as np

from traglast._core import polygons
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import FAINT, FIRST, INK, LOAD, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.slabs import Mechanism, Slab


def draw_slab(pen: Pen, slab: Slab, mechanism: Mechanism | None = None) -> None:
    corners = np.array(slab.outline)
    ends, kinds = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1), np.array(slab.edges)
    pen.fill([corners], "#F4F4F4")
    for edge in ends[kinds == "clamped"]:
        annotations.wall(pen, edge, -int(np.sign(polygons.signed_area(slab.outline))))
        pen.key("clamped", INK, "hatched")
    pen.lines(ends[kinds == "simple"], INK, 2.5, label="simply supported")
    pen.lines(ends[kinds == "free"], FAINT, 1.2, ":", label="free")
    if mechanism:
        draw_yield_lines(pen, mechanism)
    for down, words in (True, "point load, downward"), (False, "point load, upward"):
        places = [(load.x, load.y) for load in slab._point_loads if (load.Q >= 0) == down]
        pen.dots(places, LOAD, 8, hollow=not down, label=words)


def draw_yield_lines(pen: Pen, mechanism: Mechanism) -> None:
    """The more a line turns, the thicker it is."""
    lines = np.array([(line.start, line.end) for line in mechanism.lines])
    turns = np.array([line.rotation for line in mechanism.lines])
    weights = np.digitize(abs(turns) / abs(turns).max(initial=1e-300), (0.1, 0.4))
    for weight, width in enumerate((0.9, 1.6, 2.4)):
        pen.lines(lines[(weights == weight) & (turns > 0)], YIELDING, width, label="sagging")
        pen.lines(lines[(weights == weight) & (turns < 0)], FIRST, width, "--", label="hogging")
