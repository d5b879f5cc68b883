"""Follows "A sheet of your own" in docs/sheets.md."""

import json
import re
from pathlib import Path

import pytest
from tests.support import ROOT, command, grade, write_notebook

from traglast import InputError
from traglast.course import Drawn, Formula, Quantity, Sheet, Variable, open_sheet

PAGE = (
    (ROOT / "docs/sheets.md")
    .read_text("utf-8")
    .partition("## A sheet of your own")[2]
    .partition("\n## ")[0]
)
KEY, OPENING, WORKING, CHECK = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
RELEASE, GRADE = (line.split()[1:] for line in re.findall(r"^traglast .*", PAGE, re.MULTILINE))


@pytest.fixture(autouse=True)
def teacher(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("beam.py").write_text(KEY, "utf-8")
    notebook = json.loads(write_notebook(Path("beam.ipynb"), OPENING, WORKING).read_text())
    notebook["cells"][1]["metadata"]["tags"] = ["solution"]
    Path("beam.ipynb").write_text(json.dumps(notebook))


def test_with_the_key_at_hand():
    names = {}
    exec(OPENING + WORKING + CHECK, names)
    assert {v.verdict for v in names["sheet"].verdicts.values()} == {"correct"}
    with pytest.raises(AssertionError, match="simple supports"):
        names["sheet"].check("load", 8 * names["given"].Mp / names["given"].l ** 2)


def test_an_error_is_followed_through():
    sheet = open_sheet("beam")
    sheet.answer("load", "8 Mp/l^2")
    sheet.answer("number", "26,7 kN/m")
    assert [v.score for v in sheet.verdicts.values()] == [0, 0.5]


def test_with_the_key_withheld(monkeypatch):
    assert command(*RELEASE).exit_code == 0
    assert sorted(f.name for f in Path("handout").iterdir()) == ["beam.ipynb", "beam.json"]
    assert not re.search(
        r"16 \*|simple supports", "".join(f.read_text() for f in Path("handout").iterdir())
    )
    numbers = open_sheet("beam", "s1").given.span
    with monkeypatch.context() as student:
        student.chdir("handout")
        sheet = open_sheet("beam", "s1")
        sheet.answer("load", sheet.given.Mp)
        sheet.answer("number", sheet.given.Mp)
        assert [v.verdict for v in sheet.verdicts.values()] == ["recorded", "wrong"]
        assert sheet.given.span == numbers
    write_notebook(
        Path("handins/a.ipynb"),
        OPENING.replace("None", '"s1"'),
        WORKING,
        "import os; assert os.listdir() == ['beam.json']",
    )
    assert command(*GRADE).exit_code == 0
    (entry,) = json.loads(Path("marks/grades.json").read_text())["submissions"]
    assert (entry["score"], entry["max_score"], entry["problems"]) == (3, 3, [])
    assert "--key" in grade(Path("keyless"), "handins")[0]["problems"][0]


def test_a_key_that_fails_for_one_student_costs_one_question():
    Path("beam.py").write_text(
        KEY.replace("16 * 120 / g.span**2", "16 * 120 / 36 / (g.span == 6)").replace(
            "(5, 6, 7, 8)", "(5,)"
        )
    )
    write_notebook(Path("a.ipynb"), OPENING.replace("None", '"s1"'), WORKING)
    (entry,) = grade(Path("out"), "a.ipynb", "--key", "beam.py")
    assert (entry["score"], entry["problems"]) == (
        2,
        ["the key of number raised ZeroDivisionError; mark it by hand"],
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x = 1", "must define SHEET"),
        ("1 +", "SyntaxError"),
        (KEY.replace("g.span", "g.spam"), "spam"),
        (KEY.replace("g.Mp: 120", "g.Mp: 12"), "does not give the key of number"),
        (KEY.replace('"beam"', '"mohr"'), "built-in"),
    ],
)
def test_a_bad_key_stops_before_anything_runs(text, words):
    Path("beam.py").write_text(text)
    result = command("grade", "beam.ipynb", "--key", "beam.py")
    assert (result.exit_code, words in result.output, Path("marks").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Quantity("a", key=3), "functions of the givens"),
        (lambda: Quantity("a", key=len, points=0), "points"),
        (lambda: Sheet("../s", {}, [Quantity("a", len)]), "letters"),
        (lambda: Sheet("s", {}, [Quantity("a", len)] * 2), "name of its own"),
        (lambda: Sheet("s", {"l": Variable("span")}, [Formula("a", ["b"], len)]), "A symbol of a"),
        (lambda: Variable("span", 3, 1), "low to high"),
        (lambda: Drawn("span", 3, []), "choice"),
    ],
)
def test_bad_sheets(make, words):
    with pytest.raises(InputError, match=words):
        make()
