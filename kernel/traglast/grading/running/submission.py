"""One submission: its name, the way to its code and to the files beside it, and whose it is."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from traglast.grading.running.cells import Cell, of_notebook, of_script
from traglast.grading.text import bare_id

Read = Callable[[], bytes]
Beside = Callable[[Callable[[str], bool]], Iterable[tuple[str, Read]]]
"""The files whose name, or whose outermost folder, passes a test; by their relative paths."""


@dataclass(frozen=True)
class Submission:
    path: str
    read: Read
    beside: Beside = lambda wanted: ()
    student: str | None = None  # by the roster

    def cells(self) -> list[Cell]:
        return (of_script if self.path.lower().endswith(".py") else of_notebook)(self.read())


def settled_id(typed: str | None, due: str | None, ids: Sequence[str]) -> str | None:
    """The id to run with. One of the class is spelt as on the roster; any other becomes ``due``."""
    if typed in ids:
        return typed
    alike = [student for student in ids if typed and bare_id(student) == bare_id(typed)]
    return alike[0] if len(alike) == 1 else due or typed
