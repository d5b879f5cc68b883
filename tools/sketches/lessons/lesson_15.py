"""A square cantilever with one weak web, and its mechanisms."""

import numpy as np

from tools.sketches import drawn
from tools.sketches.bars import SIDE, section_axes
from tools.sketches.girders import cantilever, rectangle, section
from tools.sketches.parts import Graph
from traglast import boxes
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import dimension
from traglast.plots._kit.colours import GUIDE, INK, NOTE, SECOND, STEEL, YIELDING
from traglast.plots._kit.panels import title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, RIGHT, UP, left_of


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
    section_axes(tip, (-0.2, 0.2))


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
    section(walls, rectangle(2, 2), "", ["100", "16.7", "133.3", "16.7"], [1, 0.45, -1.3, 0.45])
    section(stringers, rectangle(2, 2), ["+333", "−333", "−600", "+600"], "")
    stringers.dots((-1, 1), YIELDING, 11)
    title(walls.ax, "the walls")
    title(stringers.ax, "the stringers at the root")


@drawn(4.3, "ab;cd")
def mechanisms(shear: Pen, bending: Pen, warping: Pen, end: Pen) -> None:
    cantilever(shear, (0, 1.2, 0), pink=(0, 2))
    cantilever(bending, (0, 1.2, 0), (0.4, 0, 0, 0.4))
    cantilever(warping, (0.42, 1.26, 0.21), (0, 0, 0, 0.28), (0,))
    for pen, words in (
        (shear, "shear: walls 2 and 6"),
        (bending, "bending: stringers 1 and 7"),
        (warping, "warping: wall 2 and stringer 7"),
    ):
        title(pen.ax, words)
    corners = rectangle(2, 2)
    end.line([*corners, corners[0]], GUIDE, 2)
    moved = corners - 0.15 * left_of(corners) + (0.15, -0.45)
    end.line([*moved, moved[0]], INK, 2)
    end.line(moved[:2], YIELDING, 3.5)
    end.arrows(corners, moved, NOTE, 0.7)
    for corner, name in zip(moved, "1357", strict=True):
        end.text(corner, name, STEEL, np.sign(corner))
    title(end.ax, "its tip, seen along $x$")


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
