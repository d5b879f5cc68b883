"""Stress elements and Mohr's circles."""

import numpy as np
from matplotlib.axes import Axes

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import BODY, COMPRESSION, FAINT, INK, LOAD, TENSION, sketch
from traglast.stress import PlaneStress, StrainRate, mohr, rotated
from traglast.stress._states import tensor

TURN = np.linspace(0, 2 * np.pi, 121)


def single(state: PlaneStress | StrainRate) -> Floats:
    try:
        return np.array([checks.number(value, "a component") for value in tensor(state)])
    except InputError:
        raise InputError("Only one state in numbers can be drawn, not symbols or arrays.") from None


def element_stage(ax: Axes) -> None:
    sketch(ax, (-2.5, 2.5), (2.5, -2.5))
    pen = Pen(ax)
    pen.arrows([(-2.3, -2.3)] * 2, [(-1.7, -2.3), (-2.3, -1.7)], FAINT, 1)
    pen.text((-1.7, -2.3), "x", FAINT, (1, 0))
    pen.text((-2.3, -1.7), "z", FAINT, (0, -1))


def draw_element(pen: Pen, state: PlaneStress, angle: float, full: float) -> None:
    """A square turned by ``angle``, with the stresses on its faces; ``full`` is drawn one long."""
    nn, tt, tn = single(rotated(PlaneStress(*single(state)), angle)) / full
    n, t = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    pen.fill([[n + t, n - t, -n - t, t - n]], BODY, edge=INK)
    for normal, along, sigma in [(n, t, nn), (t, n, tt)]:
        feet = np.array([1.3 * normal, -1.3 * normal])
        tips = feet * (1 + abs(sigma) / 1.3)
        tails, heads = (feet, tips) if sigma > 0 else (tips, feet)
        pen.arrows(tails, heads, TENSION if sigma > 0 else COMPRESSION, 2)
        ends = np.array([1.15 * normal - 0.8 * tn * along, 1.15 * normal + 0.8 * tn * along])
        pen.arrows([ends[0], -ends[0]], [ends[1], -ends[1]], INK, 1.5)


def draw_circle(
    pen: Pen, state: PlaneStress | StrainRate, colour: str = INK, names: bool = True
) -> None:
    """The circle, with the points of the x and z faces joined."""
    xx, zz, xz = single(state)
    circle = mohr(PlaneStress(xx, zz, xz))
    pen.line(
        np.column_stack(
            [circle.centre + circle.radius * np.cos(TURN), circle.radius * np.sin(TURN)]
        ),
        colour,
    )
    pen.line([(xx, xz), (zz, -xz)], colour, 0.8)
    pen.dots([(xx, xz), (zz, -xz)], colour, 5)
    if names:
        pen.text((xx, xz), "X", colour, (xx - zz + 1e-12, 2 * xz))
        pen.text((zz, -xz), "Z", colour, (zz - xx - 1e-12, -2 * xz))


def draw_pole(pen: Pen, state: PlaneStress | StrainRate) -> None:
    xx, zz, xz = single(state)
    pen.line([(xx, xz), (xx, -xz), (zz, -xz)], FAINT, 0.8, ":")
    pen.dots((xx, -xz), LOAD, 7, "s")
    pen.text((xx, -xz), "pole", LOAD, (xx - zz, -2 * xz - 1e-12))
