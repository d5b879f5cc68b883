"""What the explorers of stringers and panels share. The side a and the strength Qf are one."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast._core.checks import Floats
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._boxes.strokes import SQUARE, draw_tip
from traglast.plots._kit.colours import FAINT, INK, YIELDING
from traglast.plots._kit.panels import graph, sketch, title
from traglast.plots._kit.pen import Pen

KAPPA = r"$\kappa = Z_f\,a / Q_f\,l$"
STRINGERS = Slider("kappa", "stringers κ", 0.02, 2, 0.01, 0.8)
WEAK_WALL = Slider("nu", "wall 2 weaker by ν", 1, 5, 0.1, 2)


def collapsed(
    kappa: float, nu: float, P: float, T: float, share: float | None = None
) -> boxes.Collapse:
    return boxes.collapse(
        boxes.StringerCantilever(1, 1, [kappa] * 4, [1 / nu, 1, 1, 1]), P, T, share
    )


def _curve(solve: Callable[[float], boxes.Collapse], low: float, high: float) -> Floats:
    """The load factor against kappa. Each mechanism is a straight line, so seek the kinks."""

    def line(kappa: float) -> Floats:
        result = solve(kappa)
        slope = sum(result.mechanism.extensions)
        return np.array([result.load_factor - slope * kappa, slope])

    def kinks(a: Floats, b: Floats) -> list[Floats]:
        if abs(a[1] - b[1]) < 1e-9:
            return []
        kappa = (b[0] - a[0]) / (a[1] - b[1])
        point, middle = np.array([kappa, a @ (1, kappa)]), line(kappa)
        return (
            [point]
            if middle @ (1, kappa) > point[1] - 1e-9
            else kinks(a, middle) + kinks(middle, b)
        )

    first, last = line(low), line(high)
    return np.array([(low, first @ (1, low)), *kinks(first, last), (high, last @ (1, high))])


def panel_stage(figure: Figure, labels: tuple[str, str], reach: tuple[float, float]) -> None:
    left, right = figure.subplots(1, 2, width_ratios=(1.35, 1))
    graph(left, *labels, (0, reach[0]), (0, reach[1]))
    sketch(right, 1.45 * SQUARE, 18, down=True)
    title(right, "the end section moves")


def describe(result: boxes.Collapse) -> str:
    m = result.mechanism
    parts = [f"stringer {2 * k + 1}" for k in np.flatnonzero(m.extensions)]
    parts += [f"wall {2 * k + 2}" for k in np.flatnonzero(m.shears)]
    others = "" if result.unique else " Other mechanisms give the same load."
    return f"A {m.kind} mechanism. What yields: {', '.join(parts)}.{others}"


def against_kappa(
    name: str,
    controls: list[Control],
    presets: Any,
    loads: Callable[[Values], tuple[Any, ...]],
    label: str,
) -> Explorer:
    @lru_cache(maxsize=4)
    def curve(*arguments: Any) -> Floats:
        return _curve(lambda kappa: collapsed(kappa, *arguments), 1e-4, 2)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        nu, P, T, share = loads(v)
        result = collapsed(v.kappa, nu, P, T, share)
        pens[0].line(curve(1, P, T, None), FAINT, 1, "--", label="equal walls and a diaphragm")
        pens[0].line(curve(nu, P, T, share), INK, 2, label="this girder")
        pens[0].dots((v.kappa, result.load_factor), YIELDING, 8)
        pens[0].grip("the stringers", (v.kappa, result.load_factor), lambda x, _: {"kappa": x})
        draw_tip(pens[1], result)
        return (
            f"The girder carries {result.load_factor:.3f} {'Qf' if P else 'Qf a'}. "
            f"{describe(result)}"
        )

    def stage(figure: Figure, v: Values) -> None:
        panel_stage(figure, (KAPPA, label), (2, 2.2))

    return Explorer(name, [STRINGERS, *controls], stage, draw, presets, 3.4)
