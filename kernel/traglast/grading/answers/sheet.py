"""A sheet as its author defines it, and as a student has it open."""

import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular
from traglast.grading.answers.givens import Drawn, Given, Variable, student_id
from traglast.grading.answers.plain_data import Tree, encode
from traglast.grading.answers.questions import Question
from traglast.grading.answers.verdict import Verdict
from traglast.grading.text import for_stdout

outlet: Callable[[dict[str, Any]], None] | None = None
"""Set in a submission's process only: it sends each answer to the grader at once."""


@dataclass(frozen=True)
class Sheet:
    """A name, the symbols and numbers that are given, and the questions."""

    name: str
    givens: Mapping[str, Variable | Drawn]
    questions: Sequence[Question]

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[\w-]{1,100}", checks.instance(self.name, "Sheet: name", str)):
            raise InputError(
                f"A sheet's name has letters, digits, _ and - only, unlike {self.name!r}."
            )
        for name, given in checks.instance(self.givens, "Sheet: givens", dict).items():
            checks.instance(given, f"The given {name}", Variable, Drawn)
            if hasattr(Given, str(name)):
                raise InputError(f"{name!r} cannot name a given. Choose another word.")
        checks.store(self, questions=checks.instances(self.questions, "Sheet: questions", Question))
        if not 0 < len({q.name for q in self.questions}) == len(self.questions) <= 100:
            raise InputError("A sheet has 1 to 100 questions, each with a name of its own.")
        symbols = [name for name, given in self.givens.items() if isinstance(given, Variable)]
        for question in self.questions:
            for symbol in getattr(question, "symbols", ()):
                checks.one_of(symbol, f"A symbol of {question.name}", symbols)

    def _given(self, student: str | None) -> Given:
        return Given(self.name, student, self.givens)

    def _judge(self, answers: Mapping[str, Tree], student: str | None) -> dict[str, Verdict]:
        given = self._given(student)
        return {q.name: q._judge(answers.get(q.name, ["missing"]), given) for q in self.questions}


class OpenSheet(Tabular):
    """A sheet with one student's numbers and answers, as ``open_sheet`` returns it.

    It shows itself as a table of the marks so far.
    """

    def __init__(self, sheet: Sheet, student: object) -> None:
        self.name = sheet.name
        self.student = student_id(student)
        self.given = sheet._given(self.student)
        self._sheet = sheet
        self._answers: dict[str, Tree] = {}
        self._send(event="open")

    def answer(self, question: str, value: Any) -> None:
        """Record an answer and show its verdict. The last one counts; ``...`` means none yet."""
        asked = self._question(question)
        tree = self._answers[question] = encode(value)
        if not self._send(event="answer", question=question, value=tree):
            _show(asked._judge(tree, self.given))

    def check(self, question: str, value: Any) -> None:
        """Raise an ``AssertionError`` with the feedback unless the value is correct.

        For the test cells of nbgrader or Otter. It records nothing and shows nothing.
        """
        asked = self._question(question)
        verdict = asked._judge(encode(value), self.given)
        if verdict.verdict != "correct":
            raise AssertionError(str(verdict))

    @property
    def verdicts(self) -> dict[str, Verdict]:
        """For each question: ``.verdict``, ``.score``, ``.max_score`` and ``.feedback``."""
        return self._sheet._judge(self._answers, self.student)

    def _question(self, name: str) -> Question:
        questions = {q.name: q for q in self._sheet.questions}
        return questions[checks.one_of(name, "The name of the question", questions)]

    def _send(self, **message: Any) -> bool:
        if outlet:
            outlet({"sheet": self.name, "student": self.student, **message})
        return outlet is not None

    def _table(self) -> Rows:
        verdicts = self.verdicts.values()
        score, most = sum(v.score for v in verdicts), sum(v.max_score for v in verdicts)
        return [
            ("question", "verdict", "points"),
            *((v.question, v.verdict, f"{v.score:g} of {v.max_score:g}") for v in verdicts),
            ("total", self.student or "no student id", f"{score:g} of {most:g}"),
        ]


def _show(verdict: Verdict) -> None:
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        ipython.display.display(verdict)
    else:
        print(for_stdout(str(verdict)))
