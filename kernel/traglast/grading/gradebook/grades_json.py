"""The marks of a run, as ``grades.json`` holds them, and the merging of shards."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.answers.verdict import Verdict
from traglast.grading.gradebook.marking import Marks
from traglast.grading.gradebook.platforms.owners import owner_of
from traglast.grading.text import printable

FORMAT = 1
SHARED_ID = "another hand-in of this sheet has the same student id"


@dataclass(frozen=True)
class Shard:
    """Every ``count``-th hand-in, starting with number ``index``. ``of`` identifies the class."""

    index: int
    count: int
    of: str


@dataclass(frozen=True)
class Grades:
    marks: Sequence[Marks]
    roster: Sequence[str] = ()
    shard: Shard | None = None
    complete: bool = True

    @cached_property
    def flagged(self) -> list[Marks]:
        """The marks, with a problem added wherever two share an id."""
        uses = Counter((m.sheet, m.student) for m in self.marks if m.sheet and m.student)
        return [
            replace(m, problems=[*m.problems, SHARED_ID])
            if uses[m.sheet or "", m.student or ""] > 1
            else m
            for m in self.marks
        ]

    @cached_property
    def absent(self) -> list[str]:
        seen = {m.student for m in self.marks}
        return [
            student
            for student in self.roster
            if student not in seen and self.complete and not self.shard
        ]

    @cached_property
    def stems(self) -> list[str]:
        """A file name for each hand-in, unique also where letter case is ignored."""
        names: dict[str, str] = {}
        for marks in self.marks:
            owner = owner_of(marks.path)
            title = f"{owner.name[:36]}_{owner.number}" if owner else PurePosixPath(marks.path).stem
            name = stem = re.sub(r"[^\w-]+", "_", title)[:50] or "submission"
            copy = 1
            while name.lower() in names:
                copy += 1
                name = f"{stem}-{copy}"
            names[name.lower()] = name
        return list(names.values())

    def as_json(self) -> str:
        entries = [
            _entry(marks, stem) for marks, stem in zip(self.flagged, self.stems, strict=True)
        ]
        extras = {
            "roster": list(self.roster),
            "shard": self.shard and asdict(self.shard),
            "unfinished": not self.complete,
        }
        return (
            json.dumps(
                {
                    "format": FORMAT,
                    "submissions": entries,
                    **{k: v for k, v in extras.items() if v},
                },
                indent=1,
            )
            + "\n"
        )

    @classmethod
    def read(cls, file: Path) -> "Grades":
        try:
            data = json.loads(file.read_bytes())
            if data["format"] != FORMAT:
                raise InputError(
                    f"{file} has the format {data['format']}; update Traglast to read it."
                )
            shard = Shard(**data["shard"]) if "shard" in data else None
            return cls(
                [_marks(entry) for entry in data["submissions"]],
                data.get("roster", ()),
                shard,
                "unfinished" not in data,
            )
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"{file} is damaged, or is no grades.json of Traglast.") from None


def merged(files: Sequence[Path]) -> Grades:
    """Shards go back into the order of a single run. Whole runs follow each other."""
    parts = [Grades.read(file) for file in files]
    for file, part in zip(files, parts, strict=True):
        if not part.complete:
            raise InputError(f"{file} is from an interrupted run. Finish that first.")
    roster = list(dict.fromkeys(student for part in parts for student in part.roster))
    shards = [part.shard for part in parts if part.shard]
    if not shards:
        return Grades(list({m.path: m for part in parts for m in part.marks}.values()), roster)
    if len(shards) < len(parts) or len({(s.count, s.of) for s in shards}) > 1:
        raise InputError("These are not shards of one run: their hand-ins or their N differ.")
    times = Counter(shard.index for shard in shards)
    for index in range(1, shards[0].count + 1):
        if times[index] != 1:
            raise InputError(
                f"Shard {index}/{shards[0].count} is "
                f"{'given twice' if times[index] else 'missing'}."
            )
    placed = {
        (k, shard.index): m
        for shard, part in zip(shards, parts, strict=True)
        for k, m in enumerate(part.marks)
    }
    return Grades([placed[place] for place in sorted(placed)], roster)


def _entry(marks: Marks, stem: str) -> dict[str, Any]:
    keys, owner = ("score", "max_score", "verdict", "feedback"), owner_of(marks.path)
    return {
        "path": printable(marks.path),
        "sheet": marks.sheet,
        "student": marks.student,
        "score": marks.score,
        "max_score": marks.max_score,
        "problems": [printable(problem) for problem in marks.problems],
        "questions": {
            name: {k: getattr(v, k) for k in (*keys, *["understood"] * bool(v.understood))}
            for name, v in marks.verdicts.items()
        },
        "feedback_page": f"feedback/{stem}.html",
        "owner": owner and asdict(owner),
    }


def _marks(entry: dict[str, Any]) -> Marks:
    verdicts = {
        name: Verdict(
            name, q["verdict"], q["score"], q["max_score"], q["feedback"], q.get("understood", "")
        )
        for name, q in entry["questions"].items()
    }
    problems = [problem for problem in entry["problems"] if problem != SHARED_ID]
    return Marks(entry["path"], entry["sheet"], entry["student"], verdicts, problems)
