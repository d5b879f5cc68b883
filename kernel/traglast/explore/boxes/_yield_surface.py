"""The surface of torsion, bending and shear."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast.boxes import BoxSection
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._concrete import LEGEND, Trapezoid
from traglast.plots._boxes.strokes import (
    box_stage,
    draw_resistance,
    surface_meshes,
)
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._kit.style import (
    key,
)


def yield_surface(box: BoxSection | None = None) -> Explorer:
    """Torsion, bending and shear of a trapezoid, coloured by what governs (fig. 7.6)."""
    family = Trapezoid(box)

    @lru_cache(maxsize=1)
    def meshes(model: BoxSection, limits: bool, *units: float) -> list[Mesh]:
        return surface_meshes(boxes.surface(model, 81, limits), units)

    @lru_cache(maxsize=1)
    def solved(model: BoxSection, limits: bool, T: float, M: float, Q: float) -> boxes.Resistance:
        about = np.mean([np.min(model.corners, axis=0), np.max(model.corners, axis=0)], axis=0)
        return boxes.resistance(
            model, M=M, Q=Q, T=T, about=(about[0], about[1]), strut_limits=limits
        )

    def stage(figure: Figure, v: Values) -> None:
        box_stage(figure.subplots(), family.largest.corners, 0.13)
        key(figure, LEGEND, columns=3)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        model, units, rays = family(v)
        load = units * (v.T, v.M, v.Q)
        result = solved(model, rays.limits, *load)
        draw_resistance(pens[0], result)
        governs = rays.names[rays.factors(load[:, None]).argmin()]
        return (
            f"The load factor is {result.load_factor:.3f}, and {governs} governs. "
            f"The flattest strut has cot α = {result.cot_alpha.max():.2f}."
        )

    def space(v: Values) -> Scene:
        model, units, rays = family(v)
        load = np.array([v.T, v.M, v.Q])
        point = load * solved(model, rays.limits, *units * load).load_factor
        items: list[Mesh | Curve] = [
            *meshes(model, rays.limits, *units),
            Curve(np.outer([1, 1.25], point)),
            Curve(point, dots=True),
        ]
        reach = (
            2.0
            if box is None
            else 1.05 * max(np.abs(mesh.points).max(initial=0) for mesh in items[:5])
        )
        return Scene(
            items,
            ("T/Tp0", "M/Mp0", "Q/Qp0"),
            [(-reach, reach), (-reach / 2, reach / 2), (0, 0.9 * reach)],
            (1.3, 1.2, 0.7),
            (35, 28),
        )

    controls = [
        Slider("T", "torque T/Tp0", -1, 1, 0.02, 0.7),
        Slider("M", "moment M/Mp0", -1, 1, 0.02, 0.26),
        Slider("Q", "shear Q/Qp0", 0, 1, 0.02, 0.5),
        *family.controls,
    ]
    presets: dict[str, dict[str, Any]] = {
        "Pure torsion": {"M": 0, "Q": 0},
        "Mostly bending": {"M": 1, "T": 0.3, "Q": 0.3},
        "Torque reversed": {"T": -0.7},
    }
    return Explorer("torsion, bending and shear", controls, stage, draw, presets, 3.4, space=space)
