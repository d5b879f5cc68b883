"""The footbridge, in kN and cm."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import arrows_at, box, section_axes
from tools.sketches.parts import Graph
from tools.sketches.plates import numbered, ordinates, places, plates
from traglast import thinwalled as tw
from traglast.plots._kit.actions import force, line_load
from traglast.plots._kit.annotations import axes, dimension, dimensions, support
from traglast.plots._kit.colours import (
    BODY,
    COMPRESSION,
    FAINT,
    FIRST,
    INK,
    NOTE,
    TENSION,
    YIELDING,
)
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP

SECTION = tw.footbridge().section
CONSTANTS = tw.constants(SECTION)
NAMED = {1: RIGHT, 3: RIGHT, 4: LEFT, 9: RIGHT, 10: LEFT, 11: LEFT}
INSIDE = {1: (1, -1), 4: UP, 7: (1, -1), 8: (-1, 1), 10: UP}


@drawn(2.5)
def elevation(pen: Pen) -> None:
    pen.fill([[(0, 3), (30, 0), (30, -1), (0, 2)]], BODY, edge=INK)
    support(pen, (0, 2), "roller", (0.1, 1))
    support(pen, (30, -1), "pinned")
    line_load(pen, [(0, 3), (30, 0)], (0, -18), ("its own weight, and the crowd",))
    dimension(pen, (0, 2), (30, -1), "$l$ = 30 m", (-0.1, -1), 44, aligned=True)
    pen.text((-0.6, 2), "fork", INK, LEFT)
    pen.text((30.6, -1), "fork, and bearing", INK, RIGHT)
    pen.text((15, 0.4), "slope 1 in 10", NOTE, DOWN)
    axes(pen, (-4, 5), {"$x$": (1, -0.1), "$z$": (-0.1, -1)})


@drawn(3.7)
def section(pen: Pen) -> None:
    plates(pen, SECTION, 2)
    for f, g, t in SECTION.plates:
        if t > 2:
            pen.line(places(SECTION)[[f, g]], INK, 1.6 * t)
    sides = {0: (-1, -1), 1: RIGHT, 2: (1, 1), 3: RIGHT, 4: LEFT, 7: (-1, -1), 8: (1, 1)}
    numbered(pen, SECTION, sides | {9: RIGHT, 10: LEFT, 11: LEFT})
    pen.dots(places(SECTION)[[6, 12]], INK, 7)
    Graph(pen).dot(np.multiply(CONSTANTS.shear_centre, (1, -1)), "M (−146, −27)", FIRST, RIGHT)
    Graph(pen).dot(np.multiply(CONSTANTS.centroid, (1, -1)), "C (−111.4, 43.3)", INK, RIGHT)
    dimensions(pen, [(y, 0) for y in (-240, -160, 0, 10)], ["80", "160", "10"], UP, 56)
    dimension(pen, (-240, 0), (-240, -100), "100", LEFT, 26)
    dimension(pen, (20, 0), (20, -50), "50", RIGHT, 26)
    pen.text((-160, -102), "60 × 4", INK, DOWN)
    pen.text((0, -52), "40 × 3", INK, DOWN)
    pen.text((-40, 0), "$t$ = 1.2", INK, UP)
    section_axes(pen, (-50, -80), sense=r"$\vartheta$")


@drawn(2.6)
def two_beams(pen: Pen) -> None:
    plates(pen, SECTION, 2)
    force(pen, (-115, 0), DOWN, "20.25 kN/m", length=34)
    force(pen, (-160, -100), UP, "14.55", FIRST, 26)
    force(pen, (0, -50), UP, "5.70", FIRST, 16)
    dimensions(pen, [(y, 0) for y in (-160, -115, 0)], ["45", "115"], DOWN, 26)


@drawn(2.6)
def warping(pen: Pen) -> None:
    numbered(pen, SECTION, INSIDE)
    ordinates(pen, SECTION, CONSTANTS.omega, 18, NAMED | {7: UP, 8: (1, 1)})
    Graph(pen).dot(np.multiply(CONSTANTS.shear_centre, (1, -1)), "M", FIRST, RIGHT)


@drawn(2.6)
def stresses(pen: Pen) -> None:
    numbered(pen, SECTION, INSIDE)
    sigma = tw.solve(tw.footbridge("1")).at(1500).sigma
    ordinates(pen, SECTION, sigma.round(1), 18, NAMED | {7: UP, 8: (1, 1)})


@drawn(2.5, "ab")
def flow(piece: Pen, web: Pen) -> None:
    piece.fill([box(3, 1.6)], BODY, edge=INK)
    piece.line([(-1.5, 0.8), (1.5, 0.8)], YIELDING, 2.4)
    force(piece, (-1.5, 0), LEFT, r"$\sigma A$", TENSION, 18, True)
    force(piece, (1.5, 0), RIGHT, r"$(\sigma + \sigma'\,dx)\,A$", TENSION, 26, True)
    arrows_at(piece, np.array([0, 1]), (-1.8, 0), FIRST, 1.6)
    piece.text((0, 1), r"$S\,dx$", FIRST, UP)
    piece.text((0, -0.8), "the free edge", NOTE, DOWN)
    piece.text((0, 0), "$dx$ long", NOTE)
    arrows_at(piece, np.array([1.35, 0]), (0, -1), FIRST, 1.4)
    piece.text((1.35, 0.3), "$S$", FIRST, LEFT)
    axes(piece, (1.9, -0.9), {"$x$": RIGHT})
    web.text((0, 100), "node 7", NOTE, (-1, -1))
    web.text((0, 0), "node 8", NOTE, (-1, 1))
    cut = tw.solve(tw.footbridge("1")).at(0)
    top, foot = cut.shear_flow[7]
    s, slopes = np.linspace(0, 100, 41), cut.sigma_gradient[[8, 7]]
    S = foot + 1.2 * (slopes[0] * s + (slopes[1] - slopes[0]) * s**2 / 200)
    web.fill([[(0, 0), *np.column_stack([20 * S, s]), (0, 100)]], FIRST, 0.2, FIRST)
    web.lines([[(0, 0), (0, 100)], [(-30, 0), (30, 0)], [(-30, 100), (30, 100)]], INK, 2.4)
    for value, height in (top, 100), (S.max(), 50), (foot, 0):
        web.text((20 * value, height), f"{value:.2f}", FIRST, RIGHT)
    title(web.ax, "the long web, in kN/cm")


@drawn(3)
def influence(pen: Pen) -> None:
    plates(pen, SECTION, 2, FAINT)
    pen.fill([[(-171, 30), (10, 30), (10, 66)]], TENSION, 0.22, TENSION)
    pen.fill([[(-171, 30), (-240, 30), (-240, 16)]], COMPRESSION, 0.22, COMPRESSION)
    Graph(pen).dot((-146, 0), "below M", FIRST, (1, -1))
    pen.text((10, 66), "$w/q$ = 253", TENSION, RIGHT)
    pen.text((-240, 16), "−97", COMPRESSION, LEFT)
    pen.text((-30, 42), "it sinks", TENSION)
    pen.text((-215, 30), "it rises", COMPRESSION, UP)
    pen.line([(-171, 30), (-171, 0)], NOTE, 0.7, "--")
    Graph(pen).dot((0, 0), "the short web", INK, (1, -1))
    dimension(pen, (-171, 66), (10, 66), "181 cm: the crowd does harm", UP, 6)
