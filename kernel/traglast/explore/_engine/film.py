"""An explorer's frames, computed beforehand for a page that has no kernel."""

import json
from typing import Any

import numpy as np

from traglast.explore._engine.canvas import outlines
from traglast.explore._engine.controls import Slider
from traglast.explore._engine.explorer import Explorer

PLACES, SLOW_PLACES = 21, 3


def film(explorer: Explorer) -> dict[str, Any] | None:
    """The first slider is swept from each preset. None if there is no slider, or a 3D scene.

    A shot is the index of its stage, its frame and its sentence. ``presets`` has the name, the
    sweep and the place in it, and begins with the explorer as it stands. That is left changed.
    """
    sliders = [control for control in explorer._controls.values() if isinstance(control, Slider)]
    if explorer._space or not sliders:
        return None
    slider = min(sliders, key=lambda control: control.restages)
    starts = {"Reset": explorer.values}
    starts |= {name: {**explorer._defaults, **values} for name, values in explorer._presets.items()}
    grid = np.linspace(slider.low, slider.high, SLOW_PLACES if explorer._slow else PLACES)
    stages: dict[str, int] = {}
    pieces: set[str] = set()

    def shot(values: dict[str, Any]) -> list[Any]:
        sentence, canvas = explorer.set(**values).status, explorer._canvas
        if canvas is None or not canvas.pens:
            return [0, {}, sentence]
        frame = canvas.frame()
        for panel in frame["panels"]:
            panel |= {"grips": [], "buttons": [], "field": False}
            pieces.update(piece for *_, letters in panel["labels"] for piece, _ in letters)
        return [stages.setdefault(json.dumps(canvas.stage), len(stages)), frame, sentence]

    settings = {name: {**values, slider.name: None} for name, values in starts.items()}
    distinct = [s for k, s in enumerate(settings.values()) if s not in [*settings.values()][:k]]
    sweeps: list[dict[str, Any]] = []
    for setting in distinct:
        wanted = {starts[name][slider.name] for name in starts if settings[name] == setting}
        places = sorted({*map(slider.nearest, grid), *wanted})
        sweeps.append(
            {"places": places, "shots": [shot(setting | {slider.name: x}) for x in places]}
        )
    presets = []
    for name, values in starts.items():
        k = distinct.index(settings[name])
        presets.append([name, k, sweeps[k]["places"].index(values[slider.name])])
    return {
        "label": slider.label,
        "presets": presets,
        "sweeps": sweeps,
        "stages": [json.loads(stage) for stage in stages],
        "outlines": outlines(sorted(pieces)),
    }
