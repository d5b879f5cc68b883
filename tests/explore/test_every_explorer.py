"""nbval never moves a slider, so this does."""

import json

import ipywidgets
import pytest
from tests.plots.ink import faults
from tests.support import explorers

from traglast.explore._engine.controls import Kept, Slider

pytestmark = [
    pytest.mark.tour,
    pytest.mark.parametrize("make", explorers().values(), ids=explorers()),
]


def positions(control):
    if isinstance(control, Slider):
        return [control.low, (control.low + control.high) / 2, control.high]
    return control.options


def widgets(box):
    for child in box.children:
        yield from widgets(child) if isinstance(child, ipywidgets.Box) else [child]


def on_screen(explorer):
    viewer = explorer._panel.viewer
    traces = viewer.widget.data if viewer else ()
    view = explorer._panel.view
    return json.dumps([view.frame, view.stage["boxes"]], allow_nan=False), *(
        trace[axis].tobytes() for trace in traces for axis in "xyz"
    )


def test_every_control_works_and_changes_the_picture(make):
    explorer = make()
    assert explorer.widget
    for name, control in explorer._controls.items():
        if isinstance(control, Kept):  # it is only dragged
            continue
        pictures = set()
        for value in [*positions(control), control.default]:
            explorer._panel.inputs[name].value = value
            assert explorer.values[name] == value
            assert explorer.status.endswith(".")
            assert "Not possible" not in explorer.status, (name, value)
            assert "nan" not in explorer.status.split()
            pictures.add(on_screen(explorer))
        assert len(pictures) > 1, name


def test_presets_reset_and_no_shared_state(make):
    explorer, other = make(), make()
    *presets, reset = [w for w in widgets(explorer.widget) if isinstance(w, ipywidgets.Button)]
    start = on_screen(explorer)
    assert presets
    for button in presets:
        button.click()
        assert on_screen(explorer) != start, button.description
        assert "Not possible" not in explorer.status, button.description
        assert label_faults(explorer) == [], button.description
    reset.click()
    assert on_screen(explorer) == start
    assert label_faults(explorer) == []
    assert explorer.png == other.png
    shown = {name: w.value for name, w in explorer._panel.inputs.items()}
    assert explorer.values | shown == other.values


def label_faults(explorer):
    with explorer._canvas.painted() as figure:
        return faults(figure)


def test_every_grip_moves_a_control_by_key_and_survives_any_drag(make):
    explorer = make()
    assert explorer.widget
    view, start = explorer._panel.view, explorer.values
    grips = [
        (k, grip[0]) for k, panel in enumerate(view.frame["panels"]) for grip in panel["grips"]
    ]
    assert grips
    for panel, name in grips:
        moved = []
        for by in [1, 0], [0, 1], [-1, 0], [0, -1]:
            view.pointer = {"panel": panel, "name": name, "by": by}
            moved.append(explorer.values != start)
            explorer.set(**start)
        assert any(moved), name
        for to in [-9000, -9000], [9000, 9000]:
            view.pointer = {"panel": panel, "name": name, "to": to}
            assert explorer.status.endswith(".")
        explorer.set(**start)
