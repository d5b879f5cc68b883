"""The neutral axis, its stress block and its point."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.sections._family import Family, draw_normal, units_of, what_yields
from traglast.plots._kit.colours import CONCRETE, STEEL
from traglast.plots._kit.pen import Pen
from traglast.plots._sections.strokes import draw_diagram, draw_state, state_stage
from traglast.sections import PlasticState, Section


def neutral_axis(section: Section | None = None) -> Explorer:
    """Move the neutral axis: the stress block, the point (n, m) and its normal move with it."""
    family = Family(section)

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.45))
        state_stage(left, family.sets(v)[0].section)
        family.stage(right, v, margin=0.16)
        draw_diagram(Pen(right), family.sets(v), units_of(family.sets(v)[0].section))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        left, right = pens
        whole = family.sets(v)[0]
        model, scale = whole.section, units_of(whole.section)

        def state_at(depth: float, side: str) -> PlasticState:
            chi = 1 if side == "top" else -1
            z = model.top + model.depth * (depth if chi > 0 else 1 - depth)
            return whole.flow(-chi * (z - model.centroid[1]), chi)

        def axis_to(y: float, z: float) -> dict[str, float]:
            return {
                "depth": (z - model.top if v.side == "top" else model.top + model.depth - z)
                / model.depth
            }

        def point_to(n: float, m: float) -> dict[str, Any]:
            low, high = whole.axial_range
            N = float(np.clip(n * scale[0], low, high))
            side: Any = "top" if m * scale[1] >= np.mean(whole.moment_range(N)) else "bottom"
            below = ((whole.state(N, side).neutral_axis or 0.0) - model.top) / model.depth
            return {"side": side, "depth": below if side == "top" else 1 - below}

        state = state_at(v.depth, v.side)
        point = np.array([state.N, state.M]) / scale
        draw_state(left, state, values=False)
        left.grip("the neutral axis", (model.centroid[0], state.neutral_axis or 0.0), axis_to)
        right.arrows((0, 0), state.steel / scale, STEEL, 1.2)
        right.arrows(state.steel / scale, point, CONCRETE, 1.2)
        draw_normal(right, state)
        right.grip("the point on the diagram", point, point_to)
        n, m = np.round(point, 3) + 0.0
        return f"n = {n:.3f}, m = {m:.3f}. {what_yields(state)}"

    controls = [
        Slider("depth", "compressed depth x/h", 0, 1, 0.01, 0.35),
        Choice("side", "compressed side", ["top", "bottom"]),
        *family.controls,
    ]
    return Explorer("neutral axis and flow rule", controls, stage, draw, family.presets, 3.3)
