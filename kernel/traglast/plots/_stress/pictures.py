"""What ``traglast.plot`` draws for ``traglast.stress``."""

import numpy as np
from matplotlib.axes import Axes

from traglast.plots._dispatch import picture
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import NOTE
from traglast.plots._kit.lettering import short
from traglast.plots._kit.panels import graph, title
from traglast.plots._kit.pen import Pen
from traglast.plots._stress.strokes import (
    draw_circle,
    draw_double_angle,
    draw_element,
    draw_pole,
    draw_principals,
    element_stage,
    single,
)
from traglast.stress import MohrCircle, PlaneStress, Principal, StrainRate, principal, rotated


@picture.register
def _(state: PlaneStress, ax: Axes) -> None:
    element_stage(ax)
    names = r"\sigma_x", r"\sigma_z", r"\tau_{xz}"
    draw_element(Pen(ax), state, 0.0, np.abs(single(state)).max() or 1.0, names)


@picture.register
def _(found: Principal, ax: Axes) -> None:
    first, third, angle = single(PlaneStress(found.sigma_1, found.sigma_3, found.angle))
    element_stage(ax)
    pen, state = Pen(ax), rotated(PlaneStress(first, third, 0), -angle)
    full, way = max(abs(first), abs(third)) or 1.0, (np.cos(angle), np.sin(angle))
    draw_element(pen, state, angle, full, [r"\sigma_1", r"\sigma_3"])
    if abs(angle) > 0.02:
        pen.line([(0.9, 0), (0, 0), way], NOTE, 0.7)
        annotations.angle(
            pen, (0, 0), (1, 0), way, r"$\varphi_1$", signed=True, towards=(0, np.sign(angle))
        )
    title(ax, rf"Principal stresses, at $\varphi_1$ = {short(np.degrees(angle), 90)}°")


@picture.register
def _(thing: MohrCircle | StrainRate, ax: Axes) -> None:
    state = thing.state if isinstance(thing, MohrCircle) else thing
    stress = isinstance(state, PlaneStress)
    normal, shear = (
        (r"$\sigma$", r"$\tau$") if stress else (r"$\dot\varepsilon$", r"$\dot\gamma/2$")
    )
    graph(ax, normal, f"{shear}, clockwise", equal=True)
    pen, angle = Pen(ax), principal(PlaneStress(*single(state))).angle
    draw_circle(pen, state)
    draw_principals(pen, state)
    draw_double_angle(pen, state, angle, r"$2\varphi_1$")
    draw_pole(pen, state)
    title(ax, rf"Mohr's circle: $2\varphi_1$ = {short(np.degrees(2 * angle), 90)}°")
    ax.margins(0.4, 0.13)
