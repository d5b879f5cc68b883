"""The circles of concrete, steel and total."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from traglast import stress
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import (
    BODY,
    COMPRESSION,
    CONCRETE,
    INK,
    STEEL,
    graph,
    key,
    sketch,
)
from traglast.plots._membranes.strokes import draw_circles
from traglast.stress import PlaneStress


def circles() -> Explorer:
    """Choose the strut angle for one load: the circles of concrete, steel and total."""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 2.2))
        sketch(left, (-1.15, 1.15), (1.15, -1.15))
        pen, ticks = Pen(left), np.linspace(-0.8, 0.8, 5)
        pen.fill([[(-1, -1), (1, -1), (1, 1), (-1, 1)]], BODY, edge=INK)
        pen.lines(
            [line for k in ticks for line in ([(k, -1.1), (k, 1.1)], [(-1.1, k), (1.1, k)])],
            STEEL,
            1,
        )
        graph(right, r"$\sigma$ [N/mm²]", r"$\tau$ (clockwise)", (-10.5, 11.5), (-5.5, 5.5))
        right.set_aspect("equal")
        key(figure, {"concrete": CONCRETE, "steel": STEEL, "total": INK, "struts": COMPRESSION})

    def draw(pens: Sequence[Pen], v: Values) -> str:
        alpha = np.radians(v.alpha)
        c, s = np.cos(alpha), np.sin(alpha)
        struts = np.array([[(-0.75, d), (0.75, d)] for d in (-0.5, 0, 0.5)]) @ [[c, -s], [s, c]]
        pens[0].lines(struts, COMPRESSION, 5)
        concrete = PlaneStress(-v.txz * c / s, -v.txz * s / c, v.txz)
        draw_circles(pens[1], concrete, PlaneStress(v.sx, v.sz, v.txz))
        return (
            f"The struts carry {stress.principal(concrete).sigma_3:.2f} N/mm². "
            f"The bars must supply "
            f"ρx σsx = {v.sx - concrete.sx:.2f} and ρz σsz = {v.sz - concrete.sz:.2f} N/mm²."
        )

    controls = [
        Slider("alpha", "strut angle α [°]", 20, 70, 1, 35),
        Slider("txz", "τxz [N/mm²]", 0.5, 3, 0.1, 3),
        Slider("sx", "σx [N/mm²]", -3, 3, 0.1, 2),
        Slider("sz", "σz [N/mm²]", -3, 3, 0.1, -1),
    ]
    return Explorer(
        "concrete plus steel",
        controls,
        stage,
        draw,
        {"Pure shear": {"sx": 0, "sz": 0, "alpha": 45}},
    )
