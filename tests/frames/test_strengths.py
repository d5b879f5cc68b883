"""Strengths that differ with the sign, and axial force in hinges."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy.optimize import brentq
from tests.frames import static_theorem
from tests.frames.systems import beam, portal, wider_frame

from traglast import InputError, frames, sections
from traglast.frames import Bar, Beam, Frame, LineLoad, NodalLoad, PointLoad

DIAMOND = [(400, 0), (0, 100), (-400, 0), (0, -100)]


def test_a_concrete_beam():
    clamped = beam("fixed", "fixed", LineLoad("AB", qy=-1), l=8, Mp=100, Mp_negative=150)
    history = frames.history(clamped)
    assert (frames.collapse(clamped).load_factor, history.collapse_factor) == approx((31.25, 31.25))
    assert [(e.at, e.force) for e in history.events] == [(0, -150), (1, -150), (approx(0.5), 100)]
    assert history.first_yield_factor == approx(12 * 150 / 64)
    guess = frames.trial(clamped, ["A", ("AB", sp.S.Half), "B"])
    assert guess.upper_bound == guess.lower_bound == sp.Rational(125, 4)


def test_both_strengths_stay_symbols():
    up, down, xi = sp.symbols("M_s M_h xi", positive=True)
    propped = beam("fixed", "roller", LineLoad("AB", qy=-1), Mp=up, Mp_negative=down)
    bound = frames.trial(propped, ["A", ("AB", xi)]).upper_bound
    assert sp.simplify(bound - 2 * (down / xi + up / (xi * (1 - xi)))) == 0


def test_a_mechanism_is_as_strong_as_the_way_in_which_it_must_move():
    clamped = beam("fixed", "fixed", PointLoad("AB", 0.5, fy=-1), Mp=1, Mp_negative=3)
    lopsided = beam("fixed", "roller", PointLoad("AB", 0.5, fy=-1), Mp=1, Mp_negative=3)
    for sign in 1, -1:
        assert frames.mechanism(lopsided, {"A": -sign, ("AB", 0.5): 2 * sign}).load_factor == 10
    assert frames.inequalities(clamped).results["load_factor"] == 16


def test_without_top_steel_a_clamped_beam_is_a_simple_one():
    frame = beam("fixed", "fixed", LineLoad("AB", qy=-1), Mp_negative=0)
    history = frames.history(frame)
    assert (frames.collapse(frame).load_factor, history.collapse_factor) == approx((8, 8))
    assert [(e.kind, e.at) for e in history.events] == [
        ("yield", 0),
        ("yield", 1),
        ("yield", approx(0.5)),
    ]


def test_a_hinge_without_strength_at_the_very_end_of_a_member():
    """Uplift on a simple beam without top steel. It fails when the shear at B changes its sign."""
    loads = PointLoad("AB", 0.25, fy=-1, permanent=True), LineLoad("AB", qy=1)
    frame = beam("pinned", "roller", *loads, Mp_negative=0)
    found = frames.collapse(frame)
    assert found.lower_bound <= 0.5 * (1 + 1e-9) <= found.upper_bound <= 0.5 * (1 + 1e-4)
    assert frames.history(frame).collapse_factor == approx(0.5, rel=1e-3)


def braced(compression, push=1):
    nodes = {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)}
    bars = {k: Bar(*k, EA=1e3, Ny=500) for k in ("AB", "BC", "CD")}
    bars |= {k: Bar(*k, EA=1e3, Ny=50, Ny_compression=compression) for k in ("AC", "BD")}
    return Frame(nodes, bars, {"A": "pinned", "D": "pinned"}, [NodalLoad("B", fx=push)])


@pytest.mark.parametrize("compression", [0, 20])
def test_cross_bracing(compression):
    frame, expected = braced(compression), 0.8 * (50 + compression)
    history = frames.history(frame)
    by_hand = (
        frames.inequalities(frame).results["load_factor"],
        frames.trial(frame, ["AC", "BD"]).lower_bound,
    )
    found = frames.collapse(frame).load_factor, history.collapse_factor, *map(float, by_hand)
    assert found == approx([expected] * 4)
    assert [(e.member, e.force) for e in history.events] == [("BD", -compression), ("AC", 50)]
    assert history.at(expected / 2).axial("BD") >= -compression - 1e-9


def test_a_field_with_a_force_that_nothing_resists_gives_no_bound():
    field = frames.moment_field(braced(0), {"AC": 10, "BD": -10})
    assert (field.usage, field.lower_bound) == (np.inf, 0)


def test_two_beams_that_are_each_weaker_one_way_both_keep_their_section():
    beams = {"AB": Beam("A", "B", 1, 1, Mp_negative=4), "CB": Beam("C", "B", 1, 2, Mp_negative=3)}
    nodes, supports = {"A": (0, 0), "B": (1, 0), "C": (2, 0)}, {"A": "pinned", "C": "roller"}
    for push, strength in (-1, 1), (1, 2):
        frame = Frame(nodes, beams, supports, [NodalLoad("B", fy=push)])
        assert frames.critical_sections(frame) == [("AB", 1), ("CB", 1)]
        assert frames.history(frame).collapse_factor == approx(2 * strength)


@pytest.mark.parametrize("zero", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_random_frames_collapse_at_one_load_by_three_routes(seed, zero):
    frame = wider_frame(seed, zero=zero)
    try:
        found = frames.collapse(frame).load_factor
    except InputError as error:  # then the second route must find nothing safe either
        assert "permanent loads" in str(error) or static_theorem.load_factor(frame) < 1e-6
        return
    assert found == approx(static_theorem.load_factor(frame), rel=2e-3)
    assert frames.history(frame).collapse_factor == approx(found, rel=1e-4)
    assert frames.collapse(wider_frame(seed, imposed=False, zero=zero)).load_factor == approx(found)
    assert frames.shakedown(frame).load_factor == approx(found, rel=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_the_methods_by_hand_agree_on_random_portals(seed):
    rng = np.random.default_rng(seed)
    frame = portal(H=int(rng.integers(1, 4)), V=int(rng.integers(1, 7)))
    members = {
        k: replace(m, Mp_negative=sp.Rational(rng.integers(1, 7), 3))
        for k, m in frame.members.items()
    }
    frame = replace(frame, members=members)
    found, bounds = frames.collapse(frame).load_factor, []
    assert float(frames.inequalities(frame).results["load_factor"]) == approx(found)
    for hinges in "234", "124", "134":
        guess = frames.trial(frame, list(hinges))
        assert float(guess.lower_bound) <= found * (1 + 1e-9)
        bounds.append(float(guess.upper_bound))
    assert min(bounds) == approx(found)


def test_shakedown_with_unequal_strengths():
    """The clamp alternates once its elastic range, 2 · 3 P l / 16, spans both strengths."""
    load = PointLoad("AB", 0.5, fy=-1, between=(-1, 1))
    found = frames.shakedown(beam("fixed", "roller", load, Mp=1, Mp_negative=2))
    # Upwards, the clamp has Mp = 1 and the span 2; downwards, the span has 1 and the clamp 2.
    grid = np.linspace(-1, 1, 200001)
    room = np.minimum(
        np.minimum(1 - grid, 2 + grid) * 16 / 3, np.minimum(1 - grid / 2, 2 + grid / 2) * 32 / 5
    )
    assert found.load_factor == approx(room.max(), rel=1e-4)


def test_pynites_beam_column():
    """With the curve p² + m² + 3.5 p² m² = 1 of McGuire, Gallagher and Ziemian."""

    def column(**strength):
        loads = PointLoad("AB", 1 / 3, fy=-0.3), NodalLoad("B", fx=-1)
        return beam("fixed", "roller", *loads, l=288, **strength)

    def curve(p):
        return np.sqrt((1 - p**2) / (1 + 3.5 * p**2))

    p = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 201))
    polygon = [(955 * x, sign * 4840 * curve(x)) for sign in (1, -1) for x in sign * p]
    plain = frames.collapse(column(Mp=4840)).load_factor
    assert plain == approx(420.1, abs=0.05)
    by_hand = brentq(lambda P: P - plain * curve(P / 955), 0, 955)
    assert frames.collapse(column(Mp=None, interaction=polygon)).load_factor == approx(
        by_hand, rel=1e-3
    )
    assert by_hand == approx(335, rel=0.015)  # which Pynite finds in load steps


def test_hinges_extend_as_the_flow_rule_says():
    loads = PointLoad("AB", 0.5, fy=-1), NodalLoad("B", fx=-2)
    found = frames.collapse(beam("fixed", "roller", *loads, l=5, Mp=None, interaction=DIAMOND))
    assert found.load_factor == approx(75)  # P = 6 M / l with M = 100 (1 - 2 P / 400)
    assert [h.extension / abs(h.rotation) for h in found.hinges] == approx([-0.25, -0.25])
    assert found.mechanism.displacement("B")[0] == approx(sum(h.extension for h in found.hinges))
    squashed = frames.collapse(beam("fixed", None, loads[1], Mp=None, interaction=DIAMOND))
    assert (squashed.load_factor, squashed.mechanism.work > 0) == (approx(200), True)


def test_a_polygon_from_a_section_and_an_arch_without_tension():
    block = sections.interaction(sections.rectangle(1, 0.5, fc=2000))
    turns = np.linspace(0.3, np.pi - 0.3, 13)
    nodes = {k: (-5 * np.cos(t), 5 * np.sin(t)) for k, t in enumerate(turns)}
    stones = {k: Beam(k, k + 1, interaction=block.points(40)) for k in range(12)}
    loads = [*(LineLoad(k, qy=-10, permanent=True) for k in stones), NodalLoad(4, fy=-1)]
    arch = Frame(nodes, stones, {0: "fixed", 12: "fixed"}, loads)
    found = frames.collapse(arch)
    assert found.load_factor == approx(static_theorem.load_factor(arch, 20), rel=1e-3)
    assert len(found.hinges) == 4
    assert all(hinge.extension > 0 for hinge in found.hinges)  # each joint opens


def random_polygon(Mp, rng):
    turns = np.sort(rng.uniform(0, 2 * np.pi / 3, 9) + np.repeat([0, 2, 4], 3) * np.pi / 3)
    turns = np.append(turns, np.arange(4) * np.pi / 2)
    return np.column_stack([np.cos(turns) - 0.4, np.sin(turns)]) * (rng.uniform(0.4, 3) * Mp, Mp)


@pytest.mark.parametrize("seed", range(25))
def test_random_frames_with_polygons(seed):
    frame, rng = wider_frame(seed), np.random.default_rng(seed)
    members = {
        k: replace(m, Mp=None, Mp_negative=None, interaction=random_polygon(m.Mp, rng))
        if isinstance(m, Beam) and rng.random() < 0.8
        else m
        for k, m in frame.members.items()
    }
    frame = replace(
        frame, members=members, loads=[x for x in frame.loads if not getattr(x, "permanent", 0)]
    )
    found = frames.collapse(frame)
    assert found.lower_bound == approx(found.upper_bound, rel=1e-7)
    assert found.load_factor == approx(static_theorem.load_factor(frame), rel=2e-3)
    for name, member in members.items():
        for at in np.linspace(0, 1, 23):
            forces = found.state.axial(name, at), found.state.moment(name, at), -1
            assert np.dot(static_theorem.conditions(member), forces).max() < 1e-6


def test_the_load_polygon_of_a_column_is_the_polygon_of_its_foot():
    loads = NodalLoad("B", fx=1, group="N"), NodalLoad("B", fy=1, group="M")
    polygon = frames.interaction(beam("fixed", None, *loads, Mp=None, interaction=DIAMOND))
    assert sorted(map(tuple, polygon.corners.round(6))) == sorted(DIAMOND)


COLUMN = beam("fixed", "roller", PointLoad("AB", 0.5, fy=-1), Mp=None, interaction=DIAMOND)
LAW = frames.PolygonalLaw([(1, 0.2)], ultimate=2)


@pytest.mark.parametrize(
    "analyse",
    [
        *(frames.history, frames.shakedown, frames.hardening, frames.ultimate, frames.corrections),
        *(frames.inequalities, frames.basic_mechanisms, frames.critical_sections),
        lambda frame: frames.trial(frame, ["A", ("AB", 0.5)]),
        lambda frame: frames.mechanism(frame, {"A": -1, ("AB", 0.5): 2}),
        lambda frame: frames.moment_field(frame, {"A": -1, ("AB", 0.5): 1}),
    ],
)
def test_analyses_that_cannot_use_the_polygon_refuse(analyse):
    with pytest.raises(InputError, match="'AB' has an M-N polygon"):
        analyse(COLUMN)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Beam("A", "B", Mp=1, interaction=DIAMOND), "in place of its Mp"),
        (lambda: Beam("A", "B", interaction=[*DIAMOND, (10, 10)]), r"\(10, 10\) lies inside"),
        (lambda: Beam("A", "B", interaction=[(1, 1), (2, 1), (1, 2)]), "origin"),
        (lambda: Beam("A", "B", interaction=[(-1, 0), (0, 0), (1, 0)]), "one line"),
        (lambda: Beam("A", "B", Mp=1, Mp_negative=-1), "Mp_negative"),
        (lambda: Beam("A", "B", Mp_negative=1), "no Mp"),
        (lambda: Bar("A", "B", Ny_compression=0), "no Ny"),
        (lambda: frames.hardening(beam("fixed", None, law=LAW, Mp_negative=2)), "same for both"),
        (
            lambda: frames.collapse(beam("fixed", None, LineLoad("AB", qy=-1), Mp_negative=0)),
            "any multiple",
        ),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
