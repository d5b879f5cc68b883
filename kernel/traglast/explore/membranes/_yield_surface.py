"""The seven regimes, in space and in plan."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import membranes
from traglast._core import checks
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.membranes._wall import failure, wall_of
from traglast.membranes import Membrane
from traglast.plots._kit.colours import INK, LOAD, YIELDING
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Curve, Mesh, Scene
from traglast.plots._membranes.strokes import draw_plan, patches, surface


def yield_surface(membrane: Membrane | None = None) -> Explorer:
    """The surface, coloured by regime, with a load, its point of failure and the normal there."""
    reach = 1.6
    if membrane is not None:
        reach = float(
            np.abs(
                np.vstack(
                    [
                        p.reshape(-1, 3)
                        for p in patches(checks.instance(membrane, "membrane", Membrane))
                    ]
                )
            ).max()
        )
    controls: list[Control] = [
        Slider("nx", "load nx", -reach, 0.6, 0.01, 0.1),
        Slider("nz", "load nz", -reach, 0.6, 0.01, -0.05),
        Slider("nxz", "load nxz", 0, 0.6, 0.01, 0.3),
    ]
    if membrane is None:
        controls += [
            Slider("omega_x", "steel ωx", 0, 0.6, 0.01, 0.45),
            Slider("omega_z", "steel ωz", 0, 0.6, 0.01, 0.25),
        ]

    @lru_cache(maxsize=1)
    def built(*omegas: float) -> tuple[Membrane, list[Floats], list[Mesh]]:
        wall = membrane or wall_of(*omegas)
        return wall, patches(wall), surface(wall)

    def model(v: Values) -> tuple[Membrane, list[Floats], list[Mesh]]:
        return built() if membrane else built(v.omega_x, v.omega_z)

    @lru_cache(maxsize=1)
    def solved(wall: Membrane, *load: float) -> tuple[membranes.Capacity, Floats]:
        result = membranes.capacity(wall, *(n * wall.h * wall.fc for n in load))  # type: ignore[arg-type]
        return result, result.load_factor * np.array(load)

    limits = (-1.05 * reach, max(0.68, reach - 0.92))

    def stage(figure: Figure, v: Values) -> None:
        ax = figure.subplots()
        graph(ax, "$n_x / h f_c$", "$n_z / h f_c$", limits, limits, equal=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        wall, grids, _ = model(v)
        result, point = solved(wall, v.nx, v.nz, v.nxz)
        draw_plan(pens[0], grids)
        pens[0].line(np.outer([0, 1], point[:2]), INK, 1)
        pens[0].dots((v.nx, v.nz), LOAD, 10, label="load")
        pens[0].dots(point[:2], INK, 5, label="failure")
        pens[0].key("normal", YIELDING)
        pens[0].grip("the load", (v.nx, v.nz), lambda nx, nz: {"nx": nx, "nz": nz})
        return f"The load factor is {result.load_factor:.3f}. {failure(result)}"

    def space(v: Values) -> Scene:
        wall, _, meshes = model(v)
        result, point = solved(wall, v.nx, v.nz, v.nxz)
        normal = Curve(
            np.array([point, point + 0.4 * np.array([*vars(result.strain_rate).values()])]),
            YIELDING,
            3,
        )
        side = limits[1] - limits[0]
        labels = ("nx/hfc", "nz/hfc", "nxz/hfc")
        return Scene(
            [*meshes, normal, Curve(point, dots=True)],
            labels,
            [limits, limits, (0, 0.9)],
            (1.3, 1.3, 1.17 / side),
            (25, 32),
        )

    presets: dict[str, dict[str, Any]] = {
        "Pure shear": {"nx": 0, "nz": 0},
        "Web crushing": {"nx": -0.5, "nz": 0},
        "Compression": {"nx": -1, "nz": -0.9, "nxz": 0.15},
    }
    return Explorer("the yield surface", controls, stage, draw, presets, 3.5, space=space)
