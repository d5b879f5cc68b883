"""A sheet without its key, as JSON. It gives the numbers, and checks each answer's form."""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.answers.by_hand import ByHand
from traglast.grading.answers.choices import Choice, Options, WrongLine
from traglast.grading.answers.givens import Drawn, Given, Variable
from traglast.grading.answers.plain_data import Tree
from traglast.grading.answers.questions import Formula, Pattern, Quantity, Question, Structure
from traglast.grading.answers.reading.unwrapping import Reader
from traglast.grading.answers.sheet import Sheet
from traglast.grading.answers.verdict import Mark, Verdict

FORMAT = 1
KINDS: dict[str, Any] = {
    kind.__name__: kind for kind in (Formula, Quantity, Structure, Pattern, Choice, WrongLine)
}


@dataclass(frozen=True)
class Withheld(Question):
    """Reads an answer as its ``blank`` question would, and stops short of judging it."""

    blank: Question

    def _judge(self, answer: Tree, given: Given) -> Verdict:
        verdict = super()._judge(answer, given)
        return replace(verdict, verdict="recorded", score=0) if verdict.score else verdict

    def _reader(self) -> Reader:
        return self.blank._reader()

    def _understood(self, answer: Tree, reader: Reader) -> Tree:
        return self.blank._understood(answer, reader)

    def _mark(self, answer: Tree, given: Given) -> Mark:
        self.blank._read(answer, given)
        return 1, "The form is right. Your teacher holds the key, and marks it."


def _blank_form(question: Question) -> dict[str, Any]:
    own = vars(question)
    shown = "name", "points", "symbols", "required", "optional", "text"
    form = {k: v for k, v in own.items() if k in shown or (v and k in ("unit", "any_scale"))}
    if isinstance(question, Options):
        form |= {"options": list(question._explained), "several": len(question._right) > 1}
    return {"kind": type(question).__name__, **form}


def form_of(sheet: Sheet) -> str:
    questions = list(map(_blank_form, sheet.questions))
    givens = {name: asdict(given) for name, given in sheet.givens.items()}
    return (
        json.dumps(
            {"format": FORMAT, "sheet": sheet.name, "givens": givens, "questions": questions},
            indent=1,
        )
        + "\n"
    )


def read_form(file: Path) -> Sheet:
    return from_form(file.read_bytes(), str(file))


def from_form(text: str | bytes, source: str) -> Sheet:
    try:
        form = json.loads(text)
        if form["format"] != FORMAT:
            raise KeyError
        givens = {
            k: (Drawn if "choices" in v else Variable)(**v) for k, v in form["givens"].items()
        }
        return Sheet(form["sheet"], givens, [_withheld(**entry) for entry in form["questions"]])
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{source} is no sheet that this version can read. Fetch it again from your teacher."
        ) from None


def _withheld(kind: str, **fields: Any) -> Question:
    """Something stands in for each part that is secret."""
    if kind == "ByHand":
        return ByHand(**fields)
    if kind in ("Choice", "WrongLine"):
        options, several = dict.fromkeys(fields.pop("options"), "withheld"), fields.pop("several")
        fields |= (
            {"options": options, "right": "ab"[: 1 + several]}
            if kind == "Choice"
            else {"lines": options, "wrong": 1}
        )
    else:
        fields["key" if kind in ("Formula", "Quantity") else "mark"] = lambda *_: None
    blank = KINDS[kind](**fields)
    return Withheld(blank.name, blank, points=blank.points)
