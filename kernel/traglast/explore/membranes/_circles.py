"""The circles of concrete, steel and total."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from traglast import stress
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import COMPRESSION
from traglast.plots._kit.panels import graph, sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._membranes.strokes import draw_circles, draw_element, parallels
from traglast.stress import PlaneStress


def circles() -> Explorer:
    """Choose the strut angle for one load: the circles of concrete, steel and total."""

    def stage(figure: Figure, v: Values) -> None:
        left, right = figure.subplots(1, 2, width_ratios=(1, 2.2))
        sketch(left, down=True)
        draw_element(Pen(left), [0, np.pi / 2])
        graph(right, r"$\sigma$ [N/mm²]", r"$\tau$, clockwise", (-9.8, 9), (-5, 5), equal=True)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        (left, right), alpha = pens, np.radians(v.alpha)
        c, s = np.cos(alpha), np.sin(alpha)
        left.lines(parallels(-alpha, [-0.7, 0, 0.7], 0.92), COMPRESSION, 4, label="struts")
        annotations.angle(left, (0, 0), (1, 0), (c, -s), r"$\alpha$", 38)
        left.grip(
            "the strut",
            (0.9 * c, -0.9 * s),
            lambda x, z: {"alpha": np.degrees(np.arctan2(abs(z), abs(x)))},
        )
        concrete = PlaneStress(-v.txz * c / s, -v.txz * s / c, v.txz)
        draw_circles(right, concrete, PlaneStress(v.sx, v.sz, v.txz))
        right.grip("X of the total", (v.sx, v.txz), lambda sigma, tau: {"sx": sigma, "txz": tau})
        right.grip("Z of the total", (v.sz, -v.txz), lambda sigma, tau: {"sz": sigma, "txz": -tau})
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
