"""Open sections with diagrams along their plates, and the deformed bar."""

from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._kit.style import (
    COMPRESSION,
    FAINT,
    INK,
    STEEL,
    TENSION,
)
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
        pen.text(node, str(k), INK, (np.cos(middle), np.sin(middle)))


def draw_diagram(
    pen: Pen, section: OpenSection, values: Floats, scale: float, positive: str = TENSION
) -> None:
    """Rows of evenly spaced values, each across its plate: positive blue, negative red."""
    start, end = np.array(section.nodes)[section._ends]
    normals = (end - start)[:, ::-1] * (1, -1) / section._widths[:, None]
    normals *= np.where(normals @ (0.01, 1) < 0, 1, -1)[:, None]
    s = np.linspace(0, 1, values.shape[1])[:, None]
    base = start[:, None] + s * (end - start)[:, None]
    for part, colour in (np.maximum(values, 0), positive), (np.minimum(values, 0), COMPRESSION):
        rings = np.hstack([base + scale * part[..., None] * normals[:, None], base[:, ::-1]])
        turn = np.sign(
            (
                rings[..., 0] * np.roll(rings[..., 1], -1, 1)
                - rings[..., 1] * np.roll(rings[..., 0], -1, 1)
            ).sum(1)
        )
        pen.fill(
            [ring[:: int(way)] for ring, way in zip(rings, turn, strict=True) if way], colour, 0.55
        )
    draw_section(pen, section)


def across(section: OpenSection, nodal: Floats) -> Floats:
    """Nodal values, spread linearly across the plates."""
    at_f, at_g = nodal[section._ends]
    return np.linspace(at_f, at_g, 25, axis=1)


def draw_centres(pen: Pen, k: Constants) -> None:
    along = 0.2 * size_of(k.section) * np.array([np.cos(k.angle), np.sin(k.angle)])
    pen.lines(
        [k.centroid + np.outer([-1, 1], a) for a in (along, along[::-1] * (-0.6, 0.6))],
        FAINT,
        1,
        "-.",
    )
    pen.dots([k.centroid], INK, 8, hollow=True)
    pen.text(k.centroid, "S", INK, (1, 1), 10)
    pen.dots([k.shear_centre], STEEL, 9, "P")
    pen.text(k.shear_centre, "M", STEEL, (-1, 1), 10)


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
    grids = [Mesh.grid(moved[:, pair], values=shades[:, pair]) for pair in ends]
    bar = Mesh(
        np.vstack([grid.points for grid in grids]),
        np.vstack([grid.triangles + 50 * i for i, grid in enumerate(grids)]),
        values=shades[:, ends].transpose(1, 0, 2).ravel(),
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
        ("x", "", ""),
        limits,
        (2.0, width, depth),
        (-150, 18),
    )


def largest_movement(solution: Solution) -> float:
    cut = solution.at(np.linspace(0, solution.member.length, 25))
    return float(np.abs([cut.U, cut.V, cut.W]).max())
