"""Box sections, their mechanisms and their interaction surface."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast.boxes import (
    Collapse,
    Resistance,
    Surface,
    TorsionalStrength,
)
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Mesh
from traglast.plots._kit.style import FAINT, INK, LOAD, YIELDING, sketch_round

SQUARE = np.array([(1.0, -1), (1, 1), (-1, 1), (-1, -1)])
AXES = ["#E69F00", "#56B4E9", "#009E73", "#2C8BC4"]
WALLS = "#C9C9C9"


def box_stage(ax: Axes, corners: Any, margin: float = 0.25) -> None:
    sketch_round(ax, corners, margin, down=True)


def draw_box(
    pen: Pen,
    corners: Any,
    stringers: Sequence[int] = (),
    walls: Sequence[int] = (),
    numbers: bool = True,
) -> None:
    """With the thesis's numbers, and these stringers and walls marked as yielding."""
    points = np.array(corners, dtype=float)
    ends = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
    pen.lines(ends, INK, 2)
    pen.lines(ends[[*walls]], YIELDING, 5)
    pen.dots(points, INK, 8)
    pen.dots(points[[*stringers]], YIELDING, 12)
    for k, point in enumerate(np.stack([points, ends.mean(axis=1)], axis=1).reshape(-1, 2)):
        dy, dz = (point - points.mean(axis=0)) / np.ptp(points, axis=0)
        if numbers and len(points) <= 12:
            pen.text(
                point
                + 0.03
                * np.ptp(points, axis=0).max()
                * np.sign([dy, dz])
                * (np.abs([dy, dz]) > 0.1),
                str(k + 1),
                FAINT if k % 2 else INK,
                (dy, -dz),
            )


def draw_flows(pen: Pen, corners: Any, flows: Any, full: float | None = None) -> None:
    """An arrow inside each wall, as long as its flow."""
    points = np.array(corners, dtype=float)
    chords = np.roll(points, -1, axis=0) - points
    lengths = np.hypot(*chords.T)[:, None]
    centre = points.mean(axis=0)
    middles = points + chords / 2
    inward = chords[:, ::-1] * (-1, 1) / lengths
    middles += 0.12 * lengths.min() * inward * np.sign(((centre - middles) * inward).sum())
    half = (
        0.33
        * lengths.min()
        * chords
        / lengths
        * np.array(flows)[:, None]
        / (full or np.abs(flows).max() or 1)
    )
    pen.arrows(middles - half, middles + half, LOAD, 1.8)


def draw_tip(pen: Pen, result: Collapse) -> None:
    """The end section before and after, on the square of side two."""
    m = result.mechanism
    d2, d4, d6, d8 = m.slides
    shifts = np.array([(d8, d2), (-d4, d2), (-d4, -d6), (d8, -d6)])
    pen.line(SQUARE[[0, 1, 2, 3, 0]], FAINT, 1, "--")
    moved = SQUARE + 0.45 * shifts / np.abs(shifts).max()
    draw_box(pen, moved, np.flatnonzero(m.extensions).tolist(), np.flatnonzero(m.shears).tolist())


def draw_resistance(pen: Pen, result: Resistance) -> None:
    corners = np.array(result.box.corners)
    draw_box(pen, corners, result.yielding_stringers, result.yielding_stirrups)
    draw_flows(
        pen, corners, result.wall_forces / np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    )


def surface_meshes(surface: Surface, units: Any = 1.0) -> list[Mesh]:
    """The half with Q >= 0: a mesh for each axis, and one for the walls."""
    whole = Mesh.grid(surface.points / units)
    triangles = whole.triangles[
        (whole.points[whole.triangles, 2] > -1e-9 * np.abs(whole.points).max()).all(axis=1)
    ]
    kinds = np.median(np.minimum(surface.governing.ravel(), 4)[triangles], axis=1)
    meshes = []
    for k, colour in enumerate([*AXES, WALLS]):
        used, local = np.unique(triangles[kinds == k], return_inverse=True)
        meshes.append(Mesh(whole.points[used], local.reshape(-1, 3), colour))
    return meshes


def draw_strength(pen: Pen, result: TorsionalStrength) -> None:
    corners = np.array(result.box.corners)
    yields = np.flatnonzero(result.stringer_forces >= np.multiply(result.box.stringers, 1 - 1e-4))
    draw_box(pen, corners, yields.tolist())
    draw_flows(
        pen, corners, result.wall_forces / np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    )
