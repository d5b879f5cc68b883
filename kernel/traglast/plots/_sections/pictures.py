"""What ``traglast.plot`` draws for ``traglast.sections``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import (
    BODY,
    CONCRETE,
    INK,
    RIGID,
    STEEL,
    graph,
)
from traglast.plots._sections.strokes import draw_bars, draw_state, state_stage
from traglast.sections import Interaction, PlasticState, Section, concrete_set, steel_set


@picture.register
def _(section: Section, ax: Axes) -> None:
    pen = Pen(ax)
    pen.fill(section._rings, BODY, edge=INK)
    draw_bars(pen, section, np.ones(len(section.bars), bool), STEEL)
    pen.dots(section.centroid, marker="+", size=10)
    ax.set(aspect="equal", xlabel="$y$", ylabel="$z$")
    ax.margins(0.08)
    ax.autoscale_view()
    ax.yaxis.set_inverted(True)


@picture.register
def _(diagram: Interaction, ax: Axes) -> None:
    pen, section = Pen(ax), diagram.section
    colour = {"section": INK, "concrete": CONCRETE, "steel": STEEL}[diagram.part]
    pen.fill([diagram.points()], colour, opacity=0.08)
    if diagram.part == "section" and section.bars:
        pen.line(concrete_set(section).points(), CONCRETE, 1.2, "--", label="concrete")
        pen.line(steel_set(section).points(), STEEL, 1.2, "--", label="steel")
    pen.line(diagram.points(), colour, 2, label=diagram.part)
    if diagram.part == "section":
        straight = diagram.straight_pieces
        long = np.ptp(straight[..., 0], axis=1) > 0.02 * np.ptp(diagram.axial_range)
        pen.lines(straight[long], RIGID, 3, label="straight: a layer is rigid")
    graph(ax, "$N$ (tension positive)", "$M$")
    ax.autoscale_view()
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=4, frameon=False, fontsize=9)


@picture.register
def _(state: PlasticState, ax: Axes) -> None:
    state_stage(ax, state.section)
    draw_state(Pen(ax), state)
