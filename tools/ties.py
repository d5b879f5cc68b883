"""Loaded into a notebook's kernel by ``refresh.py``: refuses to print a value on a rounding tie.

Round-off decides how 0.13125 prints with four decimals, and whether a zero gets a minus sign. So
another machine may print other digits, and nbval would fail there.
"""

import ast
import builtins
from collections.abc import Callable
from typing import Any

from traglast._core import show, tables


def untied(value: Any, shown: Callable[[float], Any], noise: float = 1e-13) -> None:
    if isinstance(value, float) or type(value).__name__ == "Float":
        x = float(value)
        if shown(x - 1e-10 * abs(x) - noise) != shown(x + 1e-10 * abs(x) + noise):
            raise ValueError(f"{x!r} lies on a rounding tie. Print one digit more, or one less.")
    elif isinstance(value, list | tuple) or getattr(value, "shape", None):
        for item in value:
            untied(item, shown, noise)


def checked_format(value: Any, spec: str) -> str:
    if spec.endswith(tuple("efg%")):
        untied(value, lambda x: format(x, spec), 1e-13 * (value != 0))
    return format(value, spec)


class Watch(ast.NodeTransformer):
    def visit_FormattedValue(self, node: ast.FormattedValue) -> ast.AST:
        self.generic_visit(node)
        if node.format_spec is None or node.conversion != -1:
            return node
        call = ast.Call(ast.Name("_checked_format", ast.Load()), [node.value, node.format_spec], [])
        return ast.FormattedValue(call, -1, None)


def watched(function: Callable[..., Any]) -> Callable[..., Any]:
    """One of the library's own functions that print five digits."""

    def wrapper(value: Any, *rest: Any) -> Any:
        for item in value.atoms() if hasattr(value, "atoms") else [value]:
            untied(item, lambda x: f"{x:.5g}", 0.0)
        return function(value, *rest)

    return wrapper


def watch(shell: Any) -> None:
    vars(builtins)["_checked_format"] = checked_format
    shell.ast_transformers.append(Watch())
    tables.rounded, show._rounded = watched(tables.rounded), watched(show._rounded)
