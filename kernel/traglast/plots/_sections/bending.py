"""Sections with an inclined neutral axis, and sections that have yielded only in part."""

import numpy as np
from matplotlib.axes import Axes

from traglast._core.checks import Floats
from traglast.plots._kit.colours import BODY, COMPRESSION, FAINT, INK, RIGID, TENSION, YIELDING
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, UP
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._sections.strokes import (
    columns,
    draw_bar_stresses,
    draw_bars,
    state_stage,
    zone,
)
from traglast.sections import BentState, Biaxial, BiaxialState, MomentCurvature, Section


def draw_inclined(pen: Pen, state: BiaxialState) -> None:
    """The section, its stress block, its bars in the colour of their stress, and the axis."""
    section = state.section
    pen.fill(section._rings, BODY, edge=INK)
    if section.ft:
        pen.fill(
            [*section._rings, *(r[::-1] for r in state.compressed)], TENSION, 0.3, label="tension"
        )
    pen.fill(state.compressed, COMPRESSION, 0.3, label="compression")
    shares = np.array(
        [
            s / ((b.fs if s > 0 else b.fs_compression) or 1)
            for b, s in zip(section.bars, state.bar_stresses, strict=True)
        ]
    )
    for colour, chosen in (
        (TENSION, shares > 0.9999),
        (COMPRESSION, shares < -0.9999),
        (FAINT, abs(shares) <= 0.9999),
    ):
        draw_bars(pen, section, chosen, colour)
    if axis := state.neutral_axis:
        along = np.array([np.cos(axis[1]), np.sin(axis[1])])
        corners = (np.array(section.outline) - axis[0]) @ np.array([along, (-along[1], along[0])]).T
        if corners[:, 1].min() < 0 < corners[:, 1].max():
            ends = np.array([corners[:, 0].min(), corners[:, 0].max()])
            ends += 0.05 * np.ptp(ends) * np.array([-1, 1])
            pen.line(axis[0] + np.outer(ends, along), INK, 0.9, "-.", label="neutral axis")


def surface_scene(surface: Biaxial, units: Floats, labels: tuple[str, str, str]) -> Scene:
    """(My, Mz, N) over their ``units``, so that the contours lie level."""
    low, high = surface.axial_range
    forces = low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, 29))) / 2
    rings = np.array([contour_in_space(surface, N, 64) for N in forces]) / units
    spans = [(x.min() - 0.05 * np.ptp(x), x.max() + 0.05 * np.ptp(x)) for x in rings.T]
    lines = np.vstack([np.vstack([ring, np.full(3, np.nan)]) for ring in rings[2:-2:3]])
    items: list[Mesh | Curve] = [Mesh.grid(rings, RIGID, 0.55), Curve(lines, FAINT, 0.6)]
    return Scene(items, labels, spans, (1.0, 1.0, 1.15), zoom=0.95)


def contour_in_space(surface: Biaxial, N: float, n: int) -> Floats:
    return np.column_stack([surface.contour(N, n), np.full(n + 1, N)])


def bent_stage(ax: Axes, section: Section) -> None:
    state_stage(ax, section, r"strain $\varepsilon$")


def draw_bent(pen: Pen, state: BentState, full: float | None = None, values: bool = True) -> None:
    """The yielded zones, the strain and the stress. The strain ``full`` is drawn at full width."""
    section, E = state.section, state._fibres.E
    (_, at_strain, at_stress), h = columns(section), section.depth
    faces = np.array([section.top, section.top + h])
    kinks = np.array([-section.fc / E, 0, section.ft / E]) - state.eps_m
    inside = np.clip(section.centroid[1] + kinks / state.chi, *faces) if state.chi else faces
    z = np.unique([*faces, *inside])
    strains, stresses = state.strain(z), state.stress(z)
    full = full or np.abs(strains).max() or 1.0
    pen.fill(section._rings, BODY, edge=INK)
    for k, middle in enumerate(state.stress((z[:-1] + z[1:]) / 2)):
        part, shortens = slice(k, k + 2), strains[k : k + 2].sum() < 0
        colour = COMPRESSION if shortens else TENSION
        if middle and middle in (-section.fc, section.ft):
            pen.fill(zone(section, *z[part]), YIELDING, 0.45, label="has yielded")
        for zero, shares in [
            (at_strain, 0.3 * strains[part] / full),
            (at_stress, 0.22 * stresses[part] / (max(section.fc, section.ft) or 1)),
        ]:
            edge = np.column_stack([zero + h * shares, z[part]])
            pen.fill([[(zero, z[k]), *edge, (zero, z[k + 1])]], colour, 0.3)
            pen.line(edge, colour, 1)
    pen.lines([[(y, faces[0]), (y, faces[1])] for y in (at_strain, at_stress)], INK, 1)
    for k, side in ((0, UP), (-1, DOWN)) if values else ():
        pen.text((at_strain + 0.3 * h * strains[k] / full, z[k]), short(strains[k]), INK, side)
        y = at_stress + 0.22 * h * stresses[k] / (max(section.fc, section.ft) or 1)
        pen.text((y, z[k]), short(stresses[k]) * bool(stresses[k]), INK, side)
    if section.bars:
        draw_bar_stresses(pen, section, state.bar_stresses, at_stress, values)


def draw_curve(pen: Pen, curve: MomentCurvature, units: Floats, values: bool = True) -> Floats:
    """The curve below its rigid-plastic limit. Returns its points."""
    points, limit = curve.points(60) / units, curve.plastic_moment / units[1]
    pen.line([(0, limit), (points[-1, 0], limit)], YIELDING, 1, "--", label="rigid-plastic")
    pen.line(points, INK, 2)
    pen.text((0.2 * points[-1, 0], limit), named("M_p", limit) * values, YIELDING, UP)
    for words, state in ("first yield", curve.first_yield), ("crushing", curve.ultimate):
        if state:
            pen.dots(point := (state.chi, state.M) / units, INK, 5, hollow=True)
            pen.text(
                point,
                words + f", {short(point[1])}" * values,
                INK,
                (1 - 1.5 * (words == "crushing"), -1),
            )
    return points
