"""Sections, their stress blocks and their interaction diagrams."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes

from traglast._core import polygons
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    CONCRETE,
    FAINT,
    INK,
    RIGID,
    STEEL,
    TENSION,
)
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT, UP
from traglast.sections import Interaction, PlasticState, Section


def columns(section: Section) -> tuple[float, float, float]:
    """Where the section begins, and the zero lines of the strain and of the stress."""
    y = np.array(section.outline)[:, 0]
    return y.min(), y.max() + 0.38 * section.depth, y.max() + 1.12 * section.depth


def state_stage(ax: Axes, section: Section, middle: str = r"strain rate $\dot\varepsilon$") -> None:
    """What stays still behind ``draw_state``."""
    left, strain, stress = columns(section)
    top, h, pen = section.top, section.depth, Pen(ax)
    sketch(ax, [(left - 0.08 * h, top), (stress + 0.42 * h, top + 1.05 * h)], 3, down=True)
    names = "section", middle, r"stress $\sigma$"
    for y, words in zip((section.centroid[0], strain, stress), names, strict=True):
        pen.text((y, top - 0.12 * h), words, INK, UP)


def draw_diagram(pen: Pen, sets: Sequence[Interaction], units: Any = 1.0) -> None:
    """The first set, and dashed its concrete and steel sets if they follow."""
    whole, colours = sets[0], {"section": INK, "concrete": CONCRETE, "steel": STEEL}
    pen.fill([points := whole.points() / units], colours[whole.part], 0.06)
    for part in sets[1:] if any(bar.area for bar in whole.section.bars) else ():
        pen.line(part.points(80) / units, colours[part.part], 1, "--", label=part.part)
    pen.line(points, colours[whole.part], 1.8, label=whole.part if sets[1:] else None)
    if whole.part == "section":
        straight = whole.straight_pieces
        long = np.ptp(straight[..., 0], axis=1) > 0.02 * np.ptp(whole.axial_range)
        pen.lines(straight[long] / units, RIGID, 2.6, label="a layer is rigid")


def draw_state(pen: Pen, state: PlasticState, values: bool = True) -> None:
    """The section with its compressed zone, and beside it the strain rate and the stresses."""
    section = state.section
    left, strain, stress = columns(section)
    top, h = section.top, section.depth
    z = np.array([top, top + h])
    rate = state.eps_m + state.chi * (z - section.centroid[1])
    axis = z[0] if state.neutral_axis is None else float(np.clip(state.neutral_axis, *z))

    pen.fill(section._rings, BODY, edge=INK)
    for face, face_rate in zip(z, rate, strict=True):
        colour, strength = (COMPRESSION, -section.fc) if face_rate < 0 else (TENSION, section.ft)
        if abs(face - axis) < 1e-9 * h:
            continue
        at_axis = 0.0 if state.neutral_axis == axis else rate[np.abs(z - axis).argmin()]
        slope = strain + 0.3 * h * np.array([at_axis, face_rate]) / np.abs(rate).max()
        wedge = [(strain, face), (strain, axis), (slope[0], axis), (slope[1], face)]
        pen.fill([wedge], colour, 0.3, colour)
        if strength:
            y = stress + 0.22 * h * strength / max(section.fc, section.ft)
            pen.fill([[(stress, face), (y, face), (y, axis), (stress, axis)]], colour, 0.3, colour)
            kind = "compression" if face_rate < 0 else "tension"
            pen.fill(zone(section, face, axis), colour, 0.3, label=kind)
            pen.text((y, (face + axis) / 2), short(strength) * values, colour, (strength, 0))
    pen.lines([[(y, z[0]), (y, z[1])] for y in (strain, stress)], INK, 1)
    if state.neutral_axis is not None and abs(state.neutral_axis - axis) < 1e-9 * h:
        pen.line([(left - 0.08 * h, axis), (stress + 0.45 * h, axis)], INK, 0.8, "-.")
        if values:
            face, z0 = z[int(state.chi < 0)], (left - 0.06 * h, axis)
            annotations.dimension(pen, (left, face), z0, named("x", abs(axis - face), h), LEFT, 8)
    if section.bars:
        draw_bar_stresses(pen, section, state.bar_stresses, stress, values)


def draw_bar_stresses(
    pen: Pen, section: Section, stresses: Sequence[float], zero_line: float, values: bool
) -> None:
    sigma = np.array(stresses)
    z, fs, fs_compression = np.array([(b.z, b.fs, b.fs_compression) for b in section.bars]).T
    tips = zero_line + 0.4 * section.depth * sigma / (max(*fs, *fs_compression) or 1.0)
    stretched = sigma >= (1 - 1e-9) * fs
    squeezed = (sigma <= (1e-9 - 1) * fs_compression) & ~stretched
    groups = {TENSION: stretched, COMPRESSION: squeezed, FAINT: ~(stretched | squeezed)}
    for colour, chosen in groups.items():
        draw_bars(pen, section, chosen, colour)
        ends = np.unique(np.column_stack([tips, z])[chosen], axis=0)
        ends = ends[:: len(np.unique(z)) // 14 + 1]
        pen.arrows([(zero_line, level) for _, level in ends], ends, colour, 1.2)
        if values and chosen.any():
            k = np.flatnonzero(chosen)[np.abs(z - section.centroid[1])[chosen].argmax()]
            pen.text((tips[k], z[k]), short(sigma[k], fs[k]), colour, (sigma[k] or 1, 0))


def draw_bars(pen: Pen, section: Section, chosen: np.ndarray, colour: str) -> None:
    bars = np.array([(bar.y, bar.z, bar.area) for bar in section.bars]).reshape(-1, 3)[chosen]
    sizes = np.clip(170 * np.sqrt(bars[:, 2]) / section.depth, 2, 11).round(1)
    for size in np.unique(sizes):
        pen.dots(bars[sizes == size, :2], colour, float(size))


def zone(section: Section, z0: float, z1: float) -> list[polygons.Ring]:
    """The part of the section between two levels."""
    whole = section._polygon
    left, _, right, _ = whole.bounds
    return polygons.rings_of(whole & shapely.box(left, min(z0, z1), right, max(z0, z1)))
