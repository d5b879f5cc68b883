"""Tresca and von Mises."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import stress
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.explorer import Explorer
from traglast.explore.stress._components import stress_sliders
from traglast.plots._kit.colours import FIRST, INK, LOAD, SECOND
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._stress.strokes import (
    TURN,
)
from traglast.stress import PlaneStress


@cache
def _surfaces() -> list[Mesh]:
    """Each condition is a circle's radius as a function of its centre."""

    def body(centre: Any, radius: Any, colour: str, opacity: float) -> Mesh:
        c, r = np.array(centre)[:, None], np.array(radius)[:, None]
        turn = TURN[::3]
        points = np.stack(
            [c + r * np.cos(turn), c - r * np.cos(turn), r * np.sin(turn) + 0 * c], axis=-1
        )
        return Mesh.grid(points, colour, opacity)

    half, centres = TURN[:61:3], np.linspace(-1, 1, 21)
    return [
        body(centres, np.minimum(1 - np.abs(centres), 0.5), "#B5B545", 1),
        body(np.cos(half), np.sin(half) / 3**0.5, FIRST, 0.22),
    ]


def yield_criteria() -> Explorer:
    """Tresca inside von Mises, over the three components and over the principal stresses."""

    def stage(figure: Figure, v: Values) -> None:
        ax = figure.subplots()
        graph(ax, r"$\sigma_1/f_s$", r"$\sigma_3/f_s$", (-1.4, 1.4), (-1.4, 1.4), equal=True)
        pen = Pen(ax)
        pen.line(
            [(1, 0), (1, 1), (0, 1), (-1, 0), (-1, -1), (0, -1), (1, 0)], SECOND, label="Tresca"
        )
        pen.line(
            np.cos(TURN)[:, None] + np.outer(np.sin(TURN), [1, -1]) / 3**0.5,
            FIRST,
            label="von Mises",
        )

    def draw(pens: Sequence[Pen], v: Values) -> str:
        state = PlaneStress(v.sx, v.sz, v.txz)
        found = stress.principal(state)
        pens[0].arrows((0, 0), (found.sigma_1, found.sigma_3), LOAD, 2, "stress")

        def stress_to(first: float, third: float) -> dict[str, float]:
            """The principal directions stay as they are."""
            moved = stress.rotated(
                PlaneStress(max(first, third), min(first, third), 0), -found.angle
            )
            return {"sx": moved.sx, "sz": moved.sz, "txz": moved.txz}

        pens[0].grip("the stress", (found.sigma_1, found.sigma_3), stress_to)
        return (
            f"The equivalent stress is {stress.tresca(state):.3f} fs by Tresca and "
            f"{stress.von_mises(state):.3f} fs by von Mises."
        )

    def space(v: Values) -> Scene:
        point = np.array([v.sx, v.sz, v.txz])
        ray = np.array([(0, 0, 0), 1.2 * point / (stress.von_mises(PlaneStress(*point)) or 1)])
        items: list[Mesh | Curve] = [*_surfaces(), Curve(ray, LOAD), Curve(point, INK, dots=True)]
        return Scene(
            items,
            ("σx/fs", "σz/fs", "τ/fs"),
            [(-1.4, 1.4), (-1.4, 1.4), (-0.7, 0.7)],
            (1.2, 1.2, 0.6),
        )

    presets: dict[str, dict[str, Any]] = {
        "Tension": {"sx": 1, "sz": 0, "txz": 0},
        "Pure shear": {"sx": 0, "sz": 0, "txz": 0.5},
        "Equal tension": {"sx": 1, "sz": 1, "txz": 0},
    }
    return Explorer(
        "Tresca and von Mises",
        stress_sliders(1, "/ fs", (0.6, -0.2, 0.35)),
        stage,
        draw,
        presets,
        space=space,
    )
