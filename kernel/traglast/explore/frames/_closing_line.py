"""The moments after each correction."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._steels import SYSTEMS, system_named, with_law
from traglast.frames._statics import polynomials
from traglast.plots._frames.diagrams import Drawing
from traglast.plots._kit.colours import FAINT, FIRST, INK, SECOND
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


def closing_line() -> Explorer:
    """Step through the corrections, and watch the closing line move to the exact one."""
    steps = 5

    @lru_cache(maxsize=1)
    def solved(system: str, load: float, ratio: float) -> frames.Corrections:
        law, plain = frames.PolygonalLaw([(1, 1 / ratio)]), system_named(system)
        state = frames.elastic(plain)
        peak = np.abs(
            polynomials.largest(state._moments, state._statics.low, state._statics.high)[1]
        )
        return frames.corrections(with_law(plain, law, load / peak.max()), steps)

    @lru_cache(maxsize=1)
    def drawn(system: str) -> Drawing:
        return Drawing(system_named(system))

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(2, 1))
        room = (6.5, 9.5) if "beam" in v.system else (4.2, 4.2)
        drawn(v.system).members(drawn(v.system).stage(left, *room))
        graph(
            right, "step", r"$\log_{10}$ of the error in $M/M_y$", (-0.2, steps + 0.2), (-8.3, 0.5)
        )

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), drawing, k = pens, drawn(v.system), round(v.step)
        result = solved(v.system, v.load, v.ratio)
        full = v.load / (2.7 if "beam" in v.system else 1)
        left.lines(
            drawing.moment_lines(result.paper[0], full)[:, 1:-1], FAINT, 1, "--", label="elastic"
        )
        words = []
        for name, colour, states, width in [
            ("frozen zones", FIRST, result.paper, 3),
            ("Newton", SECOND, result.newton, 1.3),
        ]:
            ends = [(s._forces - result.exact._forces)[s._statics.columns[:, 1:]] for s in states]
            errors = np.abs(ends).max(axis=(1, 2))
            trace = np.column_stack([range(steps + 1), np.log10(np.maximum(errors, 1e-8))])
            left.lines(drawing.moment_lines(states[k], full)[:, 1:-1], colour, width)
            right.line(trace, colour, width, label=name)
            right.dots(trace[k], colour, 5 + width)
            words.append(f"{errors[k]:.4f} My ({name})")
        left.lines(drawing.moment_lines(result.exact, full)[:, 1:-1], INK, 1, ":", label="exact")
        right.grip("the step", trace[k], lambda x, y: {"step": x})
        return f"After step {k}, the moments are off by {' and '.join(words)}."

    controls: list[Control] = [
        Slider("step", "correction", 0, steps, 1, 1),
        Slider("load", "load / first yield", 1, 2.5, 0.05, 1.8),
        Slider("ratio", "E / Ep", 1, 30, 0.5, 10),
        Choice("system", "system", SYSTEMS, restages=True),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Uniform load": {"system": SYSTEMS[1], "load": 1.2, "ratio": 2.5},
        "Portal": {"system": SYSTEMS[2]},
    }
    return Explorer("the closing line", controls, stage, draw, presets)
