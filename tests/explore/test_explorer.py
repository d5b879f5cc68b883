import ipywidgets
import pytest

from traglast import InputError, explore, sections
from traglast.explore import Explorer
from traglast.explore._engine.controls import Slider


def test_an_input_error_shows_as_a_sentence_and_passes():
    def draw(pens, v):
        if v.x > 0.5:
            raise InputError("x is <too> large.")
        return "Fine."

    explorer = Explorer("", [Slider("x", "", 0, 1, 0.1, 0)], lambda f, v: f.subplots(), draw, {})
    view = explorer.widget.children[-1]
    explorer._panel.inputs["x"].value = 1
    assert "x is <too> large." in view.sentence
    explorer._panel.inputs["x"].value = 0.2
    assert "Fine." in view.sentence


@pytest.mark.parametrize("values", [{"depth": 2}, {"shape": "star"}, {"colour": 1}])
def test_set_refuses_what_no_control_can_do(values):
    with pytest.raises(InputError):
        explore.sections.neutral_axis().set(**values)


def test_the_sentence_states_the_mechanics():
    explorer = explore.sections.neutral_axis().set(depth=0.5, omega=0.2, cover=0)
    assert explorer.status.startswith("n = -0.500, m = 0.225")  # Kaufmann's rectangle
    assert "stays rigid" in explorer.set(depth=0.1, cover=0.1).status


@pytest.mark.parametrize("make", [explore.sections.neutral_axis, explore.sections.minkowski_sum])
def test_on_the_readers_own_section(make):
    section = sections.box(400, 600, 80, 90, fc=20, bars=[sections.Rebar(0, 250, 2000, 435)])
    explorer = make(section)
    assert explorer.png != explorer.set(steel=0).png
    assert explorer._repr_mimebundle_()["image/png"].startswith("iVBOR")


@pytest.mark.skipif(
    ipywidgets.__version__.startswith("7."), reason="it sends nothing without a kernel"
)
def test_a_step_is_one_message_without_the_stage(monkeypatch):
    explorer, sent = explore.sections.neutral_axis(), []
    assert explorer.widget
    monkeypatch.setattr(
        explorer._panel.view, "_send", lambda message, buffers: sent.append(message)
    )
    explorer.set(depth=0.6)
    (message,) = sent
    assert set(message["state"]) == {"frame", "sentence"}


def test_the_legend_lists_only_what_is_drawn():
    explorer = explore.sections.neutral_axis()
    assert explorer.widget

    def words():
        return {key[0] for key in explorer._panel.view.frame["keys"]}

    assert {"steel", "a layer is rigid"} <= words()
    explorer.set(omega=0)
    assert not {"steel", "a layer is rigid"} & words()


def drag(explorer, panel, name, point):
    """As the browser reports a grip that is moved to a point of the data."""
    assert explorer.widget
    to = explorer._canvas._whole(explorer._canvas._screens[panel](point)).tolist()
    explorer._panel.view.pointer = {"panel": panel, "name": name, "to": to}
    assert {name: w.value for name, w in explorer._panel.inputs.items()} == explorer.values
    return explorer


@pytest.mark.parametrize(
    ("make", "panel", "name", "point", "values"),
    [
        (explore.sections.neutral_axis, 0, "the neutral axis", (0, 0.1), {"depth": 0.6}),
        (
            explore.sections.neutral_axis,
            1,
            "the point on the diagram",
            (-0.7, -0.2),
            {"depth": 0.7, "side": "bottom"},
        ),
        (explore.frames.trial_hinge, 0, "the hinge", (0.585, 0), {"place": 0.585}),
        (explore.frames.trial_hinge, 0, "the hinge", (7, 0), {"place": 0.85}),
        (explore.frames.load_polygon, 0, "the load", (-2, -2), {"direction": 225}),
        (explore.stress.turning_cut, 1, "the point of the cut", (9.4, 0), {"angle": 19}),
        (explore.stress.turning_cut, 0, "the cut", (1, -1), {"angle": -45}),
        (explore.membranes.circles, 0, "the strut", (0.5, -0.5), {"alpha": 45}),
        (explore.membranes.steel_demand, 0, "the strut angle", (2, 1), {"cot_alpha": 2}),
        (explore.membranes.yield_surface, 0, "the load", (-0.5, 0.1), {"nx": -0.5, "nz": 0.1}),
        (explore.thinwalled.bridge_cut, 0, "the cut", (20, 0), {"x": 20}),
    ],
)
def test_a_dragged_thing_goes_where_it_is_put(make, panel, name, point, values):
    assert drag(make(), panel, name, point).values.items() >= values.items()


def test_a_load_point_gives_the_load_factor_by_hand():
    # Plain concrete at n = -0.5 carries m = 1/8.
    explorer = drag(explore.sections.load_point().set(omega=0), 1, "the load", (-0.2, 0.05))
    assert explorer.status.startswith("The load factor is 2.500")
