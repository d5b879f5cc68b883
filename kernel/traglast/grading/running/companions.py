"""The modules and data beside a notebook that go with it: those that its code names.

A folder may hold a whole class, or the teacher's keys. So nothing goes that is not asked for.
"""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import PurePosixPath

from traglast._core.errors import InputError
from traglast.grading.running.cells import Cell
from traglast.grading.running.submission import Submission
from traglast.grading.text import decode

MAX_FILES = 200
MAX_BYTES = 20 * 2**20


def companions(submission: Submission, cells: Sequence[Cell]) -> tuple[dict[str, bytes], list[str]]:
    """The files, and a problem for each that had to stay behind. A module may name further ones."""
    files, problems, seen = dict[str, bytes](), list[str](), set[str]()
    code = "\n".join(cell.source for cell in cells)
    while code:
        named, code = submission.beside(partial(_is_named, code, _imported(code))), ""
        for name, read in named:
            if name in seen or any(part in ("", "..") or ":" in part for part in name.split("/")):
                continue
            seen.add(name)
            try:
                content = read()
            except InputError as error:
                problems.append(f"{name} was left out: {error}")
                continue
            if len(files) == MAX_FILES or sum(map(len, [content, *files.values()])) > MAX_BYTES:
                limits = f"{MAX_FILES} files and {MAX_BYTES // 2**20} MB"
                return files, [*problems, f"{name} was left out: only {limits} go with a notebook"]
            files[name] = content
            code += decode(content) + "\n" if name.endswith(".py") else ""
    return files, problems


def _imported(code: str) -> set[str]:
    lines = re.findall(r"\bfrom\s+(\w+)|\b(?:import|run)[ \t]+([\w., \t]+)", code)
    return {word for found in lines for word in re.findall(r"\w+", " ".join(found))}


def _is_named(code: str, imported: set[str], name: str) -> bool:
    """Imported, written out, or matched by a pattern such as "*.csv" or f"run{k}.csv"."""
    file = PurePosixPath(name)
    if file.suffix in ("", ".py") and file.stem in imported:
        return True
    if file.suffix not in ("", ".py") and any(f"{sign}{file.suffix}" in code for sign in "*}"):
        return True
    return name in code and bool(re.search(rf"""["'/ ]{re.escape(name)}(["'/\\]|$)""", code, re.M))
