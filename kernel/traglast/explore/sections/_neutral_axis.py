"""The neutral axis, its stress block and its point."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.sections._family import Family, units_of
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import CONCRETE, FAINT, INK, LOAD, RIGID, STEEL, key
from traglast.plots._sections.strokes import draw_state, state_stage
from traglast.sections import PlasticState, Section


def neutral_axis(section: Section | None = None) -> Explorer:
    """Move the neutral axis: the stress block, the point (n, m) and its normal move with it."""
    family = Family(section)

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.25))
        state_stage(left, family.sets(v)[0].section)
        family.stage(right, v, margin=0.2)
        parts = {"concrete": (CONCRETE, "--"), "steel": (STEEL, "--"), "section": INK}
        key(figure, {**parts, "a layer is rigid": RIGID, "normal = strain rate": LOAD})

    def draw(pens: Sequence[Pen], v: Values) -> str:
        left, right = pens
        whole, concrete, steel = family.sets(v)
        model, scale = whole.section, units_of(whole.section)
        chi = 1 if v.side == "top" else -1
        z = model.top + model.depth * (v.depth if chi > 0 else 1 - v.depth)
        state = whole.flow(-chi * (z - model.centroid[1]), chi)
        draw_state(left, state)

        point = np.array([state.N, state.M]) / scale
        normal = np.array([state.eps_m, state.chi * model.depth])
        right.line(concrete.points(80) / scale, CONCRETE, 1, "--")
        right.line(steel.points(2) / scale, STEEL, 1, "--")
        right.line(whole.points(120) / scale, INK, 1.8)
        straight = whole.straight_pieces / scale
        right.lines(straight[np.ptp(straight[..., 0], axis=1) > 0.05], RIGID, 2.5)
        right.arrows((0, 0), state.steel / scale, STEEL, 1.2)
        right.arrows(state.steel / scale, point, FAINT, 1.2)
        right.arrows(point, point + 0.22 * normal / np.hypot(*normal), LOAD, 2)
        right.dots(point)
        n, m = np.round(point, 3) + 0.0
        return f"n = {n:.3f}, m = {m:.3f}. {_what_yields(state)}"

    controls = [
        Slider("depth", "compressed depth x/h", 0, 1, 0.01, 0.35),
        Choice("side", "compressed side", ["top", "bottom"]),
        *family.controls,
    ]
    return Explorer("neutral axis and flow rule", controls, stage, draw, family.presets, 3.3)


def _what_yields(state: PlasticState) -> str:
    bars = [(b, s) for b, s in zip(state.section.bars, state.bar_stresses, strict=True) if b.area]
    total = sum(bar.area for bar, _ in bars)
    if not total:
        return "There are no bars: the stress block carries everything."
    stretched = sum(bar.area for bar, stress in bars if stress == bar.fs) / total
    squeezed = sum(bar.area for bar, stress in bars if -stress == bar.fs_compression) / total
    if stretched + squeezed < 1 - 1e-9:
        return (
            "The axis passes through a layer. It stays rigid and can take any force, "
            "so the point may lie anywhere on this straight piece."
        )
    share = round(100 * stretched)
    return f"Of the steel, {share} % yields in tension and {100 - share} % in compression."
