"""Slabs in plan, with their supports, yield lines and moments."""

import numpy as np
import shapely
from contourpy import contour_generator

from traglast._core import polygons
from traglast._core.checks import Floats
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import FAINT, FIRST, INK, LOAD, YIELDING
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import Shape, joined
from traglast.slabs import Mechanism, MomentField, Slab

AT_YIELD = 0.95  # of the resistance
SQUARE = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])


def draw_slab(pen: Pen, slab: Slab, result: Mechanism | MomentField | None = None) -> None:
    corners = np.array(slab.outline)
    ends, kinds = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1), np.array(slab.edges)
    pen.fill(polygons.oriented(slab.outline, slab.holes), "#F4F4F4")
    if isinstance(result, MomentField):
        _yielding_zones(pen, result)
        _principal_moments(pen, result)
    for edge in ends[kinds == "clamped"]:
        annotations.wall(pen, edge, -int(np.sign(polygons.signed_area(slab.outline))))
        pen.key("clamped", INK, "hatched")
    pen.lines(ends[kinds == "simple"], INK, 2.5, label="simply supported")
    pen.lines(ends[kinds == "symmetry"], INK, 1, "-.", label="symmetry")
    rims = [[*hole, hole[0]] for hole in slab.holes]
    pen.lines([*ends[kinds == "free"], *rims], FAINT, 1.2, ":", label="free")
    pen.lines([(x.start, x.end) for x in slab._line_loads if x.p >= 0], LOAD, 4, label="line load")
    upward = [(x.start, x.end) for x in slab._line_loads if x.p < 0]
    pen.lines(upward, LOAD, 4, ":", label="line load, upward")
    if isinstance(result, Mechanism):
        draw_yield_lines(pen, result)
    if slab.columns:
        pen.key("column", INK, "fill")
        pen.stroke(
            lambda s: [Shape(joined(s(slab._columns)[:, None] + 4 * SQUARE), INK, 0.5, fill=INK)]
        )
    for down, words in (True, "point load, downward"), (False, "point load, upward"):
        places = [(load.x, load.y) for load in slab._point_loads if (load.Q >= 0) == down]
        pen.dots(places, LOAD, 8, hollow=not down, label=words)


def _grid(slab: Slab, count: int) -> tuple[Floats, Floats, float]:
    """The centres of about count² cells, and their smaller side."""
    low, high = np.reshape(slab._polygon.bounds, (2, 2))
    cells = np.clip(np.round(count * ((high - low) / (high - low)[::-1]) ** 0.5), 2, 4 * count)
    steps = (high - low) / cells
    x, y = np.meshgrid(*(low[k] + steps[k] * np.arange(-0.5, cells[k] + 1) for k in (0, 1)))
    return x, y, float(steps.min())


def _yielding_zones(pen: Pen, field: MomentField) -> None:
    region, (x, y, step) = field.slab._polygon, _grid(field.slab, 70)
    spots = shapely.points(x, y)
    near = shapely.dwithin(region, spots, 2 * step + np.ptp(x[0, :2]) + np.ptp(y[:2, 0]))
    feet = shapely.get_coordinates(shapely.shortest_line(region, spots[near]))[::2]
    zones = zip(field.usage(*feet.T), (YIELDING, FIRST), ("sagging", "hogging"), strict=True)
    for shares, colour, words in zones:
        z = np.zeros(x.shape)
        z[near] = shares
        rings = contour_generator(x, y, z, fill_type="OuterOffset").filled(AT_YIELD, 2)
        parts = [np.split(points, offsets[1:-1]) for points, offsets in zip(*rings, strict=True)]
        zone = shapely.union_all([shapely.Polygon(p[0], p[1:]).buffer(0) for p in parts]) & region
        kept = [part for part in shapely.get_parts(zone) if part.area > step**2]
        outlines = shapely.get_rings(
            [shapely.geometry.polygon.orient(part) for part in kept] or None
        )
        pen.fill(map(shapely.get_coordinates, outlines), colour, 0.25, label=f"at yield, {words}")


def _principal_moments(pen: Pen, field: MomentField) -> None:
    """Each stroke runs as a bar would that resists this moment, and is as long as it is large."""
    x, y, step = _grid(field.slab, 12)
    inside = shapely.contains_xy(field.slab._polygon, x, y)
    centres = np.column_stack([x[inside], y[inside]])
    if not len(centres):
        return
    larger, smaller, angle = field.principal(*centres.T)
    moments, angles = np.append(larger, smaller), np.append(angle, angle + np.pi / 2)
    shares = moments / max(field.slab._moment, abs(moments).max())
    halves = 0.4 * step * shares[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    strokes = np.tile(centres, (2, 1))[:, None] + np.stack([-halves, halves], axis=1)
    pen.lines(strokes[shares > 0.03], YIELDING, 1.3, label="sagging")
    pen.lines(strokes[shares < -0.03], FIRST, 1.3, label="hogging")


def draw_yield_lines(pen: Pen, mechanism: Mechanism) -> None:
    """The more a line turns, the thicker it is."""
    lines = np.array([(line.start, line.end) for line in mechanism.lines])
    turns = np.array([line.rotation for line in mechanism.lines])
    weights = np.digitize(abs(turns) / abs(turns).max(initial=1e-300), (0.1, 0.4))
    for weight, width in enumerate((0.9, 1.6, 2.4)):
        pen.lines(lines[(weights == weight) & (turns > 0)], YIELDING, width, label="sagging")
        pen.lines(lines[(weights == weight) & (turns < 0)], FIRST, width, "--", label="hogging")
