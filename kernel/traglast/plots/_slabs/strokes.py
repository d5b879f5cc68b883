"""Slabs in plan, with their supports and yield lines."""

import numpy as np

from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import FAINT, INK, LOAD, RIGID, YIELDING
from traglast.slabs import Mechanism, Slab

LEGEND = {
    "sagging": YIELDING,
    "hogging": (RIGID, "--"),
    "clamped": FAINT,
    "simple": INK,
    "free": (FAINT, ":"),
}


def draw_slab(pen: Pen, slab: Slab, mechanism: Mechanism | None = None) -> None:
    """The more a line turns, the thicker it is."""
    corners = np.array(slab.outline)
    ends, kinds = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1), np.array(slab.edges)
    pen.lines(ends[kinds == "clamped"], FAINT, 12)
    pen.fill([corners], "#F4F4F4")
    pen.lines(ends[kinds == "simple"], INK, 2.5)
    pen.lines(ends[kinds == "free"], FAINT, 1.5, ":")
    if mechanism and mechanism.lines:
        lines = np.array([(line.start, line.end) for line in mechanism.lines])
        turns = np.array([line.rotation for line in mechanism.lines])
        weights = np.digitize(abs(turns) / abs(turns).max(), (0.1, 0.4))
        for weight, width in enumerate((1.0, 1.7, 2.6)):
            pen.lines(lines[(weights == weight) & (turns > 0)], YIELDING, width)
            pen.lines(lines[(weights == weight) & (turns < 0)], RIGID, width, "--")
    pen.dots([(load.x, load.y) for load in slab._point_loads], LOAD, 8)
