"""The sections on offer.

n = N / (A fc) and m = M / (A h fc) are drawn to one scale, so that a normal looks like one.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from math import pi
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from traglast import sections
from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.plots._kit.style import graph
from traglast.sections import Interaction, Rebar, Section


def units_of(section: Section) -> Floats:
    return section.area * section.fc * np.array([1.0, section.depth])


class Family:
    """What the controls reach: built-in shapes, or one's own section with its steel scaled."""

    def __init__(self, section: Section | None) -> None:
        self.controls: list[Control] = []
        self.presets: dict[str, dict[str, Any]] = {}
        self._strongest: dict[str, float] = {}
        build: Callable[..., Section]
        if section is None:
            build = _shape
            self.controls = [
                Slider("omega", "steel ratio ω", 0, 0.6, 0.01, 0.3),
                Slider("cover", "cover c/h", 0, 0.25, 0.01, 0.1),
                Choice("shape", "shape", ["rectangle", "T", "I", "box", "circle"], restages=True),
            ]
            self._strongest = {"omega": 0.6, "cover": 0.0}
            self.presets = {
                "Plain concrete": {"omega": 0.0},
                "Layers at the faces": {"cover": 0.0},
                "Circle of the sheet": {"shape": "circle", "omega": 0.5, "cover": 0.0},
            }
        else:
            if not checks.instance(section, "section", Section).fc:
                raise InputError("The explorer measures forces in A fc, so fc must not be zero.")

            def build(steel: float = 1.0) -> Section:
                return replace(
                    section, bars=[replace(b, area=b.area * steel) for b in section.bars]
                )

            if section.bars:
                self.controls = [Slider("steel", "steel area × ", 0, 2, 0.05, 1)]
                self._strongest = {"steel": 2.0}
                self.presets = {"Plain concrete": {"steel": 0.0}, "Twice the steel": {"steel": 2.0}}

        @lru_cache(maxsize=2)
        def sets(**values: Any) -> list[Interaction]:
            model = build(**values)
            return [Interaction(model, part) for part in ("section", "concrete", "steel")]

        self._sets = sets

    def sets(self, v: Values) -> list[Interaction]:
        """Of the section, of its concrete and of its steel."""
        return self._sets(**{control.name: getattr(v, control.name) for control in self.controls})

    def stage(self, ax: Axes, v: Values, margin: float) -> None:
        largest = self.sets(Values(**{**vars(v), **self._strongest}))[0]
        points = largest.points() / units_of(largest.section)
        (n0, m0), (n1, m1) = points.min(axis=0), points.max(axis=0)
        labels = r"$n = N/(A f_c)$", r"$m = M/(A\,h f_c)$"
        graph(ax, *labels, (n0 - 0.15, n1 + 0.15), (m0 - margin, m1 + margin))
        ax.set_aspect("equal")


def _shape(shape: str, omega: float, cover: float) -> Section:
    """A section with h = fc = 1. The T has three quarters of its steel at the bottom."""
    fs = 435 / 20
    if shape == "circle":
        As = omega * pi / 4 / fs
        return sections.circle(0.5, fc=1, As=As, fs=fs, cover=cover, segments=96)
    plain = {
        "rectangle": lambda: sections.rectangle(0.6, 1, fc=1),
        "T": lambda: sections.t_section(1, 1, 0.3, 0.28, fc=1),
        "I": lambda: sections.i_section(0.7, 1, 0.15, 0.28, fc=1),
        "box": lambda: sections.box(0.8, 1, 0.15, 0.28, fc=1),
    }[shape]()
    lower, spread = (0.75, 0.08) if shape == "T" else (0.5, 0.2)
    layers = [(cover - 0.5, 1 - lower, 0.2), (0.5 - cover, lower, spread)]
    As = omega * plain.area / fs
    bars = [Rebar(y, z, share * As / 2, fs) for z, share, s in layers for y in (-s, s)]
    return replace(plain, bars=bars)
