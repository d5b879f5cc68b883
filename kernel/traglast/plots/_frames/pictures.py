"""What ``traglast.plot`` draws for frames and their results."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast.frames import (
    Collapse,
    Corrections,
    Frame,
    HardeningState,
    Interaction,
    Mechanism,
    MomentField,
    Path,
    PolygonalLaw,
    Shakedown,
    State,
    Trial,
)
from traglast.frames._model.hardening_laws import Law
from traglast.plots._dispatch import picture
from traglast.plots._frames.diagrams import Drawing
from traglast.plots._frames.gauge import Gauge
from traglast.plots._kit.colours import GUIDE, INK, YIELDING
from traglast.plots._kit.lettering import SIZE, literal, named, short
from traglast.plots._kit.panels import graph, title
from traglast.plots._kit.pen import Pen

MOMENTS = "bending moments $M$, on the stretched side"


@picture.register
def _(frame: Frame, ax: Axes) -> None:
    drawing = Drawing(frame)
    pen = drawing.stage(ax, values=True)
    drawing.members(pen)
    drawing.loads(pen)
    drawing.dimensions(pen)
    drawing.names(pen)


def _forces(drawing: Drawing, pen: Pen, state: State) -> str:
    """Draws moments and bar forces, and says which there are."""
    strengths = drawing.floats(list(drawing.strengths(state).values()))
    full = max(drawing.peak(state), strengths.max(initial=0))
    drawing.members(pen)
    drawing.moments(pen, state, full)
    drawing.limits(pen, state, full)
    drawing.bar_forces(pen, state)
    kinds = [MOMENTS] * bool(full) + ["bar forces $N$"] * bool(state._statics.is_bar.any())
    return "; ".join(kinds) or "no bending moments"


def _state(state: State, ax: Axes, heading: str = "") -> None:
    drawing = Drawing(state.frame)
    pen = drawing.stage(ax)
    words = heading + _forces(drawing, pen, state)
    title(ax, words[0].upper() + words[1:])
    if (
        state._motion is not None or hasattr(state, "redundants")
    ) and not state._statics.without_stiffness:
        drawing.deflection(pen, state)
    if isinstance(state, HardeningState):
        drawing.zones(pen, state)


picture.register(State, _state)


@picture.register
def _(result: Corrections, ax: Axes) -> None:
    _state(result.exact, ax, "After all corrections: ")


@picture.register
def _(result: MomentField, ax: Axes) -> None:
    _state(result.state, ax, f"In equilibrium at {_factor(result.state.load_factor)}: ")


@picture.register
def _(result: Shakedown, ax: Axes) -> None:
    _state(result.residual, ax, f"Shakedown at {_factor(result.load_factor)}: residual ")


def _factor(value: Any) -> str:
    return named(r"\lambda", value)


@picture.register
def _(law: Law, ax: Axes) -> None:
    limits = [term.limit for term in law._terms(1.0)]
    M = np.union1d(np.linspace(0, law.ultimate or 1.5 * max(limits, default=1), 60), limits)
    label, start = r"curvature $\kappa$" if law.EI else r"$EI\kappa$", 0.0
    # Without EI the first tangent is unknown: the curve then shows only what lies beyond it.
    if law.EI is None and isinstance(law, PolygonalLaw) and limits:
        label, start = "curvature gained beyond the first limit", limits[0]
    graph(ax, label, "moment $M$")
    title(ax, "Moment against curvature")
    pen, curve = Pen(ax), np.column_stack([law.curvature(M, law.EI or 1.0) - start, M])
    pen.line(curve[start <= M], INK, 2)
    for moment in [*limits[:6], law.ultimate] if law.ultimate else limits[:6]:
        pen.dots(point := curve[np.abs(M - moment).argmin()])
        pen.text(point, "ultimate " * (moment == law.ultimate) + short(moment), INK, (-1, 1))


@picture.register
def _(mechanism: Mechanism, ax: Axes) -> None:
    drawing = Drawing(mechanism.frame)
    pen = drawing.stage(ax)
    drawing.members(pen, GUIDE)
    drawing.loads(pen)
    drawing.mechanism(pen, mechanism)
    bound = f"the upper bound is {_factor(mechanism.load_factor)}" if mechanism.work != 0 else ""
    title(ax, f"Mechanism: {bound or 'the loads do no work on it'}")


@picture.register
def _(result: Collapse | Trial, ax: Axes) -> None:
    """The mechanism and the forces stand apart, so that neither hides the other."""
    state = result.state if isinstance(result, Collapse) else result.field.state
    drawing = Drawing(state.frame)
    pen, second = drawing.stage(ax), drawing.beside()
    drawing.members(pen, GUIDE)
    drawing.loads(pen, values=False)
    drawing.mechanism(pen, result.mechanism)
    second.supports(pen)
    heading = "Collapse" if isinstance(result, Collapse) else "Trial"
    forces = _forces(second, pen, state)
    title(ax, f"{heading} at {_factor(result.upper_bound)}: mechanism; {forces}")


@picture.register
def _(polygon: Interaction, ax: Axes) -> None:
    first, second = (f"factor on {literal(group)}" for group in polygon.groups)
    graph(ax, first, second)
    title(ax, "The pairs of loads that the frame carries")
    pen, corners = Pen(ax), polygon.corners
    pen.fill([corners], INK, 0.07, edge=INK)
    scales = np.abs(corners).max(axis=0)
    for corner in corners[:: len(corners) // 12 + 1]:
        pen.dots(corner, size=4)
        words = f"({', '.join(map(short, corner, scales))})"
        pen.text(corner, words, INK, corner / scales, SIZE - 1, optional=True)
    ax.margins(0.2, 0.15)


@picture.register
def _(path: Path, ax: Axes) -> None:
    gauge, factors = Gauge(path._end), path.load_factors
    graph(ax, gauge.label, r"load factor $\lambda$")
    title(ax, "Unloading" if factors[0] > factors[-1] else "The way to collapse")
    pen = Pen(ax)
    pen.line(curve := gauge.curve(path), INK, 2)
    yields = sorted({round(e.load_factor, 12) for e in path.events if e.kind == "yield"})
    points = [(gauge(path.at(factor)), factor) for factor in yields]
    pen.dots(points, YIELDING, 7, label="a section or a bar yields")
    ends = [tuple(point) for point in curve[[0, -1]] if point[1]]
    for words, point in {short(point[1]): point for point in (*points[:5], *ends)}.items():
        pen.text(point, words, INK, (-1, 1))
