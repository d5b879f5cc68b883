"""Finds working that a handout would give away, because its cell was not marked as secret."""

import ast
import re
from contextlib import suppress
from typing import Any

from traglast._core.errors import InputError

SOLVERS = re.compile(
    "n?solve|solveset|integrate|diff|Eq|collapse|elastic|history|force_method|shakedown|capacity|"
    "design|resistance|plastic|yield_lines|(lower|upper)_bound|principal|load_factor|moment_range"
)
WRAPPERS = re.compile("subs|float|round|abs|min|max|sqrt|N|n?simplify|factor|expand|S|Rational")


class Watch:
    """Refuses to hand out the line that calculates an answer.

    Arithmetic that only leads towards one may be part of the task, so it gets a warning.
    """

    def __init__(self) -> None:
        self.warnings: list[str] = []
        self._shown: dict[str, tuple[int, bool]] = {}  # by name: the cell, and if it calculates
        self._fed_by: dict[str, int] = {}  # hidden names that a shown calculation leads to

    def read(self, whole: str, shown: str, position: int) -> None:
        visible = {ast.dump(node) for node in _nodes(shown)}
        if _parsed(shown) is None and not re.match("%%(?!time|capture)", shown):
            self.warnings.append(f"cell {position} is no plain Python, so it was not checked")
        for node in _nodes(whole):
            if isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign | ast.FunctionDef):
                self._note(node, ast.dump(node) in visible, position)
            elif isinstance(node, ast.Assert) and ast.dump(node) in visible and _calculates(node):
                self.warnings.append(
                    f"cell {position} is handed out with an assert that calculates"
                )
            elif method_of(node) in ("answer", "check"):
                values = [*node.args[1:], *(k.value for k in node.keywords if k.arg == "value")]
                if ast.dump(node) in visible and any(map(_calculates, values)):
                    raise InputError(f"cell {position} would give a key away in its check")
                if ast.dump(node) in visible and any(map(_is_literal, values)):
                    self.warnings.append(f"cell {position} is handed out with a value to check")
                for value in values:
                    self._check(value)

    def _note(self, node: Any, visible: bool, position: int) -> None:
        value: Any = getattr(node, "value", node) or ast.Constant(...)
        blank = isinstance(value, ast.Constant) and value.value is ...
        named = [ast.Name(node.name)] if value is node else getattr(node, "targets", None)
        sources = [self._shown[k][0] for k in _names(value) if self._shown.get(k, (0, False))[1]]
        earlier = sources + [self._fed_by[k] for k in _names(value) if k in self._fed_by]
        for name in (name for target in named or [node.target] for name in _names(target)):
            self._shown.pop(name, None)
            if visible and not blank:
                self._shown[name] = position, _calculates(value) or bool(sources)
            elif earlier:
                self._fed_by[name] = earlier[0]

    def _check(self, value: ast.expr) -> None:
        bare = value
        while isinstance(bare, ast.Call) and bare.args and WRAPPERS.fullmatch(_called(bare)):
            if _called(bare) == "subs":
                break
            bare = bare.args[0]
        for name in _names(value):
            position, calculates = self._shown.get(name, (0, False))
            if position and (calculates or name == getattr(bare, "id", None)):
                raise InputError(
                    f"cell {position} would hand out the working for {name}. Tag it 'solution', "
                    "or 'given' if students are meant to see it"
                )
            if name in self._fed_by:
                cell = self._fed_by[name]
                self.warnings.append(f"cell {cell} is handed out, and may hold working")


def _calculates(value: ast.AST) -> bool:
    """Arithmetic or a solver, other than in the arguments from which a model is built."""
    if isinstance(value, ast.Call):
        called = _called(value)
        inner = [value.func, *value.args] if WRAPPERS.fullmatch(called) else []
        return bool(SOLVERS.fullmatch(called)) or any(map(_calculates, inner))
    return isinstance(value, ast.BinOp) or any(map(_calculates, ast.iter_child_nodes(value)))


def _names(node: ast.AST) -> list[str]:
    return [part.id for part in ast.walk(node) if isinstance(part, ast.Name)]


def _called(call: ast.Call) -> str:
    return ast.unparse(call.func).rpartition(".")[2]


def _is_literal(value: ast.AST) -> bool:
    constants = [part.value for part in ast.walk(value) if isinstance(part, ast.Constant)]
    return bool(constants) and ... not in constants and not _names(value)


def _parsed(source: str) -> ast.Module | None:
    """What is timed counts, and other lines of magic and calls for help are passed over."""
    for text in re.sub(r"(?m)^([ \t]*)%time(?:it)? +", r"\1", source), source:
        text = re.sub(
            r"(?m)^([ \t]*)(?:(?:\w+ *= *)?(?:%[%a-z]|![^=]).*|[\w.]+\?+$)", r"\1pass", text
        )
        with suppress(SyntaxError):
            return ast.parse(text)
    return None


def _nodes(source: str) -> list[Any]:
    """In the order of the text."""
    nodes: Any = ast.walk(_parsed(source) or ast.Module([], []))
    placed = [node for node in nodes if hasattr(node, "lineno")]
    return sorted(placed, key=lambda node: (node.lineno, node.col_offset))


def method_of(node: ast.AST) -> str | None:
    return getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None
