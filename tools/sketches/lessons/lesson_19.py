"""A channel between two forks, in N and mm, and the state of a bar."""

from itertools import pairwise

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import SIDE, arrows_at, box, section_axes
from tools.sketches.parts import Graph, beam
from tools.sketches.plates import numbered, ordinates, places, plates
from traglast import thinwalled as tw
from traglast.plots._kit.actions import couple, force, line_load
from traglast.plots._kit.annotations import angle, axes, dimension
from traglast.plots._kit.colours import FIRST, GUIDE, INK, LOAD, NOTE
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

CHANNEL = tw.channel(200, 80, 5, 5)
CONSTANTS = tw.constants(CHANNEL)
CORNERS = {0: (-1, 1), 1: (-1, -1), 2: (1, 0), 3: (1, 0)}


@drawn(2.5, "aab")
def system(side: Pen, section: Pen) -> None:
    beam(side, {0: "pinned", 6: "roller"})
    line_load(side, [(0, 0), (6, 0)], (0, -16), ("$q$ = 4 N/mm",))
    dimension(side, (0, 0), (6, 0), "$l$ = 3000, between two forks", gap=30)
    plates(section, CHANNEL)
    numbered(section, CHANNEL, {0: LEFT, 1: LEFT, 2: UP, 3: UP})
    force(section, (0, 100), DOWN, "$q$", length=20)
    dimension(section, (0, -100), (80, -100), "$b$ = 80", gap=10)
    dimension(section, (80, -100), (80, 100), "$h$ = 200", RIGHT, 14)
    section.text((0, 0), "$t$ = 5", INK, RIGHT)
    section_axes(section, (190, 40), sense=r"$\vartheta$")


@drawn(2.7, "ab")
def sliding(section: Pen, plate: Pen) -> None:
    f, g = np.array([0.9, 2.0]), np.array([3.2, 2.0])
    section.fill([[(0, 0), f, g]], FIRST, 0.15)
    section.line([f, g], INK, 3)
    section.line([(0, 2), f], NOTE, 0.7, "--")
    dimension(section, (0, 0), (0, 2), "$r$", LEFT, 8)
    graph = Graph(section)
    graph.dot((0, 0), "the pole", INK, DOWN)
    graph.dot(f, "$f$", INK, UP)
    graph.dot(g, "$g$", INK, (1, -1))
    couple(section, (0, 0), False, r"$\vartheta$", INK, (1, -0.4), 20)
    section.arrows((1.7, 2.25), (2.8, 2.25), LOAD, 1.5)
    section.text((2.25, 2.25), r"slides by $r\,\vartheta$", LOAD, UP)
    section.text((1.45, 1.45), "swept", FIRST)
    title(section.ax, "one plate of the section")
    c, s = np.cos(0.22), np.sin(0.22)
    plate.line([*box(3, 1.6, (1.5, -0.8)), (0, -1.6)], GUIDE, 1.2)
    turned = box(3, 1.6, (1.5, -0.8)) @ np.array([(c, -s), (s, c)])
    plate.line([*turned, turned[0]], INK, 1.8)
    angle(plate, (0, 0), RIGHT, (c, -s), r"$r\,\vartheta'$", 70, towards=UP)
    angle(plate, (0, 0), DOWN, turned[0], r"$r\,\vartheta'$", 44, towards=LEFT)
    plate.text((0, 0), "$f$", INK, (-1, 1))
    plate.text(turned[0], "$g$", INK, LEFT)
    dimension(plate, turned[0], (0, -1.6), r"$r\,s\,\vartheta'$", DOWN, 8)
    axes(plate, (3.3, 0), {"$x$": RIGHT, "$s$": DOWN})
    title(plate.ax, "that plate from above")


@drawn(2.2, "ab")
def why(parts: Pen, whole: Pen) -> None:
    for pen in parts, whole:
        plates(pen, CHANNEL)
        sketch(pen.ax, box(240, 260, (30, 0)))
    centres = np.array([(42, 86), (12, 0), (42, -86)])
    arrows_at(parts, centres, [(-50, 0), (0, -130), (50, 0)], FIRST, 1.6)
    parts.text((12, 0), "$Q$", FIRST, RIGHT)
    parts.text((42, 86), "flange force", FIRST, DOWN)
    dimension(parts, (80, -100), (80, 100), "$h$", RIGHT, 12)
    arrows_at(whole, np.array([-28.2, 0]), (0, -130), FIRST, 1.6)
    whole.text((-28.2, 0), "$Q$", FIRST, LEFT)
    dimension(whole, (-28.2, -100), (0, -100), "$e$", gap=6)
    title(parts.ax, "in the plates")
    title(whole.ax, "together")


@drawn(2.9, "ab")
def warping(corner: Pen, centre: Pen) -> None:
    ordinates(corner, CHANNEL, CHANNEL.A[:, 3], 50, {3: RIGHT})
    corner.text((0, 0), r"$\omega = 0$", INK, LEFT)
    numbered(corner, CHANNEL, {0: UP, 1: LEFT, 2: UP, 3: (1, 1)})
    Graph(corner).dot((0, 100), "the pole", FIRST, LEFT)
    corner.lines([[(0, 100), (80, -100)]], NOTE, 0.7, "--")
    title(corner.ax, r"$\omega$, about node 0")
    ordinates(centre, CHANNEL, CONSTANTS.omega, 36, CORNERS)
    Graph(centre).dot((-28.2, 0), "M", FIRST, LEFT)
    dimension(centre, (-28.2, 0), (0, 0), "$e$", UP, 8)
    numbered(centre, CHANNEL, {0: (1, -1), 1: (1, 1), 2: DOWN, 3: UP})
    title(centre.ax, r"$\omega_M$, about the shear centre")


@drawn(2.2, "ab")
def zed(first: Pen, second: Pen) -> None:
    shape = tw.z_section(160, 60, 5, 5)
    omega = tw.constants(shape).omega
    for pen, values, words in (
        (first, omega - omega[0], "as swept"),
        (second, omega, "less its mean"),
    ):
        ordinates(
            pen, shape, values.round(), abs(values).max() / 150, {0: (1, -1), 2: LEFT, 3: RIGHT}
        )
        Graph(pen).dot((0, 0), "M", FIRST, (-1, -1))
        sketch(pen.ax, box(240, 240))
        title(pen.ax, words)
    first.arrows([(8, -68), (-8, 68)], [(50, -68), (-50, 68)], FIRST, 1)
    dimension(first, (60, -80), (0, 80), "160", RIGHT, 44)
    dimension(first, (-60, 80), (0, 80), "60", UP, 26)


@drawn(2.6, "abc")
def stresses(*pens: Pen) -> None:
    bar = tw.Member(CHANNEL, 3000, 210e3, 0.3, tw.Fork(0), tw.Fork(), [tw.LineLoad(qz=4, node=0)])
    total = tw.solve(bar).at(1500).sigma
    bending = -4 * 3000**2 / 8 * places(CHANNEL)[:, 1] / CONSTANTS.I_y
    parts = {"bending": bending, "+ warping": total - bending, "= the stress": total}
    for pen, (words, sigma) in zip(pens, parts.items(), strict=True):
        ordinates(pen, CHANNEL, sigma.round(1), 0.6 * abs(sigma).max(), CORNERS)
        numbered(pen, CHANNEL, {0: (1, -1), 1: (1, 1), 2: DOWN, 3: UP})
        sketch(pen.ax, box(240, 300, (40, 0)))
        title(pen.ax, words)


@drawn(2.1, "abcd")
def patterns(*pens: Pen) -> None:
    names = "1, for $N$", "$z$, for $M_y$", "$y$, for $M_z$", r"$\omega$, for $M_\omega$"
    for pen, column, words in zip(pens, CHANNEL.A.T, names, strict=True):
        ordinates(pen, CHANNEL, column, 34, {3: RIGHT})
        Graph(pen).dot((0, 100), "0", INK, (1, -1))
        sketch(pen.ax, box(260, 290, (65, 0)))
        title(pen.ax, words)


@drawn(1.9)
def propped(pen: Pen) -> None:
    beam(pen, {0: "fixed", 6: "roller"})
    line_load(pen, [(0, 0), (6, 0)], (0, -16), ("$q$",))
    dimension(pen, (0, 0), (6, 0), "$l$", gap=30)
    for x, side, known, unknown in (
        (-0.3, LEFT, "$w_0 = w_0' = 0$", "$M_0$, $Q_0$ = ?"),
        (6.4, RIGHT, "$w = 0$", "$M = 0$"),
    ):
        pen.text((x, 0.25), known, INK, side)
        pen.text((x, -0.25), unknown, INK, side)


@drawn(4.8, "aaabbb;ccddee")
def state(moves: Pen, forces: Pen, *moments: Pen) -> None:
    y, z = np.subtract(CHANNEL.nodes, CONSTANTS.centroid).T
    for pen, sigma, words in zip(
        moments, (z, y, CONSTANTS.omega), ("y", "z", r"\omega"), strict=True
    ):
        ordinates(pen, CHANNEL, sigma, 34, {})
        sketch(pen.ax, box(170, 290, (30, 0)))
        title(pen.ax, f"a positive $M_{words}$")
    ring = np.array([(1.2, 0), (0, 0), (0, 2), (1.2, 2)])
    for pen, names, colour in (
        (moves, ("$u$", "$v$", "$w$", r"$\vartheta$"), FIRST),
        (forces, ("$N$", "$Q_y$", "$Q_z$", "$M_T$"), LOAD),
    ):
        for a, b in pairwise(ring[::-1]):
            face = np.vstack([SIDE.section([a, b], -3), SIDE.section([b, a], 0)])
            pen.fill([face], "#F0F0F0" if a[1] == b[1] else "#D4D4D4", 1, INK)
        pen.line(SIDE.section(ring, 0), INK, 2.6)
        starts = SIDE([(0, 0.6, 1), (0, -1, 1), (0, -1, 1)])
        ways = SIDE([(2.2, 0, 0), (0, 3, 0), (0, 0, 1.3)])
        pen.arrows(starts, starts + ways, colour, 1.5)
        pen.dots(starts[:2], INK, 4)
        pen.text(starts[1], "M", INK, UP)
        for start, way, words in zip(starts, ways, names, strict=False):
            pen.text(start + way, words, colour, way)
        SIDE.twist(pen, (0.9, -1, 1), 0.75, "", colour)
        pen.text(SIDE((1, -1, 0.15)), names[3], colour, UP)
    SIDE.axes(moves, (-4.4, 0, 0.2))
    title(moves.ax, "movements")
    title(forces.ax, "forces and torque")
