"""The arc of web crushing."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import membranes
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.membranes._wall import failure, wall_of
from traglast.plots._kit.colours import COMPRESSION, FAINT, NOTE, STEEL, YIELDING
from traglast.plots._kit.lettering import named
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import LEFT


def web_crushing() -> Explorer:
    """Add stirrups to a web in pure shear, and watch the resistance climb the arc."""
    omegas = np.linspace(0, 0.85, 60) ** 2

    def stage(figure: Figure, v: Values) -> None:
        ax = figure.subplots()
        graph(
            ax,
            r"stirrups $\omega_z = a_{sz} f_s / h f_c$",
            "$n_{xz} / h f_c$",
            (0, 0.72),
            (0, 0.56),
        )
        pen, crushing = Pen(ax), membranes.web_crushing(1, 1, omegas)
        pen.line(np.column_stack([omegas, crushing]), COMPRESSION, 2, label="web crushing")
        for cot in (2, 1):
            pen.line([(0, 0), (0.53 / cot, 0.53)], FAINT, 1, ":")
            pen.text((0.53 / cot, 0.53), named(r"\cot\alpha", cot), NOTE, LEFT)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        first = np.linspace(0, 1, 40) ** 2 * max(1 - v.omega_x, 0)  # regime 1 ends on the arc
        pens[0].line(
            [
                *np.column_stack([first, np.sqrt(v.omega_x * first)]),
                (1, membranes.web_crushing(1, 1, v.omega_x)),
            ][: 40 + (v.omega_x < 0.5)],
            STEEL,
            label="with your x bars",
        )
        result = membranes.capacity(wall_of(v.omega_x, v.omega_z), nxz=1)
        pens[0].line([(0, 0), (v.omega_z, result.load_factor)], YIELDING, 1)
        pens[0].dots((v.omega_z, result.load_factor), YIELDING, 8)
        pens[0].grip("the stirrups", (v.omega_z, result.load_factor), lambda x, y: {"omega_z": x})
        return f"The web carries {result.load_factor:.3f} h fc. {failure(result)}"

    controls = [
        Slider("omega_z", "stirrups ωz", 0.01, 0.7, 0.01, 0.15),
        Slider("omega_x", "x bars ωx", 0.05, 1, 0.01, 0.7),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Strong x bars": {"omega_x": 1},
        "Too many stirrups": {"omega_z": 0.65},
    }
    return Explorer("web crushing", controls, stage, draw, presets)
