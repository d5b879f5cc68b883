"""What a cell of the workbook would offer with a kernel: an explorer, or a solution."""

import ast
import base64
import gzip
import json
import re
from collections.abc import Sequence
from html import escape
from typing import Any


def value_of(cells: Sequence[str]) -> Any:
    """Of the last expression. Only the statements that set or may change what it needs are run."""
    plain = (re.sub(r"(?m)^[%!].*", "", cell) for cell in cells)
    *earlier, last = (statement for cell in plain for statement in ast.parse(cell).body)
    assert isinstance(last, ast.Expr)
    wanted, needed = _names(last, ast.Load), list[ast.stmt]()
    for statement in reversed(earlier):
        given, changed = wanted & _names(statement, ast.Store), wanted & _changed(statement)
        if given or changed:
            wanted = wanted - given | changed | _names(statement, ast.Load)
            needed.insert(0, statement)
    scope: dict[str, Any] = {}
    exec(compile(ast.Module(needed, []), "<cell>", "exec"), scope)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), scope)


def _changed(statement: ast.stmt) -> set[str]:
    """What it changes in place: ``x += 1``, ``x[k] = 1``, ``x.k = 1`` or ``x.set(...)``."""
    match statement:
        case ast.AugAssign(target=ast.Name(id=name)):
            return {name}
        case ast.Expr(ast.Call(ast.Attribute(ast.Name(id=name), "set" | "append" | "update"))):
            return {name}
    places = (x for x in ast.walk(statement) if isinstance(x, ast.Subscript | ast.Attribute))
    return {name for x in places if isinstance(x.ctx, ast.Store) for name in _names(x, ast.Load)}


def _names(statement: ast.AST, use: type) -> set[str]:
    if use is ast.Store and isinstance(statement, ast.Import | ast.ImportFrom):
        return {alias.asname or alias.name for alias in statement.names}
    if use is ast.Store and isinstance(statement, ast.FunctionDef):
        return {statement.name}
    return {n.id for n in ast.walk(statement) if isinstance(n, ast.Name) and isinstance(n.ctx, use)}


def explorer_figure(explorer: Any, still: str) -> str | None:
    """``book.js`` brings it to life, and the ``still`` stands in where scripts are off."""
    from traglast.explore._engine.film import film
    from traglast.explore.pads._pad import Pad

    if isinstance(explorer, Pad) or (frames := film(explorer)) is None:
        return None
    data = gzip.compress(json.dumps(frames, separators=(",", ":")).encode(), mtime=0)
    first, *presets = (f'<button type="button">{escape(p[0])}</button>' for p in frames["presets"])
    return f"""<figure class="explorer" data-film="{base64.b64encode(data).decode()}">
<div class="controls"><label>{escape(frames["label"])} <input type="range">
<output></output></label>
{"".join([*presets, first])}</div><div class="view"></div><noscript>{still}</noscript>
<figcaption>One slider and the presets work here. JupyterLab has the other controls, and lets you
drag in the picture.</figcaption></figure>"""
