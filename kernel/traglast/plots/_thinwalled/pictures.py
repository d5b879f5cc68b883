"""What ``traglast.plot`` draws for ``traglast.thinwalled``."""

import numpy as np
from matplotlib.axes import Axes

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.plots._dispatch import picture
from traglast.plots._kit.colours import COMPRESSION, NOTE, TENSION
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.outlines import dimension_outline, section_axes
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import draw_still
from traglast.plots._thinwalled.member import draw_member
from traglast.plots._thinwalled.strokes import (
    across,
    deformed_scene,
    draw_centres,
    draw_diagram,
    draw_numbers,
    draw_section,
    largest_movement,
    size_of,
)
from traglast.thinwalled import (
    Constants,
    Cut,
    Member,
    OpenSection,
    Solution,
)


@picture.register
def _(section: OpenSection, ax: Axes) -> None:
    sketch(ax, down=True)
    pen, nodes, thicknesses = Pen(ax), np.array(section.nodes), section._thicknesses
    draw_section(pen, section)
    dimension_outline(pen, nodes, (28, 28))
    section_axes(pen, nodes, 66)
    draw_numbers(pen, section)
    for t in np.unique(thicknesses)[:6]:
        start, end = nodes[section._ends[:, (section._widths * (thicknesses == t)).argmax()]]
        pen.text((start + end) / 2, named("t", t), NOTE, (end - start)[::-1])
    title(ax, "Centre lines, node numbers and thicknesses")


def _diagram(ax: Axes, section: OpenSection, nodal: Floats, names: tuple[str, str]) -> Pen:
    sketch(ax, down=True)
    pen, scale = Pen(ax), 0.15 * size_of(section) / (np.abs(nodal).max() or 1)
    draw_diagram(pen, section, across(section, nodal), scale, names, ordinates=10)
    section_axes(pen, section.nodes, 130)
    return pen


@picture.register
def _(k: Constants, ax: Axes) -> None:
    draw_centres(_diagram(ax, k.section, k.omega, ("positive", "negative")), k)
    warping = named(r"I_\omega", k.I_w)
    title(ax, rf"Unit warping $\omega$ about the shear centre: {warping}, {named('I_T', k.I_T)}")


@picture.register
def _(cut: Cut, ax: Axes) -> None:
    if np.ndim(cut.x):
        raise InputError("Only a single cut can be drawn. Give at() one x.")
    _diagram(ax, cut.member.section, cut.sigma, ("tension", "compression"))
    title(ax, rf"Normal stress $\sigma$ at {named('x', cut.x)}")


@picture.register
def _(member: Member, ax: Axes) -> None:
    draw_member(ax, member)


@picture.register
def _(solution: Solution, ax: Axes) -> None:
    largest, pen = largest_movement(solution), Pen(ax)
    magnify = 0.15 * size_of(solution.member.section) / (largest or 1)
    draw_still(ax, deformed_scene(solution, magnify))
    sigma = solution.at(np.linspace(0, solution.member.length, 25)).sigma
    for extreme, colour in (max(sigma.max(), 0), TENSION), (min(sigma.min(), 0), COMPRESSION):
        pen.key(rf"$\sigma$ up to {short(extreme)}" if extreme else None, colour, "fill")
    title(ax, f"The deformed bar, not to scale; it moves by up to {short(largest)}")
