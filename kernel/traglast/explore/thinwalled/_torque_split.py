"""Primary against secondary torque."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import thinwalled as tw
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import (
    FAINT,
    INK,
    RIGID,
    STEEL,
    graph,
    key,
)


def torque_split(section: tw.OpenSection | None = None) -> Explorer:
    """Primary against secondary torque, as the bar gets longer."""
    k = tw.constants(tw.i_section(200, 160, 5, 5) if section is None else section)
    k.section.D_inverse  # noqa: B018 (refuses a section that does not warp)
    systems: dict[str, tuple[Any, Any]] = {
        "forks, even torque": (tw.Fork(0), tw.Fork()),
        "clamps, even torque": (tw.Clamp(), tw.Clamp()),
        "cantilever, end torque": (tw.Clamp(), tw.Free()),
    }
    xi = np.sin(np.linspace(0, np.pi / 2, 81)) ** 2

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        graph(left, "x / l", "torque / largest torque", (0, 1), (-1.1, 1.1))
        graph(right, "x / l", "relative twist", (0, 1), (0, 1.05))
        key(
            figure,
            {"total": INK, "primary": STEEL, "secondary": RIGID, "without warping": (FAINT, "--")},
        )

    def draw(pens: Sequence[Pen], v: Values) -> str:
        length, at_end = 10**v.epsilon * np.sqrt(2.6 * k.I_w / k.I_T), "end" in v.system
        load = tw.PointLoad(length, MT=1) if at_end else tw.LineLoad(mT=2 / length)
        cut = tw.solve(tw.Member(k.section, length, 2.6, 0.3, *systems[v.system], [load])).at(
            xi * length
        )
        for torque, colour in (cut.MT, INK), (cut.MTp, STEEL), (cut.MTs, RIGID):
            pens[0].line(np.column_stack([xi, torque]), colour, 2)
        twist = cut.theta * k.I_T / length * (1 if at_end else 4)
        pens[1].line(np.column_stack([xi, xi if at_end else 4 * xi * (1 - xi)]), FAINT, 1.5, "--")
        pens[1].line(np.column_stack([xi, twist]), INK, 2)
        return (
            f"√K·l = {10**v.epsilon:.3g}. Warping carries {cut.MTs[0]:.0%} of the torque at x = 0, "
            f"and the bar twists {twist.max():.1%} as far as by Saint-Venant torsion alone."
        )

    controls: list[Control] = [
        Slider("epsilon", "log₁₀(√K·l)", -1, 2, 0.05, 0.5),
        Choice("system", "system", list(systems)),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Short": {"epsilon": -0.5},
        "Long": {"epsilon": 1.5},
        "Cantilever": {"system": "cantilever, end torque"},
    }
    return Explorer("primary and secondary torsion", controls, stage, draw, presets, 3.2)
