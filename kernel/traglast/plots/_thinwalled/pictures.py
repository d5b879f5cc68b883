"""What ``traglast.plot`` draws for ``traglast.thinwalled``."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast._core.errors import InputError
from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import draw_still
from traglast.plots._kit.style import (
    FAINT,
    INK,
    LOAD,
    STEEL,
    sketch,
    sketch_round,
)
from traglast.plots._thinwalled.strokes import (
    across,
    deformed_scene,
    draw_centres,
    draw_diagram,
    draw_numbers,
    draw_section,
    largest_movement,
    size_of,
)
from traglast.thinwalled import (
    Clamp,
    Constants,
    Cut,
    Fork,
    Member,
    OpenSection,
    PointLoad,
    Solution,
)


@picture.register
def _(section: OpenSection, ax: Axes) -> None:
    pen, size = Pen(ax), size_of(section)
    corner = np.min(section.nodes, axis=0) - 0.2 * size
    sketch_round(ax, [*section.nodes, corner], 0.08, down=True)
    draw_section(pen, section)
    draw_numbers(pen, section)
    for name, step, side in ("y", (0.12, 0), (1, 0)), ("z", (0, 0.12), (0, -1)):
        pen.arrows(corner, corner + size * np.array(step), STEEL, 1)
        pen.text(corner + size * np.array(step), name, STEEL, side)


@picture.register
def _(k: Constants, ax: Axes) -> None:
    pen = Pen(ax)
    sketch_round(ax, [*k.section.nodes, k.shear_centre], 0.2, down=True)
    draw_diagram(
        pen,
        k.section,
        across(k.section, k.omega),
        0.15 * size_of(k.section) / (np.abs(k.omega).max() or 1),
    )
    draw_centres(pen, k)


@picture.register
def _(cut: Cut, ax: Axes) -> None:
    if np.ndim(cut.x):
        raise InputError("Only a single cut can be drawn. Give at() one x.")
    pen, section, sigma = Pen(ax), cut.member.section, cut.sigma
    sketch_round(ax, section.nodes, 0.2, down=True)
    draw_diagram(
        pen, section, across(section, sigma), 0.15 * size_of(section) / (np.abs(sigma).max() or 1)
    )
    ax.set_title(f"σ at x = {cut.x:g}, from {sigma.min():.4g} to {sigma.max():.4g}", size=10)


@picture.register
def _(member: Member, ax: Axes) -> None:
    """A side view that names each support and load."""
    pen = Pen(ax)
    pen.line([(0, 0), (1, 0)], INK, 3)
    for x, support in member._all_supports.items():
        at = x / member.length
        if isinstance(support, Clamp | Fork):
            shape = (
                [(0, -1), (0, 1)]
                if isinstance(support, Clamp)
                else [(-0.3, 1), (-0.3, -1), (0.3, -1), (0.3, 1)]
            )
            pen.line(0.03 * np.array(shape) + (at, 0), FAINT, 3)
        pen.text((at, -0.04), f"{type(support).__name__.lower()}\nx = {x:g}", INK, (0, -1))
    spans, places = dict[Any, set[str]](), dict[float, set[str]]()
    for load in member.loads:
        names = {
            name
            for name, value in vars(load).items()
            if name[0] in "qpmPM" and len(name) == 2 and np.any(value)
        }
        if isinstance(load, PointLoad):
            places.setdefault(load.x / member.length, set()).update(names)
        else:
            spans.setdefault(load.span or (0, member.length), set()).update(names)
    for row, (span, names) in enumerate(spans.items()):
        start, end = np.divide(span, member.length)
        low = 0.04 + 0.05 * row
        pen.fill([[(start, low), (end, low), (end, low + 0.04), (start, low + 0.04)]], LOAD, 0.35)
        pen.text((start, low + 0.02), ", ".join(sorted(names)), INK, (1, 0))
    top = 0.11 + 0.05 * len(spans)
    for at, names in places.items():
        pen.arrows((at, top), (at, 0.01), LOAD, 2)
        pen.text((at, top), ", ".join(sorted(names)), INK, (0, 1))
    sketch(ax, (-0.1, 1.1), (-0.14, top + 0.05))


@picture.register
def _(solution: Solution, ax: Axes) -> None:
    reach = 0.15 * size_of(solution.member.section)
    draw_still(ax, deformed_scene(solution, reach / (largest_movement(solution) or 1)))
