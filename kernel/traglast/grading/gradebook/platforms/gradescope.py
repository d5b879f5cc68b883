"""Gradescope's ``results.json``. It always needs a score, so a doubt gives zero and a reason."""

import json
from collections.abc import Sequence

from traglast.grading.gradebook.counting import Due, best_by_sheet
from traglast.grading.gradebook.marking import COPY, Marks
from traglast.grading.text import bare_id, printable


def results_json(marked: Sequence[Marks], named: Due) -> str:
    """For one student. A copied solution keeps its score, so that a teacher can try the set-up."""
    due = [m for m in marked if m.sheet and (m.sheet in named or not named)]
    begun = [m for m in due if m.begun] or due
    ids = {bare_id(m.student): m.student for m in begun if m.student}
    sure = [
        m for m in best_by_sheet(begun).values() if m.doubt in ("", COPY) or m.total is not None
    ]
    best = sure if len(ids) < 2 else []
    notes = [line for m in marked for line in (m.comment, *m.problems) if line]
    if len(ids) > 1:
        notes.append(f"Nothing counts, since the files use several ids: {', '.join(ids.values())}.")
    notes += [f"No file answers the sheet {s}." for s in named if s not in {m.sheet for m in due}]
    tests = [
        {
            "name": f"{m.sheet}: {name}",
            "score": v.score,
            "max_score": v.max_score,
            "status": "passed" if v.verdict == "correct" else "failed",
            "output": v.feedback,
        }
        for m in best
        for name, v in m.verdicts.items()
    ]
    formats = dict.fromkeys(("output_format", "test_output_format", "test_name_format"), "text")
    score, output = sum(m.score for m in best), printable("\n".join(dict.fromkeys(notes)))
    return (
        json.dumps({"score": score, "output": output, **formats, "tests": tests}, indent=1) + "\n"
    )
