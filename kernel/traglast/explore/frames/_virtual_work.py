"""The explorer of virtual work."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._systems import single_span, three_spans
from traglast.frames import Frame, LineLoad, PointLoad, State
from traglast.frames._statics import polynomials
from traglast.plots._frames.diagrams import Drawing
from traglast.plots._kit import actions
from traglast.plots._kit.colours import FIRST, INK, SECOND
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN

SYSTEMS = ["propped cantilever", "cantilever", "simple beam", "three spans"]


def virtual_work() -> Explorer:
    """Move a unit load along a beam: the area under M M̄ is the real deflection at that place."""

    @lru_cache(maxsize=1)
    def real(system: str) -> tuple[State, Drawing]:
        uniform = LineLoad("AB", qy=-1)
        frame = [
            single_span("fixed", "roller", uniform),
            single_span("fixed", None, uniform),
            single_span("pinned", "roller", uniform),
            three_spans(0.75),
        ][SYSTEMS.index(system)]
        return frames.elastic(frame), Drawing(frame)

    def stage(figure: Figure, v: Values) -> None:
        state, drawing = real(v.system)
        titles = ["real load and deflection", "real moment $M$"]
        titles += [r"unit load and its moment $\bar M$", r"product $M \bar M / EI$"]
        axes = figure.subplots(2, 2).T.ravel()
        for ax, words in zip(axes, titles, strict=True):
            sketch(
                ax, (drawing.ends + np.reshape([1.6, 4.3, -1.6, -3.8], (2, 1, 1, 2)) * drawing.unit)
            )
            title(ax, words)
        for ax in axes[[0, 1, 3]]:
            drawing.supports(Pen(ax))
            drawing.members(Pen(ax))
        drawing.loads(Pen(axes[0]), values=False)
        drawing.deflection(Pen(axes[0]), state)
        drawing.moments(Pen(axes[1]), state, values=False)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        first, third, _, fourth = pens
        state, drawing = real(v.system)
        left = drawing.ends[0, 0, 0]
        x = left + v.position * drawing.span
        i = min(int(np.searchsorted(drawing.ends[:, 1, 0], x)), len(drawing.ends) - 1)
        name, at = state._statics.names[i], float(np.interp(x, drawing.ends[i, :, 0], [0, 1]))
        carrier = state.frame if v.carrier == "the real beam" else _released(state.frame)
        virtual = frames.elastic(replace(carrier, loads=[PointLoad(name, at, fy=-1)]))
        Drawing(carrier).supports(third)
        Drawing(carrier).members(third)
        drawing.moments(
            third, virtual, full=max(0.25, float(v.system == "cantilever")), values=False
        )
        actions.force(third, (x, 0), DOWN, "1", length=24)
        for pen in first, third:
            pen.grip("the unit load", (x, 0), lambda x, y: {"position": (x - left) / drawing.span})

        xs = np.linspace(left, left + drawing.span, 401)
        M = _moments(state, drawing, xs)
        product = M * _moments(virtual, drawing, xs)
        heights = (
            3.5
            * drawing.unit
            * product
            / np.abs(M).max()
            / (1 if v.system == "cantilever" else 0.2)
        )
        for colour, sign, words in (FIRST, 1, "positive area"), (SECOND, -1, "negative area"):
            if (part := sign * np.maximum(sign * heights, 0)).round(9).any():
                outline = np.vstack([(xs[0], 0), np.column_stack([xs, part]), (xs[-1], 0)])
                fourth.fill([outline], colour, 0.4, label=words)
        w = -state.deflection(name, at)[1]
        first.dots((x, -2 * drawing.unit * w / np.abs(drawing.shifts(state)[1]).max()), INK)
        area, unit = (
            float(np.trapezoid(product, xs)),
            "P l³" if v.system == "three spans" else "q l⁴",
        )
        return (
            f"The area under the product is {round(area, 4) + 0:.4f} {unit}/EI, "
            f"and the beam deflects there by {round(w, 4) + 0:.4f} {unit}/EI."
        )

    controls: list[Control] = [
        Slider("position", "unit load at", 0, 1, 0.01, 0.4),
        Choice("system", "system", SYSTEMS, restages=True),
        Choice("carrier", "unit load carried by", ["a released system", "the real beam"]),
    ]
    presets: dict[str, dict[str, float | str]] = {
        "Tip of a cantilever": {"system": "cantilever", "position": 1.0},
        "Beam of the sheet": {"system": "three spans", "position": 0.5},
    }
    return Explorer("virtual work", controls, stage, draw, presets, height=3.3)


def _released(frame: Frame) -> Frame:
    """Hinges over the inner supports, and at a clamp that can be spared."""
    if len(frame.members) > 1:
        return replace(
            frame,
            members={
                k: frames.Beam(m.start, m.end, EI=1, release="both")
                for k, m in frame.members.items()
            },
        )
    return (
        replace(frame, supports={**frame.supports, "A": "pinned"})
        if "B" in frame.supports
        else frame
    )


def _moments(state: State, drawing: Drawing, xs: Floats) -> Floats:
    statics = state._statics
    start, end = drawing.ends[statics.owner, :, 0].T
    piece = np.searchsorted((start + statics.high * (end - start))[:-1], xs)
    return polynomials.value(state._moments[piece], (xs - start[piece]) / (end - start)[piece])
