"""Open sections with diagrams along their plates, and the deformed bar."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.colours import COMPRESSION, FAINT, FIRST, INK, TENSION
from traglast.plots._kit.lettering import short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import left_of, unit
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.thinwalled import (
    Constants,
    OpenSection,
    Solution,
)


def size_of(section: OpenSection) -> float:
    return float(np.ptp(section.nodes, axis=0).max())


def draw_section(pen: Pen, section: OpenSection, colour: str = INK, shifts: Any = 0.0) -> None:
    nodes = np.add(section.nodes, shifts)
    pen.lines(nodes[section._ends.T], colour, 2)
    pen.dots(nodes[[*section.point_areas]], colour, 5)


def draw_numbers(pen: Pen, section: OpenSection) -> None:
    """Each number stands in the widest gap between the plates of its node."""
    nodes, (f, g) = np.array(section.nodes), section._ends
    for k, node in enumerate(nodes if len(nodes) <= 30 else ()):
        dy, dz = (nodes[[*g[f == k], *f[g == k]]] - node).T
        turns = np.sort(np.arctan2(-dz, dy))
        gaps = np.diff(turns, append=turns[0] + 2 * np.pi)
        middle = (turns + gaps / 2)[gaps.argmax()]
        pen.text(node, str(k), INK, (np.cos(middle), np.sin(middle)), optional=len(nodes) > 12)


def draw_diagram(
    pen: Pen,
    section: OpenSection,
    values: Floats,
    scale: float,
    names: Sequence[str] = ("tension", "compression"),
    positive: str = TENSION,
    ordinates: int = 2,
) -> None:
    """Rows of evenly spaced values, each across its plate, with so many of them written out."""
    start, end = np.array(section.nodes)[section._ends]
    normals = left_of(unit(end - start))
    # All values stand on the outer side, where neighbouring plates overlap least.
    middle = section._areas @ (start + end) / 2 / section._areas.sum()
    outward = (((start + end) / 2 - middle - 1e-6 * size_of(section)) * normals).sum(axis=1)
    normals *= np.where(outward < 0, -1, 1)[:, None]
    base = start[:, None] + np.linspace(0, 1, values.shape[1])[:, None] * (end - start)[:, None]
    tips = base + scale * np.abs(values)[..., None] * normals[:, None]
    for sign, colour, name in zip((1, -1), (positive, COMPRESSION), names, strict=False):
        part = sign * values > 1e-9 * np.abs(values).max()
        rings = np.hstack([np.where(part[..., None], tips, base), base[:, ::-1]])
        ways = np.sign((left_of(end - start) * normals).sum(axis=1)).astype(int)
        kept = [
            ring[::way] for ring, way, any_ in zip(rings, ways, part.any(1), strict=True) if any_
        ]
        pen.fill(kept, colour, 0.4, label=name)
    draw_section(pen, section)
    ends = [(i, k) for i in range(len(values)) for k in (0, -1)] if ordinates > 2 else []
    extremes: list[Any] = [
        np.unravel_index(k, values.shape) for k in (values.argmax(), values.argmin())
    ]
    written: list[Floats] = []
    for i, k in [*extremes, *sorted(ends, key=lambda at: -abs(values[at]))]:
        apart = all(np.hypot(*(base[i, k] - spot)) > 0.1 * size_of(section) for spot in written)
        if apart and len(written) < ordinates and abs(values[i, k]) > 0.02 * np.abs(values).max():
            colour, side = positive if values[i, k] > 0 else COMPRESSION, normals[i] * (1, -1)
            pen.text(tips[i, k], short(values[i, k]), colour, side, optional=len(written) > 1)
            written.append(base[i, k])


def across(section: OpenSection, nodal: Floats) -> Floats:
    """Nodal values, spread linearly across the plates."""
    at_f, at_g = nodal[section._ends]
    return np.linspace(at_f, at_g, 25, axis=1)


def draw_centres(pen: Pen, k: Constants) -> None:
    along = 0.2 * size_of(k.section) * np.array([np.cos(k.angle), np.sin(k.angle)])
    principal = [k.centroid + np.outer([-1, 1], a) for a in (along, 0.6 * left_of(along))]
    pen.lines(principal, FAINT, 0.8, "-.", label="principal axes through the centroid S")
    pen.dots([k.centroid], INK, 7, hollow=True)
    pen.text(k.centroid, "S", INK, (1, 1))
    pen.dots([k.shear_centre], FIRST, 7, label="shear centre M")
    pen.text(k.shear_centre, "M", FIRST, (-1, 1))


def deformed_scene(solution: Solution, magnify: float, stress: float | None = None) -> Scene:
    """Coloured by the normal stress. The axes are x, -y and -z, so that z points down."""
    member = solution.member
    x, size = np.linspace(0, member.length, 25), size_of(member.section)
    cut, (y, z) = solution.at(x), np.transpose(member.section.nodes)
    moved = np.stack(
        [x[:, None] + magnify * cut.U, -y - magnify * cut.V, -z - magnify * cut.W], axis=-1
    )
    shades = np.clip(cut.sigma / (stress or np.abs(cut.sigma).max() or 1), -1, 1)
    ends = member.section._ends.T
    strips = [
        np.linspace(f[:, ends[:, 0]], f[:, ends[:, 1]], 5).swapaxes(0, 2) for f in (moved, shades)
    ]
    grids = [Mesh.grid(points) for points in strips[0]]
    bar = Mesh(
        strips[0].reshape(-1, 3),
        np.vstack([grid.triangles + i * len(grid.points) for i, grid in enumerate(grids)]),
        values=strips[1].ravel(),
    )
    outline = np.concatenate([moved[0, ends], np.full((len(ends), 1, 3), np.nan)], axis=1)
    pad = 0.3 * size
    limits = [
        (-0.02 * x[-1], 1.02 * x[-1]),
        (-y.max() - pad, -y.min() + pad),
        (-z.max() - pad, -z.min() + pad / 2),
    ]
    width, depth = np.ptp(limits, axis=1)[1:] / (1.6 * size)
    return Scene(
        [bar, Curve(outline.reshape(-1, 3), INK, 1.5)],
        ("", "", ""),
        limits,
        (2.0, width, depth),
        (-150, 18),
        zoom=1.15,
    )


def largest_movement(solution: Solution) -> float:
    cut = solution.at(np.linspace(0, solution.member.length, 25))
    return float(np.abs([cut.U, cut.V, cut.W]).max())
