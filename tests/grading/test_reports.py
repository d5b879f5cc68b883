import csv
import html
import json
from xml.etree import ElementTree

import pytest

from traglast.grading.answers.verdict import Verdict
from traglast.grading.gradebook.grades_json import Grades
from traglast.grading.gradebook.marking import Marks
from traglast.grading.gradebook.output_folder import write_reports

NASTY = '<script>alert("&")</script>\x00\ud800'


@pytest.fixture
def out(tmp_path):
    verdicts = {
        "a": Verdict("a", "correct", 1, 1, "Correct."),
        "b": Verdict("b", "partial", 0.5, 2, NASTY),
    }
    marked = [
        Marks("x/a.ipynb", "interaction", "=1+1", verdicts, [NASTY]),
        Marks("y/A.ipynb", problems=["unreadable"]),
    ]
    write_reports(Grades(marked), tmp_path)
    return tmp_path


def test_json_has_the_promised_keys(out):
    grades = json.loads((out / "grades.json").read_text())
    first, second = grades["submissions"]
    assert grades["format"] == 1
    assert (first["path"], first["sheet"], first["student"]) == ("x/a.ipynb", "interaction", "=1+1")
    assert (first["score"], first["max_score"]) == (1.5, 3)
    right = {"score": 1, "max_score": 1, "verdict": "correct", "feedback": "Correct."}
    assert first["questions"]["a"] == right
    assert (second["score"], second["problems"], second["questions"]) == (0, ["unreadable"], {})


def test_csv_holds_no_formula(out):
    with (out / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        first, second = csv.DictReader(file)
    assert (first["student"], first["score"], first["b"]) == ("'=1+1", "1.5", "0.5")
    assert second["problems"] == "unreadable"


def test_junit_parses_and_counts(out):
    root = ElementTree.parse(out / "junit.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert root.find(".//failure").get("message").startswith('<script>alert("&")')


def test_each_submission_has_its_own_escaped_page(out):
    pages = sorted((out / "feedback").iterdir())
    assert len({page.name.lower() for page in pages}) == 2
    assert not any("<script>" in page.read_text(encoding="utf-8") for page in pages)


def test_the_class_page_and_the_summary_hold_text_only(out):
    page, summary = ((out / name).read_text("utf-8") for name in ("class.html", "summary.md"))
    assert "<script>" not in page + summary
    assert "1× &lt;script&gt;" in page
    assert 'href="feedback/A-2.html"' in page
    assert "| b | 0.50 of 2 | 0 | 0 | 1× &#60;script&#62;" in summary


def test_markdown_cannot_be_broken_out_of(tmp_path):
    text = "a | b\n# c [d](https://example.org) `e` *f* @g www.example.org"
    write_reports(Grades([Marks("a.ipynb", problems=[text])]), tmp_path)
    row = (tmp_path / "summary.md").read_text("utf-8").splitlines()[-1]
    assert row.count("|") == 6
    assert not any(sign in row for sign in ("[", "`", "*", "@", "://", "www."))
    assert " ".join(text.split()) in html.unescape(row)


def test_gradescope(out):
    results = json.loads((out / "results.json").read_text())
    assert results["score"] == sum(test["score"] for test in results["tests"]) == 1.5
    assert [test["status"] for test in results["tests"]] == ["passed", "failed"]
    assert {results[key] for key in results if key.endswith("format")} == {"text"}
