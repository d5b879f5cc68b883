"""The files that ``traglast grade`` writes. A student's text stays text in each of them."""

from collections.abc import Sequence
from pathlib import Path

from traglast.grading.gradebook.grades_json import Grades
from traglast.grading.gradebook.html_pages import class_page, feedback_page, summary
from traglast.grading.gradebook.marking import Marks
from traglast.grading.gradebook.platforms.gradescope import results_json
from traglast.grading.gradebook.platforms.junit import junit_xml
from traglast.grading.gradebook.platforms.owners import owner_of
from traglast.grading.gradebook.spreadsheets import csv_text
from traglast.grading.text import printable


def write_reports(grades: Grades, folder: Path) -> None:
    marked = grades.flagged
    files = {
        "grades.json": grades.as_json(),
        "grades.csv": _table(marked),
        "junit.xml": junit_xml(marked),
        "summary.md": summary(grades),
        "class.html": class_page(grades),
    }
    alone = len({m.student for m in marked if m.student}) <= 1  # as in a job on Gradescope
    (folder / "results.json").unlink(missing_ok=True)
    if alone:
        files["results.json"] = results_json(marked)
    for marks, stem in zip(marked, grades.stems, strict=True):
        files[f"feedback/{stem}.html"] = feedback_page(marks)
        if not alone:
            files[f"gradescope/{stem}/results.json"] = results_json([marks])
    for name, text in files.items():
        write(folder / name, text)


def write(file: Path, text: str) -> None:
    """Whole or not at all."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(file.name + ".part")
    draft.write_text(printable(text), encoding="utf-8", newline="")
    draft.replace(file)


def _table(marked: Sequence[Marks]) -> str:
    questions = list(dict.fromkeys(name for marks in marked for name in marks.verdicts))
    rows = [
        ["path", "sheet", "student", "score", "max_score", *questions, "problems", "name", "late"]
    ]
    for m in marked:
        scores = [f"{m.verdicts[q].score:g}" if q in m.verdicts else "" for q in questions]
        who = [owner.name, "late" * owner.late] if (owner := owner_of(m.path)) else ["", ""]
        rows.append(
            [
                m.path,
                m.sheet or "",
                m.student or "",
                f"{m.score:g}",
                f"{m.max_score:g}",
                *scores,
                " | ".join(m.problems),
                *who,
            ]
        )
    return csv_text(rows)
