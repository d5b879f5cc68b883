"""What ``traglast.plot`` draws for ``traglast.sections``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit.colours import BODY, INK, STEEL
from traglast.plots._kit.lettering import named
from traglast.plots._kit.outlines import dimension_along, dimension_outline, section_axes
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT, RIGHT, UP
from traglast.plots._kit.space import draw_still
from traglast.plots._sections.bending import (
    bent_stage,
    draw_bent,
    draw_curve,
    draw_inclined,
    surface_scene,
)
from traglast.plots._sections.strokes import draw_bars, draw_diagram, draw_state, state_stage
from traglast.sections import (
    BentState,
    Biaxial,
    BiaxialState,
    Interaction,
    MomentCurvature,
    PlasticState,
    Properties,
    Section,
    concrete_set,
    steel_set,
)


@picture.register
def _(section: Section, ax: Axes) -> None:
    sketch(ax, down=True)
    pen = Pen(ax)
    pen.fill(section._rings, BODY, edge=INK)
    draw_bars(pen, section, np.ones(len(section.bars), bool), STEEL)
    dimension_outline(pen, np.vstack(section._rings))
    levels = [(bar.y, bar.z) for bar in section.bars]
    if 0 < len({z for _, z in levels}) <= 5:
        (left, _), faces = section._bounds
        dimension_along(pen, np.array([*levels, *((left, z) for z in faces)]), 1, LEFT)
    pen.dots(section.centroid, INK, 5, hollow=True)
    pen.text(section.centroid, "centroid", INK, (1, 1), optional=True)
    section_axes(pen, section.outline, 100 if levels else 56)
    title(
        ax, ", ".join(named(k, v) for k, v in {"f_c": section.fc, "f_t": section.ft}.items() if v)
    )
    if section.bars:
        pen.key(f"bars, {named('A_s', sum(bar.area for bar in section.bars))} in all", STEEL, "dot")


@picture.register
def _(diagram: Interaction, ax: Axes) -> None:
    graph(ax, "axial force $N$, tension positive", "moment $M$")
    title(ax, f"The pairs $(N, M)$ that the {diagram.part} carries")
    pen, section = Pen(ax), diagram.section
    parts = [concrete_set(section), steel_set(section)] * (
        diagram.part == "section" and bool(section.bars)
    )
    draw_diagram(pen, [diagram, *parts])
    (low, high), top = diagram.axial_range, diagram.flow(0, 1)
    marks = {
        named(r"N_{\min}", low): (diagram.state(low), LEFT),
        named(r"N_{\max}", high, low): (diagram.state(high), RIGHT),
        named(r"M_{\max}", top.M): (top, UP),
    }
    if 0.01 * abs(top.M) < abs((pure := diagram.state(0)).M) < 0.99 * abs(top.M):
        marks[named("M", pure.M) + " at $N$ = 0"] = pure, (1, 1)
    for words, (state, side) in marks.items():
        pen.dots((state.N, state.M), size=5)
        pen.text((state.N, state.M), words, INK, side)
    ax.margins(0.2, 0.13)


@picture.register
def _(state: PlasticState, ax: Axes) -> None:
    state_stage(ax, state.section)
    draw_state(Pen(ax), state)
    force = max(abs(state.concrete[0]), abs(state.steel[0]), abs(state.M) / state.section.depth)
    forces = [named("N", state.N, force), named("M", state.M, force * state.section.depth)]
    forces += [named("M_z", state.Mz) + " as a reaction"] * state._needs_restraint
    title(ax, f"Fully plastic: {', '.join(forces)}")


@picture.register
def _(found: Properties, ax: Axes) -> None:
    sketch(ax, down=True)
    pen, section = Pen(ax), found.section
    pen.fill(section._rings, BODY, edge=INK)
    for k, value in enumerate((found.I1, found.I2)):
        way = np.array([np.cos(turn := found.angle + k * np.pi / 2), np.sin(turn)])
        reach = (np.array(section.outline) - found.centroid) @ way
        ends = found.centroid + np.outer(
            [reach.min(), reach.max()] + 0.15 * np.ptp(reach) * np.array([-1, 1]), way
        )
        pen.line(ends, INK, 0.9, "-.")
        pen.text(ends[1], named(f"I_{k + 1}", value), INK, way * (1, -1))
    pen.dots(found.centroid, INK, 5, hollow=True)
    section_axes(pen, section.outline, 56)
    values = {"I_y": found.Iy, "I_z": found.Iz, "I_{yz}": found.Iyz}
    words = ", ".join(named(k, v) for k, v in values.items())
    title(ax, f"{words}; principal axes at {np.degrees(found.angle):.1f}°".replace("-", "−"))


@picture.register
def _(surface: Biaxial, ax: Axes) -> None:
    draw_still(ax, surface_scene(surface, np.ones(3), ("$M_y$", "$M_z$", "$N$")))
    title(ax, "The triples $(N, M_y, M_z)$ that the section carries")


@picture.register
def _(state: BiaxialState, ax: Axes) -> None:
    sketch(ax, down=True)
    draw_inclined(pen := Pen(ax), state)
    section_axes(pen, state.section.outline, 56)
    moment = max(abs(state.N) * state.section.depth, abs(state.My), abs(state.Mz))
    forces = [named("N", state.N, moment / state.section.depth)]
    forces += [named("M_y", state.My, moment), named("M_z", state.Mz, moment)]
    title(ax, f"Fully plastic: {', '.join(forces)}")


@picture.register
def _(curve: MomentCurvature, ax: Axes) -> None:
    graph(ax, r"curvature $\kappa$", "moment $M$")
    title(ax, f"Moment against curvature, under {named('N', curve.N)}")
    draw_curve(Pen(ax), curve, np.ones(2))


@picture.register
def _(state: BentState, ax: Axes) -> None:
    bent_stage(ax, state.section)
    draw_bent(Pen(ax), state)
    values = {r"\kappa": state.chi, "N": state.N, "M": state.M}
    title(ax, "Bent: " + ", ".join(named(k, v) for k, v in values.items()))
