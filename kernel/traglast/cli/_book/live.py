"""What a cell of the workbook would offer with a kernel: an explorer, or a solution."""

import ast
import base64
import gzip
import json
from collections.abc import Sequence
from html import escape
from typing import Any


def value_of(cells: Sequence[str]) -> Any:
    """Of the last expression. Only the statements that it needs are run."""
    *earlier, last = (statement for cell in cells for statement in ast.parse(cell).body)
    assert isinstance(last, ast.Expr)
    wanted, needed = _names(last, ast.Load), list[ast.stmt]()
    for statement in reversed(earlier):
        if given := wanted & _names(statement, ast.Store):
            wanted = wanted - given | _names(statement, ast.Load)
            needed.insert(0, statement)
    scope: dict[str, Any] = {}
    exec(compile(ast.Module(needed, []), "<cell>", "exec"), scope)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), scope)


def _names(statement: ast.stmt, use: type) -> set[str]:
    if use is ast.Store and isinstance(statement, ast.Import | ast.ImportFrom):
        return {alias.asname or alias.name for alias in statement.names}
    if use is ast.Store and isinstance(statement, ast.FunctionDef):
        return {statement.name}
    return {n.id for n in ast.walk(statement) if isinstance(n, ast.Name) and isinstance(n.ctx, use)}


def explorer_figure(explorer: Any, still: str) -> str | None:
    """``book.js`` brings it to life, and the ``still`` stands in where scripts are off."""
    from traglast.explore._engine.film import film

    if (frames := film(explorer)) is None:
        return None
    data = gzip.compress(json.dumps(frames, separators=(",", ":")).encode(), mtime=0)
    first, *presets = (f'<button type="button">{escape(p[0])}</button>' for p in frames["presets"])
    return f"""<figure class="explorer" data-film="{base64.b64encode(data).decode()}">
<div class="controls"><label>{escape(frames["label"])} <input type="range">
<output></output></label>
{"".join([*presets, first])}</div><div class="view"></div><noscript>{still}</noscript>
<figcaption>One slider and the presets work here. JupyterLab has the other controls, and lets you
drag in the picture.</figcaption></figure>"""
