"""Stress elements and Mohr's circles."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import BODY, COMPRESSION, FAINT, FIRST, INK, TENSION
from traglast.plots._kit.lettering import named
from traglast.plots._kit.panels import sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import arc, curved_arrow
from traglast.stress import PlaneStress, StrainRate, mohr, rotated
from traglast.stress._states import tensor

TURN = np.linspace(0, 2 * np.pi, 121)


def single(state: PlaneStress | StrainRate) -> Floats:
    try:
        return np.array([checks.number(value, "a component") for value in tensor(state)])
    except InputError:
        raise InputError("Only one state in numbers can be drawn, not symbols or arrays.") from None


def element_stage(ax: Axes, reach: float = 2.3) -> None:
    sketch(ax, [(-reach, -reach), (reach, reach)], 8, down=True)
    annotations.axes(Pen(ax), (-reach, -reach), {"$x$": (1, 0), "$z$": (0, 1)})


def draw_element(
    pen: Pen,
    state: PlaneStress,
    angle: float,
    full: float,
    names: Sequence[str],
    values: bool = True,
) -> None:
    """A square turned by ``angle``, with the stresses on its faces; ``full`` is drawn one long.

    A small stress keeps an arrow that can be seen. The ``names`` are those of its two normal
    stresses and its shear.
    """
    nn, tt, tn = stresses = single(rotated(PlaneStress(*single(state)), angle))
    words = [
        named(k, v, full) if values else f"${k}$" for k, v in zip(names, stresses, strict=False)
    ]
    n, t = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    pen.fill([[n + t, n - t, -n - t, t - n]], BODY, edge=INK)
    for normal, along, sigma, name in [(n, t, nn, words[0]), (t, n, tt, words[1])]:
        feet, colour = (
            np.array([1.35 * normal, -1.35 * normal]),
            TENSION if sigma > 0 else COMPRESSION,
        )
        tips = feet * (1 + max(abs(sigma) / full, 0.3) / 1.35)
        if abs(sigma) > 1e-9 * full:
            tails, heads = (feet, tips) if sigma > 0 else (tips, feet)
            pen.arrows(tails, heads, colour, 2, "tension" if sigma > 0 else "compression")
            pen.text(tips[0], name, colour, normal * (1, -1))
        ends = 1.17 * normal + np.outer([-1, 1], along) * np.sign(tn) * min(
            0.2 + abs(tn) / full, 0.9
        )
        if abs(tn) > 1e-9 * full:
            pen.arrows([ends[0], -ends[0]], [ends[1], -ends[1]], INK, 1.3)
    if abs(tn) > 1e-9 * full:
        pen.text(1.2 * n - 0.7 * t, words[2], INK, (n - t) * (1, -1))


def draw_circle(
    pen: Pen,
    state: PlaneStress | StrainRate,
    colour: str = INK,
    names: str = "XZ",
    label: str | None = None,
) -> None:
    """The circle, with the points of the x and z faces joined."""
    xx, zz, xz = single(state)
    circle = mohr(PlaneStress(xx, zz, xz))
    pen.line(arc((circle.centre, 0), circle.radius, 0, 2 * np.pi), colour, label=label)
    pen.line([(xx, xz), (zz, -xz)], colour, 0.7)
    pen.dots([(xx, xz), (zz, -xz)], colour, 5)
    for name, point, way in zip(names, [(xx, xz), (zz, -xz)], (1, -1), strict=False):
        pen.text(point, name, colour, way * np.array([xx - zz, 2 * xz or 1e-9]))


def draw_principals(
    pen: Pen, state: PlaneStress | StrainRate, colour: str = INK, index: str = ""
) -> None:
    circle = mohr(PlaneStress(*single(state)))
    symbol = r"\sigma" if isinstance(state, PlaneStress) else r"\dot\varepsilon"
    for way, k in (1, "1"), (-1, "3"):
        pen.dots(point := (circle.centre + way * circle.radius, 0), colour, 5, hollow=True)
        words = named(f"{symbol}_{{{index}{k}}}", point[0], circle.radius)
        pen.text(point, words, colour, (way, 0.7))


def draw_double_angle(pen: Pen, state: PlaneStress | StrainRate, angle: float, words: str) -> None:
    """From X, round the centre, to the point of a cut at this angle: twice as far, the same way."""
    xx, zz, xz = single(state)
    circle, start = mohr(PlaneStress(xx, zz, xz)), np.arctan2(xz, (xx - zz) / 2)
    if abs(angle) > 0.02 and circle.radius:
        curve = arc((circle.centre, 0), 0.42 * circle.radius, start, start - 2 * angle)
        pen.stroke(lambda screen: curved_arrow(screen(curve), INK, 0.8))
        middle = curve[len(curve) // 2]
        pen.text(middle, words, INK, middle - (circle.centre, 0))


def draw_pole(pen: Pen, state: PlaneStress | StrainRate) -> None:
    xx, zz, xz = single(state)
    pen.line([(xx, xz), (xx, -xz), (zz, -xz)], FAINT, 0.8, ":")
    pen.dots((xx, -xz), FIRST, 6)
    pen.text((xx, -xz), "pole", FIRST, (xx - zz, -2 * xz or -1e-9))
