"""Finds working that a handout would give away, because its cell was not marked as secret."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from traglast._core.errors import InputError


class Watch:
    """Refuses to hand out the line that calculates an answer, or the arithmetic that feeds one."""

    def __init__(self) -> None:
        self._shown: dict[str, tuple[int, bool]] = {}  # by name: the cell, and if it calculates

    def read(self, whole: str, shown: str, position: int) -> None:
        visible = {ast.dump(node) for node in _nodes(shown)}
        for node in _nodes(whole):
            if isinstance(node, ast.Assign | ast.FunctionDef):
                self._note(node, ast.dump(node) in visible, position)
            elif method_of(node) in ("answer", "check"):
                values = [*node.args[1:], *(k.value for k in node.keywords if k.arg == "value")]
                if ast.dump(node) in visible and any(map(_calculates, values)):
                    raise InputError(f"cell {position} would give a key away in its check")
                for value in values:
                    self._check(value)

    def _note(self, node: ast.Assign | ast.FunctionDef, visible: bool, position: int) -> None:
        value = node.value if isinstance(node, ast.Assign) else node
        blank = isinstance(value, ast.Constant) and value.value is ...
        targets = node.targets if isinstance(node, ast.Assign) else [ast.Name(node.name)]
        for name in (name for target in targets for name in _names(target)):
            self._shown.pop(name, None)
            if visible and not blank:
                fed = any(self._shown.get(other, (0, False))[1] for other in _names(value))
                self._shown[name] = position, _calculates(value) or fed

    def _check(self, value: ast.expr) -> None:
        for name in _names(value):
            position, calculates = self._shown.get(name, (0, False))
            if position and (calculates or isinstance(value, ast.Name)):
                raise InputError(
                    f"cell {position} would hand out the working for {name}. Tag it 'solution', "
                    "or 'given' if students are meant to see it"
                )


def _calculates(value: ast.AST) -> bool:
    """Arithmetic or a solver, other than in the arguments from which a model is built."""
    if isinstance(value, ast.Call):
        called = ast.unparse(value.func).rpartition(".")[2]
        inner = [value.func, *value.args] if called in ("subs", "float", "sqrt", "simplify") else []
        return called in ("solve", "nsolve", "integrate", "diff") or any(map(_calculates, inner))
    return isinstance(value, ast.BinOp) or any(map(_calculates, ast.iter_child_nodes(value)))


def _names(node: ast.AST) -> list[str]:
    return [part.id for part in ast.walk(node) if isinstance(part, ast.Name)]


def _nodes(source: str) -> Iterator[Any]:
    """In the order of the text. Lines of magic are passed over."""
    with suppress(SyntaxError):
        nodes = ast.walk(ast.parse(re.sub(r"(?m)^[%!].*", "", source)))
        placed: list[Any] = [node for node in nodes if hasattr(node, "lineno")]
        yield from sorted(placed, key=lambda node: (node.lineno, node.col_offset))


def method_of(node: ast.AST) -> str | None:
    return getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None
