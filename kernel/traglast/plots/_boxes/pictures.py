"""What ``traglast.plot`` draws for ``traglast.boxes``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.boxes import (
    BoxSection,
    Collapse,
    Resistance,
    StringerCantilever,
    Surface,
    TorsionalStrength,
)
from traglast.plots._boxes.strokes import (
    SQUARE,
    box_stage,
    draw_box,
    draw_resistance,
    draw_strength,
    draw_tip,
    surface_meshes,
)
from traglast.plots._dispatch import picture
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Scene, draw_still
from traglast.plots._kit.style import BODY, FAINT, INK, STEEL, sketch


@picture.register
def _(girder: StringerCantilever, ax: Axes) -> None:
    """An oblique view along x, from the clamped end."""
    pen, depth = Pen(ax), min(girder.length / girder.a, 5) * np.array([1.1, -0.45])
    tip = SQUARE + depth
    pen.fill([1.45 * SQUARE], BODY)
    pen.lines([*np.stack([SQUARE, tip], axis=1), tip[[0, 1, 2, 3, 0]]], FAINT, 1)
    draw_box(pen, SQUARE)
    pen.arrows([(0, 0), (0, 0)], [(0.6, 0), (0, 0.6)], STEEL, 1)
    pen.text((0.6, 0), "y", STEEL, (0, 1))
    pen.text((0, 0.6), "z", STEEL, (1, 0))
    pen.text((0, 1.45), "clamped root", INK, (0, -1))
    pen.text(tip[:2].mean(axis=0), "loaded tip", INK, (1, 0))
    sketch(ax, (-1.6, depth[0] + 2.2), (1.9, min(depth[1] - 1.2, -1.6)))


@picture.register
def _(result: Collapse, ax: Axes) -> None:
    box_stage(ax, SQUARE, 0.4)
    draw_tip(Pen(ax), result)


@picture.register
def _(box: BoxSection, ax: Axes) -> None:
    box_stage(ax, box.corners, 0.12)
    draw_box(Pen(ax), box.corners)


@picture.register
def _(result: Resistance, ax: Axes) -> None:
    box_stage(ax, result.box.corners, 0.12)
    draw_resistance(Pen(ax), result)


@picture.register
def _(result: TorsionalStrength, ax: Axes) -> None:
    box_stage(ax, result.box.corners, 0.12)
    draw_strength(Pen(ax), result)


@picture.register
def _(surface: Surface, ax: Axes) -> None:
    (T, M0, _), (_, M1, Q) = surface.points.min(axis=(0, 1)), surface.points.max(axis=(0, 1))
    draw_still(
        ax,
        Scene(
            surface_meshes(surface),
            ("T", "M", "Q"),
            [(T, -T), (M0, M1), (0, Q)],
            (1, 1.3, 0.6),
            (30, 28),
        ),
    )
