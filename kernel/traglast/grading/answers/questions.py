"""The kinds of question, and how each is marked. Feedback gives a hint, never the key."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from traglast._core import checks
from traglast._core.errors import InputError
from traglast.grading.answers.comparison import (
    agreement,
    differs_in_dimension,
    sampled,
    sampled_key,
    typical_size,
)
from traglast.grading.answers.evaluation import (
    FormError,
    Value,
    describe,
    number_of,
    numbers_by_name,
)
from traglast.grading.answers.givens import Given, sample_points
from traglast.grading.answers.plain_data import Tree, encode, is_missing
from traglast.grading.answers.verdict import Verdict

Key = Callable[[Given], Any]
Mark = tuple[float, str]  # the share of the points, and the feedback

RIGHT: Mark = (1.0, "Correct.")
OPPOSITE: Mark = (0.0, "The size is right, but the sign is opposite. Check the sign convention.")
NEARLY: Mark = (
    0.0,
    "This is close, but not close enough. Is it rounded too early, or is a term missing?",
)


@dataclass(frozen=True)
class Question:
    name: str
    _: KW_ONLY
    points: float = 1

    def __post_init__(self) -> None:
        checks.instance(self.name, "The name of a question", str)
        checks.positive(self.points, f"The points of {self.name}")
        functions = [vars(self)[k] for k in ("key", "mark") if k in vars(self)]
        mistakes = checks.instance(
            getattr(self, "mistakes", {}), f"The mistakes of {self.name}", dict
        )
        if not all(map(callable, [*functions, *mistakes.values()])):
            raise InputError(
                f"The key and the mistakes of {self.name} must be functions of the givens, "
                f"such as lambda g: 2 * g.l."
            )
        for names in {"symbols", "required", "optional"} & set(vars(self)):
            checks.store(
                self, **{names: checks.instances(vars(self)[names], f"{self.name}: {names}", str)}
            )
        checks.magnitude(getattr(self, "tolerance", 0), f"The tolerance of {self.name}")

    def _judge(self, answer: Tree, given: Given) -> Verdict:
        if is_missing(answer):
            return Verdict(self.name, "missing", 0, self.points, "Not answered yet.")
        try:
            share, feedback = self._mark(answer, given)
        except FormError as error:
            share, feedback = 0.0, str(error)
        verdict: Any = {1: "correct", 0: "wrong"}.get(share, "partial")  # type: ignore[call-overload]
        return Verdict(self.name, verdict, round(share * self.points, 4), self.points, feedback)

    def _read(self, answer: Tree, given: Given) -> Any:
        """The answer's value, or a ``FormError``. It needs no key."""
        raise NotImplementedError

    def _mark(self, answer: Tree, given: Given) -> Mark:
        raise NotImplementedError


@dataclass(frozen=True)
class Formula(Question):
    """An expression in ``symbols``. ``mistakes`` maps each explanation to its wrong result."""

    symbols: Sequence[str]
    key: Key
    mistakes: Mapping[str, Key] = field(default_factory=dict)

    def _read(self, answer: Tree, given: Given) -> Value:
        return sampled(answer, sample_points(given._variables(self.symbols)))

    def _mark(self, answer: Tree, given: Given) -> Mark:
        variables = given._variables(self.symbols)
        samples, key = sample_points(variables), encode(self.key(given))
        value, target = sampled(answer, samples), sampled_key(key, samples)
        agrees = agreement(value, target)
        if agrees.all():
            return RIGHT
        for explanation, mistake in self.mistakes.items():
            if agreement(value, sampled(encode(mistake(given)), samples).centre).all():
                return 0.0, explanation
        if agreement(value, -target).all():
            return OPPOSITE
        if differs_in_dimension(answer, key, variables, samples):
            return 0.0, "The dimension is wrong. Check the powers of length and force in each term."
        with np.errstate(all="ignore"):
            factor = (value.centre @ target) / (target @ target)
            if factor and np.isfinite(factor) and agreement(value, factor * target).all():
                return 0.0, "The form is right, but it is off by a constant factor."
        if (np.abs(value.centre - target) <= 0.02 * typical_size(target)).all():
            return NEARLY
        if agrees.mean() > 0.3:
            return 0.0, "This holds over only a part of the stated range. Look at its ends."
        return 0.0, "This is not the result. Try your formula on a special case that you know."


@dataclass(frozen=True)
class Quantity(Question):
    """A number, right within the share ``tolerance`` of the key."""

    key: Key
    mistakes: Mapping[str, Key] = field(default_factory=dict)
    tolerance: float = 0.005

    def _read(self, answer: Tree, given: Given) -> float:
        return number_of(answer)

    def _mark(self, answer: Tree, given: Given) -> Mark:
        value, target = number_of(answer), checks.number(self.key(given), "The key")

        def near(other: float, tolerance: float = self.tolerance) -> bool:
            return abs(value - other) <= tolerance * abs(other) + 1e-12

        if near(target):
            return RIGHT
        for explanation, mistake in self.mistakes.items():
            if near(float(mistake(given))):
                return 0.0, explanation
        if near(-target):
            return OPPOSITE
        if any(near(target * 10.0**power) for power in range(-12, 13)):
            return 0.0, "The digits are right, but not the power of ten. Check the units."
        if any(near(target * f) or near(target / f) for f in (2, 3, 4, math.pi, math.sqrt(2))):
            return 0.0, "This is off by a simple constant factor."
        if near(target, 4 * self.tolerance):
            return NEARLY
        return 0.0, "This is not the result. Check each step, and the numbers that you put in."


@dataclass(frozen=True)
class Structure(Question):
    """A dictionary of numbers, such as a stress field or a mechanism, marked by ``mark``.

    Every name in ``required`` must occur; those in ``optional`` may, and are zero otherwise.
    ``symbols`` may occur as well, and stand for one: the scale of a mechanism, for instance.
    """

    required: Sequence[str]
    mark: Callable[[dict[str, float], Given], Mark]
    optional: Sequence[str] = ()
    symbols: Sequence[str] = ()

    def _mark(self, answer: Tree, given: Given) -> Mark:
        return self.mark(self._read(answer, given), given)

    def _read(self, answer: Tree, given: Given) -> dict[str, float]:
        entries = numbers_by_name(answer, dict.fromkeys(self.symbols, 1.0))
        names = [*self.required, *self.optional]
        if unknown := [name for name in entries if name not in names]:
            raise FormError(f"The key {unknown[0]!r} is unknown. The keys are {', '.join(names)}.")
        if absent := [name for name in self.required if name not in entries]:
            raise FormError(f"The dictionary lacks {', '.join(absent)}.")
        if any(abs(value) > 1e100 for value in entries.values()):
            raise FormError("The dictionary holds a number beyond 1e100.")
        return {name: entries.get(name, 0.0) for name in names}


@dataclass(frozen=True)
class Pattern(Question):
    """Nested lists of numbers, such as the panels of a slab, marked by ``mark``."""

    mark: Callable[[Any, Given], Mark]

    def _mark(self, answer: Tree, given: Given) -> Mark:
        return self.mark(self._read(answer, given), given)

    def _read(self, answer: Tree, given: Given) -> Any:
        def plain(tree: Tree) -> Any:
            return [plain(item) for item in tree[1:]] if tree[0] == "list" else number_of(tree)

        if answer[0] != "list":
            raise FormError(f"The question asks for a list, but this is {describe(answer)}.")
        return plain(answer)
