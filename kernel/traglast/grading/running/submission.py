"""One submission: its name, and the way to its code."""

from collections.abc import Callable
from dataclasses import dataclass

from traglast.grading.running.cells import Cell, of_notebook, of_script


@dataclass(frozen=True)
class Submission:
    path: str
    read: Callable[[], bytes]

    def cells(self) -> list[Cell]:
        return (of_script if self.path.lower().endswith(".py") else of_notebook)(self.read())
