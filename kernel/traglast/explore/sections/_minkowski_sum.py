"""The concrete set, slid round the steel set."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.sections._family import Family, units_of
from traglast.plots._kit.colours import CONCRETE, GUIDE, INK, STEEL
from traglast.plots._kit.pen import Pen
from traglast.sections import Section


def minkowski_sum(section: Section | None = None) -> Explorer:
    """Slide the concrete set round the steel set, and watch it sweep out the section's set."""
    family = Family(section, live=True)

    def stage(figure: Figure, v: Values) -> None:
        family.stage(figure.subplots(), v, margin=0.04)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,) = pens
        whole, concrete, steel = family.sets(v)
        scale = units_of(whole.section)
        lens, path = concrete.points(80) / scale, steel.points(2) / scale
        walked = np.append(0, np.cumsum(np.hypot(*np.diff(path, axis=0).T)))

        def along(percent: Any) -> Floats:
            return np.array([np.interp(percent / 100 * walked[-1], walked, xs) for xs in path.T])

        here = along(v.position)
        pen.lines([lens + along(p) for p in np.arange(0, v.position, 2.5)], GUIDE, 0.6)
        pen.fill([lens + here], CONCRETE, 0.3, CONCRETE, "concrete, shifted")
        pen.fill([path], STEEL, 0.15)
        pen.line(path, STEEL, 2, label="steel" if walked[-1] else None)
        pen.line(whole.points(120) / scale, INK, 1.5, label="their sum")
        pen.arrows((0, 0), here, STEEL)
        pen.dots(here, STEEL)
        percents = np.linspace(0, 100, 201)
        pen.grip(
            "the steel's share",
            here,
            lambda n, m: {"position": percents[np.hypot(*(along(percents).T - (n, m)).T).argmin()]},
        )
        if not walked[-1]:
            return "Without steel there is nothing to slide round: the sum is the concrete set."
        corner = np.abs(walked / walked[-1] - v.position / 100).min() < 1e-9
        place = "a corner: every bar yields" if corner else "a side: one layer stays rigid"
        n, m = np.round(here, 3) + 0.0
        return f"The steel carries n = {n:.3f} and m = {m:.3f}. This is {place}."

    controls = [Slider("position", "round the steel set [%]", 0, 100, 0.5, 15), *family.controls]
    presets = {"All the way round": {"position": 100.0}, **family.presets}
    return Explorer("concrete set plus steel set", controls, stage, draw, presets, 4.0)
