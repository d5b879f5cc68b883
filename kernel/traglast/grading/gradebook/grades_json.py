"""The marks of a run, as ``grades.json`` holds them, and the merging of shards."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property, reduce
from itertools import groupby
from pathlib import Path, PurePosixPath
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.answers.verdict import Verdict
from traglast.grading.files import unique_stems
from traglast.grading.gradebook.counting import Due
from traglast.grading.gradebook.marking import STALE, Marks, Written
from traglast.grading.gradebook.overrides import Override, overridden
from traglast.grading.gradebook.platforms.owners import Owner
from traglast.grading.text import bare_id, printable

FORMAT = 1
SHARED_ID = "another hand-in of this sheet has the same student id"
TAKEN = "the roster gives its id to another hand-in on the platform"


@dataclass(frozen=True)
class Shard:
    """Every ``count``-th hand-in, starting with number ``index``. ``of`` identifies the class."""

    index: int
    count: int
    of: str


@dataclass(frozen=True)
class Grades:
    """``marks`` are the grader's own, and ``flagged`` the final ones. ``due`` is what was named."""

    marks: Sequence[Marks]
    roster: Sequence[str] = ()
    shard: Shard | None = None
    complete: bool = True
    due: Due = field(default_factory=dict)
    overrides: Sequence[Override] = ()
    remarks: Sequence[str] = ()

    @cached_property
    def flagged(self) -> list[Marks]:
        """With the teacher's word, and with a problem wherever two share an id."""
        users, vouched = defaultdict(set), defaultdict(set)
        for m in self.marks:
            users[m.sheet, m.student].add(m.owner if self._one_person(m.owner) else m.path)
            if m.tied and m.owner:
                vouched[m.student].add(m.owner)
        final = overridden(self.marks, self.overrides)[0]
        for k, m in enumerate(final):
            if m.sheet and m.student and len(users[m.sheet, m.student]) > 1:
                final[k] = m = replace(m, problems=[*m.problems, SHARED_ID])
            others = [o for o in vouched.get(m.student, ()) if o != m.owner]
            if m.owner and others and not m.doubt:
                final[k] = replace(m, doubt=TAKEN)
        return final

    def _one_person(self, owner: Owner | None) -> bool:
        """A name such as sheet_4_26912345_final.py only looks like one of Canvas."""
        return bool(owner and (owner.moodle or len(self._ids[owner]) < 2))

    @cached_property
    def _ids(self) -> dict[Owner | None, set[str]]:
        ids: dict[Owner | None, set[str]] = defaultdict(set)
        for m in self.marks:
            ids[m.owner] |= {bare_id(m.student)} if m.student else set()
        return ids

    def is_due(self, marks: Marks) -> bool:
        return not (self.due and marks.sheet) or marks.sheet in self.due

    def after(self, earlier: "Grades") -> "Grades":
        """With all earlier results whose files have not been marked again, each in its place."""
        files, remarks = _by_file(earlier.marks), [*earlier.remarks, *self.remarks]
        for file, new in _by_file(self.marks).items():
            others = [m for m in files.get(file, ()) if all(_of_two(m, n) for n in new)]
            old = [m for m in files.get(file, ()) if m.begun and m not in others]
            if old and not any(marks.sheet for marks in new):
                why = "; ".join(new[0].problems)
                remarks.append(f"The earlier result of {new[0].path} is kept, since now {why}")
                continue
            if (score := sum(m.score for m in old)) > sum(m.score for m in new):
                remarks.append(f"{new[0].path} replaces a version that had scored {score:g}.")
            files[file] = others + new
        if self.due and earlier.due and self.due.keys() != earlier.due.keys():
            remarks.append(f"Now due: {', '.join(self.due)}. It was: {', '.join(earlier.due)}.")
        return replace(
            self,
            marks=[marks for sheets in files.values() for marks in sheets],
            remarks=remarks,
            roster=self.roster or earlier.roster,
            due=self.due or earlier.due,
            overrides=list(dict.fromkeys([*earlier.overrides, *self.overrides])),
        )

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
        return unique_stems(
            f"{m.owner.name[:36]}_{m.owner.number}" if m.owner else PurePosixPath(m.path).stem
            for m in self.marks
        )

    def as_json(self) -> str:
        entries = [
            _entry(marks, stem) | ({} if self.is_due(marks) else {"due": False})
            for marks, stem in zip(self.flagged, self.stems, strict=True)
        ]
        extras = {
            "roster": list(self.roster),
            "shard": self.shard and asdict(self.shard),
            "unfinished": not self.complete,
            "due": dict(self.due),
            "overrides": [asdict(override) for override in self.overrides],
            "remarks": list(self.remarks),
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
                data.get("due", {}),
                [Override(**override) for override in data.get("overrides", ())],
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
    due = {sheet: points for part in parts for sheet, points in part.due.items()}
    overrides = list(dict.fromkeys(override for part in parts for override in part.overrides))
    if not shards:
        whole = reduce(lambda earlier, part: replace(part, due={}).after(earlier), parts)
        return Grades(whole.marks, roster, due=due, overrides=overrides, remarks=whole.remarks)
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
        (k, shard.index): list(sheets)
        for shard, part in zip(shards, parts, strict=True)
        for k, (_, sheets) in enumerate(groupby(part.marks, lambda m: m.path))
    }
    marks = [m for place in sorted(placed) for m in placed[place]]
    return Grades(marks, roster, due=due, overrides=overrides)


def _by_file(marked: Sequence[Marks]) -> dict[object, list[Marks]]:
    """A file is the same in a new export, or by another way to its folder."""
    files: dict[object, list[Marks]] = defaultdict(list)
    for marks in marked:
        owner = marks.owner
        files[(owner, owner.file) if owner else Path(marks.path).resolve()].append(marks)
    return files


def _of_two(a: Marks, b: Marks) -> bool:
    """Whether files that look like Canvas's versions of one are those of two students."""
    if not (a.owner and a.student and b.student) or a.owner.moodle or a.path == b.path:
        return False
    return bare_id(a.student) != bare_id(b.student)


def _entry(marks: Marks, stem: str) -> dict[str, Any]:
    questions = {name: _verdict(verdict) for name, verdict in marks.verdicts.items()}
    for name, verdict in marks.automatic.items():
        questions[name]["automatic"] = _verdict(verdict)
    for name, written in marks.written.items():
        questions[name]["written"] = asdict(written)
    owner, extras = marks.owner, {k: getattr(marks, k) for k in ("doubt", "tied", "comment")}
    return {
        "path": printable(marks.path),
        "sheet": marks.sheet,
        "student": marks.student,
        "score": marks.score,
        "max_score": marks.max_score,
        "problems": [printable(problem) for problem in marks.problems],
        "questions": questions,
        "feedback_page": f"feedback/{stem}.html",
        "owner": owner and {"name": owner.name, "number": owner.number, "late": owner.late},
        **{key: value for key, value in extras.items() if value},
    }


def _verdict(verdict: Verdict) -> dict[str, Any]:
    keys = ["score", "max_score", "verdict", "feedback", *["understood"] * bool(verdict.understood)]
    return {key: getattr(verdict, key) for key in keys}


def _marks(entry: dict[str, Any]) -> Marks:
    """The grader's own marks: the overrides are stored apart, and applied again."""
    questions = entry["questions"]
    verdicts = {
        name: Verdict(
            name, q["verdict"], q["score"], q["max_score"], q["feedback"], q.get("understood", "")
        )
        for name, q in ((name, q.get("automatic", q)) for name, q in questions.items())
    }
    return Marks(
        entry["path"],
        entry["sheet"],
        entry["student"],
        verdicts,
        [problem for problem in entry["problems"] if problem != SHARED_ID],
        {name: Written(**q["written"]) for name, q in questions.items() if "written" in q},
        "" if entry.get("doubt") in (TAKEN, STALE) else entry.get("doubt", ""),
        entry.get("tied", False),
        (entry.get("owner") or {}).get("late", False),
    )
