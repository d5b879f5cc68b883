"""The surface of torsion, bending and shear."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast.boxes import BoxSection
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._concrete import Trapezoid
from traglast.plots._boxes.strokes import (
    draw_forces,
    surface_keys,
    surface_meshes,
    surface_scene,
)
from traglast.plots._kit.colours import LOAD, NOTE
from traglast.plots._kit.panels import graph, sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene


def yield_surface(box: BoxSection | None = None) -> Explorer:
    """Torsion, bending and shear of a trapezoid, coloured by what governs (fig. 7.6)."""
    family = Trapezoid(box, restages=True)

    @lru_cache(maxsize=1)
    def meshes(model: BoxSection, limits: bool, *units: float) -> list[Mesh]:
        return surface_meshes(boxes.surface(model, 81, limits), units)

    @lru_cache(maxsize=1)
    def setting(model: BoxSection, limits: bool, *units: float) -> tuple[Scene, Curve]:
        """Axes through the origin leave the surface more room than a box round it would."""
        scene = surface_scene(meshes(model, limits, *units))
        low, high = 1.15 * np.transpose(scene.limits)
        ends = np.stack([np.diag(low), np.diag(high), np.full((3, 3), np.nan)], axis=1)
        names = zip(np.diag(0.99 * high), ("T/Tp0", "M/Mp0", "Q/Qp0"), strict=True)
        notes = [(tip, f"{name}, to {tip.max():.1f}") for tip, name in names]
        spans = list(zip(low, high, strict=True))
        scene = replace(scene, labels=("", "", ""), limits=spans, notes=notes, zoom=1.5)
        return scene, Curve(ends.reshape(-1, 3), NOTE, 0.8)

    @lru_cache(maxsize=1)
    def solved(model: BoxSection, limits: bool, T: float, M: float, Q: float) -> boxes.Resistance:
        about = np.mean([np.min(model.corners, axis=0), np.max(model.corners, axis=0)], axis=0)
        return boxes.resistance(
            model, M=M, Q=Q, T=T, about=(about[0], about[1]), strut_limits=limits
        )

    def stage(figure: Figure, v: Values) -> None:
        above, below = figure.subplots(2, height_ratios=(1, 0.9))
        sketch(above, family(v)[0].corners, 16, down=True)
        graph(below, "$T/T_{p0}$", "$Q/Q_{p0}$", (-1.05, 1.05), (0, 1.05))

    def draw(pens: Sequence[Pen], v: Values) -> str:
        model, units, rays = family(v)
        load = units * (v.T, v.M, v.Q)
        result = solved(model, rays.limits, *load)
        draw_forces(pens[0], result)
        surface_keys(pens[0], rays.names, meshes(model, rays.limits, *units))
        pens[1].arrows((0, 0), (v.T, v.Q), LOAD, 2)
        pens[1].grip("the load", (v.T, v.Q), lambda T, Q: {"T": T, "Q": Q})
        governs = rays.names[rays.factors(load[:, None]).argmin()]
        return (
            f"The load factor is {result.load_factor:.3f}, and {governs} governs. "
            f"The flattest strut has cot α = {result.cot_alpha.max():.2f}."
        )

    def space(v: Values) -> Scene:
        model, units, rays = family(v)
        load = np.array([v.T, v.M, v.Q])
        point = load * solved(model, rays.limits, *units * load).load_factor
        scene, axes = setting(model, rays.limits, *units)
        ray, dot = Curve(np.outer([1, 1.15], point), LOAD), Curve(point, dots=True)
        return replace(scene, items=[*scene.items, axes, ray, dot])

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
    return Explorer("torsion, bending and shear", controls, stage, draw, presets, 3.2, space=space)
