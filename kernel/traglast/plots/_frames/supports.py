"""The sign for each kind of support, with its springs and its settlement."""

from collections.abc import Callable
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast.frames import Roller, Support
from traglast.frames._model.supports import NAMED, Kind
from traglast.plots._kit import actions, annotations
from traglast.plots._kit.colours import FIRST
from traglast.plots._kit.lettering import named, short
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import DOWN, LEFT, RIGHT, UP, unit


def draw_support(
    pen: Pen, point: Floats, kind: Kind, ways: Floats, floats: Callable[[Any], Floats], values: bool
) -> None:
    """``ways`` are the directions in which members leave the point."""
    if isinstance(kind, Roller):
        angle = float(floats(kind.angle))
        return annotations.support(pen, point, "roller", (-np.sin(angle), np.cos(angle)))
    held = NAMED[kind] if isinstance(kind, str) else kind
    x, y, clamped = (way is True for way in (held.x, held.y, held.rotation))
    inward, sideways = ways.sum(axis=0), _away(ways, [RIGHT, LEFT])
    if x and y and clamped:
        up = unit(inward) if len(ways) == 1 else np.sign(inward) * np.eye(2)[abs(inward).argmax()]
        annotations.support(pen, point, "fixed", up if np.hypot(*inward) > 0.1 else UP)
    elif x and y:
        annotations.support(pen, point, "pinned", _away(ways, [UP, DOWN, RIGHT, LEFT]))
    elif x or y:
        annotations.support(pen, point, "guide" if clamped else "roller", sideways if x else UP)
    elif clamped:
        annotations.support(pen, point, "square")
    springs = ("k_x", held.x, sideways), ("k_y", held.y, _away(ways, [UP, DOWN]))
    for name, stiffness, up in springs:
        if not isinstance(stiffness, bool):
            annotations.spring(pen, point, up, named(name, stiffness) * values)
    if not isinstance(held.rotation, bool):
        annotations.coil(pen, point, -sideways, named(r"k_\varphi", held.rotation) * values)
    if values:
        _settlement(pen, point, held, floats)
    return None


def _away(ways: Floats, sides: list[Any]) -> Floats:
    """The first way up whose ground the members leave free."""
    return np.array(sides)[np.minimum((sides @ ways.T).min(axis=1), -0.45).argmax()]


def _settlement(pen: Pen, point: Floats, held: Support, floats: Callable[[Any], Floats]) -> None:
    gap = 22 if isinstance(held.x, bool) and isinstance(held.y, bool) else 34
    for move, axis in zip(held.settlement, (RIGHT, UP, None), strict=True):
        if sign := int(np.sign(floats(move))):
            pen.key("settlement", FIRST)
            if axis is None:
                actions.couple(pen, point, sign > 0, short(sign * move), FIRST, DOWN, 30)
            else:
                way, pull = sign * np.array(axis), axis == RIGHT or sign < 0
                actions.force(pen, point, way, short(sign * move), FIRST, 18, pull, gap, width=1.1)
