"""Moodle's offline grading worksheet, filled in.

Its headers are in the teacher's language, so columns are known by what they hold: one has
"Participant 123" in some language, the maximum is the same number in every row, and the grade
stands just before it. Moodle reads back UTF-8 with commas, and with its own headers unchanged.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from html import escape
from pathlib import Path

from traglast._core.errors import InputError
from traglast.grading.gradebook.marking import Marks, best_by_sheet
from traglast.grading.gradebook.platforms.owners import owner_of
from traglast.grading.gradebook.spreadsheets import csv_text, read_rows
from traglast.grading.text import folded

_PARTICIPANT = re.compile(r"\D{3,}(\d+)")
_COMMENTS = re.compile("feedback|[ck]omm?ent|retroaliment")


class Worksheet:
    def __init__(self, path: Path) -> None:
        rows = read_rows(path)
        full = [row for row in rows if sum(map(bool, row)) >= 3]
        used = [c for c in range(len(full[0])) if full[0][c]] if full else []
        self.header, *body = (
            [[row[c] for c in used] for row in rows[rows.index(full[0]) :]] if full else [[]]
        )
        fits = [sum(bool(_PARTICIPANT.fullmatch(row[c])) for row in body) for c in range(len(used))]
        self._who = fits.index(max(fits)) if fits else 0
        self.rows = [row for row in body if _PARTICIPANT.fullmatch(row[self._who])]
        if not self.rows:
            raise InputError(
                f'{path} is no grading worksheet of Moodle: no column reads like "Participant 123".'
            )
        columns = [{_number(row[c]) for row in self.rows} for c in range(len(self.header))]
        even = [
            c for c, values in enumerate(columns) if c > 1 and len(values) == 1 and min(values) > 0
        ]
        graded = [
            c for c in even if all(not row[c - 1] or _number(row[c - 1]) >= 0 for row in self.rows)
        ]
        if not graded:
            raise InputError(
                f"{path} has no maximum grade beside its grades. "
                f"The assignment must be graded in points."
            )
        self._maximum = graded[-1]
        self._comments = [
            c
            for c, head in enumerate(self.header)
            if c > self._maximum and _COMMENTS.search(folded(head))
        ][-1:]

    def filled(self, marked: Sequence[Marks]) -> tuple[str, list[str]]:
        """The CSV, and a warning for each hand-in that got no grade.

        A sheet counts if more than half as many handed it in as the commonest one.
        """
        handed: dict[str, list[Marks]] = defaultdict(list)
        for marks in marked:
            owner = owner_of(marks.path)
            handed[owner.number if owner else ""].append(marks)
        counts = Counter(sheet for own in handed.values() for sheet in best_by_sheet(own))
        due = {
            m.sheet: m.max_score
            for m in marked
            if m.sheet and 2 * counts[m.sheet] > max(counts.values())
        }
        rows = [list(row) for row in self.rows]
        warnings = []
        for row in rows:
            if own := handed.pop(_PARTICIPANT.sub(r"\1", row[self._who]), None):
                best = [m for sheet, m in best_by_sheet(own).items() if sheet in due]
                if not best:  # the teacher may have marked it by hand
                    warnings += [f"The worksheet's row is left as it was for {m.path}" for m in own]
                    continue
                most = row[self._maximum]
                grade = f"{_number(most) * sum(m.score for m in best) / sum(due.values()):.2f}"
                row[self._maximum - 1] = grade.replace(".", ",") if "," in most else grade
                for column in self._comments:
                    row[column] = "<br>".join(
                        escape(line) for m in own for line in _comment(m, m in best)
                    )
        warnings += [
            f"The worksheet has no row for {m.path}" for own in handed.values() for m in own
        ]
        return csv_text([self.header, *rows]), warnings


def _comment(marks: Marks, counts: bool) -> list[str]:
    head = (
        f"{marks.sheet or 'Not marked'}: {marks.score:g} of {marks.max_score:g}"
        + " (not counted)" * (not counts)
    )
    return [
        head,
        *(str(v) for v in marks.verdicts.values() if v.verdict != "correct"),
        *marks.problems,
    ]


def _number(cell: str) -> float:
    """With a decimal point or comma; -1 for anything else."""
    return float(cell.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d*)?", cell) else -1.0
