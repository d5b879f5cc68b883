"""The code of a notebook or a script, as cells."""

import ast
import json
import re
import warnings
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.text import decode

MAX_CELLS = 2000
MAX_CODE = 2 * 2**20  # characters
_CONTINUES = re.compile(r"\s|$|[#)\]}]|(else|elif|except|finally)\b")


@dataclass(frozen=True)
class Cell:
    place: str  # such as "cell 4", counting all cells from 1, or "line 12"
    source: str

    def __str__(self) -> str:
        first = next((line.strip() for line in self.source.splitlines() if line.strip()), "")
        return f"{self.place} ({first[:60]})"


def notebook_json(data: bytes) -> Any:
    try:
        return json.loads(decode(data))
    except (ValueError, RecursionError) as error:
        raise InputError(f"the file is no notebook, or is cut short: {error}") from None


def of_notebook(data: bytes) -> list[Cell]:
    """The code cells, of format 3 or 4. Outputs and metadata are not even looked at."""
    notebook = notebook_json(data)
    try:
        sheets = [notebook] if "cells" in notebook else notebook["worksheets"]
        cells = [cell for sheet in sheets for cell in sheet["cells"]]
    except (KeyError, TypeError):
        raise InputError("the file is JSON, but no notebook: it has no list of cells") from None
    code = [
        Cell(f"cell {position}", _source(cell.get("source") or cell.get("input")))
        for position, cell in enumerate(cells, start=1)
        if isinstance(cell, dict) and cell.get("cell_type") == "code"
    ]
    _check_size(len(code), sum(len(cell.source) for cell in code))
    return code


def _source(parts: Any) -> str:
    return "".join(p for p in parts if isinstance(p, str)) if isinstance(parts, list | str) else ""


def of_script(data: bytes) -> list[Cell]:
    """Each top-level statement is a cell, so that a bad one costs no other."""
    text = decode(data)
    _check_size(0, len(text))
    lines = re.split(r"\r\n|\r|\n", text)
    if (tree := _parsed(lines)) is not None:
        starts, last = [], 0
        for node in tree.body:
            if node.lineno > last:  # and not after a semicolon
                starts.append(
                    min(n.lineno for n in (node, *getattr(node, "decorator_list", ()))) - 1
                )
            last = node.end_lineno or 0
    else:
        starts = _guessed_starts(lines)
    _check_size(len(starts), 0)
    return [
        Cell(f"line {a + 1}", "\n".join(lines[a:b])) for a, b in pairwise([*starts, len(lines)])
    ]


def _guessed_starts(lines: list[str]) -> list[int]:
    """In a script with a syntax error: from each start, the shortest piece that parses."""
    margins = [i for i, line in enumerate(lines) if not _CONTINUES.match(line)]
    _check_size(len(margins), 0)
    ends, starts, k = [*margins, len(lines)], [], 0
    while k < len(margins):
        starts.append(margins[k])
        tries = range(k + 1, min(k + 50, len(ends)))
        k = next((j for j in tries if _parsed(lines[ends[k] : ends[j]]) is not None), k + 1)
    return starts


def _parsed(lines: list[str]) -> ast.Module | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse("\n".join(lines))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _check_size(cells: int, characters: int) -> None:
    if cells > MAX_CELLS or characters > MAX_CODE:
        raise InputError(
            f"the file holds more than {MAX_CELLS:,} cells or {MAX_CODE // 2**20} MB of code"
        )
