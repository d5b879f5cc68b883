"""The class list, which ties each hand-in to the id that it must use."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path, PurePosixPath

from traglast._core.errors import InputError
from traglast.grading.answers.givens import student_id
from traglast.grading.gradebook.platforms.owners import owner_of
from traglast.grading.gradebook.spreadsheets import read_rows
from traglast.grading.text import folded

# Folded headers. Of those for the id, the first that occurs is taken.
ID_HEADERS = [
    "studentid",
    "studentnumber",
    "matrikelnummer",
    "matrikelnr",
    "leginummer",
    "leginr",
    "legi",
    "sisuserid",
    "idnumber",
    "idnummer",
    "id",
    "student",
]
NUMBER_HEADERS = re.compile("moodle|canvas|participant|identifier|^userid$|^id$")
NAME_HEADERS = re.compile("name|nom$|^student$")
PATH_HEADERS = re.compile("file|datei|folder|ordner|path|submission|mail|login|user|repo|git")


class Roster:
    def __init__(self, path: Path) -> None:
        rows = read_rows(path)
        heads = [[folded(cell) for cell in row] for row in rows[:20]]
        found = [
            (ID_HEADERS.index(h), r, c)
            for r, row in enumerate(heads)
            for c, h in enumerate(row)
            if h in ID_HEADERS
        ]
        if not found:
            raise InputError(f'{path} has no column of ids. Give it the header "student id".')
        _, top, column = min(found)
        self.ids: list[str] = []
        self._known: dict[tuple[str, str], set[str]] = defaultdict(set)
        for row in rows[top + 1 :]:
            if re.fullmatch(r"\d[.,]\d+E\+\d+", row[column], re.IGNORECASE):
                raise InputError(
                    f"{path}: Excel has rounded an id to {row[column]}. Format the column as text."
                )
            if row != rows[top] and (student := student_id(_whole(row[column]))):
                self.ids += [student] * (student not in self.ids)
                others = [
                    pair for c, pair in enumerate(zip(heads[top], row, strict=True)) if c != column
                ]
                for label in [("text", folded(student)), *_labels(others)]:
                    self._known[label].add(student)
        if not self.ids:
            raise InputError(f"{path} lists no student below its header.")
        self._ties = len(self._known) > len(self.ids)

    def id_for(self, path: str) -> str | None:
        """By the platform's number or name; else by the name of the file or of a folder."""
        owner, file = owner_of(path), PurePosixPath(path)
        labels = [("number", owner.number), ("text", folded(owner.name))] if owner else []
        if "_assignsubmission_" not in path:
            names = [
                *(
                    PurePosixPath(p).stem if p.lower().endswith(".zip") else p
                    for p in file.parts[:-1]
                ),
                file.name,
                file.stem,
            ]
            labels += [("text", folded(name)) for name in [path, *names]]
        return next(
            (min(ids) for label in labels if len(ids := self._known.get(label, ())) == 1), None
        )

    def settle(self, path: str, used: str | None) -> tuple[str | None, list[str]]:
        """The id to mark with, and what is amiss."""
        due = self.id_for(path)
        if due and due != used:
            return due, [
                f"the notebook uses the id {used or '(none)'}, "
                f"but the roster gives {due}; it was marked with the numbers of {due}"
            ]
        if not due and used not in self.ids:
            return used, [f"neither this hand-in nor its id {used or '(none)'} is on the roster"]
        return used, ["the roster does not say whose hand-in this is, so its id is unchecked"] * (
            self._ties and not due
        )


def _whole(cell: str) -> str:
    """A number as it was before a spreadsheet made '12 or 12.0 of it."""
    return re.sub(r"^'|(?<=^\d)[.,]0+$|(?<=\d\d)[.,]0{1,2}$", "", cell)


def _labels(cells: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """All that a row says about who the student is. Names count in any order of their parts."""
    names = [
        cell
        for head, cell in cells
        if cell and NAME_HEADERS.search(head) and not PATH_HEADERS.search(head)
    ]
    for words in [names, *(name.split(",") for name in names), *(name.split() for name in names)]:
        if 0 < len(words) <= 5:
            yield from (("text", folded("".join(order))) for order in permutations(words))
    for head, cell in cells:
        if NUMBER_HEADERS.search(head) and (digits := re.search(r"\d+$", _whole(cell))):
            yield "number", digits[0]
        elif cell and PATH_HEADERS.search(head):
            yield "text", folded(cell.partition("@")[0])
