"""A load point in the interaction diagram."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.sections._family import Family, draw_normal, units_of, what_yields
from traglast.plots._kit.colours import INK, LOAD
from traglast.plots._kit.lettering import named
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import left_of
from traglast.plots._sections.strokes import draw_diagram, draw_state, state_stage
from traglast.sections import Section


def load_point(section: Section | None = None) -> Explorer:
    """Move a load (n, m): its ray meets the boundary at the load factor, in the state shown."""
    family = Family(section)

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.45))
        state_stage(left, family.sets(v)[0].section)
        family.stage(right, v, margin=0.16)
        draw_diagram(Pen(right), family.sets(v)[:1], units_of(family.sets(v)[0].section))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), whole, load = pens, family.sets(v)[0], np.array([v.n, v.m])
        right.grip("the load", load, lambda n, m: {"n": n, "m": m})
        right.arrows((0, 0), load, LOAD, 2, "load")
        if not load.any():
            return "There is no load, so nothing yields."
        if not (factor := whole.load_factor(*load * units_of(whole.section))):
            return (
                "The section carries no multiple of this load: it has no strength in tension there."
            )
        N, M = factor * load * units_of(whole.section)
        state = whole.state(N, "top" if np.mean(whole.moment_range(N)) <= M else "bottom")
        draw_state(left, state, values=False)
        right.line([(0, 0), factor * load], LOAD, 0.8, "--")
        draw_normal(right, state)
        right.text(factor * load, named(r"\lambda", factor), INK, left_of(load))
        verdict = "safe" if factor >= 1 else "too large"
        return f"The load factor is {factor:.3f}, so this load is {verdict}. {what_yields(state)}"

    strongest = family.strongest(Values(**{c.name: c.default for c in family.controls}))
    (low, _), (high, _) = np.round([strongest.min(axis=0) - 0.2, strongest.max(axis=0) + 0.2], 1)
    reach = round(float(np.abs(strongest[:, 1]).max()) + 0.2, 1)
    controls = [
        Slider("n", "axial force n", low, high, 0.005, -0.45),
        Slider("m", "moment m", -reach, reach, 0.005, 0.13),
        *family.controls,
    ]
    presets: dict[str, dict[str, Any]] = {
        "Pure bending": {"n": 0, "m": 0.1},
        "Nearly centric": {"n": -0.9, "m": 0.03},
        **family.presets,
    }
    return Explorer("a load and its load factor", controls, stage, draw, presets, 3.3)
