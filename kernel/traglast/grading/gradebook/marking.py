"""From a run to its marks. The answers are judged here, outside the submission's process."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from traglast._core.errors import InputError
from traglast.grading.answers.plain_data import is_missing
from traglast.grading.answers.sheet import Sheet
from traglast.grading.answers.verdict import Verdict
from traglast.grading.gradebook.roster import Roster
from traglast.grading.running.retries import Run


@dataclass(frozen=True)
class Marks:
    path: str
    sheet: str | None = None
    student: str | None = None
    verdicts: Mapping[str, Verdict] = field(default_factory=dict)
    problems: Sequence[str] = ()

    @property
    def score(self) -> float:
        return round(sum(verdict.score for verdict in self.verdicts.values()), 4)

    @property
    def max_score(self) -> float:
        return sum(verdict.max_score for verdict in self.verdicts.values())

    @property
    def percent(self) -> float:
        return round(100 * self.score / self.max_score, 6) if self.max_score else 0.0


def mark(path: str, run: Run, find_sheet: Callable[[str], Sheet], roster: Roster | None) -> Marks:
    """Judge the sheet that was answered last, with the numbers of the id that it must use."""
    problems = list(run.problems)
    if not run.answers:
        return Marks(path, student=roster.id_for(path) if roster else None, problems=problems)
    answered = [k for k, trees in run.answers.items() if not all(map(is_missing, trees.values()))]
    *others, (name, used) = answered or list(run.answers)[-1:]
    problems += [
        f"answers to the sheet {other} under the id {who or '(none)'} were not marked: "
        "a notebook counts for the sheet and id that it used last"
        for other, who in others
    ]
    student, doubts = roster.settle(path, used) if roster else (used, [])
    problems += doubts
    try:
        sheet = find_sheet(name)
    except InputError as error:
        return Marks(path, student=student, problems=[*problems, str(error)])
    verdicts, given = {}, sheet._given(student)
    for q in sheet.questions:
        try:
            verdicts[q.name] = sheet._verdict(q.name, run.answers[name, used], given)
        except Exception as error:  # its message might give the key away
            verdicts[q.name] = Verdict(
                q.name, "missing", 0, q.points, "This answer could not be marked."
            )
            problems.append(f"the key of {q.name} raised {type(error).__name__}; mark it by hand")
    return Marks(path, name, student, verdicts, problems)


def best_by_sheet(marked: Sequence[Marks]) -> dict[str, Marks]:
    """Of one student's hand-ins, the best for each sheet."""
    return {m.sheet: m for m in sorted(marked, key=lambda m: m.score) if m.sheet}
