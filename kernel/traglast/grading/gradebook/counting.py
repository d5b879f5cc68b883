"""Which sheets are due, and what one student's hand-ins add up to."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from traglast.grading.gradebook.marking import COPY, STALE, Marks
from traglast.grading.text import bare_id

Due = Mapping[str, float]  # the points of each sheet


@dataclass(frozen=True)
class Standing:
    """The ``share`` of all due points, or else the ``reason`` why there is no grade."""

    counted: Sequence[Marks]
    share: float = 0.0
    reason: str = ""


def person(marks: Marks) -> object:
    """What the hand-ins of one student, or of one group, have in common."""
    return marks.owner or (marks.student and bare_id(marks.student))


def due_sheets(marked: Sequence[Marks], named: Due) -> tuple[Due, list[str]]:
    """Those that the teacher has named, or else those on which the class agrees; with remarks.

    An untouched sheet says nothing. Nor does one that at most half as many began as the commonest.
    """
    if named:
        return named, []
    begun: dict[object, set[str]] = defaultdict(set)
    points = {m.sheet: m.max_score for m in marked if m.sheet}
    for marks in marked:
        if marks.sheet and marks.begun and marks.doubt != COPY:
            begun[person(marks) or marks.path].add(marks.sheet)
    counts = Counter(sheet for sheets in begun.values() for sheet in sorted(sheets))
    common = {sheet for sheet, count in counts.items() if 2 * count > max(counts.values())}
    tally = ", ".join(f"{sheet} by {count}" for sheet, count in counts.most_common())
    if any(set() < sheets & common < common for sheets in begun.values()):
        return {}, [f"No grade is written, since sheets differ: {tally}. Name them with --sheet."]
    remark = f"Only {', '.join(sorted(common))} counts. Begun: {tally}. Change that with --sheet."
    due = {sheet: points[sheet] for sheet in sorted(common)}
    return due or (points if len(points) == 1 else {}), [remark] * (len(common) < len(counts))


def best_by_sheet(own: Sequence[Marks]) -> dict[str, Marks]:
    """Of one student's hand-ins, the best of each sheet.

    But one that the teacher has marked comes first, and a copied solution after any own work.
    """

    def rank(m: Marks) -> tuple[bool, ...]:
        return m.rescored, m.begun, m.doubt != COPY

    return {m.sheet: m for m in sorted(own, key=lambda m: (rank(m), m.score)) if m.sheet}


def standing(own: Sequence[Marks], due: Due) -> Standing:
    best = [marks for sheet, marks in best_by_sheet(own).items() if sheet in due]
    if not best:
        return Standing([], reason="it holds no sheet that is due")
    if not any(m.begun for m in best) and not all(m.sheet for m in own):
        return Standing(best, reason="the sheet is untouched, and another file could not be marked")
    rivals = [m for m in own if m.sheet in due and m.doubt != COPY]
    settled = any(m.total is not None for m in best)
    for marks in best + [m for m in rivals if m.doubt == STALE or not settled]:
        if marks.doubt and marks.total is None:
            return Standing(best, reason=marks.doubt)
        if marks.waiting:
            return Standing(best, reason=f"{', '.join(marks.waiting)} must be marked by hand")
    return Standing(best, sum(marks.score for marks in best) / sum(due.values()))
