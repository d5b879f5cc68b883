"""What a topic returns. Its texts are Markdown, with maths between dollar signs."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from traglast.grading.answers import Quantity
from traglast.grading.answers.questions import Question

TOLERANCE = 0.01


@dataclass(frozen=True)
class Ask:
    """``pad`` makes one from ``explore.pads``. Where it is ``drawn``, typing is no fair way."""

    question: Question
    text: str
    hint: str
    answer: Any
    pad: Callable[[Any], Any] | None = None
    drawn: bool = False


class Step:
    """The heading of a step, with the things that ``traglast.plot`` draws under it."""

    def __init__(self, title: str, *pictures: Any) -> None:
        self.title, self.pictures = title, pictures


Working = Iterator[Step | str]
"""Each step, followed by its paragraphs."""


@dataclass(frozen=True)
class Posed:
    """``model`` is what a solver would be given. The ``steps`` are worked out only if asked for."""

    text: str
    pictures: Sequence[Any]
    asks: Sequence[Ask]
    steps: Callable[[], Working]
    model: Any

    def worked(self) -> list[tuple[Step, list[str]]]:
        found: list[tuple[Step, list[str]]] = []
        for part in self.steps():
            if isinstance(part, Step):
                found.append((part, []))
            else:
                found[-1][1].append(part)
        return found


def number(
    name: str,
    key: float,
    unit: str,
    text: str,
    hint: str,
    mistakes: Mapping[str, float] | None = None,
    follows: Mapping[Any, Callable[..., float]] | None = None,
) -> Ask:
    """``follows`` maps earlier questions to the way from their answers to this one."""
    wrong = {words: x for words, x in (mistakes or {}).items() if abs(x / key - 1) > 3 * TOLERANCE}
    question = Quantity(
        name,
        _constant(key),
        {words: _constant(x) for words, x in wrong.items()},
        TOLERANCE,
        three_digits=2 * TOLERANCE,
        unit=unit,
        builds_on={names: _without_givens(way) for names, way in (follows or {}).items()},
    )
    return Ask(question, text + (f", in {unit}." if unit else "."), hint, float(key))


def _constant(value: float) -> Callable[[Any], float]:
    return lambda given: value


def _without_givens(way: Callable[..., float]) -> Callable[..., float]:
    return lambda given, *answers: way(*answers)


def n(value: float) -> str:
    """Four digits, as one writes them by hand. Large numbers need maths."""
    if abs(value) < 1e-9:
        return "0"
    power = math.floor(math.log10(abs(value)) + 1e-12)
    if not -4 < power < 6:
        return rf"{value / 10 ** (power - power % 3):.4g} \cdot 10^{{{power - power % 3}}}"
    return f"{float(f'{value:.4g}'):g}"


def times(*factors: float) -> str:
    return r" \cdot ".join(f"({n(x)})" if x < -1e-9 else n(x) for x in factors)


def plus(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"


def shown(formula: str, value: float, unit: str = "") -> str:
    """A line of working, on its own."""
    return f"$${formula} = {n(value)}" + rf" \text{{ {unit}}}" * bool(unit) + "$$"


def table(*rows: Sequence[object]) -> str:
    """The header comes first."""
    cells = [[x if isinstance(x, str) else f"${n(x)}$" for x in row] for row in rows]  # type: ignore[arg-type]
    lines = [f"| {' | '.join(row)} |" for row in cells]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def positive_root(a: float, b: float, c: float) -> float:
    """Of a x² + b x = c, with a and c positive."""
    return 2 * c / (b + math.sqrt(b * b + 4 * a * c))


def quadratic(a: float, b: float, c: float) -> str:
    left = plus([rf"{n(a)}\,\lambda^2", *[rf"{n(b)}\,\lambda"] * (n(b) != "0")])
    return shown(rf"{left} = {n(c)} \quad\Rightarrow\quad \lambda", positive_root(a, b, c))
