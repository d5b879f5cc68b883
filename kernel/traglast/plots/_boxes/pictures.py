"""What ``traglast.plot`` draws for ``traglast.boxes``."""

from typing import Any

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
    draw_box,
    draw_forces,
    draw_tip,
    force_notes,
    surface_keys,
    surface_meshes,
    surface_scene,
)
from traglast.plots._dispatch import picture
from traglast.plots._kit import actions, annotations
from traglast.plots._kit.colours import GUIDE, INK, NOTE
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.outlines import dimension_outline, section_axes
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT
from traglast.plots._kit.space import draw_still


@picture.register
def _(girder: StringerCantilever, ax: Axes) -> None:
    """Seen along x from the root, with the positive senses of the loads that ``collapse`` takes."""
    sketch(ax)
    pen, view = Pen(ax), Oblique((0.8, 0.3))
    length = 2 * float(np.clip(girder.length / girder.a, 1.5, 4))  # a long one is shortened
    root, tip = view.section(SQUARE, 0), view.section(SQUARE, length)
    actions.torque(pen, view((length, 1, 0)), view.x, "$T$", gap=3)
    view.prism(pen, SQUARE, 0, length)
    annotations.hatch(pen, [root], GUIDE)
    pen.lines([*np.stack([root, tip], axis=1)[[0, 1, 3]], root[[0, 1, 2, 3, 0]]], INK, 2)
    pen.dots(root)
    pen.text(root.mean(axis=0), "clamped root")
    middles = (root + np.roll(root, -1, axis=0)) / 2
    for k, spot in enumerate(np.stack([root, middles], axis=1).reshape(-1, 2)):
        pen.text(spot, str(k + 1), NOTE if k % 2 else INK, spot - root.mean(axis=0))
    actions.force(pen, view((length, 0, -1)), view.z, "$P$")
    annotations.dimension(pen, root[1], tip[1], named("l", girder.length), DOWN, 26, aligned=True)
    annotations.dimension(pen, root[2], root[3], named("a", girder.a), LEFT, 28)
    view.axes(pen, (0, -1, -1), (-70, 50))
    Z, Q = (", ".join(map(short, values)) for values in (girder.stringers, girder.walls))
    title(ax, f"Stringers 1, 3, 5, 7: $Z_f$ = {Z}.   Walls 2, 4, 6, 8: $Q_f$ = {Q}")


def _section(ax: Axes, corners: Any, words: str) -> Pen:
    sketch(ax, down=True)
    title(ax, words)
    section_axes(pen := Pen(ax), corners, 110)
    return pen


@picture.register
def _(result: Collapse, ax: Axes) -> None:
    factor = named(r"\lambda", result.load_factor)
    pen = _section(ax, 1.3 * SQUARE, f"The tip in a {result.mechanism.kind} mechanism, at {factor}")
    draw_tip(pen, result, force_notes(result.stringer_forces, result.wall_forces))


@picture.register
def _(box: BoxSection, ax: Axes) -> None:
    pen = _section(
        ax, box.corners, "Yield forces: $Z_f$ of the stringers, $b$ of the stirrups per length"
    )
    draw_box(pen, box.corners, notes=force_notes(box.stringers, box.stirrups, ("Z_{f#}", "b_{#}")))
    dimension_outline(pen, np.array(box.corners), (34, 72))


@picture.register
def _(result: Resistance, ax: Axes) -> None:
    words = "Forces at collapse, at " + named(r"\lambda", result.load_factor)
    draw_forces(_section(ax, result.box.corners, words), result, values=True)


@picture.register
def _(result: TorsionalStrength, ax: Axes) -> None:
    words = f"Forces at the root, under {named('T', result.torque)}"
    draw_forces(_section(ax, result.box.corners, words), result, values=True)


@picture.register
def _(surface: Surface, ax: Axes) -> None:
    meshes = surface_meshes(surface)
    draw_still(ax, surface_scene(meshes))
    surface_keys(Pen(ax), surface.names, meshes)
    title(ax, "Torsion, bending and shear at collapse, and what governs")
