"""Tension against shear in one concrete wall."""

from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.figure import Figure

from traglast import boxes
from traglast.boxes._wall import FLATTEST, strut
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import COMPRESSION, FAINT, FIRST, INK, STEEL, YIELDING
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import RIGHT


def shear_wall() -> Explorer:
    """Tension against shear in one wall, whose stringers yield at one (fig. 5.13)."""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1.1, 1))
        graph(left, "$Q/Z_f$", "$N/Z_f$", (0, 2), (-2.1, 2.2))
        sketch(right, [(0, -0.2), (2.6, 1.2)], 10)
        title(right, "the wall as a truss")

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), q = pens, v.stirrups
        free, held = np.linspace(0, 2, 60), np.linspace(0, FLATTEST * q, 41)
        left.line(
            np.column_stack([free, boxes.shear_wall(free, 1, q, 1, strut_limits=False)]),
            FAINT,
            1,
            "--",
            label="free struts",
        )
        left.line(
            [*np.column_stack([held, boxes.shear_wall(held, 1, q, 1)]), (held[-1], -3)],
            INK,
            2,
            label="within the limits",
        )
        Q = min(v.shear, FLATTEST * q)
        N, cot = boxes.shear_wall(Q, 1, q, 1), float(strut(np.array(Q), np.array(q), limits=True))
        left.line(
            [(0, 2), (q * cot, 2 - q * cot**2), (q * cot, -3)], FIRST, 1, label="one fixed angle"
        )
        left.dots((Q, N), YIELDING, 8)
        left.grip("the shear", (Q, N), lambda x, _: {"shear": x})
        steep = q / 2 > Q
        right.lines(
            [[(x, 0), (x, 1)] for x in np.arange(0.1, 2.6, 0.2)], STEEL if steep else YIELDING, 1
        )
        struts = shapely.linestrings([[(x, 0), (x + cot, 1)] for x in np.arange(-1.8, 2.6, 0.6)])
        struts = shapely.clip_by_rect(struts, 0, -1, 2.6, 2)
        right.lines(map(shapely.get_coordinates, struts), COMPRESSION, 2.2, label="struts")
        right.lines([[(0, z), (2.6, z)] for z in (0, 1)], YIELDING, 4, label="yielding steel")
        annotations.angle(right, (0, 0), RIGHT, (cot, 1), r"$\alpha$", 34)
        right.grip("the strut", (cot, 1), lambda x, _: {"shear": q * x})
        if v.shear > Q:
            return f"Even with the flattest struts, the stirrups carry only Q = {Q:.2f} Zf."
        why = (
            "The struts are as steep as allowed, and the stirrups stay rigid."
            if steep
            else "Stirrups and stringers yield."
        )
        return f"N = {N:.3f} Zf, with cot α = {cot:.2f}. {why}"

    controls = [
        Slider("shear", "shear Q/Zf", 0, 2, 0.02, 0.9),
        Slider("stirrups", "stirrups q/Zf", 0.2, 2, 0.05, 0.7),
    ]
    return Explorer(
        "a shear wall",
        controls,
        stage,
        draw,
        {"Little shear": {"shear": 0.2}, "Few stirrups": {"stirrups": 0.3}},
        3.3,
    )
