"""An I-beam that is twisted, in N and mm."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import SIDE, arrows_at, box, section_axes
from tools.sketches.parts import Graph
from tools.sketches.plates import ordinates, places, plates
from traglast import thinwalled as tw
from traglast._core.checks import Floats
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, axes, dimension, wall
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    FIRST,
    GUIDE,
    INK,
    LOAD,
    NOTE,
    SECOND,
    TENSION,
)
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, Points

SECTION = tw.i_section(300, 150, 7, 10)


def _girder(pen: Pen, length: float, shift: Floats) -> None:
    """In space. The top flange is moved towards y by ``shift`` along its length, the other back."""
    x = np.linspace(0, length, len(shift))

    def strip(first: Points, second: Points) -> Floats:
        edges = [np.column_stack([x, y - z * shift, z + 0 * x]) for y, z in (first, second)]
        return SIDE(np.vstack([edges[0], edges[1][::-1]]))

    pen.fill([strip((-0.8, 1), (0.8, 1))], "#F0F0F0", 1, INK)
    pen.fill([strip((0, -1), (0, 1))], "#D4D4D4", 1, INK)
    pen.fill([strip((-0.8, -1), (0.8, -1))], "#F0F0F0", 1, INK)


@drawn(2.6, "aab")
def system(space: Pen, section: Pen) -> None:
    space.fill([SIDE.section(box(2.6, 3), 0)], FAINT, 0.35, INK)
    _girder(space, 7, np.zeros(2))
    SIDE.twist(space, (8, 0, 0), 1.3)
    space.text(SIDE((8, 0, -1.5)), "$T$ = 1 kNm", LOAD, UP)
    dimension(space, SIDE((0, 0.8, 1)), SIDE((7, 0.8, 1)), "$l$ = 2500", gap=20)
    SIDE.axes(space, (-2, 0, -0.6))
    plates(section, SECTION, 3.4)
    dimension(section, (-75, -150), (75, -150), "$b$ = 150", gap=12)
    dimension(section, (75, -150), (75, 150), "$h$ = 300", RIGHT, 12)
    section.text((0, 150), "$t$ = 10", INK, UP)
    section.text((0, 70), "7", INK, LEFT)
    section_axes(section, (-170, 0), sense=r"$\vartheta$")


@drawn(2.5, "abb")
def flanges(section: Pen, plan: Pen) -> None:
    plates(section, SECTION, 2.4, GUIDE)
    c, s = np.cos(0.3), np.sin(0.3)
    turned = places(SECTION) @ np.array([(c, -s), (s, c)])
    section.lines([turned[[f, g]] for f, g, _ in SECTION.plates], INK, 2.6)
    angle(section, (0, 0), UP, turned[0], r"$\vartheta$", 40)
    dimension(section, (0, 175), (turned[0, 0], 175), r"$v = \vartheta\,h/2$", UP, 6)
    x = np.linspace(0, 6, 40)
    for level, v, words in (
        (2.2, 0.17 * x, "free to warp"),
        (0, 0.17 * x**2 * (18 - x) / 72, "clamped"),
    ):
        slope = np.gradient(v, x)
        middle, across = np.column_stack([x, level - v]), 0.4 * np.column_stack([slope, 1 + 0 * x])
        plan.fill([np.vstack([middle + across, (middle - across)[::-1]])], BODY, edge=INK)
        plan.line([(0, level), (6.6, level)], NOTE, 0.7, "--")
        plan.text((0, level), words, INK, LEFT)
        dimension(plan, (6.3, level), (6.3, level - v[-1]), "$v$", RIGHT, 4)
    axes(plan, (7.6, 1.6), {"$x$": RIGHT, "$y$": DOWN})
    wall(plan, [(0, -0.7), (0, 0.7)])
    title(section.ax, "a section")
    title(plan.ax, "the top flange, from above")


@drawn(2.7, "ab")
def two_ways(primary: Pen, secondary: Pen) -> None:
    for pen in primary, secondary:
        for part in box(0.3, 3), box(2.2, 0.36, (0, 1.5)), box(2.2, 0.36, (0, -1.5)):
            pen.fill([part], BODY, edge=INK)
        sketch(pen.ax, box(5, 4.2))
    centres = np.array([(0, 1.6), (0, 1.4), (0, -1.4), (0, -1.6), (0.08, 0), (-0.08, 0)])
    ways = [(1.6, 0), (-1.6, 0), (1.6, 0), (-1.6, 0), (0, -1.8), (0, 1.8)]
    arrows_at(primary, centres, ways, FIRST, 1.1)
    for side in 1, -1:
        arrows_at(secondary, np.array([0, 1.5 * side]), (1.9 * side, 0), SECOND, 2)
        secondary.text((1.1 * side, 1.5 * side), "$V_f$", SECOND, (side, 0))
    dimension(secondary, (1.1, -1.5), (1.1, 1.5), "$h$", RIGHT, 30)
    title(primary.ax, "primary: shear runs round in each plate")
    title(secondary.ax, "secondary: a couple of flange forces")


@drawn(2.9, "ab")
def bimoment(space: Pen, section: Pen) -> None:
    _girder(space, 3, np.zeros(2))
    for y in 0.8, -0.8:
        for z in 1, -1:
            pull = y * z < 0
            colour = TENSION if pull else COMPRESSION
            force(space, SIDE((3, y, z)), RIGHT if pull else LEFT, "", colour, 30, pull)
    space.text(SIDE((4.6, 0, -1)), "this couple is $M_f$", INK, RIGHT)
    space.text(SIDE((4.6, 0, 1)), "and this is $-M_f$", INK, RIGHT)
    SIDE.axes(space, (-1.8, 0, -0.6))
    title(space.ax, "a positive bimoment")
    sides = {2: LEFT, 3: RIGHT, 4: LEFT, 5: RIGHT}
    ordinates(section, SECTION, tw.constants(SECTION).omega, 50, sides)
    section_axes(section, (-190, 20))
    title(section.ax, r"$\omega = -y\,z$, in mm²")


@drawn(2.1, "abc")
def ends(fork: Pen, clamp: Pen, free: Pen) -> None:
    clamp.fill([SIDE.section(box(2.6, 3), 0)], FAINT, 0.35, INK)
    fork.line(SIDE([(0.3, -0.9, -1.5), (0.3, -0.9, 1.15), (0.3, 0.9, 1.15)]), SECOND, 3.5)
    for pen, words in (fork, "a fork"), (clamp, "a clamp"), (free, "a free end"):
        _girder(pen, 3, np.zeros(2))
        sketch(pen.ax, [(-0.8, -2), (3.5, 2)])
        title(pen.ax, words)
    fork.line(SIDE([(0.3, 0.9, 1.15), (0.3, 0.9, -1.5)]), SECOND, 3.5)


@drawn(2.7, "ab")
def along(torques: Pen, moments: Pen) -> None:
    load = tw.PointLoad(2500, MT=1e6)
    x = np.linspace(0, 2500, 51)
    cut = tw.solve(tw.Member(SECTION, 2500, 210e3, 0.3, tw.Clamp(), tw.Free(), [load])).at(x)
    graph, share = Graph(torques, (1, 1500)), cut.MTp / 1e6
    torques.fill([graph([*np.column_stack([x, share]), (2500, 0)])], FIRST, 0.2)
    torques.fill([graph([*np.column_stack([x, share]), (2500, 1), (0, 1)])], SECOND, 0.2)
    graph.axes((0, 2900), (0, 1.2), "$x$", "kNm")
    graph.curve(x, share)
    graph.text((1700, 0.25), "$M_{Tp}$", FIRST)
    graph.text((700, 0.72), "$M_{Ts}$", SECOND)
    graph.text((0, 1), "1", NOTE, LEFT)
    graph.text((2500, share[-1]), f"{share[-1]:.2f}", INK, RIGHT)
    graph.text((0, 0), "clamp", NOTE, DOWN)
    graph.text((2500, 0), "tip", NOTE, DOWN)
    graph = Graph(moments, (1, 600))
    moments.fill([graph([(0, 0), *np.column_stack([x, cut.Mw / 1e9])])], SECOND, 0.2)
    graph.axes((0, 2900), (-2.7, 0.4), "$x$", r"$M_\omega$ in kNm²")
    graph.curve(x, cut.Mw / 1e9, SECOND)
    graph.line([(0, -2.5), (2500, 0)], NOTE, 0.8, "--")
    graph.dot((0, cut.Mw[0] / 1e9), "−1.44", SECOND, LEFT)
    graph.text((0, -2.5), "−2.5", NOTE, LEFT)
    graph.text((900, -1.6), "the flanges alone", NOTE, (1, -1))
