"""A thin-walled bar as it is given: an oblique view with its supports and loads."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast._core.checks import Floats
from traglast.plots._kit import actions, annotations
from traglast.plots._kit.colours import FAINT, INK, LOAD, NOTE, PAPER
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.oblique import Oblique
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, UP
from traglast.thinwalled import Clamp, Fork, LineLoad, Member, PointLoad

VIEW = Oblique((1.0, 0.0), (-0.65, -0.6))
ALONG = dict(zip("xyz", np.eye(3), strict=True))


def draw_member(ax: Axes, member: Member) -> None:
    """A long bar is shortened, so that its section can be seen."""
    sketch(ax)
    pen, section = Pen(ax), member.section
    nodes = np.array(section.nodes)
    size = np.ptp(nodes, axis=0).max()
    stretch = min(member.length, 3.5 * size) / member.length

    def at(x: float, points: Any) -> Floats:
        return VIEW.section(points, x * stretch)

    ends = 0, member.length * stretch
    plates = [
        [(ends[0], *a), (ends[0], *b), (ends[1], *b), (ends[1], *a)]
        for a, b in nodes[section._ends.T]
    ]
    VIEW.faces(pen, plates[:400], opacity=0.85)
    (y0, z0), (y1, z1) = nodes.min(axis=0) - 0.1 * size, nodes.max(axis=0) + 0.1 * size
    frame = np.array([(y0, z0), (y0, z1), (y1, z1), (y1, z0)])
    supports = sorted(member._all_supports.items())
    for x, support in supports:
        pen.lines(at(x, nodes)[section._ends.T], INK, 1.8)
        if isinstance(support, Clamp):
            pen.fill([at(x, frame)], PAPER, 0.3, NOTE)
            annotations.hatch(pen, [at(x, frame)], FAINT)
        elif isinstance(support, Fork):
            pen.line(at(x, frame), FAINT, 3)
        words = type(support).__name__.lower()
        if (node := getattr(support, "axial_node", None)) is not None:
            pen.dots(at(x, nodes[node]), INK, 7, hollow=True, label="held along $x$")
        pen.text(at(x, frame[2]), words * (len(supports) < 8), INK, DOWN)
    places = sorted(
        {*member._all_supports, *(p.x for p in member.loads if isinstance(p, PointLoad))}
    )
    places = places if len(places) < 8 else [0, member.length]
    words_ = [short(step) for step in np.diff(places)]
    annotations.dimensions(pen, [at(x, frame[2]) for x in places], words_, DOWN, 30)
    VIEW.axes(pen, (0, y1, z0), (-55, 0))
    for k, load in enumerate(member.loads[:12]):
        _load(pen, member, load, at, k / max(len(member.loads[:12]) - 1, 1))
    title(ax, "The bar, shortened" if stretch < 1 else "The bar")


def _load(
    pen: Pen, member: Member, load: Any, at: Callable[[float, Any], Floats], order: float
) -> None:
    nodes, place = np.array(member.section.nodes), getattr(load, "point", None)
    if getattr(load, "plate", None) is not None:
        a, b = nodes[list(member.section.plates[load.plate][:2])]
        place = a + np.mean(load.part) * (b - a)
    elif place is None:
        place = nodes[member.section.reference if load.node is None else load.node]
    if isinstance(load, PointLoad):
        here = at(load.x, place)
        for axis, way in ALONG.items():
            if P := getattr(load, f"P{axis}"):
                actions.force(
                    pen, here, P * VIEW(way), named(f"P_{axis}", abs(P)), pull=axis == "x"
                )
        # My stretches the side of +z, and so turns about +y; Mz stretches that of +y.
        for name, way in {"MT": ALONG["x"], "My": ALONG["y"], "Mz": -ALONG["z"]}.items():
            if M := getattr(load, name):
                actions.torque(pen, here, M * VIEW(way), named(f"M_{name[1]}", abs(M)))
        if load.Mw:
            pen.text(here, named(r"M_\omega", load.Mw), LOAD, UP)
        return
    start, end = load.span or (0, member.length)
    xs, letter = np.linspace(start, end, 7), "q" if isinstance(load, LineLoad) else "p"
    for name, way in {**{letter + k: v for k, v in ALONG.items()}, "mT": ALONG["x"]}.items():
        values = np.polyval(np.flip(getattr(load, name, (0,))), xs)
        if not (top := np.abs(values).max()):
            continue
        named_at = 1 + round(4 * order) if not np.ptp(values) else np.abs(values).argmax()
        for k in np.flatnonzero(values):
            words = named(f"{name[0]}_{name[1]}", abs(values[k])) * int(k == named_at)
            style: Any = {
                "length": 8 + 12 * abs(values[k]) / top,
                "heads": 1 + (name == "mT"),
                "width": 0.9,
            }
            words *= all(label.words != words for label in pen.marks.labels)
            actions.force(pen, at(xs[k], place), values[k] * VIEW(way), words, **style)
