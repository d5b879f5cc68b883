"""A floor that folds like a hipped roof, and a fan."""

from collections.abc import Sequence

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import box, circle
from tools.sketches.floor import PLAN, floor, plan_axes, roof
from tools.sketches.parts import hinges
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, cut, dimension, dimensions, support, wall
from traglast.plots._kit.colours import BODY, FAINT, FIRST, GUIDE, INK, LOAD, NOTE, YIELDING
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, arc


@drawn(2.7)
def system(pen: Pen) -> None:
    floor(pen)
    roof(pen)
    for point, words in (
        ((0, 1.1), "panel I"),
        ((0, -1.1), "panel I"),
        ((-3.2, 0), "II"),
        ((3.2, 0), "II"),
    ):
        pen.text(point, words, INK)
    pen.text((0, 0), "ridge", YIELDING, UP)
    pen.text((3, 1), "hip", YIELDING, (-1, 1))
    dimensions(pen, [(x, -2) for x in (-4, -2, 2, 4)], ["$c$", "$a - 2c$", "$c$"], gap=12)
    dimension(pen, (-4, 2), (4, 2), "$a$ = 8 m", UP, 12)
    dimension(pen, (4, -2), (4, 2), "$b$ = 4 m", RIGHT)
    plan_axes(pen, (-4, -2), (-50, 0))


@drawn(2.1)
def folded(pen: Pen) -> None:
    a, b, c, d, e, f = np.array(
        [(-4, -2, 0), (4, -2, 0), (4, 2, 0), (-4, 2, 0), (-2, 0, 0.45), (2, 0, 0.45)]
    )
    for face, shade in (
        ([d, c, f, e], 0.12),
        ([a, d, e], 0.3),
        ([b, c, f], 0.22),
        ([a, b, f, e], 0.45),
    ):
        pen.fill([PLAN(face)], FAINT, shade)
    pen.line(PLAN([a, b, c, d, a]), INK, 2.2)
    pen.lines([PLAN([a, e, f, b]), PLAN([d, e]), PLAN([c, f])], YIELDING, 2)
    pen.line(PLAN([(-2, 0, 0), (2, 0, 0)]), NOTE, 0.7, "--")
    dimension(pen, (0, 0), PLAN((0, 0, 0.45)), "$w$", RIGHT, 0)
    pen.text(PLAN((0, 2, 0)), "each panel turns about its wall", INK, UP)


def _fold(pen: Pen, half: float, drop: float, words: Sequence[str]) -> None:
    """A cut from wall to wall, with its slope, kink, drop and half length named."""
    pen.line([(-half, 0), (half, 0)], GUIDE, 1.5)
    for x in -half, half:
        support(pen, (x, 0), "pinned")
    pen.line([(-half, 0), (0, -drop), (half, 0)], INK, 2.4)
    pen.line([(0, -drop), (0.7 * half, -1.7 * drop)], NOTE, 0.7, "--")
    hinges(pen, (0, -drop))
    angle(pen, (0, -drop), (half, -drop), (half, drop), words[0], 26, towards=(1, -1))
    dimension(pen, (0, 0), (0, -drop), words[1], LEFT, 0)
    dimensions(pen, [(-half, 0), (0, 0), (half, 0)], [words[2]] * 2, UP, 12)


@drawn(2.5, "abc")
def kinks(ridge: Pen, hip: Pen, across: Pen) -> None:
    _fold(ridge, 2, 1, [r"$2\theta = w$", "$w$", "2 m"])
    title(ridge.ax, "a cut across the ridge")
    _fold(across, 1.41, 0.5, [r"$0.707\,w$", "$w/2$", "1.41 m"])
    title(across.ax, "the cut across the hip")
    hip.fill([box(3.4, 2.6, (1.7, 1.3))], "#F4F4F4")
    hip.line([(0, 2.6), (0, 0), (3.4, 0)], INK, 2.4)
    hip.line([(0, 0), (2, 2), (3.4, 2)], YIELDING, 2)
    cut(hip, (0, 2), (2, 0), "the cut")
    hip.text((2.7, 1), "I", INK)
    hip.text((1, 2.2), "II", INK)
    angle(hip, (0, 0), RIGHT, (1, 1), "45°", 20)
    title(hip.ax, "a corner in plan")


@drawn(2.2)
def projection(pen: Pen) -> None:
    pen.fill([[(0, 0), (6, 0), (2.2, 2)]], BODY)
    pen.line([(0, 0), (2.2, 2), (6, 0)], YIELDING, 2)
    pen.line([(-0.4, 0), (6.4, 0)], INK, 2.2)
    pen.text((6.4, 0), "its axis", INK, RIGHT)
    pen.text((2.2, 2), "drops by $w$", INK, UP)
    pen.text((4.1, 1), "$L$", YIELDING, (1, 1))
    pen.line([(2.2, 0), (2.2, 2)], NOTE, 0.7, "--")
    pen.text((2.2, 0.9), "height", NOTE, RIGHT)
    angle(pen, (6, 0), LEFT, (-3.8, 2), r"$\beta$", 44)
    dimension(pen, (2.2, 0), (6, 0), r"$L\cos\beta$", gap=12)
    dimension(pen, (0, 0), (6, 0), "base", gap=38)


@drawn(2.3, "abb")
def fan(plan: Pen, side: Pen) -> None:
    rim = circle(1, count=16)
    plan.fill([[(0, 0), *rim[:2]]], BODY)
    plan.lines([[(0, 0), point] for point in rim], YIELDING, 1.2)
    plan.line(rim, FIRST, 1.8, "--")
    plan.dots((0, 0), LOAD, 8)
    dimension(plan, rim[0], rim[1], r"$r\,d\psi$", RIGHT, 8)
    angle(plan, (0, 0), rim[0], rim[1], r"$d\psi$", 44)
    dimension(plan, (0, 0), (-1, 0), "$r$", DOWN, 8, rim)
    side.line([(-1.6, 0), (-1, 0), (0, -0.35), (1, 0), (1.6, 0)], INK, 2.4)
    side.dots([(-1, 0), (1, 0)], FIRST, 8)
    force(side, (0, -0.35), DOWN, "$Q$", gap=4)
    side.text((1, 0), "hogging", FIRST, UP)
    side.text((0.5, -0.18), "sagging along each spoke", YIELDING, (0.6, -1))


@drawn(2.2, "ab")
def strip(pyramid: Pen, fans: Pen) -> None:
    for pen in pyramid, fans:
        pen.fill([box(5, 2)], "#F4F4F4")
        for way in 1, -1:
            wall(pen, [(-2.5, way), (2.5, way)], way)
    rim = arc(np.zeros(2), 1 / np.sin(0.9), -0.9, 0.9)[::3]
    rim = np.vstack([rim[rim[:, 1] < 0], (rim[rim[:, 1] < 0] * (1, -1))[::-1]])
    for pen, base in (pyramid, box(2.6, 2)), (fans, np.vstack([rim, -rim])):
        pen.lines([[(0, 0), point] for point in base], YIELDING, 1.3)
        pen.line([*base, base[0]], FIRST, 2, "--")
        pen.dots((0, 0), LOAD, 8)
    dimension(pyramid, (-1.3, -1), (1.3, -1), "$2a$")
    dimension(pyramid, (-2.5, -1), (-2.5, 1), "$2b$", LEFT, 8)
    dimension(fans, (-1 / np.tan(0.9), -1), (1 / np.tan(0.9), -1), r"$2b\cot\varphi$")
    dimension(fans, (-2.5, -1), (-2.5, 1), "$2b$", LEFT, 8)
    fans.line([(0, 0), (2.3, 0)], NOTE, 0.7, "-.")
    fans.line([rim[-1], 1.45 * rim[-1]], NOTE, 0.7)
    angle(fans, (0, 0), RIGHT, rim[-1], r"$\varphi$", 72)
