"""The interaction polygon of two groups of loads."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from traglast import frames
from traglast._core import checks
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider
from traglast.explore._engine.explorer import Explorer
from traglast.explore.frames._systems import portal
from traglast.frames import Frame
from traglast.plots._frames.diagrams import Drawing
from traglast.plots._kit.colours import GUIDE, INK, LOAD, YIELDING
from traglast.plots._kit.lettering import literal, named
from traglast.plots._kit.panels import graph
from traglast.plots._kit.pen import Pen


def load_polygon(frame: Frame | None = None) -> Explorer:
    """Move round the interaction polygon of two groups of loads, and see the mechanism change."""
    controls: list[Control] = [Slider("direction", "direction of load [°]", 0, 360, 1, 55)]
    reach = 4 if frame is None else 1
    controls.append(
        Slider("size", "size of load", 0.05 * reach, 1.5 * reach, 0.01 * reach, 0.6 * reach)
    )
    presets: dict[str, dict[str, Any]] = {
        "First load alone": {"direction": 0},
        "Second load alone": {"direction": 90},
    }
    if frame is None:
        controls += [
            Slider("beam", "beam's Mp / columns'", 0.4, 2, 0.05, 1),
            Choice(
                "system",
                "portal",
                ["low, both feet clamped", "tall, one foot pinned"],
                restages=True,
            ),
        ]
        presets["Portal of the sheet"] = {
            "system": "tall, one foot pinned",
            "direction": np.degrees(np.arctan2(2, 3)),
        }
    else:
        checks.instance(frame, "frame", Frame)

    @lru_cache(maxsize=2)
    def solved(system: str, beam: float) -> tuple[Drawing, frames.Interaction]:
        model = frame or (
            portal(1, "fixed", beam) if "low" in system else portal(2, "pinned", beam)
        )
        return Drawing(model), frames.interaction(model)

    def stage(figure: Figure, v: Values) -> None:
        drawing, largest = solved(getattr(v, "system", ""), 2)
        left, right = figure.subplots(1, 2)
        x, y = 1.1 * np.abs(largest.corners).max(axis=0)
        names = [literal(g) if frame else rf"${g}\,l/M_p$" for g in largest.groups]
        graph(left, names[0], names[1], (-x, x), (-y, y), equal=frame is None)
        pen = drawing.stage(right, 2.6, 2.6, margin=24)
        drawing.members(pen, GUIDE)
        drawing.names(pen)

    def draw(pens: Sequence[Pen], v: Values) -> str:
        left, right = pens
        drawing, polygon = solved(getattr(v, "system", ""), getattr(v, "beam", 2))
        ray = np.array([np.cos(np.radians(v.direction)), np.sin(np.radians(v.direction))])
        units = np.abs(polygon.corners).max(axis=0) if frame else np.ones(2)
        load = v.size * ray * units
        side, factor = polygon.governing(*load), polygon.load_factor(*load)
        point = factor * load

        def load_to(x: float, y: float) -> dict[str, float]:
            x, y = (x, y) / units
            return {"direction": np.degrees(np.arctan2(y, x)) % 360, "size": np.hypot(x, y)}

        left.fill([polygon.corners], INK, 0.08, edge=INK)
        left.line([side.start, side.end], YIELDING, 3.5, label="the side that governs")
        left.line([(0, 0), point], LOAD, 0.8, "--")
        left.arrows((0, 0), load, LOAD, 2, "load")
        left.dots(point, YIELDING, 7)
        left.text(point, named(r"\lambda", factor), INK, side.normal)
        left.grip("the load", load, load_to)
        drawing.mechanism(right, side.mechanism)
        drawing.loads(
            right, values=False, factors=dict(zip(polygon.groups, ray.round(9), strict=True))
        )
        nodes = {tuple(xy): name for name, xy in drawing.nodes.items()}
        places = [
            str(nodes.get(h.position, f"{h.member} at {h.at:.2f}")) for h in side.mechanism.hinges
        ]
        places += [f"bar {name}" for name in side.mechanism.extensions]
        (a, b), (x, y) = polygon.groups, point.round(9) + 0.0
        return (
            f"Collapse at {a} = {x:.3g} and {b} = {y:.3g}, which is {factor:.3g} times this load. "
            f"What yields: {', '.join(places)}."
        )

    return Explorer("two groups of loads", controls, stage, draw, presets)
