"""Gradescope's ``results.json``."""

import json
from collections.abc import Sequence

from traglast.grading.gradebook.marking import Marks, best_by_sheet
from traglast.grading.text import printable


def results_json(marked: Sequence[Marks]) -> str:
    best = best_by_sheet(marked).values()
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
    problems = printable("\n".join(problem for m in marked for problem in m.problems))
    return (
        json.dumps(
            {"score": sum(m.score for m in best), "output": problems, **formats, "tests": tests},
            indent=1,
        )
        + "\n"
    )
