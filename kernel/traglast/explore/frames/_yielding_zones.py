"""The zones of hardening steel, as the load grows."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._steels import LAWS, SYSTEMS, system_named, with_law
from traglast.frames import Frame
from traglast.frames._statics import polynomials
from traglast.plots._frames.diagrams import HEIGHT, Drawing
from traglast.plots._kit.colours import FAINT
from traglast.plots._kit.pen import Pen


def yielding_zones(frame: Frame | None = None) -> Explorer:
    """Raise the load and watch the zones grow. A frame of your own needs an ultimate moment."""
    controls: list[Control] = [Slider("load", "load [% of ultimate]", 0, 100, 1, 80)]
    presets: dict[str, dict[str, Any]] = {"Breaking": {"load": 100}}
    if frame is None:
        controls += [
            Choice("system", "system", SYSTEMS, restages=True),
            Choice("law", "law", list(LAWS)[::-1]),
        ]
        presets["Portal"] = {"system": SYSTEMS[2]}
    else:
        checks.instance(frame, "frame", Frame)

    @lru_cache(maxsize=1)
    def setting(system: str, law: str) -> tuple[Drawing, frames.HardeningState]:
        model = frame or with_law(system_named(system), LAWS[law])
        return Drawing(model), frames.ultimate(model)

    def current(v: Values) -> tuple[Drawing, frames.HardeningState]:
        return setting(getattr(v, "system", ""), getattr(v, "law", ""))

    def stage(figure: Figure, v: Values) -> None:
        ax, drawing = figure.subplots(), current(v)[0]
        drawing.loads(drawing.stage(ax, 4.5, 4.5), values=False)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,), (drawing, last) = pens, current(v)
        statics, factor = last._statics, last.load_factor * v.load / 100
        state = last._solver.solve(factor)
        full = np.abs(polynomials.largest(last._moments, statics.low, statics.high)[1]).max()
        drawing.moments(pen, state, full)
        pen.lines(
            drawing.moment_lines(last._solver.elastic_state(factor), full),
            FAINT,
            1,
            "--",
            label="if it were elastic",
        )
        drawing.members(pen)
        drawing.zones(pen, state)
        places, peaks = polynomials.largest(last._moments, statics.low, statics.high)
        i = statics.owner[p := np.abs(peaks).argmax()]
        foot, reach = (
            drawing.point(i, places[p]),
            np.sign(peaks[p]) * HEIGHT * drawing.unit * drawing.right[i],
        )
        pen.grip(
            "the largest moment",
            foot + reach * v.load / 100,
            lambda x, y: {"load": 100 * ((x, y) - foot) @ reach / (reach @ reach)},
        )
        first = [z for z in state.zones if abs(z.moment) == state._limits[statics.index[z.member]]]
        length = sum((z.end - z.start) * statics.lengths[statics.index[z.member]] for z in first)
        share = 100 * length / statics.lengths.sum()
        yields = f"{share:.1f} % of the length yields." if first else "Everything is elastic."
        return f"{yields} The load factor is {factor:.3g}."

    return Explorer("yielding zones", controls, stage, draw, presets)
