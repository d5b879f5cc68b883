"""Plastic zones along T(θ)."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import torsion
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.torsion._outlines import outline_of
from traglast.plots._kit.colours import FAINT, INK, YIELDING
from traglast.plots._kit.panels import graph, sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._torsion.strokes import draw_relief, under_roof


def growing_zones(outline: Any = None) -> Explorer:
    """Twist a section, and watch the plastic zones grow along its curve T(θ)."""
    shapes = {
        "rectangle": outline_of("rectangle", 2),
        "circle": outline_of("ellipse", 1),
        "L": outline_of("L", 2),
    }
    if outline is not None:
        torsion.plastic(outline)
        shapes = {"yours": np.array(outline, dtype=float), **shapes}

    @lru_cache
    def limits(shape: str) -> tuple[float, float]:
        full = torsion.plastic(shapes[shape]).torque
        return full, full / torsion.elastic(shapes[shape]).J

    @lru_cache(maxsize=256)
    def solved(shape: str, twist: float) -> torsion.ElasticPlastic:
        return torsion.elastic_plastic(shapes[shape], twist * limits(shape)[1])

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2)
        sketch(left, shapes[v.shape], down=True)
        graph(right, r"$\theta\,GJ/T_u$", "$T/T_u$", (0, 4.1), (0, 1.1))
        twists = [0, 0.5, 0.65, 0.8, 0.95, 1.1, 1.3, 1.5, 1.8, 2.2, 2.8, 4]
        pen, torques = Pen(right), [solved(v.shape, t).torque / limits(v.shape)[0] for t in twists]
        pen.line([(0, 0), (1, 1), (4, 1)], FAINT, 1, "--", label="membrane alone, heap alone")
        pen.line(np.column_stack([twists, torques]), INK)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        state = solved(v.shape, v.twist)
        draw_relief(pens[0], *under_roof(state))
        pens[1].dots([(v.twist, share := state.torque / limits(v.shape)[0])], YIELDING, 8)
        pens[1].grip("the twist", (v.twist, share), lambda twist, _: {"twist": twist})
        return f"{state.plastic_share:.0%} of the area yields, and the torque is {share:.1%} of Tu."

    controls: list[Control] = [
        Slider("twist", "twist θ·GJ/Tu", 0.1, 4, 0.05, 1.2),
        Choice("shape", "shape", list(shapes), restages=True),
    ]
    presets: dict[str, dict[str, Any]] = {
        "Circle at first yield": {"shape": "circle", "twist": 0.75},
        "L, far on": {"shape": "L", "twist": 4},
    }
    return Explorer("plastic zones", controls, stage, draw, presets, 3.2)
