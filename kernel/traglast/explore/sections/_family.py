"""The sections on offer, and what is said and drawn of a state.

Diagrams show n = N / (A fc) against m = M / (A h fc).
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
from traglast.plots._kit import actions
from traglast.plots._kit.colours import YIELDING
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.sections import Interaction, PlasticState, Rebar, Section

STRETCH = 1.9  # of m against n, so that a diagram fills its panel


def units_of(section: Section) -> Floats:
    return section.area * section.fc * np.array([1.0, section.depth])


def what_yields(state: PlasticState) -> str:
    bars = [(b, s) for b, s in zip(state.section.bars, state.bar_stresses, strict=True) if b.area]
    total = sum(bar.area for bar, _ in bars)
    if not total:
        return "There are no bars: the stress block carries everything."
    stretched = sum(bar.area for bar, stress in bars if stress == bar.fs) / total
    squeezed = sum(bar.area for bar, stress in bars if -stress == bar.fs_compression) / total
    if stretched + squeezed < 1 - 1e-9:
        return (
            "The axis passes through a layer. It stays rigid and can take any force, "
            "so the point may lie anywhere on this straight piece."
        )
    share = round(100 * stretched)
    return f"Of the steel, {share} % yields in tension and {100 - share} % in compression."


def draw_normal(pen: Pen, state: PlasticState) -> None:
    point = np.array([state.N, state.M]) / units_of(state.section)
    normal = state.eps_m, state.chi * state.section.depth / STRETCH**2  # square on the screen
    actions.force(pen, point, normal, colour=YIELDING, length=28, pull=True, gap=0)
    pen.key("normal: the strain rate", YIELDING)
    pen.dots(point)


class Family:
    """What the controls reach: built-in shapes, or one's own section with its steel scaled."""

    def __init__(self, section: Section | None, live: bool = False) -> None:
        """With ``live`` sliders the axes hold the strongest section; else they fit the present."""
        self._live = live
        self.controls: list[Control] = []
        self.presets: dict[str, dict[str, Any]] = {}
        self._strongest: dict[str, float] = {}
        build: Callable[..., Section]
        if section is None:
            build = _shape
            self.controls = [
                Slider("omega", "steel ratio ω", 0, 0.6, 0.01, 0.3, restages=not live),
                Slider("cover", "cover c/h", 0, 0.25, 0.01, 0.1, restages=not live),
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
                self.controls = [Slider("steel", "steel area × ", 0, 2, 0.05, 1, restages=not live)]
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

    def strongest(self, v: Values) -> Floats:
        """The boundary in (n, m), with the sliders at their most."""
        largest = self.sets(Values(**{**vars(v), **self._strongest}))[0]
        return largest.points() / units_of(largest.section)

    def stage(self, ax: Axes, v: Values, margin: float) -> None:
        whole = self.sets(v)[0]
        points = self.strongest(v) if self._live else whole.points() / units_of(whole.section)
        (n0, m0), (n1, m1) = points.min(axis=0), points.max(axis=0)
        labels = r"$n = N/(A f_c)$", r"$m = M/(A\,h f_c)$"
        graph(
            ax, *labels, (n0 - margin, n1 + margin), (m0 - margin / STRETCH, m1 + margin / STRETCH)
        )
        ax.set_aspect("auto" if self._live else STRETCH)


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
