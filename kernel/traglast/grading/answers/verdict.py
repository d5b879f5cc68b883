"""The mark for one question, and how it shows itself."""

from dataclasses import dataclass
from html import escape
from typing import Any, Literal


@dataclass(frozen=True)
class Verdict:
    """The mark for one question. "recorded" occurs only where the key is withheld."""

    question: str
    verdict: Literal["correct", "partial", "wrong", "missing", "recorded"]
    score: float
    max_score: float
    feedback: str

    def __str__(self) -> str:
        return f"{self._headline()} {self.feedback}"

    def _headline(self) -> str:
        if self.verdict == "recorded":
            return f"• {self.question}: recorded."
        sign = {"correct": "✓", "partial": "◐", "wrong": "✗", "missing": "…"}[self.verdict]
        return f"{sign} {self.question}: {self.score:g} of {self.max_score:g}."

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        colours = {"correct": "#009E73", "partial": "#E69F00", "wrong": "#D55E00"}
        style = f"border-left:5px solid {colours.get(self.verdict, '#999')};padding:4px 10px"
        headline, feedback = escape(self._headline()), escape(self.feedback)
        return f'<div style="{style}"><b>{headline}</b> {feedback}</div>'
