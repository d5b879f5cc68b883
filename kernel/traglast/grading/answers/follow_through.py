"""Marks an answer that is right for the student's own earlier answers.

An earlier formula is handed on as an opaque SymPy function of its symbols. It can be multiplied and
substituted into, but is only ever evaluated as numbers, so no answer can make SymPy hang.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from traglast._core.errors import InputError
from traglast.grading.answers.comparison import agreement
from traglast.grading.answers.evaluation import FormError, Value, value_of
from traglast.grading.answers.givens import Given, sample_points
from traglast.grading.answers.plain_data import Tree, encode, is_missing, symbols_in
from traglast.grading.answers.questions import RIGHT, TOLERANCE, Formula, Quantity, Question
from traglast.grading.answers.verdict import Verdict

SHARE = 0.5
DRIFT = 0.05  # of the key: how far the rounding of right earlier answers may carry a number
DRIFTED = (
    SHARE,
    "This follows from your earlier answers, but their rounding has piled up. Carry more digits.",
)
# A wrong answer may lead nowhere.
_NO_RESULT = FormError, ValueError, TypeError, ArithmeticError, LookupError


def judged(
    name: str, questions: Mapping[str, Question], answers: Mapping[str, Tree], given: Given
) -> Verdict:
    """What follows from earlier answers earns all if those are right, and half if not."""
    question, answer = questions[name], answers.get(name, ["missing"])
    verdict = question._judge(answer, given)
    if verdict.verdict in ("correct", "missing", "recorded"):
        return verdict
    for names, route in question._routes():
        earlier = {k: answers[k] for k in names if not is_missing(answers.get(k, ["missing"]))}
        try:
            with np.errstate(all="ignore"):
                inputs = [_handed_on(questions[k], earlier.get(k), given) for k in names]
                if not (
                    earlier
                    and _agrees(
                        question, answer, result := route(given, *inputs), given, roughly=True
                    )
                ):
                    continue
        except _NO_RESULT:
            continue
        wrong = [k for k in earlier if judged(k, questions, answers, given).verdict != "correct"]
        if not wrong and not _agrees(question, answer, result, given):
            continue  # three digits have been held against the key itself
        mark = RIGHT if wrong or _is_near_key(question, result, given) else DRIFTED
        if wrong:
            which = "which is" if len(wrong) == 1 else "which are"
            mark = (
                SHARE,
                (
                    f"This follows rightly from your answer to {' and '.join(wrong)}, {which} not "
                    f"right yet. Mend {' and '.join(wrong)} first, and then this one."
                ),
            )
        followed = Verdict._of(name, mark, question.points, verdict.understood)
        verdict = max(verdict, followed, key=lambda v: v.score)
    return verdict


def check_routes(question: Any, questions: Mapping[str, Question], given: Given) -> None:
    """From the keys of the earlier questions, each route must lead to this one's key."""
    for names, route in question._routes():
        if all(hasattr(questions[name], "key") for name in (*names, question.name)):
            result = route(given, *(_handed_on(questions[name], None, given) for name in names))
            if not _agrees(question, encode(question.key(given)), result, given):
                raise InputError(
                    f"From the key of {' and '.join(names)}, builds_on does not give the key of "
                    f"{question.name}."
                )


def _is_near_key(question: Question, result: Any, given: Given) -> bool:
    if not isinstance(question, Quantity):
        return True
    key = float(question.key(given))
    return abs(float(result) - key) <= DRIFT * abs(key) + 2 * question.absolute


def _handed_on(question: Any, answer: Tree | None, given: Given) -> Any:
    """An earlier answer as a route gets it. The key stands in for one that is missing."""
    if answer is None and not hasattr(question, "key"):
        raise FormError
    tree = encode(question.key(given)) if answer is None else answer
    tree = question._understood(tree, question._reader())
    value = question._read(tree, given)
    if answer and not _is_an_attempt(question, tree, value, given):
        raise FormError
    if not isinstance(question, Formula):
        return value
    names = sorted(symbols_in(tree))
    if not names:
        return sp.Float(value.centre[0])

    def evaluate(*values: Any) -> Any:
        samples = {k: np.asarray(x, dtype=float) for k, x in zip(names, values, strict=True)}
        return value_of(tree, samples, "an expression").centre[()]

    function = implemented_function(f"earlier_{question.name.encode().hex()}", evaluate)
    return function(*(given[name] for name in names))


def _is_an_attempt(question: Any, tree: Tree, value: Any, given: Given) -> bool:
    """From zero, or from a formula without its symbols, anything follows without work."""
    if isinstance(question, Formula):
        needed = symbols_in(encode(question.key(given)))
        return bool(value.centre.any()) and 2 * len(needed & symbols_in(tree)) >= len(needed)
    return bool(value if isinstance(question, Quantity) else question._mark(tree, given)[0])


def _agrees(
    question: Question, answer: Tree, result: Any, given: Given, roughly: bool = False
) -> bool:
    """Whether the answer is the ``result`` of a route, ``roughly`` if it has three digits."""
    tree = question._understood(answer, question._reader())
    value = question._read(tree, given)
    if isinstance(question, Quantity):
        rounded = roughly and question._rounded_from(value, float(result))
        usable = 0 < abs(float(result)) < np.inf
        return usable and (rounded or question._within(value, float(result)))
    if isinstance(question, Formula):
        samples = sample_points(given._variables(question.symbols))
        target = _at(samples, result, given) + np.zeros_like(value.centre)
        play = value.play + TOLERANCE * np.abs(target) / 5  # what was handed on is rounded too
        usable = target.any() and np.isfinite(target).all()
        return bool(usable and agreement(Value(value.centre, play), target).all())
    ours, theirs = np.array([(value[name], float(x)) for name, x in result.items()]).T
    return bool(np.abs(ours - theirs).max() < 2 * TOLERANCE * np.abs(theirs).max())


def _at(samples: Mapping[str, Any], result: Any, given: Given) -> Any:
    symbols = [given[name] for name in samples]
    if not sp.sympify(result, strict=True).free_symbols <= set(symbols):
        raise FormError
    function: Callable[..., Any] = sp.lambdify(symbols, result, "numpy")
    return function(*samples.values())
