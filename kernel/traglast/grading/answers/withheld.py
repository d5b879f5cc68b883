"""A sheet without its key, as JSON. It gives the numbers, and checks each answer's form."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.answers.evaluation import FormError
from traglast.grading.answers.givens import Drawn, Given, Variable
from traglast.grading.answers.plain_data import Tree, is_missing
from traglast.grading.answers.questions import Formula, Pattern, Quantity, Question, Structure
from traglast.grading.answers.sheet import Sheet
from traglast.grading.answers.verdict import Verdict

FORMAT = 1
KINDS: dict[str, Any] = {kind.__name__: kind for kind in (Formula, Quantity, Structure, Pattern)}


@dataclass(frozen=True)
class Withheld(Question):
    """Reads an answer as its ``blank`` question would, and stops short of judging it."""

    blank: Question

    def _judge(self, answer: Tree, given: Given) -> Verdict:
        if is_missing(answer):
            return super()._judge(answer, given)
        try:
            self.blank._read(answer, given)
        except FormError as error:
            return Verdict(self.name, "wrong", 0, self.points, str(error))
        return Verdict(
            self.name,
            "recorded",
            0,
            self.points,
            "The form is right. Your teacher holds the key, and marks it.",
        )


def form_of(sheet: Sheet) -> str:
    shown = ("name", "points", "symbols", "required", "optional")
    questions = [
        {"kind": type(q).__name__, **{k: v for k, v in vars(q).items() if k in shown}}
        for q in sheet.questions
    ]
    givens = {name: asdict(given) for name, given in sheet.givens.items()}
    return (
        json.dumps(
            {"format": FORMAT, "sheet": sheet.name, "givens": givens, "questions": questions},
            indent=1,
        )
        + "\n"
    )


def read_form(file: Path) -> Sheet:
    try:
        form = json.loads(file.read_bytes())
        if form["format"] != FORMAT:
            raise KeyError
        givens = {
            k: (Drawn if "choices" in v else Variable)(**v) for k, v in form["givens"].items()
        }
        return Sheet(form["sheet"], givens, [_withheld(**entry) for entry in form["questions"]])
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            f"{file} is no sheet that this version can read. Fetch it again from your teacher."
        ) from None


def _withheld(kind: str, **fields: Any) -> Withheld:
    secret = "key" if kind in ("Formula", "Quantity") else "mark"
    blank = KINDS[kind](**fields, **{secret: lambda *_: None})
    return Withheld(blank.name, blank, points=blank.points)
