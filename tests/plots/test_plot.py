import pickle

import numpy as np
import pytest
import sympy as sp
from matplotlib import pyplot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from tests.frames.systems import beam, portal
from tests.plots.ink import faults
from tests.plots.things import BOX, DIAGRAM, THINGS

import traglast
from traglast import boxes, frames, stress, torsion
from traglast.boxes._surface import Rays
from traglast.plots._boxes.strokes import surface_meshes
from traglast.plots._kit.board import Board
from traglast.plots._kit.colours import LOAD
from traglast.plots._kit.lettering import extent
from traglast.plots._torsion.strokes import under_roof


@pytest.mark.parametrize("thing", THINGS, ids=lambda thing: type(thing).__name__)
def test_draws_on_the_given_axes_and_shows_a_table(thing):
    ax = Figure().subplots()
    assert traglast.plot(thing, ax) is ax
    ax.figure.draw_without_rendering()
    assert ax.lines or ax.patches
    assert thing._repr_html_().startswith("<table>")


@pytest.mark.parametrize("thing", THINGS, ids=lambda thing: type(thing).__name__)
def test_labels_are_clear_and_whole(thing):
    ax = traglast.plot(thing)
    pyplot.close(ax.figure)
    assert faults(ax.figure) == []
    assert ax.get_title() or isinstance(thing, frames.Frame | stress.PlaneStress)


def labels(thing):
    ax = traglast.plot(thing, Figure().subplots())
    ax.figure.draw_without_rendering()
    return {text.get_text() for text in ax.texts if text.get_visible()}


def test_a_model_shows_its_dimensions_and_a_result_its_ordinates():
    a, l, P = sp.symbols("a l P")
    span = beam("fixed", "roller", frames.PointLoad("AB", a / l, fy=-P), l=l)
    assert {"$a$", "$l - a$", "$P$", "$x$", "$y$"} <= labels(span)
    trial = frames.trial(
        beam("fixed", "roller", frames.LineLoad("AB", qy=-1), Mp=24), ["A", ("AB", 0.5)]
    )
    assert {"−24", "25", "$M_p$ = 24", r"−$\theta$", r"2 $\theta$"} <= labels(trial)
    circle = stress.mohr(stress.PlaneStress(7, 1, 4))
    assert {r"$\sigma_{1}$ = 9", r"$\sigma_{3}$ = −1", r"$2\varphi_1$"} <= labels(circle)


def test_a_users_names_stay_text():
    frame = frames.Frame({"$\\x": (0, 0), "a$b$": (1, 0)}, {1: frames.Beam("$\\x", "a$b$")}, {})
    assert {r"\$\x", r"a\$b\$"} <= labels(frame)


@pytest.mark.parametrize("force", [(1, 0), (-1, 0), (0, 1), (0, -1)])
def test_a_load_points_the_way_it_acts(force):
    for load in frames.NodalLoad("B", *force), frames.LineLoad("AB", *force):
        board = Board.of(traglast.plot(beam("fixed", None, load), Figure().subplots()))
        heads = [s for s in board.marks.shapes(board.screen) if s.fill == LOAD]
        tip, *base = heads[0].points[:3]
        way = tip - np.mean(base, axis=0)
        assert way / np.hypot(*way) == pytest.approx(force, abs=1e-6)


def test_the_yield_front_of_a_round_bar_is_its_circle():
    """At twice the twist of first yield, the core has half the radius."""
    turn = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    _, (_, front) = under_roof(
        torsion.elastic_plastic(np.column_stack([np.cos(turn), np.sin(turn)]), 2)
    )
    assert np.hypot(*front.T) == pytest.approx(0.5, abs=0.015)


def test_the_borders_on_a_surface_lie_where_two_axes_govern_alike():
    surface = boxes.surface(BOX, 81, strut_limits=False)
    rays = Rays(BOX, limits=False)
    for k, mesh in enumerate(surface_meshes(surface)[:4]):
        assert rays.factors(mesh.points.T)[k] == pytest.approx(1, abs=0.005)
        assert rays.factors(mesh.points.T).min() > 0.995


def test_the_diagram_is_drawn_whole():
    ax = traglast.plot(DIAGRAM)
    (curve,) = [line for line in ax.lines if line.get_label() == "section"]
    assert np.array_equal(curve.get_xydata(), DIAGRAM.points())
    assert ax.get_xlim()[0] < DIAGRAM.axial_range[0] < DIAGRAM.axial_range[1] < ax.get_xlim()[1]


def test_other_things_are_refused():
    with pytest.raises(traglast.InputError, match="no drawing for a list"):
        traglast.plot([1, 2])


def test_names_beyond_the_first_font():
    frame = frames.Frame({"A₁": (0, 0), "B": (1, 0)}, {1: frames.Beam("A₁", "B")}, {})
    assert "A₁" in labels(frame)
    assert extent("柱", 11)[0] > 0


def test_a_users_own_ticks_scale_and_text_stay():
    ax = Figure().subplots()
    ax.set(xticks=[0, 1], yscale="symlog")
    ax.xaxis.set_major_formatter(lambda value, _: "mine")
    note = traglast.plot(DIAGRAM, ax).text(0, 0, "note")
    ax.figure.draw_without_rendering()
    assert [label.get_text() for label in ax.get_xticklabels()] == ["mine"] * 2
    assert all(patch.zorder < note.zorder for patch in ax.patches)


@pytest.mark.parametrize("thing", [BOX, portal(), frames.collapse(portal()), DIAGRAM.state(0)])
def test_the_subject_keeps_its_share_of_a_small_axes(thing):
    ax = traglast.plot(thing, Figure().subplots(2, 3)[0, 0])
    assert max(ax.dataLim.size / np.abs(ax.viewLim.size)) > 0.4


def test_a_shared_axis_holds_both_models():
    long, short = Figure().subplots(2, sharex=True)
    traglast.plot(beam("fixed", "roller", l=10), long)
    assert traglast.plot(beam("fixed", "roller", l=6), short).get_xlim()[1] > 10


def test_a_pickled_figure_looks_the_same():
    figures = [traglast.plot(portal(), Figure().subplots()).figure]
    figures[0].draw_without_rendering()
    figures.append(pickle.loads(pickle.dumps(figures[0])))
    first, second = (np.array(FigureCanvasAgg(f).print_to_buffer()[0]).tobytes() for f in figures)
    assert np.abs(np.frombuffer(first, np.uint8) * 1.0 - np.frombuffer(second, np.uint8)).max() < 8


def test_different_symbols_are_drawn_differently():
    q, Q = sp.symbols("q Q", positive=True)
    assert {"$q$", "$Q$"} <= labels(beam("fixed", None, frames.LineLoad("AB", qy=(-q, -Q))))
    state = frames.force_method(beam("fixed", None, frames.NodalLoad("B", fy=Q - q)))
    assert traglast.plot(state, Figure().subplots()).get_title().startswith("Bending moments")
