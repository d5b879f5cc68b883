"""A torque, shared between webs and flanges."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from traglast import boxes
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer
from traglast.plots._boxes.strokes import SQUARE, draw_box, draw_flows
from traglast.plots._kit.colours import COMPRESSION, TENSION
from traglast.plots._kit.panels import sketch, title
from traglast.plots._kit.pen import Pen


def shear_flows() -> Explorer:
    """Share one torque between webs and flanges, and see what the stringers have to collect."""

    def stage(figure: Figure, v: Values) -> None:
        titles = [
            "shear flows, and what the stringers gain per length",
            r"warping coordinate $\omega$",
        ]
        for ax, words in zip(figure.subplots(1, 2), titles, strict=True):
            sketch(ax, SQUARE * (1.6, 0.8), 14, down=True)
            title(ax, words)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        corners, (left, right) = SQUARE * (v.width / 2, 0.5), pens
        flows = np.tile([1 - v.share, v.share], 2) / v.width
        growth, omega = np.roll(flows, 1) - flows, boxes.warping(corners.tolist())
        for pen in pens:
            draw_box(pen, corners)
        draw_flows(left, corners, flows, 1 / v.width)
        for k, (point, rate) in enumerate(zip(corners, growth * v.width, strict=True)):
            if abs(rate) > 1e-9:
                colour, words = (TENSION, "positive") if rate > 0 else (COMPRESSION, "negative")
                left.dots(point, colour, 22 * np.sqrt(abs(rate)), label=words)
            for other in (corners[k - 1], corners[(k + 1) % 4]):
                out = np.sign(point) * (point == other) * abs(omega[k]) * 0.8
                right.fill(
                    [[point, (point + other) / 2, point + out]],
                    TENSION if omega[k] > 0 else COMPRESSION,
                    0.4,
                )
        left.grip(
            "the flow in the top flange", (0.33 * v.share, -0.37), lambda y, z: {"share": y / 0.33}
        )
        right.grip("the right wall", (v.width / 2, 0), lambda y, z: {"width": 2 * y})
        found = boxes.resultants(corners.tolist(), 0 * flows, flows)
        steady = "The flow is constant, so the stringers carry nothing. " * (
            not growth.round(9).any()
        )
        return (
            f"{steady}Of the torque 1, {found.circulatory:.3f} is circulatory and "
            f"{round(found.warping, 3) + 0:.3f} warping."
        )

    controls = [
        Slider("share", "flanges' share ξ", 0, 1, 0.01, 0.2),
        Slider("width", "width / depth", 1, 3, 0.1, 2),
    ]
    return Explorer(
        "sharing a torque",
        controls,
        stage,
        draw,
        {"Constant flow": {"share": 0.5}, "Square": {"width": 1}},
        3.0,
    )
