"""What ``traglast.plot`` draws for frames and their results."""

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
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import FAINT, INK, YIELDING, graph


def _begin(frame: Frame, ax: Axes, colour: str = INK) -> tuple[Drawing, Pen]:
    drawing, pen = Drawing(frame), Pen(ax)
    drawing.stage(ax)
    drawing.members(pen, colour)
    return drawing, pen


@picture.register
def _(frame: Frame, ax: Axes) -> None:
    drawing, pen = _begin(frame, ax)
    drawing.loads(pen)
    drawing.names(pen)


@picture.register
def _(state: State, ax: Axes) -> None:
    drawing, pen = _begin(state.frame, ax)
    drawing.moments(pen, state)
    drawing.bar_forces(pen, state)
    if state._motion is not None or hasattr(state, "redundants"):
        drawing.deflection(pen, state)
    if isinstance(state, HardeningState):
        drawing.zones(pen, state)


@picture.register
def _(result: Corrections, ax: Axes) -> None:
    picture(result.exact, ax)


@picture.register
def _(law: Law, ax: Axes) -> None:
    limits = [term.limit for term in law._terms(1.0)]
    M = np.union1d(np.linspace(0, law.ultimate or 1.5 * max(limits, default=1), 60), limits)
    # Without EI the first tangent is unknown: the curve then shows only what lies beyond it.
    if law.EI is None and isinstance(law, PolygonalLaw) and limits:
        M = M[limits[0] <= M]
        curve, label = law.curvature(M, 1.0) - limits[0], "curvature gained beyond the first limit"
    else:
        curve, label = law.curvature(M, law.EI or 1.0), r"$\kappa$" if law.EI else r"$EI\kappa$"
    Pen(ax).line(np.column_stack([curve, M]), INK, 2)
    graph(ax, label, "$M$")
    ax.autoscale_view()


@picture.register
def _(mechanism: Mechanism, ax: Axes) -> None:
    drawing, pen = _begin(mechanism.frame, ax, FAINT)
    drawing.mechanism(pen, mechanism)
    drawing.loads(pen, values=False)


@picture.register
def _(result: Collapse | Trial, ax: Axes) -> None:
    state = result.state if isinstance(result, Collapse) else result.field.state
    drawing, pen = _begin(state.frame, ax, FAINT)
    drawing.moments(pen, state)
    drawing.mechanism(pen, result.mechanism)


@picture.register
def _(result: MomentField | Shakedown, ax: Axes) -> None:
    picture(result.state if isinstance(result, MomentField) else result.residual, ax)


@picture.register
def _(polygon: Interaction, ax: Axes) -> None:
    Pen(ax).fill([polygon.corners], INK, 0.08, edge=INK)
    first, second = (str(group).replace("$", r"\$") for group in polygon.groups)
    graph(ax, first, second)
    ax.autoscale_view()


@picture.register
def _(path: Path, ax: Axes) -> None:
    pen, gauge = Pen(ax), Gauge(path._end)
    pen.line(gauge.curve(path), INK, 2)
    yields = [e.load_factor for e in path.events if e.kind == "yield"]
    pen.dots([(gauge(path.at(factor)), factor) for factor in yields], YIELDING)
    graph(ax, gauge.label, "load factor")
    ax.autoscale_view()
