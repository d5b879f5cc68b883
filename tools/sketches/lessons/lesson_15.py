"""A square cantilever with one weak web, and its mechanisms."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import SIDE, box, section_axes
from tools.sketches.girders import cantilever, rectangle, section
from tools.sketches.parts import Graph
from traglast import boxes
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension, wall
from traglast.plots._kit.colours import BODY, GUIDE, INK, NOTE, SECOND, YIELDING
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, left_of


@drawn(2.4, "aab")
def system(space: Pen, tip: Pen) -> None:
    corners = cantilever(space, length=7)
    force(space, corners.mean(axis=0), DOWN, "$P$", length=52, pull=True)
    space.text(SIDE((3.5, 1, 0)), "wall 2, the weak one", INK)
    space.text(SIDE((3.5, 0, -1)), "wall 8", INK)
    dimension(space, SIDE((0, 1, 1)), SIDE((7, 1, 1)), "$l$ = 8 m", gap=20)
    SIDE.axes(space, (-2.4, 0, -1))
    section(tip, rectangle(2, 2), "1357", ["$Q_2$", "$Q_4$", "$Q_6$", "$Q_8$"], [1] * 4)
    dimension(tip, (-1, -1), (1, -1), "$a$ = 2 m", gap=24)
    section_axes(tip, (-0.3, 0.3), sense="$T$")


@drawn(3.1)
def region(pen: Pen) -> None:
    graph = Graph(pen, (2.6, 0.8))
    pen.fill([graph([(0, 0), (75, 0), (100, 100), (100, 700 / 3), (0, 100)])], SECOND, 0.18)
    graph.axes((0, 165), (0, 380), "$Q_2$ in kN", "$P$ in kN")
    for ends, words, side in (
        ([(100, 0), (100, 360)], "wall 2", UP),
        ([(0, 200), (140, 340)], "wall 6", RIGHT),
        ([(0, 100), (140, 860 / 3)], "stringer 7", RIGHT),
        ([(75, 0), (130, 220)], "stringer 1", RIGHT),
    ):
        graph.line(ends, YIELDING, 1.2)
        graph.text(ends[1], words, YIELDING, side)
    graph.read((100, 700 / 3), "100", "233")
    graph.dot((100, 700 / 3))
    graph.text((55, 85), "safe", SECOND)


@drawn(2, "ab")
def at_collapse(walls: Pen, stringers: Pen) -> None:
    section(walls, rectangle(2, 2), "1357", ["100", "16.7", "133.3", "16.7"], [1, 0.45, -1.3, 0.45])
    walls.line([(1, 1), (1, -1)], YIELDING, 3.4)
    section(stringers, rectangle(2, 2), ["+333", "−333", "−600", "+600"], "")
    stringers.dots((-1, 1), YIELDING, 11)
    title(walls.ax, "the walls")
    title(stringers.ax, "the stringers at the root")


@drawn(2.6, "ab")
def motion(web: Pen, end: Pen) -> None:
    web.line([*box(8, 2, (4, 1)), (0, 0)], GUIDE, 1.2)
    turned = box(8, 2, (4, 1)) @ np.array([(1, -0.25), (0.25, 1)])
    web.fill([turned], BODY, edge=INK)
    wall(web, [(0, -0.6), (0, 2.6)])
    web.line([(0, 2), turned[3]], YIELDING, 4)
    web.text((0.3, 2), "$u_7$ = 1", YIELDING, (1, 1))
    web.text((4, 0), "wall 6", INK)
    dimension(web, (8.6, 0), (8.6, -2), "4", RIGHT, 4)
    title(web.ax, "from the side")
    corners = rectangle(2, 2)
    end.line([*corners, corners[0]], GUIDE, 2)
    moved = corners - 0.15 * left_of(corners) + (0.15, -0.45)
    end.line([*moved, moved[0]], INK, 2)
    end.line(moved[:2], YIELDING, 3.5)
    end.arrows(corners, moved, NOTE, 0.7)
    for k, (words, side) in enumerate(
        [("8 down", RIGHT), ("0 sideways", DOWN), ("4 down", LEFT), ("4 to the right", DOWN)]
    ):
        end.text((moved[k] + moved[(k + 1) % 4]) / 2, words, INK if k else YIELDING, side)
    title(end.ax, "the tip, seen along $x$")


@drawn(2.1, "abc")
def mechanisms(shear: Pen, bending: Pen, warping: Pen) -> None:
    cantilever(shear, (0, 1.2, 0), pink=(0, 2))
    cantilever(bending, (0, 1.6, 0), (0.55, 0, 0, 0.55))
    cantilever(warping, (0.5, 1.5, 0.25), (0, 0, 0, 0.4), (0,))
    for pen, words in (shear, "shear"), (bending, "bending"), (warping, "warping"):
        pen.line(SIDE([(0, 1, -1), (6, 1, -1), (6, 1, 1), (0, 1, 1)]), NOTE, 0.7, "--")
        title(pen.ax, words)


@drawn(2.6)
def lengths(pen: Pen) -> None:
    graph, lengths_ = Graph(pen, (24, 0.7)), np.linspace(1, 24, 139)
    girders = [boxes.StringerCantilever(2, l, [600] * 4, [100, 200, 200, 200]) for l in lengths_]
    graph.axes((0, 25.5), (0, 360), "$l$ in m", "$P$ in kN")
    for point, words in ((4.8, 300), "4.8"), ((8, 700 / 3), "8"), ((12, 200), "12"):
        graph.read(point, words, f"{point[1]:.0f}")
    graph.curve(lengths_, [boxes.collapse(girder, P=1).load_factor for girder in girders])
    for point, words in ((2.8, 300), "shear"), ((7.5, 243), "warping"), ((18, 134), "bending"):
        graph.text(point, words, INK, (0.5, 1))


@drawn(1.9)
def folding(pen: Pen) -> None:
    corners = rectangle(2, 2)
    pen.line([*corners, corners[0]], GUIDE, 2)
    moved = corners + 0.22 * corners[:, ::-1] * -1
    section(pen, moved, "1357", "")
    force(pen, (1.7, 0.4), DOWN, "$T/a$", length=28, pull=True)
    force(pen, (-1.7, -0.4), UP, "$T/a$", length=28, pull=True)
