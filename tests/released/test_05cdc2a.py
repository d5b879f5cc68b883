"""What users stored with release 05cdc2a. It wrote the files beside this one: keep them."""

import json
from pathlib import Path

from tests.support import command, grade

from traglast.course import open_sheet
from traglast.grading.gradebook.marking import COPY

STORED = Path(__file__).with_name("05cdc2a")
GRADES = json.loads((STORED / "grades.json").read_text("utf-8"))


def marks(entries):
    return {
        Path(entry["path"]).name: (
            [entry[key] for key in ("sheet", "student", "score", "max_score", "problems")],
            {k: (q["verdict"], q["score"], q["max_score"]) for k, q in entry["questions"].items()},
        )
        for entry in entries
    }


def test_an_answered_notebook_of_each_sheet_scores_the_same(tmp_path):
    entries = grade(tmp_path, STORED / "handins", "--key", STORED / "beam.py")
    assert len(entries) == 13
    for entry in entries[1:]:  # the built-in sheets were answered from that release's solutions
        entry["problems"].remove(COPY)
    assert marks(entries) == marks(GRADES["submissions"])


def test_grades_json_opens_whole(tmp_path):
    assert command("merge", STORED / "grades.json", "--out", tmp_path).exit_code == 0
    again = json.loads((tmp_path / "grades.json").read_text("utf-8"))
    assert again["format"] == 1
    for old, new in zip(GRADES["submissions"], again["submissions"], strict=True):
        for name, question in old["questions"].items():
            assert question.items() <= new["questions"][name].items()
        assert all(new[key] == value for key, value in old.items() if key != "questions")


def test_a_withheld_sheet_opens_and_checks_the_form(tmp_path, monkeypatch):
    (tmp_path / "beam.json").write_bytes((STORED / "beam.json").read_bytes())
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((STORED / "handins/beam.ipynb").read_text("utf-8"))["cells"]:
        exec("".join(cell["source"]), names)
    verdicts = names["sheet"].verdicts.values()
    assert [(v.verdict, v.max_score) for v in verdicts] == [("recorded", p) for p in (2, 1, 1, 1)]
    assert names["given"].span == 6
    sheet = open_sheet("beam")
    sheet.answer("number", sheet.given.Mp)
    assert sheet.verdicts["number"].verdict == "wrong"
