"""A portal that shakes down, or ratchets."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._cycled_portal import CYCLE, axis, cycled, shape
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import support
from traglast.plots._kit.colours import FIRST, GUIDE, INK, YIELDING
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT

CYCLES = 12
MILLIMETRES = 80  # Mp h²/EI, for 100 kNm, 4 m and 20,000 kNm²
ENLARGED = 8 * MILLIMETRES / 4000
LOADS = "No load", "Wind", "Wind and snow", "Snow"


def cycles() -> Explorer:
    """Wind and snow come and go on a portal of 4 m by 8 m. Does its sway come to rest?"""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        sketch(left, [(-0.35, -0.1), (2.35, 1.35)])
        title(left, "what remains, enlarged 8 times")
        pen = Pen(left)
        pen.line(axis(), GUIDE, 2)
        for foot in (0, 0), (2, 0):
            support(pen, foot, "fixed")
        graph(right, "cycles", "permanent sway [mm]", (0, CYCLES + 0.3), (0, 150))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), past, k = pens, cycled(2 * v.factor, 3 * v.factor, CYCLES), round(4 * v.time)
        bent = axis() + ENLARGED * shape(past.rotations[k])
        left.line(bent, INK, 2.2)
        sections = bent[[0, 9, 18, 27, 35]]
        turning = np.flatnonzero(abs(past.rotations[k] - past.rotations[max(k - 1, 0)]) > 1e-5)
        left.dots(sections[turning], YIELDING, 9, label="has just turned")
        for number, side in enumerate([(1, 1), (1, -1), DOWN, (-1, -1), (-1, 1)]):
            left.text(sections[number], str(number + 1), INK, side)
        for share, at, way, words in zip(
            CYCLE[k % 4], sections[1:3], (RIGHT, DOWN), ("wind", "snow"), strict=True
        ):
            if share:
                force(left, at, way, words, length=24, gap=5)
        curve = np.column_stack([np.arange(len(past.sway)) / 4, MILLIMETRES * past.sway])
        right.line(curve, FIRST)
        right.dots(curve[k], FIRST)
        right.grip("the time", curve[k], lambda x, y: {"time": x})
        yielding = (
            f"hinges turned at {', '.join(map(str, turning + 1))}"
            if len(turning)
            else "all stayed elastic"
        )
        return (
            f"{LOADS[k % 4]}: {yielding}. The last of {CYCLES} cycles adds "
            f"{abs(curve[-1, 1] - curve[-5, 1]):.1f} mm of sway."
        )

    controls: list[Control] = [
        Slider("factor", "load factor λ", 1, 1.19, 0.01, 1.17),
        Slider("time", "cycles", 0, CYCLES, 0.25, 5.5),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Elastic": {"factor": 1},
        "Shakes down": {"factor": 1.12, "time": CYCLES},
        "Ratchets": {"factor": 1.17, "time": CYCLES},
    }
    return Explorer("loads that come and go", controls, stage, draw, presets, height=3.0)
