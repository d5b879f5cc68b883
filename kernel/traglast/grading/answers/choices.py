"""Questions that ask why: one or several options, or the wrong line of a working."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_lowercase
from typing import ClassVar

from traglast._core import checks
from traglast._core.errors import InputError
from traglast.grading.answers.evaluation import FormError
from traglast.grading.answers.givens import Given
from traglast.grading.answers.plain_data import Tree
from traglast.grading.answers.questions import Question
from traglast.grading.answers.reading.unwrapping import Reader
from traglast.grading.answers.verdict import Mark

MOST_OPTIONS = 9


@dataclass(frozen=True)
class Options(Question):
    """What both kinds share. Texts are plain, with maths between dollar signs."""

    text: str
    _LABELS: ClassVar[str] = ascii_lowercase

    @property
    def _explained(self) -> Mapping[str, str]:
        raise NotImplementedError

    @property
    def _right(self) -> set[str]:
        raise NotImplementedError

    @property
    def _by_label(self) -> dict[str, tuple[str, str]]:
        return dict(zip(self._LABELS, self._explained.items(), strict=False))

    def __post_init__(self) -> None:
        super().__post_init__()
        checks.instance(self.text, f"{self.name}: text", str)
        explained = checks.instance(self._explained, f"The options of {self.name}", dict)
        texts = checks.instances([*explained, *explained.values()], f"{self.name}: texts", str)
        if not 2 <= len(explained) <= MOST_OPTIONS or not all(map(str.strip, texts)):
            raise InputError(
                f"{self.name} needs 2 to {MOST_OPTIONS} options or lines, each with an explanation."
            )
        for label, (option, _) in self._by_label.items():
            if {label} != _labels(option) <= set(self._by_label) and len(option.strip()) == 1:
                raise InputError(
                    f"In {self.name}, the option {option!r} would be taken for another's label. "
                    "Write it out, as in 'at node B'."
                )
        if not set() < self._right < set(self._by_label):
            raise InputError(
                f"The key of {self.name} must be among {', '.join(self._by_label)}, and not all."
            )

    def _understood(self, answer: Tree, reader: Reader) -> Tree:
        return ["list", *(["text", label] for label in sorted(self._picked(answer)))]

    def _picked(self, answer: Tree) -> set[str]:
        labels = {option: label for label, (option, _) in self._by_label.items()}
        match answer:
            case ["text", text] if text in labels:
                return {labels[text]}
            case ["text" | "symbol", text] if set() < _labels(text) <= set(self._by_label):
                return _labels(text)
            case ["exact" | "decimal", x]:
                return self._picked(["text", f"{x:g}"])
            case ["list", _, *_]:
                return set().union(*map(self._picked, answer[1:]))
        raise FormError(f"Choose from {', '.join(map(repr, self._by_label))}.")

    def _read(self, answer: Tree, given: Given) -> list[str]:
        if len(self._right) == 1 and answer[2:]:
            raise FormError("Exactly one is right here. Choose one.")
        return [label for _, label in answer[1:]]

    def _mark(self, answer: Tree, given: Given) -> Mark:
        """The share of the right ones that were chosen, less that of the wrong ones."""
        picked, right, options = self._read(answer, given), self._right, self._by_label
        wrong = [label for label in picked if label not in right]
        share = len(right & {*picked}) / len(right) - len(wrong) / (len(options) - len(right))
        if len(right) == 1:
            return max(share, 0), "Correct. " * (not wrong) + options[picked[0]][1]
        said = [f"({label}) {options[label][1]}" for label in (picked if share == 1 else wrong)]
        more = ["Something else holds too."] * bool(right - {*picked})
        heading = "Correct." if share == 1 else "Not all of these hold." * bool(wrong)
        return max(share, 0), " ".join([heading, *said, *more]).strip()


def _labels(text: str) -> set[str]:
    return set(re.sub(r"\b(?:and|line)\b|[\s,;.()+]", "", text.lower()))


@dataclass(frozen=True)
class Choice(Options):
    """``options`` maps each to its explanation. They are lettered a, b, c in this order.

    ``right`` is a letter, or several: "ac". Make each wrong option a real misconception, and let
    its explanation say why it fails without naming the right one.
    """

    options: Mapping[str, str]
    right: str

    @property
    def _explained(self) -> Mapping[str, str]:
        return self.options

    @property
    def _right(self) -> set[str]:
        return _labels(checks.instance(self.right, f"{self.name}: right", str))


@dataclass(frozen=True)
class WrongLine(Options):
    """A working whose line number ``wrong``, counted from 1, is the first that is wrong.

    ``lines`` maps each to the reason why it holds, or to what is wrong with it.
    """

    lines: Mapping[str, str]
    wrong: int
    _LABELS: ClassVar[str] = "123456789"

    @property
    def _explained(self) -> Mapping[str, str]:
        return self.lines

    @property
    def _right(self) -> set[str]:
        return {str(checks.count(self.wrong, f"{self.name}: wrong", 1, MOST_OPTIONS))}
