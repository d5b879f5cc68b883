"""Makes an exercise notebook from a solution.

Every ``sheet.answer(name, value)`` loses its value. Of a cell tagged ``solution`` only these calls
and ``sheet.ask(name)`` are left, and without any it goes altogether. So do outputs and widgets.
"""

import ast
from copy import deepcopy
from typing import Any

from traglast._core.errors import InputError


def release(solution: Any) -> dict[str, Any]:
    """The exercise, as notebook JSON. The solution is left as it is."""
    if not isinstance(solution, dict) or not isinstance(solution.get("cells"), list):
        raise InputError("the file is no notebook of format 4; open it in JupyterLab and save it")
    exercise = deepcopy(solution)
    exercise.setdefault("metadata", {}).pop("widgets", None)
    cells, blanks = [], 0
    for position, cell in enumerate(exercise["cells"], start=1):
        if not isinstance(cell, dict):
            raise InputError(f"cell {position} is damaged")
        tags = cell.setdefault("metadata", {}).pop("tags", [])
        hidden = "solution" in tags
        if other_tags := [tag for tag in tags if tag != "solution"]:
            cell["metadata"]["tags"] = other_tags
        if cell.get("cell_type") == "code":
            source, found = _blanked("".join(cell.get("source", "")), hidden, position)
            cell.update(source=source.splitlines(keepends=True), outputs=[], execution_count=None)
            blanks += found
            hidden = hidden and not found
        if not hidden:
            cells.append(cell)
    if not blanks:
        raise InputError("it has no call of sheet.answer(...), so it is no solution to a sheet")
    return {**exercise, "cells": cells}


def _blanked(source: str, only_answers: bool, position: int) -> tuple[str, int]:
    if ".answer" not in source and not (only_answers and ".ask(" in source):
        return source, 0
    try:
        calls = [node for node in ast.walk(ast.parse(source)) if _is_kept(node, only_answers)]
    except SyntaxError:
        raise InputError(
            f"cell {position} holds an answer but is not plain Python; "
            "mend it, or move its magics to another cell"
        ) from None
    lines = source.encode().splitlines(keepends=True)  # ast counts columns in bytes

    def offset(line: int, column: int) -> int:
        return sum(map(len, lines[: line - 1])) + column

    kept, end = [], 0
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):  # type: ignore[attr-defined]
        assert isinstance(call, ast.Call) and call.end_lineno and call.end_col_offset
        names = call.args[:1] or [k.value for k in call.keywords if k.arg == "question"]
        if not names or not isinstance(names[0], ast.Constant):
            raise InputError(f"cell {position}: write the name of each question out, in quotes")
        before = source.encode()[end : offset(call.lineno, call.col_offset)].decode()
        kept.append("\n" if only_answers else before)
        blank = ", ..." * ast.unparse(call.func).endswith(".answer")
        kept.append(f'{ast.unparse(call.func)}("{names[0].value!s}"{blank})')
        end = offset(call.end_lineno, call.end_col_offset)
    rest = "" if only_answers else source.encode()[end:].decode()
    return ("".join(kept) + rest).lstrip("\n"), len(calls)


def _is_kept(node: ast.AST, asking: bool) -> bool:
    method = getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None
    return method == "answer" or (asking and method == "ask")
