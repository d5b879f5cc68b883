"""Primary against secondary torque."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import thinwalled as tw
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.colours import FAINT, FIRST, INK, SECOND
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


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

    lengths = np.linspace(-1, 2, 61)

    def solved(system: str, epsilon: float) -> tuple[tw.Cut, Floats]:
        """With the twist, as a share of the largest that Saint-Venant torsion alone would give."""
        length, at_end = 10**epsilon * np.sqrt(2.6 * k.I_w / k.I_T), "end" in system
        load = tw.PointLoad(length, MT=1) if at_end else tw.LineLoad(mT=2 / length)
        member = tw.Member(k.section, length, 2.6, 0.3, *systems[system], [load])
        cut = tw.solve(member).at(xi * length)
        return cut, cut.theta * k.I_T / length * (1 if at_end else 4)

    @cache
    def peaks(system: str) -> list[float]:
        return [solved(system, epsilon)[1].max() for epsilon in lengths]

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        graph(left, "$x/l$", "torque / largest torque", (0, 1), (-1.1, 1.1))
        graph(right, "$x/l$", "relative twist", (0, 1), (0, 1.05))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (cut, twist), at_end = solved(v.system, v.epsilon), "end" in v.system
        parts = {
            "total": (cut.MT, INK),
            "primary": (cut.MTp, FIRST),
            "secondary": (cut.MTs, SECOND),
        }
        for name, (torque, colour) in parts.items():
            pens[0].line(np.column_stack([xi, torque]), colour, 2, label=name)
        pens[1].line(
            np.column_stack([xi, xi if at_end else 4 * xi * (1 - xi)]),
            FAINT,
            1.5,
            "--",
            label="without warping",
        )
        pens[1].line(np.column_stack([xi, twist]), INK, 2)
        pens[1].grip(
            "the largest twist",
            (xi[twist.argmax()], twist.max()),
            lambda x, share: {"epsilon": np.interp(share, peaks(v.system), lengths)},
        )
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
