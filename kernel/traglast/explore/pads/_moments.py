"""A moment diagram whose ordinates are dragged."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from traglast import InputError, frames
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore.pads._pad import Pad, Sections, words
from traglast.frames._limit.as_meant import forces_as_meant
from traglast.frames._limit.basic_mechanisms import motions
from traglast.frames._statics.critical_sections import Label, Place
from traglast.plots._frames.diagrams import HEIGHT
from traglast.plots._kit.colours import TENSION, YIELDING
from traglast.plots._kit.lettering import short
from traglast.plots._kit.pen import Pen

MAGNET = 0.05  # of Mp: a drag this near to it, or to zero, lands there


def moments(frame: frames.Frame | None = None, question: str = "moments") -> Pad:
    """Drag the moments until they are in equilibrium and safe. For beams under point loads.

    >>> moments().set(M2=-100, M3=100, M4=-100, M1=-100, M5=100).status[:17]
    'In equilibrium at'
    """
    sections = Sections(frame)
    statics, drawing, places = sections.statics, sections.drawing, sections.places
    if statics.is_bar.any() or any(isinstance(x, frames.LineLoad) for x in sections.frame.loads):
        raise InputError("This pad draws straight lines, so it takes no line loads and no bars.")
    basis = motions(statics, list(places.values()))
    names = {label: f"M{words(label)}" for label in places}
    sagging, hogging = statics.strengths.positive, statics.strengths.negative
    scale = 1.4 * HEIGHT * drawing.unit / max(*sagging, *hogging)

    def given(v: Values) -> dict[Label, float]:
        return {label: getattr(v, name) for label, name in names.items()}

    def stage(figure: Figure, v: Values) -> None:
        room = 1.3 * 1.4 * HEIGHT
        pen = drawing.stage(figure.subplots(), room, room, margin=10)
        for i, (ends, right) in enumerate(zip(drawing.ends, drawing.right, strict=True)):
            limits = [ends + scale * Mp * right for Mp in (sagging[i], -hogging[i])]
            pen.lines(limits, YIELDING, 0.8, "--", label="plastic moment")
        drawing.members(pen)
        drawing.loads(pen)
        drawing.names(pen)

    def dragged(label: Label, x: float, y: float) -> dict[str, float]:
        i = sections.member(places[label])
        M = (np.array([x, y]) - drawing.ends[i, 0]) @ drawing.right[i] / scale
        near = [at for at in (0, sagging[i], -hogging[i]) if abs(M - at) < MAGNET * sagging[i]]
        return {names[label]: near[0] if near else M}

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,), values = pens, given(v)
        for piece, i in enumerate(statics.owner):
            ends = statics.low[piece], statics.high[piece]
            feet = drawing.point(i, ends)
            ordinates = [_moment(sections, values, Place(piece, at)) for at in ends]
            tips = feet + scale * np.outer(ordinates, drawing.right[i])
            pen.fill([[feet[0], *tips, feet[1]]], TENSION, 0.16, TENSION)
        for label, place in places.items():
            right = drawing.right[sections.member(place)]
            tip = drawing.point(sections.member(place), place.at) + scale * values[label] * right
            pen.grip(f"the moment at {words(label)}", tip, partial(dragged, label))
            if values[label]:
                pen.text(tip, short(values[label]), TENSION, np.sign(values[label]) * right)
        return _sentence(sections, basis, values)

    def answer(v: Values) -> dict[str, float]:
        return {words(k): M for k, M in given(v).items()} if any(given(v).values()) else {}

    controls = [
        _slider(names[k], f"moment at {words(k)}", sagging[i], hogging[i])
        for k, i in zip(places, map(sections.member, places.values()), strict=True)
    ]
    return Pad("a moment diagram to draw", controls, stage, draw, question, answer)


def _slider(name: str, label: str, Mp: float, hogging: float) -> Slider:
    """Round steps, a hundred or more of which make up Mp."""
    power = 10.0 ** math.floor(math.log10(Mp / 100))
    step = Mp / round(Mp / max(k * power for k in (1, 2, 5) if k * power <= Mp / 99.999))
    low, high = (step * round((size + Mp / 4) / step) for size in (hogging, Mp))
    return Slider(name, label, -low, high, step, 0)


def _moment(sections: Sections, values: dict[Label, float], end: Place) -> float:
    """At the end of a piece: that of its own section, or of the one that it shares."""
    statics, known = sections.statics, {p: values[k] for k, p in sections.places.items()}
    if end in known or 0 < end.at < 1:
        return known.get(end, known.get(Place(end.piece + 1, end.at), 0.0))
    member = statics.members[sections.member(end)]
    node = member.end if end.at else member.start
    if node not in values or statics.columns[sections.member(end), 1 + int(end.at)] < 0:
        return 0.0
    return values[node] * (-1 if sections.places[node].at == end.at else 1)


def _sentence(
    sections: Sections, basis: Sequence[frames.Mechanism], values: dict[Label, float]
) -> str:
    if not any(values.values()):
        return "Drag the rings to the side that is stretched. The arrow keys move one finely."
    places, given = list(sections.places.values()), np.array(list(values.values()))
    safe = forces_as_meant(basis, places, given, 0.0)
    meant = forces_as_meant(basis, places, given) if safe is None else safe
    if meant is None:
        return _imbalance(sections, basis, values)
    field = frames.moment_field(sections.frame, dict(zip(values, meant.tolist(), strict=True)))
    factor = float(field.state.load_factor)
    if factor <= 0:
        return "These moments balance no load, or loads in the opposite direction."
    verdict = "but a moment is beyond its strength" if safe is None else "so this is a lower bound"
    return f"In equilibrium at λ = {factor:.4g}, {'and safe, ' * (safe is not None)}{verdict}."


def _imbalance(
    sections: Sections, basis: Sequence[frames.Mechanism], values: dict[Label, float]
) -> str:
    found = []
    for m in basis:
        turning = {k: m._yielding[p] for k, p in sections.places.items() if p in m._yielding}
        inner = sum(values[k] * turn for k, turn in turning.items()) - m.permanent_work
        result = f"λ = {inner / m.work:.4g}" if m.work else f"{inner:.4g} where it must give zero"
        found.append(f"{result} with hinges at {', '.join(map(words, turning))}")
    return f"Not yet in equilibrium. Virtual work gives {'; '.join(found)}."
