"""Mechanisms and fields of forces of a frame, as answers."""

from typing import Any

from traglast import InputError, frames
from traglast.course._bounds import TOLERANCE, lower_bound, upper_bound
from traglast.grading.answers import Mark


def mark_mechanism(frame: frames.Frame, rotations: dict[Any, float]) -> Mark:
    try:
        bound = float(frames.mechanism(frame, _unit_sized(rotations)).load_factor)
    except InputError as error:
        return 0, str(error)
    return upper_bound(bound, frames.collapse(frame).load_factor)


def _unit_sized(values: dict[Any, float]) -> dict[Any, float]:
    largest = max(map(abs, values.values())) or 1.0
    return {place: round(value / largest, 9) for place, value in values.items()}


def mark_field(frame: frames.Frame, moments: dict[Any, float]) -> Mark:
    try:
        field = frames.moment_field(frame, moments)
    except InputError as error:
        return 0, str(error)
    if (usage := float(field.usage)) > 1 + TOLERANCE:
        return 0, f"In equilibrium, but not safe: a force reaches {usage:.3g} times its strength."
    return lower_bound(float(field.state.load_factor), frames.collapse(frame).load_factor)
