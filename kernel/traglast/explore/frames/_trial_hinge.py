"""The two bounds of a trial hinge."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._systems import single_span
from traglast.frames import Frame, LineLoad
from traglast.plots._frames.diagrams import HEIGHT, Drawing
from traglast.plots._kit.colours import FIRST, GUIDE, INK, SECOND, YIELDING
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, UP

SHAPES = {"uniform": (-1, -1), "rising to the right": (0, -1), "falling to the right": (-1, 0)}


def trial_hinge() -> Explorer:
    """Drag the hinge in the span, and watch the upper and the lower bound close."""

    @lru_cache(maxsize=1)
    def setting(right: str, load: str) -> tuple[Frame, Drawing, float]:
        frame = single_span(
            "fixed", "roller" if right == "simple" else "fixed", LineLoad("AB", qy=SHAPES[load])
        )
        return frame, Drawing(frame), frames.collapse(frame).load_factor

    def tried(v: Values, at: float) -> frames.Trial:
        hinges: list[Any] = ["A", ("AB", float(at)), "B"]
        return frames.trial(setting(v.right, v.load)[0], hinges[: 2 + (v.right != "simple")])

    def stage(figure: Figure, v: Values) -> None:
        _, drawing, exact = setting(v.right, v.load)
        axes = figure.subplot_mosaic("ac;bc", width_ratios=(1.1, 1))
        above, below = drawing.stage(axes["a"]), drawing.stage(axes["b"])
        for name, low in ("a", -0.2), ("b", -0.18):
            sketch(axes[name], [(-0.12, low), (1.2, 0.12)])
        drawing.members(above, GUIDE)
        drawing.loads(above, values=False)
        drawing.members(below)
        title(axes["a"], "mechanism")
        title(axes["b"], "its moments")
        for sign, name in (1, "$-M_p$"), (-1, "$+M_p$"):
            level = sign * HEIGHT * drawing.unit / 1.5
            below.line([(0, level), (1, level)], YIELDING, 0.9, "--")
            below.text((1, level), name, YIELDING, RIGHT)
        places = np.linspace(0.15, 0.85, 36)
        trials = [tried(v, at) for at in places]
        graph(
            axes["c"],
            r"place of the hinge $\xi$",
            r"$q\,l^2/M_p$",
            (0.15, 0.85),
            (0.5 * exact, 1.6 * exact),
        )
        pen = Pen(axes["c"])
        pen.line(
            np.column_stack([places, [t.upper_bound for t in trials]]), FIRST, label="upper bound"
        )
        pen.line(
            np.column_stack([places, [t.lower_bound for t in trials]]), SECOND, label="lower bound"
        )

    def draw(pens: Sequence[Pen], v: Values) -> str:
        shape, bounds, moments = pens
        drawing, trial = setting(v.right, v.load)[1], tried(v, v.place)
        hinge = drawing.mechanism(shape, trial.mechanism)[1]
        shape.grip("the hinge", hinge, lambda x, y: {"place": x})
        drawing.moments(moments, trial.field.state, full=1.5, values=False)
        upper, lower = trial.upper_bound, trial.lower_bound
        bounds.line([(v.place, lower), (v.place, upper)], INK, 1)
        for bound, colour, side in (upper, FIRST, UP), (lower, SECOND, DOWN):
            bounds.dots((v.place, bound), colour)
            bounds.text((v.place, bound), f"{bound:.2f}", colour, side)
        bounds.grip("the upper bound", (v.place, upper), lambda x, y: {"place": x})
        return (
            f"The work equation gives {upper:.3f}. The moment peaks at {trial.field.usage:.3f} Mp, "
            f"so the collapse load lies between {lower:.3f} and {upper:.3f} Mp/l²."
        )

    controls: list[Control] = [
        Slider("place", "hinge at ξ = x/l", 0.15, 0.85, 0.005, 0.35),
        Choice("right", "right end", ["simple", "clamped"], restages=True),
        Choice("load", "load", list(SHAPES), restages=True),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Hinge at midspan": {"place": 0.5},
        "Beam of the sheet": {"right": "clamped", "load": "rising to the right", "place": 0.5},
    }
    return Explorer("a trial hinge", controls, stage, draw, presets, height=3.5)
