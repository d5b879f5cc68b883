"""Canvas's gradebook, as it is exported, with one assignment filled in.

Its importer wants the columns of the student up to "Section", finds each by the "ID", and takes a
header "Title (123)" for that assignment. For any other header it asks the teacher what is meant.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from traglast.grading.gradebook.counting import Due, standing
from traglast.grading.gradebook.marking import Marks
from traglast.grading.gradebook.platforms.filled import Filled, number
from traglast.grading.gradebook.spreadsheets import as_text, whole
from traglast.grading.text import folded


def is_gradebook(rows: list[list[str]]) -> bool:
    return bool(rows) and rows[0][0] in ("Student", "LastName") and {"ID", "Section"} <= {*rows[0]}


class Gradebook:
    def __init__(self, rows: list[list[str]]) -> None:
        self.header, *body = rows
        self._id, self._width = self.header.index("ID"), self.header.index("Section") + 1
        self._points = next((row for row in body if "Points Possible" in row[0]), None)
        self.rows = [row for row in body if row[self._id]]

    def with_lateness(self, marked: Sequence[Marks]) -> list[Marks]:
        """Canvas has it in the names of the files already."""
        return list(marked)

    def _column(self, due: Due) -> int | None:
        """The only assignment, or the only one that is named after the sheets."""
        heads = {c: h for c, h in enumerate(self.header) if re.fullmatch(r".+ \(\d+\)", h)}
        named = [
            c
            for c, head in heads.items()
            if folded(head.rpartition(" ")[0]) == folded("".join(due))
        ]
        found = list(heads) if len(heads) == 1 else named
        known = len(found) == 1 and self._points and number(self._points[found[0]]) > 0
        return found[0] if known else None

    def _is_of(self, row: list[str], marks: Marks) -> bool:
        owner, names = marks.owner, [folded(part) for part in row[: self._id]]
        if marks.tied and marks.student in [*map(whole, row[self._id + 1 : self._width - 1])]:
            return True
        if not owner or owner.moodle or owner.number != whole(row[self._id]):
            return False
        return folded(owner.name) == "".join(names)

    def filled(self, marked: Sequence[Marks], due: Due) -> Filled:
        column = self._column(due)
        title = self.header[column] if column else ", ".join(due) or "Traglast"
        most = self._points[column] if column and self._points else f"{sum(due.values()):g}"
        points = ["Points Possible", *[""] * (self._width - 1), most]
        result = Filled("canvas.csv", [[*self.header[: self._width], as_text(title)], points])
        if due and not column:
            result.remarks.append(
                f"In canvas.csv, {title} is a new column. Canvas will ask for it."
            )
        elif due:
            result.remarks.append(f"canvas.csv fills the assignment {title}.")
        handed: dict[int, list[Marks]] = defaultdict(list)
        for marks in marked:
            places = [k for k, row in enumerate(self.rows) if self._is_of(row, marks)]
            if len(places) == 1:
                handed[places[0]].append(marks)
            else:
                result.remarks.append(f"The gradebook has no row for {marks.path}")
        for k, row in enumerate(self.rows):
            mine, grade = standing(handed[k], due), row[column] if column else ""
            ours = "" if mine.reason else f"{number(most) * mine.share:.2f}"
            if grade:
                result.keep(row[0], grade, ours)
            elif mine.reason:
                result.leave(handed[k], mine.reason)
            result.rows.append([*map(as_text, row[: self._width]), as_text(grade) or ours])
        return result
