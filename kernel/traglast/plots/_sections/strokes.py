"""Sections, their stress blocks and their interaction diagrams."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from traglast._core import polygons
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import (
    BODY,
    COMPRESSION,
    FAINT,
    INK,
    TENSION,
    sketch,
)
from traglast.sections import PlasticState, Section


def _columns(section: Section) -> tuple[float, float, float]:
    """Where the section begins, and the zero lines of the strain and of the stress."""
    y = np.array(section.outline)[:, 0]
    return y.min(), y.max() + 0.45 * section.depth, y.max() + 1.3 * section.depth


def state_stage(ax: Axes, section: Section) -> None:
    """What stays still behind ``draw_state``."""
    left, strain, stress = _columns(section)
    top, h = section.top, section.depth
    sketch(ax, (left - 0.1 * h, stress + 0.5 * h), (top + 1.15 * h, top - 0.25 * h))
    for y, title in [(section.centroid[0], "section"), (strain, "strain rate"), (stress, "stress")]:
        ax.text(y, top - 0.12 * h, title, ha="center", fontsize=9)


def draw_state(pen: Pen, state: PlasticState) -> None:
    """The section with its compressed zone, and beside it the strain rate and the stresses."""
    section = state.section
    left, strain, stress = _columns(section)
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
            pen.fill(_zone(section, face, axis), colour, 0.3)
    pen.lines([[(y, z[0]), (y, z[1])] for y in (strain, stress)], INK, 1)
    if state.neutral_axis is not None and abs(state.neutral_axis - axis) < 1e-9 * h:
        pen.line([(left - 0.08 * h, axis), (stress + 0.45 * h, axis)], INK, 1, "-.")
    if section.bars:
        _bar_stresses(pen, state, stress)


def _bar_stresses(pen: Pen, state: PlasticState, zero_line: float) -> None:
    section, sigma = state.section, np.array(state.bar_stresses)
    z, fs, fs_compression = np.array([(b.z, b.fs, b.fs_compression) for b in section.bars]).T
    tips = zero_line + 0.4 * section.depth * sigma / (max(*fs, *fs_compression) or 1.0)
    stretched, squeezed = sigma >= fs, (sigma <= -fs_compression) & (sigma < fs)
    groups = {TENSION: stretched, COMPRESSION: squeezed, FAINT: ~(stretched | squeezed)}
    for colour, chosen in groups.items():
        draw_bars(pen, section, chosen, colour)
        ends = np.unique(np.column_stack([tips, z])[chosen], axis=0)
        ends = ends[:: len(np.unique(z)) // 14 + 1]
        pen.arrows([(zero_line, level) for _, level in ends], ends, colour, 1.2)


def draw_bars(pen: Pen, section: Section, chosen: np.ndarray, colour: str) -> None:
    bars = np.array([(bar.y, bar.z, bar.area) for bar in section.bars]).reshape(-1, 3)[chosen]
    sizes = np.clip(170 * np.sqrt(bars[:, 2]) / section.depth, 1.5, 12).round(1)
    for size in np.unique(sizes):
        pen.dots(bars[sizes == size, :2], colour, float(size))


def _zone(section: Section, z0: float, z1: float) -> list[polygons.Ring]:
    """The part of the section between two levels."""
    whole = shapely.Polygon(section.outline, section.holes)
    left, _, right, _ = whole.bounds
    parts = shapely.get_parts(whole & shapely.box(left, min(z0, z1), right, max(z0, z1)))
    return [
        ring
        for part in parts
        if part.area
        for ring in polygons.oriented(part.exterior.coords, [h.coords for h in part.interiors])
    ]
