"""Open sections of thin plates. Their own z points downward, and is turned over for the sketch."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from traglast._core.checks import Floats
from traglast.plots._kit.colours import COMPRESSION, INK, NOTE, TENSION
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import Points, left_of, unit
from traglast.thinwalled import OpenSection


def places(section: OpenSection) -> Floats:
    return np.multiply(section.nodes, (1, -1))


def plates(pen: Pen, section: OpenSection, width: float = 2.6, colour: str = INK) -> None:
    pen.lines([places(section)[[f, g]] for f, g, _ in section.plates], colour, width)


def numbered(pen: Pen, section: OpenSection, sides: Mapping[int, Points]) -> None:
    for node, side in sides.items():
        pen.dots(places(section)[node], INK, 5)
        pen.text(places(section)[node], str(node), NOTE, side)


def ordinates(
    pen: Pen, section: OpenSection, values: Floats, size: float, named: Mapping[int, Points]
) -> None:
    """A value at each node, drawn outside the plates: blue if positive. The largest is ``size``."""
    at, scale = places(section), size / np.abs(values).max()
    for f, g, _ in section.plates:
        across = left_of(unit(at[g] - at[f]))
        across *= np.sign(across @ (at[f] - at.mean(axis=0))) or 1
        ends = [(at[f], values[f]), (at[g], values[g])]
        if values[f] * values[g] < 0:
            ends.insert(1, (at[f] + (at[g] - at[f]) * values[f] / (values[f] - values[g]), 0))
        for (a, u), (b, v) in pairwise(ends):
            colour = TENSION if u + v > 0 else COMPRESSION
            pen.fill(
                [[a, b, b + scale * abs(v) * across, a + scale * abs(u) * across]], colour, 0.22
            )
    plates(pen, section, 1.8)
    for node, side in named.items():
        value = float(f"{values[node]:.3g}") if abs(values[node]) < 1000 else round(values[node])
        colour = TENSION if value > 0 else COMPRESSION if value else INK
        pen.dots(at[node], colour, 4)
        pen.text(at[node], f"{value:g}".replace("-", "−"), colour, side)
