"""Box sections, their mechanisms and their interaction surface."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from traglast._core import polygons
from traglast._core.checks import Floats
from traglast.boxes import (
    Collapse,
    Resistance,
    Surface,
    TorsionalStrength,
)
from traglast.plots._kit.colours import FIRST, GUIDE, INK, NOTE, YIELDING
from traglast.plots._kit.lettering import named
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import left_of, unit
from traglast.plots._kit.space import Mesh, Scene

SQUARE = np.array([(1.0, -1), (1, 1), (-1, 1), (-1, -1)])
AXES = ["#D8C35A", "#8E7CC3", "#6DB8A8", "#A7CBE8"]  # one shade for each axis of rotation
WALLS = "#C9C9C9"


def draw_box(
    pen: Pen,
    corners: Any,
    stringers: Sequence[int] = (),
    walls: Sequence[int] = (),
    notes: Sequence[str] = (),
) -> None:
    """With these stringers and walls marked as yielding, in a sketch with z downward.

    Corners and walls carry the thesis's numbers, or in their place the ``notes``, in that order.
    """
    points = np.array(corners, dtype=float)
    ends = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
    pen.lines(ends, INK, 2)
    pen.lines(ends[[*walls]], YIELDING, 4.5, label="yielding wall")
    pen.dots(points, INK, 7)
    pen.dots(points[[*stringers]], YIELDING, 11, label="yielding stringer")
    out = -_inward(points) * (1, -1)
    spots = np.stack([points, ends.mean(axis=1)], axis=1).reshape(-1, 2)
    sides = np.stack([out + np.roll(out, 1, axis=0), out], axis=1).reshape(-1, 2)
    for k, (spot, side) in enumerate(zip(spots, sides, strict=True) if len(points) <= 12 else ()):
        pen.text(spot, notes[k] if notes else str(k + 1), NOTE if k % 2 else INK, side)


def _inward(points: Floats) -> Floats:
    way = np.sign(polygons.signed_area(points.tolist()))
    return way * left_of(unit(np.roll(points, -1, axis=0) - points))


def force_notes(stringers: Any, walls: Any, names: Sequence[str] = ("Z_{#}", "Q_{#}")) -> list[str]:
    """Z_1 = ..., Q_2 = ..., round the box."""
    values = np.column_stack([stringers, walls]).ravel()
    noise = 1e3 * np.abs(values).max()
    return [named(names[k % 2].replace("#", str(k + 1)), v, noise) for k, v in enumerate(values)]


def draw_flows(pen: Pen, corners: Any, flows: Any, full: float | None = None) -> None:
    """An arrow inside each wall, as long as its flow."""
    points = np.array(corners, dtype=float)
    chords = np.roll(points, -1, axis=0) - points
    shortest = np.hypot(*chords.T).min()
    middles = points + chords / 2 + 0.13 * shortest * _inward(points)
    half = (
        0.33
        * shortest
        * unit(chords)
        * np.array(flows)[:, None]
        / (full or np.abs(flows).max() or 1)
    )
    pen.arrows(middles - half, middles + half, FIRST, 1.6, "shear flow")


def draw_tip(pen: Pen, result: Collapse, notes: Sequence[str] = ()) -> None:
    """The end section before and after, on the square of side two."""
    m = result.mechanism
    d2, d4, d6, d8 = m.slides
    shifts = np.array([(d8, d2), (-d4, d2), (-d4, -d6), (d8, -d6)])
    pen.line(SQUARE[[0, 1, 2, 3, 0]], GUIDE, 1.2, "--")
    moved = SQUARE + 0.45 * shifts / np.abs(shifts).max()
    draw_box(
        pen, moved, np.flatnonzero(m.extensions).tolist(), np.flatnonzero(m.shears).tolist(), notes
    )


def draw_forces(pen: Pen, result: Resistance | TorsionalStrength, values: bool = False) -> None:
    corners, Z = np.array(result.box.corners), result.stringer_forces
    if isinstance(result, Resistance):
        stringers, walls = result.yielding_stringers, result.yielding_stirrups
    else:
        stringers, walls = (
            tuple(np.flatnonzero(np.multiply(result.box.stringers, 1 - 1e-4) <= Z)),
            (),
        )
    draw_box(pen, corners, stringers, walls, force_notes(Z, result.wall_forces) if values else ())
    lengths = np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    draw_flows(pen, corners, result.wall_forces / lengths)


def surface_meshes(surface: Surface, units: Any = 1.0) -> list[Mesh]:
    """The half with Q >= 0: a mesh for each axis, and one for the walls.

    Triangles that reach into two regions are cut where both are used alike, so borders are smooth.
    """
    whole = Mesh.grid(surface.points / units)
    usage = surface._usage.reshape(len(whole.points), -1)
    usage = np.column_stack([usage[:, :4], usage[:, 4:].max(axis=1)])
    triangles = whole.triangles[whole.points[whole.triangles, 2].mean(axis=1) > 0]
    kinds, meshes = usage.argmax(axis=1)[triangles], []
    mixed = np.column_stack([whole.points, usage])[triangles[np.ptp(kinds, axis=1) > 0]]
    for k, colour in enumerate([*AXES, WALLS]):
        used, local = np.unique(triangles[(kinds == k).all(axis=1)], return_inverse=True)
        parts = mixed
        for other in range(5):
            parts = _where_positive(
                parts, parts[..., 3 + k] - parts[..., 3 + other] + 1e-12 * (other - k)
            )
        on_surface = parts[..., :3] / parts[..., 3 + k, None]  # a chord passes under the ridge
        points = np.vstack([whole.points[used], on_surface.reshape(-1, 3)])
        corners = np.append(local, np.arange(len(used), len(points)))
        meshes.append(Mesh(points, corners.reshape(-1, 3), colour))
    return meshes


def _where_positive(triangles: Floats, values: Floats) -> Floats:
    """The parts of the triangles where values, linear between the corners, are not negative."""
    inside = values >= 0
    count = inside.sum(axis=1)
    crossed = np.flatnonzero(count % 3)
    lone = (inside[crossed] == (count[crossed, None] == 1)).argmax(axis=1)
    order = crossed[:, None], (lone[:, None] + [0, 1, 2]) % 3
    (a, b, c), (u, v, w) = triangles[order].swapaxes(0, 1), values[order].T[..., None]
    ab, ac, tip = a + (b - a) * u / (u - v), a + (c - a) * u / (u - w), count[crossed] == 1
    pieces = [np.stack(corners, axis=1) for corners in ([a, ab, ac], [ab, b, c], [ab, c, ac])]
    return np.vstack([triangles[count == 3], pieces[0][tip], pieces[1][~tip], pieces[2][~tip]])


def surface_scene(meshes: Sequence[Mesh]) -> Scene:
    """With axes that just hold the surface."""
    points = np.vstack([mesh.points for mesh in meshes])
    (_, low, _), (T, high, Q) = points.min(axis=0), points.max(axis=0)
    limits = [(-1.03 * T, 1.03 * T), (1.03 * low, 1.03 * high), (0, 1.1 * Q)]
    return Scene(meshes, ("$T$", "$M$", "$Q$"), limits, (1.3, 1.3, 0.7), (35, 28))


def surface_keys(pen: Pen, names: Sequence[str], meshes: Sequence[Mesh]) -> None:
    for name, mesh in zip([*names[:4], "a wall"], meshes, strict=True):
        pen.key(name if len(mesh.triangles) else None, mesh.colour, "fill")
