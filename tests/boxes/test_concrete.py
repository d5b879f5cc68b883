"""Lüchinger 1977, chapters 5 to 7."""

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

from traglast import InputError, boxes
from traglast.boxes import BoxSection, resistance, trapezoid

BRIDGE = trapezoid(6, 3, 2, 1000, 3000, 400)
SQUARE = [(1, -1), (1, 1), (-1, 1), (-1, -1)]
seeds = st.integers(0, 10**6)
methods = pytest.mark.parametrize("method", ["auto", "cones"])


def test_shear_wall():
    assert boxes.shear_wall(100, 2, 200, 500, strut_limits=False) == 975
    assert boxes.shear_wall([0, 100, -400, 800], 2, 200, 500) == approx([1000, 950, 600, -600])
    assert boxes.shear_wall(100, 2, 200, 500, cot_alpha=1) == 900
    Q, a, b, Z = sp.symbols("Q a b Z", positive=True)
    assert boxes.shear_wall(Q, a, b, Z, strut_limits=False) == 2 * Z - Q**2 / (a * b)


@methods
@pytest.mark.parametrize(
    ("M", "Q", "T", "factor", "yielding"),
    [
        (6000, 500, 2000, 1.732463285, (1, 2)),
        (-1000, 800, 2000, 1.547167704, (0, 3)),
        (3000, 1200, 4000, 1.310709492, (0, 1)),
        (3000, 1200, -4000, 1.310709492, (2, 3)),
    ],
)
def test_the_trapezoid_has_four_axes(M, Q, T, factor, yielding, method):
    result = resistance(BRIDGE, M=M, Q=Q, T=T, strut_limits=False, method=method)
    assert (result.load_factor, result.upper_bound) == approx((factor, factor), rel=1e-7)
    assert result.yielding_stringers == yielding


@methods
@pytest.mark.parametrize(
    ("box", "flows", "limits", "T"),
    [
        (trapezoid(2, 4, 2, 1000, 1000, 400), "fixed", False, 4298.043625),
        (trapezoid(4, 4, 2, 1000, 1000, 400), "fixed", False, 5842.373947),
        (trapezoid(4, 4, 2, 1000, 1000, 400), "free", False, 6196.773354),
        (trapezoid(4, 4, 2, 1000, 1000, 50), "fixed", True, 1600),
        (trapezoid(4, 4, 2, 1000, 1000, 2000), "fixed", True, 32000 / 3),
        (BoxSection(SQUARE, [1] * 4, [1, 0, 1, 1]), "fixed", True, 0),
        (BoxSection(SQUARE, [1e9] * 4, [1] * 4), "fixed", True, 16),
        (BoxSection(SQUARE, [1] * 4, [1e9] * 4), "fixed", True, 8),
    ],
)
def test_pure_torsion_with_a_wide_bottom_and_with_strut_limits(box, flows, limits, T, method):
    result = resistance(box, T=1, flows=flows, strut_limits=limits, method=method)
    assert result.load_factor == approx(T, rel=1e-7)


def test_reference_values_and_the_surface():
    values = vars(boxes.reference_values(BRIDGE, strut_limits=False)).values()
    assert [*values] == approx([12000, 5522.14792, 2262.7417, 8605.645987, 5714.285714, 3200, 4000])
    surface = boxes.surface(BRIDGE, 9)
    for T, M, Q in surface.points.reshape(-1, 3):
        assert resistance(BRIDGE, M=M, Q=Q, T=T, method="cones").load_factor == approx(1, rel=1e-7)


@pytest.mark.parametrize(
    ("length", "nu", "Z", "limits", "T"),
    [
        (0, 2, 400, False, 1385.640646),
        (0.5, 2, 400, False, 1317.744688),
        (6, 2, 400, False, 1306.394529),
        (2, 4, 400, True, 985.6406461),
        (6, 4, 400, True, 884.4410204),
    ],
)
def test_torsional_strength_against_length(length, nu, Z, limits, T):
    box = BoxSection(SQUARE, [Z] * 4, [200 / nu, 200, 200, 200])
    assert boxes.torsional_strength(box, length, limits).torque == approx(T, rel=1e-7)


def test_the_strong_walls_have_a_strut_limit_too():
    box = BoxSection(SQUARE, [80] * 4, [100, 200, 200, 200])
    torques = [boxes.torsional_strength(box, 100, limits).torque / 800 for limits in (False, True)]
    assert torques == approx([0.730, 0.679], abs=5e-4)


def test_design_fed_back():
    loads = {"M": 3000, "Q": 1200, "T": 4000}
    box = boxes.design(BRIDGE.corners, **loads, cot_alpha=1.5)
    assert box.stirrups == approx((348.1481481, 148.1481481, 51.85185185, 148.1481481))
    assert box.stringers == approx((1229.166667, 2229.166667, 1395.833333, 395.8333333))
    assert resistance(box, **loads).load_factor == approx(1)


@given(seeds)
def test_any_design_is_safe(seed):
    rng = np.random.default_rng(seed)
    loads = dict(zip("NMQT", rng.normal(size=4), strict=True), about=rng.normal(size=2))
    box = boxes.design(BRIDGE.corners, **loads, cot_alpha=rng.uniform(0.5, 2, 4))
    assert resistance(box, **loads).load_factor >= 1 - 1e-9


def random_box(rng, unit=1.0):
    n = rng.integers(4, 9)
    angles = 2 * np.pi * (np.arange(n) + rng.uniform(0, 0.5, n))[:: rng.choice([1, -1])] / n
    corners = rng.uniform(1, 3, (n, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    return BoxSection(
        (corners + rng.normal(size=2)) * unit, rng.uniform(0.2, 3, n) * unit, rng.uniform(0.1, 2, n)
    )


def carried(result, **options):
    corners = np.array(result.box.corners)
    lengths = np.hypot(*(np.roll(corners, -1, axis=0) - corners).T)
    thrust = np.abs(result.wall_forces) * result.cot_alpha
    assert (
        np.abs(result.wall_forces) <= (1 + 1e-7) * result.cot_alpha * lengths * result.box.stirrups
    ).all()
    assert (result.stringer_forces <= np.multiply(result.box.stringers, 1 + 1e-6)).all()
    net = result.stringer_forces - (thrust + np.roll(thrust, 1)) / 2
    return boxes.resultants(corners, net, result.wall_forces / lengths, **options)


@given(seeds, st.booleans(), st.sampled_from([1e-3, 1, 1e3]))
def test_closed_form_and_cone_programme_agree(seed, limits, unit):
    rng = np.random.default_rng(seed)
    box, about = random_box(rng, unit), rng.normal(size=2) * unit
    loads = dict(
        zip(["N", "M", "Mz", "T"], rng.normal(size=4) * unit ** np.array([1, 2, 2, 2]), strict=True)
    )
    quick, slow, free = (
        resistance(box, **loads, about=about, strut_limits=limits, **options)
        for options in ({}, {"method": "cones"}, {"flows": "free"})
    )
    assert [quick.upper_bound, slow.load_factor, slow.upper_bound] == approx(
        [quick.load_factor] * 3, rel=1e-6
    )
    assert free.load_factor >= quick.load_factor * (1 - 1e-7)
    found = carried(quick, about=about)
    assert {k: getattr(found, k) / quick.load_factor for k in loads} == approx(loads)


def by_tangents(box, loads, limits, omega):
    """An LP with tangents to each parabola, which bounds the load factor from above."""
    (y, z), n = np.transpose(box.corners), len(box.corners)
    dy, dz = np.roll(y, -1) - y, np.roll(z, -1) - z
    a, one, zero = np.hypot(dy, dz), np.eye(n), np.zeros((n, n))
    q, plane = a * box.stirrups, np.array([1 + 0 * y, z, -y, omega])
    balance = np.block(
        [
            [plane, 0 * plane, -(plane + np.roll(plane, -1, axis=1)) / 2],
            [0 * plane[:3], np.array([dy, dz, y * dz - z * dy]) / a, 0 * plane[:3]],
        ]
    )
    lines = [(2 * c, c**2 * q) for c in np.linspace(-12, 12, 961)] + [
        (s / 2, 0 * q) for s in (1, -1) if limits
    ]
    rows = np.vstack([np.hstack([zero[:, :1], zero, slope * one, -one]) for slope, _ in lines])
    bounds = [
        (0, None),
        *((None, Z) for Z in box.stringers),
        *((-x, x) for x in (2 if limits else 12) * q),
        *[(0, None)] * n,
    ]
    most = np.concatenate([offset for _, offset in lines])
    return -linprog(
        -np.eye(1 + 3 * n)[0], rows, most, np.column_stack([-loads, balance]), np.zeros(7), bounds
    ).fun


@pytest.mark.parametrize("limits", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_all_resultants_against_a_linear_programme(seed, limits):
    rng = np.random.default_rng(seed)
    box, values = random_box(rng), rng.normal(size=7)
    loads = dict(zip(["N", "M", "Mz", "Mw", "Qy", "Q", "T"], values, strict=True))
    result = resistance(box, **loads, flows="free", strut_limits=limits)
    assert result.upper_bound == approx(result.load_factor, rel=1e-6)
    assert result.load_factor == approx(
        by_tangents(box, values, limits, boxes.warping(box.corners)), rel=1e-3
    )
    assert {k: getattr(carried(result), k) / result.load_factor for k in loads} == approx(
        loads, abs=1e-6
    )


def test_the_same_box_listed_in_other_ways():
    expected = resistance(BRIDGE, N=500, M=3000, Q=1200, T=4000).load_factor
    corners = np.add([*BRIDGE.corners[::-1], BRIDGE.corners[-1]], (10, 5))
    moved = BoxSection(corners, BRIDGE.stringers[::-1], BRIDGE.stirrups)
    assert resistance(
        moved, 500, 3000 + 500 * 5, 1200, 4000 + 1200 * 10, Mz=-500 * 10
    ).load_factor == approx(expected)
    split = BoxSection([*BRIDGE.corners, (0, -1)], [*BRIDGE.stringers, 0], [400] * 5)
    assert resistance(split, 500, 3000, 1200, 4000).load_factor == approx(expected)
    flows = np.array([4700, 2000, -700, 2000]) / 9
    assert resistance(BRIDGE, 500, 3000, 1200, 4000, flows=flows).load_factor == approx(expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: resistance(BoxSection(SQUARE[:3], [1] * 3, [1] * 3), Q=1), 'flows="free"'),
        (lambda: resistance(BRIDGE, Qy=1), "symmetric about y"),
        (
            lambda: resistance(BRIDGE, T=1, flows=[1, 1, 1, 1]),
            r"add up to \(Qy, Q, T\) = \(0, 0, 18\)",
        ),
        (lambda: resistance(BRIDGE, T=1, flows="constant"), "'fixed', 'free'"),
        (lambda: resistance(BRIDGE), "never cause collapse"),
        (lambda: resistance(BRIDGE, N=-1), "never cause collapse"),
        (lambda: resistance(BRIDGE, N=-1, flows="free"), "never cause collapse"),
        (lambda: BoxSection(SQUARE, [1] * 4, [1] * 3), "stirrups must list 4"),
        (lambda: BoxSection([(0, 0), (1, 1), (1, 0), (0, 1)], [1] * 4, [1] * 4), "crosses"),
        (lambda: boxes.design(SQUARE, T=1, cot_alpha=3), "at most 2"),
        (lambda: boxes.shear_wall(801, 2, 200, 500), "at most 800"),
    ],
)
def test_the_error_names_the_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


PENTAGON = BoxSection(
    [(3, -1), (2, 0.6), (0, 1.2), (-2, 0.6), (-3, -1)], [800, 1500, 2000, 1500, 1000], [400] * 5
)


def girder_torque(box, length, held):
    """A whole girder as a linear programme in (T, flows, thrusts, net forces at the tip).

    An end that is ``held`` plane supplies any net forces that balance; a free one supplies none.
    """
    points, n = np.array(box.corners), len(box.corners)
    chords = np.roll(points, -1, axis=0) - points
    a, (y, z) = np.hypot(*chords.T), points.T
    T, (S, H, net) = np.eye(1 + 3 * n)[0], np.split(np.eye(1 + 3 * n)[1:], 3)
    equal = [*chords.T @ S, (y * chords[:, 1] - z * chords[:, 0]) @ S - T]
    equal += [*np.array([1 + 0 * y, y, z]) @ net] if held else [*net]
    tip = net + (H + np.roll(H, 1, axis=0)) / 2
    below = [(tip, box.stringers), (tip + length * (S - np.roll(S, 1, axis=0)), box.stringers)]
    for c in np.linspace(-3, 3, 601):  # tangents to H = (S a)² / (b a)
        below.append((2 * c * a[:, None] * S - H, c**2 * a * box.stirrups))
    A, b = map(np.concatenate, zip(*below, strict=True))
    return -linprog(-T, A, b, equal, np.zeros(len(equal)), bounds=(None, None)).fun


@pytest.mark.parametrize(
    ("box", "overrated"),
    [(PENTAGON, 1.18), (BoxSection(np.divide(SQUARE, 2), [1, 0.25, 1, 1], [1] * 4), 1.58)],
)
def test_resistance_is_that_of_a_girder_with_both_ends_held_plane(box, overrated):
    fixed, free = (
        resistance(box, T=1, flows=flows, strut_limits=False).load_factor
        for flows in ("fixed", "free")
    )
    assert girder_torque(box, 1e5, held=True) == approx(fixed, rel=1e-3)
    assert girder_torque(box, 0, held=True) == approx(free, rel=1e-3)
    cantilever = boxes.torsional_strength(box, 1e5, strut_limits=False).torque
    assert girder_torque(box, 1e5, held=False) == approx(cantilever, rel=1e-3)
    assert fixed / cantilever == approx(overrated, abs=0.005)


def test_a_design_needs_no_restraint_of_warping():
    designed = boxes.design(PENTAGON.corners, T=1000, cot_alpha=1.5)
    assert girder_torque(designed, 1e5, held=False) == approx(1000, rel=1e-3)


def test_beside_a_weak_wall_only_two_stringers_yield():
    weak = BoxSection(np.divide(SQUARE, 2), [1] * 4, [1 / 4, 1, 1, 1])
    forces = boxes.torsional_strength(weak, 3, strut_limits=False).stringer_forces
    assert forces == approx([1, 1, 0.4, 0.4], abs=1e-5)
