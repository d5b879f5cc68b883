"""What an unfinished run has collected, so that the next one can go on from there.

It holds answers, not marks. A changed key therefore needs no new run, and a changed notebook,
roster or limit gets one.
"""

import hashlib
import json
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from traglast import __version__
from traglast.grading.running.cells import Cell
from traglast.grading.running.process import Conditions
from traglast.grading.running.retries import Run


class Journal:
    def __init__(self, folder: Path) -> None:
        self._file, self._lock = folder / "unfinished.jsonl", threading.Lock()
        self._runs: dict[str, Run] = {}
        for line in self._file.read_bytes().splitlines() if self._file.exists() else ():
            with suppress(ValueError, TypeError):  # a line that was cut off
                mark, sheets, problems, typed = json.loads(line)
                self._runs[mark] = Run(
                    {(name, who): trees for name, who, trees in sheets}, problems, typed
                )

    def __len__(self) -> int:
        return len(self._runs)

    def get(self, mark: str) -> Run | None:
        return self._runs.get(mark)

    def add(self, mark: str, run: Run) -> None:
        sheets = [[*opened, trees] for opened, trees in run.answers.items()]
        with self._lock, self._file.open("a", encoding="ascii") as file:
            file.write("\n" + json.dumps([mark, sheets, run.problems, run.typed]))

    def discard(self) -> None:
        self._file.unlink(missing_ok=True)


def fingerprint(path: str, cells: Sequence[Cell], conditions: Conditions) -> str:
    return hashlib.sha256(ascii((__version__, path, cells, conditions)).encode()).hexdigest()
