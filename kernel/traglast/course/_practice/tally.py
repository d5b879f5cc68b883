"""A student's record of practice, in a small file."""

import json
from pathlib import Path
from typing import Any

from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular
from traglast.course._practice.problem import Problem, practice, practice_topics

FORMAT = 1


class Tally(Tabular):
    """Poses problems, and keeps in ``file`` the best mark of each question. It shows as a table.

    What is answered after the solution has been opened no longer counts.
    """

    def __init__(self, file: str | Path = "practice_tally.json") -> None:
        self._file = Path(file).resolve()
        self._read()

    def practice(self, topic: str, seed: int | None = None) -> Problem:
        """Without a seed, the first problem that is neither solved nor given up."""
        if seed is None:
            known, seed = self._read().get(topic, {}) if isinstance(topic, str) else {}, 1
            while (entry := known.get(str(seed))) and (entry["revealed"] or _is_solved(entry)):
                seed += 1
        problem = practice(topic, seed)
        problem._watcher = self._note
        return problem

    def _read(self) -> dict[str, dict[str, Any]]:
        """By topic and seed. Each time afresh, since another notebook may have added to it."""
        if not self._file.exists():
            return {}
        try:
            stored = json.loads(self._file.read_bytes())
            if stored["format"] != FORMAT:
                raise ValueError
            return {
                topic: {seed: _checked(entry) for seed, entry in seeds.items()}
                for topic, seeds in stored["topics"].items()
            }
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(
                f"{self._file} is damaged, or is no tally of this version. Rename it to start anew."
            ) from None

    def _note(self, problem: Problem) -> None:
        verdicts, stored = problem.verdicts, self._read()
        if not problem._revealed and all(v.verdict == "missing" for v in verdicts.values()):
            return
        new = {"revealed": False, "scores": dict.fromkeys(verdicts, 0.0)}
        entry = stored.setdefault(problem.topic, {}).setdefault(str(problem.seed), new)
        entry["revealed"] |= problem._revealed
        for name, verdict in {} if entry["revealed"] else verdicts.items():
            entry["scores"][name] = max(entry["scores"].get(name, 0.0), verdict.score)
        draft = self._file.with_name(self._file.name + ".part")
        draft.write_text(json.dumps({"format": FORMAT, "topics": stored}, indent=1) + "\n")
        draft.replace(self._file)

    def _table(self) -> Rows:
        stored, rows = self._read(), [("topic", "tried", "solved", "points")]
        for topic in practice_topics():
            entries = stored.get(topic, {}).values()
            scores = [score for entry in entries for score in entry["scores"].values()]
            solved = sum(map(_is_solved, entries))
            rows.append(
                (topic, str(len(entries)), str(solved), f"{sum(scores):g} of {len(scores)}")
            )
        return rows


def _checked(entry: Any) -> dict[str, Any]:
    scores = {name: float(score) for name, score in entry["scores"].items()}
    return {"revealed": bool(entry["revealed"]), "scores": scores}


def _is_solved(entry: dict[str, Any]) -> bool:
    return min(entry["scores"].values(), default=0) >= 1
