from dataclasses import FrozenInstanceError
from math import inf, nan

import numpy as np
import pytest

from traglast import InputError, sections
from traglast.sections import Rebar, Section, interaction

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
PLAIN = interaction(Section(SQUARE, fc=1))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Section([(0, 0), (1, 1), (1, 0), (0, 1)], fc=1), r"crosses.*\(0.5, 0.5\)"),
        (lambda: Section([(0, 0), (1, 1), (2, 2)], fc=1), "no area"),
        (lambda: Section([(0, 0), (1, 1), (0, 0)], fc=1), "three different"),
        (lambda: Section([], fc=1), "two coordinates"),
        (lambda: Section([(0, 0), (1,), (1, 1)], fc=1), "numbers only"),
        (lambda: Section([(0, 0), (1, nan), (1, 1)], fc=1), "NaN"),
        (lambda: Section(np.zeros((60_000, 2)), fc=1), "50,000 at most"),
        (lambda: Section(SQUARE, [np.add(SQUARE, 0.5)], fc=1), "hole must lie inside"),
        (lambda: Section(SQUARE, SQUARE, fc=1), r"holes\[0\]"),
        (lambda: Section(SQUARE, fc=-20), "fc is a magnitude"),
        (lambda: Section(SQUARE, fc="20"), "fc must be a number"),
        (lambda: Section(SQUARE, fc=0), "no strength"),
        (lambda: Section(SQUARE, fc=1, bars=[(0, 0, 1, 1)]), r"bars\[0\] must be a Rebar"),
        (lambda: Rebar(0, inf, 1, 1), "z must be a finite"),
        (lambda: Rebar(0, 0, -1, 1), "area"),
        (lambda: Rebar(0, 0, 1, 435, -435), "fs_compression is a magnitude"),
        (lambda: sections.rectangle(0, 1, fc=1), "b must be greater"),
        (lambda: sections.box(1, 1, 0.6, 0.1, fc=1), "2 web <= b"),
        (lambda: sections.circle(1, fc=1, As=1), "give fs"),
        (lambda: sections.circle(1, fc=1, cover=1), "cover < r"),
        (lambda: interaction(SQUARE), "must be a Section"),
        (lambda: PLAIN.moment_range(-1.001), "squash load"),
        (lambda: PLAIN.moment_range([-0.5, 0.1]), "0.1 is beyond the tensile"),
        (lambda: PLAIN.moment_range(nan), "NaN"),
        (lambda: PLAIN.points(1), "whole number"),
        (lambda: PLAIN.load_factor(0, 0), "never causes collapse"),
        (lambda: PLAIN.flow(0, 0), "nothing yields"),
        (lambda: PLAIN.state(0, "left"), "'top', 'bottom'"),
        (lambda: sections.circle_resistance(60, 0.5), "radians"),
        (lambda: sections.circle_resistance([1, 2], [1, 2, 3]), "one shape"),
        (lambda: sections.rectangle_resistance(-2, 1, 1, 1), "at least -1"),
        (lambda: sections.rectangle_resistance(0, "1", 1, 1), "numbers only"),
    ],
)
def test_the_error_names_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_stray_bar_warns_and_counts():
    with pytest.warns(UserWarning, match=r"bars\[0\].*origin"):
        section = Section(SQUARE, fc=1, bars=[Rebar(0, -3, 1, 2)])
    assert interaction(section).axial_range == (-3, 2)


def test_models_are_frozen_copies():
    corners = np.array(SQUARE, dtype=np.float32)
    section = Section(corners, fc=np.int64(1))
    corners[:] = 0
    assert section == PLAIN.section
    assert hash(section) == hash(PLAIN.section)
    with pytest.raises(FrozenInstanceError):
        section.fc = 2
