"""The class list, which ties each hand-in to the id that it must use."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path, PurePosixPath

from traglast._core.errors import InputError
from traglast.grading.answers.givens import student_id
from traglast.grading.gradebook.platforms.owners import owner_of
from traglast.grading.gradebook.spreadsheets import read_rows, whole
from traglast.grading.text import bare_id, folded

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
NUMBER_HEADERS = re.compile("moodle|canvas|participant|teilnehmer|identifier|^userid$|^id$")
UNCHECKED = "the roster does not say whose hand-in this is, so its id is unchecked"
GROUP_HEADERS = re.compile("groups?|gruppen?|team")
NAME_HEADERS = re.compile("name|nom$|^student$")
PATH_HEADERS = re.compile("file|datei|folder|ordner|path|submission|mail|login|user|repo|git")


@dataclass(frozen=True)
class Settled:
    """The id to mark with. ``tied`` and ``doubt`` are those of ``Marks``."""

    student: str | None
    problems: Sequence[str] = ()
    tied: bool = False
    doubt: str = ""


class Roster:
    def __init__(self, path: Path, rows: list[list[str]] | None = None) -> None:
        self.rows = rows = read_rows(path) if rows is None else rows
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
        self._having: dict[str, set[str]] = defaultdict(set)  # by the kind of label
        for row in rows[top + 1 :]:
            if re.fullmatch(r"\d[.,]\d+E\+\d+", row[column], re.IGNORECASE):
                raise InputError(
                    f"{path}: Excel has rounded an id to {row[column]}. Format the column as text."
                )
            if row != rows[top] and (student := student_id(whole(row[column]))):
                self.ids += [student] * (student not in self.ids)
                others = [
                    pair for c, pair in enumerate(zip(heads[top], row, strict=True)) if c != column
                ]
                for kind, label in [("text", folded(student)), *_labels(others)]:
                    self._known["text" if kind == "name" else kind, label].add(student)
                    self._having[kind].add(student)
        if not self.ids:
            raise InputError(f"{path} lists no student below its header.")
        self._ties = len(self._known) > len(self.ids)

    def _tie(self, path: str) -> tuple[set[str], bool]:
        """Whose it may be, and whether that is sure: a name and a number may disagree."""
        owner, file = owner_of(path), PurePosixPath(path)
        if owner:
            kind, name = "participant" if owner.moodle else "canvas", folded(owner.name)
            if members := self._known.get(("group", name)):
                return members, True
            named = self._known.get(("text", name), set())
            numbered = self._known.get((kind, owner.number), set())
            if named & numbered or (numbered and ("blind", name) in self._known):
                return named & numbered or numbered, True
            if named or numbered:
                unchecked = named - self._having[kind] if named else numbered - self._having["name"]
                return named | numbered, named | numbered == unchecked
            if owner.moodle:
                return set(), True
        folders = [re.sub(r"(?i)\.zip$", "", part) for part in file.parts[:-1]]
        found = (
            self._known.get(("text", folded(n))) for n in [path, *folders, file.name, file.stem]
        )
        return next((ids for ids in found if ids and len(ids) == 1), set()), True

    def id_for(self, path: str) -> str | None:
        """By the platform's name and number; else by the name of the file or of a folder."""
        ids, sure = self._tie(path)
        return min(ids) if sure and len(ids) == 1 else None

    def settle(self, path: str, used: str | None, typed: str | None) -> Settled:
        """``used`` is the id that it ran with, and ``typed`` the one in the notebook."""
        (ids, sure), shown = self._tie(path), used or "(none)"
        if not sure and ids != {used}:
            doubt = (
                "its name and its number on the platform disagree with the roster, so it is not "
                f"known whether it is of {' or '.join(sorted(ids))}"
            )
            return Settled(None, [doubt], doubt=doubt)
        if len(ids) == 1 and (due := min(ids)) != used:
            note = (
                f"the notebook uses the id {shown} of another student, but the roster gives {due}"
            )
            return Settled(due, [f"{note}; it was marked with the numbers of {due}"], True)
        if used and used in ids:
            strange = bool(typed) and bare_id(typed or "") != bare_id(used)
            note = f"the notebook has the id {typed}, but the roster gives {used}; it ran with that"
            return Settled(used, [note] * strange, len(ids) == 1)
        if ids:
            doubt = (
                f"the id {shown} is none of those that the roster gives: {', '.join(sorted(ids))}"
            )
            return Settled(None, [doubt], doubt=doubt)
        if used not in self.ids:
            note = f"neither this hand-in nor its id {shown} is on the roster"
            return Settled(used, [note], doubt=note * bool(owner_of(path)))
        return Settled(used, [UNCHECKED] * self._ties)


def _labels(cells: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """All that a row says about who the student is. Names count in any order of their parts."""
    names = [
        cell
        for head, cell in cells
        if cell and NAME_HEADERS.search(head) and not PATH_HEADERS.search(head)
    ]
    for words in [names, *(name.split(",") for name in names), *(name.split() for name in names)]:
        if 0 < len(words) <= 5:
            yield from (("name", folded("".join(order))) for order in permutations(words))
    for head, cell in cells:
        if NUMBER_HEADERS.search(head) and (found := re.fullmatch(r"(\D*)(\d+)", whole(cell))):
            if found[1] or re.search("participant|teilnehmer|identifier", head):
                yield from [("participant", found[2]), ("blind", folded(found[1]) or head)]
            elif "moodle" not in head:  # a user's id there is not the number of a folder
                yield "canvas", found[2]
        elif cell and GROUP_HEADERS.fullmatch(head):
            yield "group", folded(cell)
        elif cell and PATH_HEADERS.search(head):
            yield "text", folded(cell.partition("@")[0])
