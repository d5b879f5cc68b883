"""The contours of that surface, seen along M."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast._core.checks import Floats
from traglast.boxes import BoxSection
from traglast.boxes._surface import Rays
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.boxes._concrete import Trapezoid
from traglast.plots._boxes.strokes import AXES, WALLS
from traglast.plots._kit.colours import GUIDE
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


def projection(box: BoxSection | None = None) -> Explorer:
    """The surface seen along M: torsion against shear at each moment (fig. 7.7)."""
    family, turn = Trapezoid(box), np.linspace(0, np.pi, 121)
    if box is None:
        family.controls.append(Slider("depth", "depth h/ao", 0.1, 3, 0.01, 0.33))

    @lru_cache(maxsize=32)
    def level(rays: Rays, M: float) -> tuple[Floats, Any]:
        """Points (T, Q) at a moment, and what governs."""
        directions = np.array([np.cos(turn), 0 * turn, np.sin(turn)]) * rays.reach[:, None]
        factors = rays.factors(directions, fixed_moment=M)
        return (directions * factors.min(axis=0))[::2].T, factors.argmin(axis=0)

    def stage(figure: Figure, v: Values) -> None:
        ax, reach = figure.subplots(), 2.0
        if box:
            values = boxes.reference_values(box, strut_limits=False)
            reach = 1.1 * max(values.Tpmax / values.Tp0, values.Qpmax / values.Qp0)
        graph(ax, "$T/T_{p0}$", "$Q/Q_{p0}$", (-reach, reach), (0, 0.92 * reach), equal=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (pen,), (_, units, rays) = pens, family(v)
        hogging = -rays.factors(np.array([[0.0], [-1], [0]])).min()
        pen.lines(
            [level(rays, M)[0] / units[::2] for M in np.linspace(hogging, units[1], 14)[1:-1]],
            GUIDE,
            0.8,
        )
        M = v.M * (units[1] if v.M > 0 else -hogging)
        points, governing = level(rays, M)
        kinds = np.minimum(governing, 4)
        for k, colour in enumerate([*AXES, WALLS]):
            pen.line(
                np.where(
                    ((kinds == k) | (np.append(kinds[0], kinds[:-1]) == k))[:, None],
                    points / units[::2],
                    np.nan,
                ),
                colour,
                3,
                label=rays.names[k] if k < 4 else "a wall",
            )
        T, Q = points[0, 0] / units[0], points[60, 1] / units[2]
        shares = np.linspace(-0.98, 0.98, 99)

        def moment_to(x: float, y: float) -> dict[str, float]:
            """Q rises with M up to the ridge and then falls, so stay on this side of it."""
            Ms = shares * np.where(shares > 0, units[1], -hogging)
            heights = np.array([rays.factors(np.eye(3)[:, 2:], M).min() for M in Ms]) / units[2]
            side = (shares <= shares[heights.argmax()]) == (shares[heights.argmax()] >= v.M)
            return {"M": shares[side][np.abs(heights[side] - y).argmin()]}

        pen.grip("the contour", (0, Q), moment_to)
        return (
            f"At M = {M / units[1]:.2f} Mp0 the box carries T = {T:.2f} Tp0 alone, "
            f"or Q = {Q:.2f} Qp0 alone."
        )

    controls = [Slider("M", "M / its limit", -0.98, 0.98, 0.02, 0.3), *family.controls]
    presets: dict[str, dict[str, Any]] = {"No moment": {"M": 0}, "Near its limit": {"M": 0.9}}
    if box is None:
        ridge = {"bottom": 1, "top": 0.32, "M": 0.34}
        presets |= {
            "Flat rectangle": ridge | {"depth": 0.1},
            "Tall rectangle": ridge | {"depth": 3},
        }
    return Explorer(
        "the surface from above",
        controls,
        stage,
        draw,
        presets,
    )
