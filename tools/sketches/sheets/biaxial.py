"""A steel bar, a post, a concrete pier and a strip between walls."""

from tools.sketches import drawn
from tools.sketches.bars import box, section_axes
from traglast.plots._kit.actions import force
from traglast.plots._kit.annotations import angle, dimension, dimensions, support, wall
from traglast.plots._kit.colours import BODY, INK, LOAD, NOTE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP


@drawn(2.5, "ab")
def bar(section: Pen, post: Pen) -> None:
    section.fill([box(1, 2)], BODY, edge=INK)
    section.line([(-0.36, 1.2), (0.36, -1.2)], INK, 0.8, "-.")
    section.line([(0, 0), (0.5, 0)], NOTE, 0.6)
    angle(section, (0, 0), RIGHT, (0.3, -1), r"$\beta$", 14)
    dimension(section, (-0.5, -1.2), (0.5, -1.2), "$b$", gap=6)
    dimension(section, (0.5, -1), (0.5, 1), "$h$", RIGHT)
    section_axes(section, (-0.5, 1), (-50, 0))
    support(post, (0, 0), "fixed")
    post.line([(0, 0), (0, 2)], INK, 2.6)
    force(post, (0, 2), DOWN, "$P$", length=26)
    force(post, (0, 2), RIGHT, r"$0.05\,P$", length=20)
    dimension(post, (0, 0), (0, 2), "height", RIGHT, 24)


@drawn(2.3, "abb")
def concrete(pier: Pen, strip: Pen) -> None:
    pier.fill([box(2, 2.6)], BODY, edge=INK)
    pier.lines([[(-1, 0), (1, 0)], [(0, -1.3), (0, 1.3)]], NOTE, 0.6, "-.")
    pier.dots((0.65, 0.85), LOAD, 7)
    pier.text((0.65, 0.85), "$P$", LOAD, (-1, -1))
    dimension(pier, (0, 1.3), (0.65, 1.3), "$e_y$", UP, 8)
    dimension(pier, (1, 0), (1, 0.85), "$e_z$", RIGHT, 8)
    dimension(pier, (-1, -1.3), (1, -1.3), "$b$", gap=8)
    dimension(pier, (-1, -1.3), (-1, 1.3), "$h$", LEFT, 8)
    strip.fill([box(4, 0.5)], BODY, edge=INK)
    for way in 1, -1:
        wall(strip, [(-2 * way, -0.5), (-2 * way, 0.5)], way)
    force(strip, (0, 0.25), DOWN, "$P$", length=24)
    dimensions(strip, [(x, -0.5) for x in (-2, 0, 2)], ["$l/2$"] * 2, gap=10)
    dimension(strip, (2, -0.25), (2, 0.25), "$h$", RIGHT)
