"""nbval never moves a slider, so this does."""

import ipywidgets
import pytest
from tests.support import explorers

from traglast.explore._engine.controls import Slider

pytestmark = pytest.mark.parametrize("make", explorers().values(), ids=explorers())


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
    return explorer._panel.image.value, *(
        trace[axis].tobytes() for trace in traces for axis in "xyz"
    )


def test_every_control_works_and_changes_the_picture(make):
    explorer = make()
    assert explorer.widget
    for name, control in explorer._controls.items():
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
    start = explorer.png
    *presets, reset = [w for w in widgets(explorer.widget) if isinstance(w, ipywidgets.Button)]
    assert presets
    for button in presets:
        button.click()
        assert explorer.png != start, button.description
        assert "Not possible" not in explorer.status, button.description
    assert other.png == start
    reset.click()
    assert explorer.png == start
    assert {name: w.value for name, w in explorer._panel.inputs.items()} == other.values
