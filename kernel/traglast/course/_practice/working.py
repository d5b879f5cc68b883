"""A calculation that is written down while it is done. Its texts are Markdown, with maths."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from traglast._core.derivation import Derivation
from traglast.course._practice.terms import Term, n, sqrt

CONVERSIONS = {
    ("m", "mm"): 1e3,
    ("N", "kN"): 1e-3,
    ("N mm", "kNm"): 1e-6,
    ("N mm²", "kNm²"): 1e-9,
    ("mm²", "cm²"): 1e-2,
    ("mm⁴", "cm⁴"): 1e-4,
    ("mm⁶", "cm⁶"): 1e-6,
    ("rad", "degrees"): 180 / math.pi,
    ("rad/m", "mrad/m"): 1e3,
}
# The kernel's names in a derivation, and those of the lessons.
NAMES = {
    r"\text{loads}": "M_0",
    "X_{1} = 1 ": "M_1 ",
    "X_{1}": "X",
    r"\text{real}": "M",
    r"\text{unit load}": r"\bar{M}",
}


@dataclass
class Step:
    """Most draws are rejected and most solutions stay shut, so all is made when it is shown."""

    title: str
    pictures: Sequence[Callable[[], Any]]
    parts: list[Callable[[], Iterable[str]]] = field(default_factory=list)

    @property
    def paragraphs(self) -> list[str]:
        return [paragraph for part in self.parts for paragraph in part()]


class Working:
    """``working[symbol]`` is the first term that was given this symbol."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._terms: dict[str, Term] = {}

    def __getitem__(self, symbol: str) -> Term:
        return self._terms[symbol]

    def step(self, title: str, *pictures: Callable[[], Any]) -> None:
        """Each of the ``pictures`` makes something that ``traglast.plot`` draws."""
        self.steps.append(Step(title, pictures))

    def say(self, *paragraphs: str) -> None:
        self.steps[-1].parts.append(lambda: paragraphs)

    def let(self, left: str, value: float, *units: str) -> Term:
        """Write a formula, put its numbers in, and give the result a symbol and its units.

        ``left`` is the symbol. After `` = `` it may go on with the formula, in place of the term's.
        """
        term = value if isinstance(value, Term) else Term(value)
        result = term.called(left.partition(" = ")[0], *units)
        self._terms.setdefault(result.symbol, result)
        self.later(lambda: _line(left, term, result))
        return result

    def solve(self, symbol: str, a: float, b: float, c: float) -> Term:
        """Write down a x² + b x = c, with a and c positive, and its positive root."""
        result = positive_root(a, b, c).called(symbol)
        left, so = linear([a, b], [symbol + "^2", symbol]), r"\quad\Rightarrow\quad"
        self.say(f"$${left} = {n(c)} {so} {symbol} = {result}$$")
        return result

    def table(self, *rows: Sequence[Any]) -> None:
        self.later(lambda: table(*rows))

    def later(self, write: Callable[[], str]) -> None:
        """A paragraph that is too dear to write for each draw."""
        self.steps[-1].parts.append(lambda: [write()])

    def quote(self, derive: Callable[[], Derivation], words: Mapping[int, str]) -> None:
        """Steps that the kernel writes for this model, by their index, each after our words."""

        def paragraphs() -> Iterator[str]:
            steps = derive().steps
            for k, text in words.items():
                yield from [text, *_maths(steps[k])]

        self.steps[-1].parts.append(paragraphs)


def _maths(step: Any) -> list[str]:
    """Of a derivation's step. All fields in its table are moments, so that column is left out."""
    rows = [[*row[:2], *row[3:]] for row in step.table]
    text = Derivation([replace(step, table=rows)])._repr_markdown_()
    for theirs, ours in NAMES.items():
        text = text.replace(theirs, ours)
    return text.split("\n\n")[1:]


def _line(left: str, term: Term, result: Term) -> str:
    sides, formula, numbers = [left], term.latex(symbols=True), term.latex()
    if " = " not in left and formula.replace(r"\,", r" \cdot ") != numbers:
        sides.append(formula)
    if term.operation:
        sides.append(numbers)
    first, *others = result.units or [""]
    sides.append(str(result) + rf" \text{{ {first}}}" * (first not in ("", "degrees")))
    sides += [rf"{n(result * CONVERSIONS[first, unit])} \text{{ {unit}}}" for unit in others]
    return f"$${' = '.join(sides)}$$"


def table(*rows: Sequence[Any]) -> str:
    """The header comes first."""
    cells = [[x if isinstance(x, str) else f"${n(x)}$" for x in row] for row in rows]
    lines = [f"| {' | '.join(row)} |" for row in cells]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def linear(factors: Iterable[float], symbols: Iterable[str]) -> str:
    """A sum of multiples of symbols, without those that vanish. An empty symbol stands for one."""
    pairs = [(n(x), k) for x, k in zip(factors, symbols, strict=True) if n(x) != "0"]
    terms = (x if not k else x[:-1] + k if x in ("1", "-1") else rf"{x}\,{k}" for x, k in pairs)
    return " + ".join(terms).replace("+ -", "- ") or "0"


def positive_root(a: float, b: float, c: float) -> Term:
    """Of a x² + b x = c, with a and c positive."""
    return 2 * c / (b + sqrt(b * b + 4 * a * c))
