"""What a sheet gives: symbols with their ranges, and numbers drawn from the student's id."""

import hashlib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular

MAX_ID = 100


@dataclass(frozen=True)
class Variable:
    """A symbol, and the range over which answers are compared.

    ``force`` and ``length`` are the exponents of its dimension.
    """

    meaning: str
    low: float = 0.5
    high: float = 3.0
    force: int = 0
    length: int = 0

    def __post_init__(self) -> None:
        checks.instance(self.meaning, "Variable: meaning", str)
        for name in "force", "length":
            checks.number(getattr(self, name), f"Variable: {name}")
        if checks.number(self.low, "Variable: low") >= checks.number(self.high, "Variable: high"):
            raise InputError(f"The range of {self.meaning!r} must run from low to high.")


@dataclass(frozen=True)
class Drawn:
    """A number: ``published`` without a student's id, else one of ``choices``.

    Students keep their numbers across releases, so the choices of a released sheet never change.
    """

    meaning: str
    published: float
    choices: Sequence[float]
    unit: str = ""

    def __post_init__(self) -> None:
        checks.instances([self.meaning, self.unit], "Drawn: meaning and unit", str)
        published, *choices = (
            _plain(x) for x in [self.published, *checks.sequence(self.choices, "Drawn: choices")]
        )
        if not choices:
            raise InputError(f"{self.meaning!r} needs at least one choice.")
        checks.store(self, published=published, choices=tuple(choices))


def _plain(value: Any) -> float:
    number = checks.number(value, "A drawn value")
    return int(number) if isinstance(value, int | np.integer) else number


def _digest(*words: str) -> int:
    """A number below 2**64 that depends on the words alone: SHA-256 of them, one to a line."""
    return int.from_bytes(hashlib.sha256("\n".join(words).encode()).digest()[:8], "big")


def student_id(student: object) -> str | None:
    """An id in its one spelling: composed Unicode without surrounding space. Blank is none."""
    if student is None or student is ...:
        return None
    # Python takes 26-912-345 without quotation marks for a subtraction.
    whole = isinstance(student, int | np.integer) and not isinstance(student, bool) and student >= 0
    if not (whole or isinstance(student, str)):
        raise InputError(f'Put your id in quotation marks, like "26-912-345"; got {student!r}.')
    text = unicodedata.normalize("NFC", str(student)).strip()
    if len(text) > MAX_ID or not text.isprintable():
        raise InputError(f"A student id is one line of at most {MAX_ID} printable characters.")
    return text or None


def sample_points(variables: Mapping[str, Variable]) -> dict[str, Floats]:
    """Fixed points: 96 spread over the ranges, then some close to each end of each range.

    The ends themselves are left out, because a right formula may be 0/0 there.
    """
    ends = [1e-4, 1e-3, 1e-2, 1 - 1e-2, 1 - 1e-3, 1 - 1e-4]
    points = {}
    for i, (name, variable) in enumerate(variables.items()):
        noise = np.array([_digest(name, str(k)) / 2**64 for k in range(96 + 6 * len(variables))])
        spread = (noise[:96].argsort() + noise[:96]) / 96
        t = np.concatenate([spread, noise[96:]])
        t[96 + 6 * i : 102 + 6 * i] = ends
        points[name] = variable.low + t * (variable.high - variable.low)
    return points


class Given(Tabular, Mapping[str, Any]):
    """The symbols and numbers of one student: ``given.alpha`` or ``given["alpha"]``."""

    def __init__(
        self, sheet: str, student: str | None, givens: Mapping[str, Variable | Drawn]
    ) -> None:
        self._givens = givens
        self._values: dict[str, Any] = {}
        for name, given in givens.items():
            if isinstance(given, Variable):
                self._values[name] = sp.Symbol(name, real=True, positive=given.low >= 0 or None)
            elif student is None:
                self._values[name] = given.published
            else:
                index = _digest(sheet, student, name) % len(given.choices)
                self._values[name] = given.choices[index]

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise AttributeError(f"The sheet gives no {name!r}. It gives {', '.join(self)}.")
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __dir__(self) -> list[str]:
        return list(self._values)

    def __repr__(self) -> str:
        return f"Given({self._values})"

    def _table(self) -> Rows:
        rows = [("name", "value", "meaning")]
        for name, given in self._givens.items():
            value = f"{self[name]:g} {given.unit}" if isinstance(given, Drawn) else "symbol"
            rows.append((name, value.strip(), given.meaning))
        return rows

    def _variables(self, names: Sequence[str]) -> dict[str, Variable]:
        """The ranges of some of the symbols."""
        return {k: v for k in names if isinstance(v := self._givens[k], Variable)}
