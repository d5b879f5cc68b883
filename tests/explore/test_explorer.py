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
    sentence = explorer.widget.children[-1]
    explorer._panel.inputs["x"].value = 1
    assert "x is &lt;too&gt; large." in sentence.value
    explorer._panel.inputs["x"].value = 0.2
    assert "Fine." in sentence.value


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
