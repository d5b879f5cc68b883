"""An explorer that ends in a line of code, and the sections of a frame as a pad shows them."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from traglast import frames
from traglast._core import checks
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Draw, Stage, Values
from traglast.explore._engine.controls import Control
from traglast.explore._engine.explorer import Explorer
from traglast.frames._limit.basic_mechanisms import MAX_MEMBERS
from traglast.frames._statics.critical_sections import Label, Place, critical_places
from traglast.frames._statics.equilibrium import Statics
from traglast.plots._frames.diagrams import Drawing


class Pad(Explorer):
    _holder = "sheet"  # the name of what takes the answer

    def __init__(
        self,
        title: str,
        controls: Sequence[Control],
        stage: Stage,
        draw: Draw,
        question: str,
        answer: Callable[[Values], Any],
    ) -> None:
        super().__init__(title, controls, stage, draw, {}, height=4.0)
        self._question, self._answer = checks.instance(question, "question", str), answer

    @property
    def code(self) -> str:
        """The line that answers the question with what is drawn; empty while there is none."""
        value = self._answer(Values(**self._values))
        words = f"{_literal(self._question)}, {_literal(value)}" if value else ""
        return words and f"{self._holder}.answer({words})"


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(k)}: {_literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        items = ", ".join(map(_literal, value))
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else f"{value + 0:.10g}"


class Sections:
    """The places of a frame that can yield. Without a frame, those of a portal."""

    def __init__(self, frame: frames.Frame | None) -> None:
        self.statics = Statics(_portal() if frame is None else frame)
        self.frame = self.statics.frame
        self.frame._limit(MAX_MEMBERS, "A pad")
        _ = self.statics.scaled, self.statics.strengths  # refuses a mechanism, or a missing Mp
        self.places = critical_places(self.statics, midspans=True)
        self.drawing = Drawing(self.frame)

    def member(self, place: Place) -> int:
        return int(self.statics.owner[place.piece])

    def spot(self, label: Label) -> Floats:
        """Where a joint has several sections, each stands a little way into its member."""
        place = self.places[label]
        i, at = self.member(place), float(place.at)
        if self.statics.is_bar[i]:
            at = 0.65  # clear of its name, and of a bar that crosses it
        elif isinstance(label, tuple) and (at in (0, 1) or label[2:]):
            at += (1 if at == 0 else -1) * 1.5 * self.drawing.unit / self.statics.lengths[i]
        return self.drawing.point(i, at)


def words(label: Label) -> str:
    """As the answer names a section: "B", or "AB at 0.5"."""
    if not isinstance(label, tuple):
        return str(label)
    return f"{label[0]} {'before' if label[2:] else 'at'} {label[1]:.3g}"


def _portal() -> frames.Frame:
    nodes: Any = {"1": (0, 0), "2": (0, 4), "3": (4, 4), "4": (8, 4), "5": (8, 0)}
    beams: Any = {a + b: frames.Beam(a, b, Mp=100) for a, b in zip("1234", "2345", strict=True)}
    loads = [frames.NodalLoad("2", fx=20), frames.NodalLoad("3", fy=-40)]
    return frames.Frame(nodes, beams, {"1": "fixed", "5": "fixed"}, loads)
