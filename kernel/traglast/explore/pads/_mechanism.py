"""Hinges and yielding bars, chosen by a click."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import InputError, frames
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Kept
from traglast.explore.pads._pad import Pad, Sections, words
from traglast.frames._limit.basic_mechanisms import combined, motions, normalised
from traglast.frames._statics.critical_sections import Label
from traglast.plots._kit.colours import GUIDE, RIGID, YIELDING
from traglast.plots._kit.pen import Pen


def mechanism(frame: frames.Frame | None = None, question: str = "mechanism") -> Pad:
    """Click where the frame yields, and see it move with its upper bound, or why it cannot.

    >>> mechanism().set(yielding=["2", "3", "4"]).code
    'sheet.answer("mechanism", {"2": -1, "3": 2, "4": -1})'
    """
    sections = Sections(frame)
    drawing, places = sections.drawing, sections.places

    def check(labels: Any) -> tuple[Label, ...]:
        chosen = list(checks.sequence(labels, "yielding"))
        if unknown := [
            k for k in chosen if not isinstance(k, str | int | tuple) or k not in list(places)
        ]:
            raise InputError(f"What yields must be among {list(places)}, unlike {unknown[0]!r}.")
        return tuple(label for label in places if label in chosen)

    @lru_cache(maxsize=1)
    def solved(chosen: tuple[Label, ...]) -> tuple[frames.Mechanism | None, str]:
        return _mechanism(sections, chosen)

    def stage(figure: Figure, v: Values) -> None:
        pen = drawing.stage(figure.subplots(), 2.8, 2.8, margin=12)
        drawing.members(pen, GUIDE)
        drawing.loads(pen)
        drawing.names(pen)

    def toggled(chosen: tuple[Label, ...], label: Label) -> dict[str, Any]:
        return {"yielding": [k for k in places if (k in chosen) != (k == label)]}

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,), (found, sentence) = pens, solved(v.yielding)
        if found:
            pen.swing(partial(drawing.mechanism, mechanism=found))
        else:
            pen.dots([sections.spot(k) for k in v.yielding], YIELDING, 9, label="yields")
        pen.dots([sections.spot(k) for k in places if k not in v.yielding], RIGID, 7, hollow=True)
        for label in places:
            press = partial(toggled, v.yielding, label)
            pen.button(f"yield at {words(label)}", sections.spot(label), label in v.yielding, press)
        return sentence

    def answer(v: Values) -> dict[str, float]:
        found = solved(v.yielding)[0]
        amounts = {k: found._yielding.get(places[k]) for k in v.yielding} if found else {}
        return {words(label): float(f"{x:.4g}") for label, x in amounts.items() if x}

    return Pad("a mechanism to draw", [Kept("yielding", (), check)], stage, draw, question, answer)


def _mechanism(sections: Sections, chosen: Sequence[Label]) -> tuple[frames.Mechanism | None, str]:
    if not chosen:
        return None, "Click the rings where you want a hinge to form or a bar to yield."
    places = [sections.places[label] for label in chosen]
    basis = motions(sections.statics, places)
    if not basis:
        return None, "The structure is still rigid, so it cannot move. More must yield."
    work = np.array([m.work for m in basis])
    if not work.any():
        return None, "This can move, but the loads do no work on it, so it gives no bound."
    amounts = np.array([[m._amounts[place] for place in places] for m in basis])
    found = normalised(combined(basis, np.linalg.solve(amounts @ amounts.T, work)))
    sentence = f"The work equation gives the upper bound λ = {found.load_factor:.4g}."
    if basis[1:]:
        sentence += (
            f" So much yields that there are {len(basis)} independent motions;"
            " this one spreads the yielding most evenly."
        )
    if idle := [words(k) for k in chosen if sections.places[k] not in found._yielding]:
        sentence += f" Nothing yields at {', '.join(idle)} in this motion."
    return found, sentence
