"""Bending about two axes, and the second moments, against fibres and published values."""

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import linprog

from traglast import InputError, sections
from traglast.sections import Rebar, Section

L_BEAM = Section(
    [(0, 0), (900, 0), (900, 120), (300, 120), (300, 600), (0, 600)],
    fc=20,
    bars=[Rebar(y, 550, 491, 435) for y in (50, 115, 185, 250)],
)
COLUMN = sections.rectangle(
    300, 600, fc=20, bars=[Rebar(y, z, 314, 435) for y in (-100, 0, 100) for z in (-250, 250)]
)


def random_section(seed):
    """A star with a hole, off the origin, with bars or without."""
    rng = np.random.default_rng(seed)
    turns = (np.arange(7) + rng.uniform(0, 0.8, 7)) * 2 * np.pi / 7
    star = np.column_stack([np.cos(turns), np.sin(turns)]) * rng.uniform(0.5, 1, (7, 1))
    stretch, shift = (rng.uniform(0.4, 2), 1), rng.uniform(-5, 5, 2)
    places = 0.8 * star[: rng.choice([0, 1, 4, 7])] * stretch + shift
    bars = [Rebar(y, z, rng.uniform(0.002, 0.02), 20, rng.choice([0, 10, 20])) for y, z in places]
    holes = [0.3 * star * stretch + shift] * (seed % 2)
    return Section(star * stretch + shift, holes, fc=1, ft=rng.choice([0, 0.1, 1]), bars=bars)


def fibres(section, cells=40):
    """Rows of y and z from the centroid, the area, and the two limits of the stress."""
    whole = shapely.Polygon(section.outline, section.holes)
    y, z = (np.linspace(low, high, cells + 1) for low, high in np.reshape(whole.bounds, (2, 2)).T)
    parts = shapely.intersection(shapely.box(y[:-1, None], z[:-1], y[1:, None], z[1:]), whole)
    rows = [(*p.centroid.coords[0], p.area, -section.fc, section.ft) for p in parts.flat if p.area]
    rows += [(b.y, b.z, b.area, -b.fs_compression, b.fs) for b in section.bars]
    return np.array(rows) - (*whole.centroid.coords[0], 0, 0, 0)


def by_fibres(section, load):
    y, z, area, low, high = fibres(section).T
    balance = np.column_stack([[area, area * z, -area * y], np.negative(load)])
    bounds = [*zip(low, high, strict=True), (0, None)]
    return -linprog(
        -np.eye(1, len(y) + 1, len(y))[0], A_eq=balance, b_eq=[0] * 3, bounds=bounds
    ).fun


def resultants(state):
    """Of the stress block and the bars, by shapely."""
    section, forces = state.section, np.array([state.section.ft * state.section.area, 0, 0])
    parts = [(b.area * s, b.y, b.z) for b, s in zip(section.bars, state.bar_stresses, strict=True)]
    for ring in map(shapely.Polygon, state.compressed):
        area = ring.area * (1 if ring.exterior.is_ccw else -1)
        parts.append((-(section.fc + section.ft) * area, *ring.centroid.coords[0]))
    y0, z0 = section.centroid
    return forces + sum(force * np.array([1, z - z0, y0 - y]) for force, y, z in parts)


def test_the_free_l_beam():
    assert sections.biaxial(L_BEAM).load_factor(0, 1e6, 0) == approx(415.8, abs=0.05)
    held = sections.interaction(L_BEAM).state(0)
    assert approx(449.6e6, abs=0.05e6) == held.M
    assert sections.biaxial(L_BEAM).contour(0)[0] == approx([held.M, held.Mz])


def test_the_contour_of_a_steel_rectangle_is_made_of_parabolas():
    b, h = 2, 5
    points = sections.biaxial(sections.rectangle(b, h, fc=1, ft=1)).contour(0, 73)
    small, large = np.sort(np.abs(points) / (b * h * h / 4, h * b * b / 4)).T
    assert large + 0.75 * small**2 == approx(np.ones(74))
    assert shapely.LinearRing(points).is_ccw


@pytest.mark.parametrize("seed", range(14))
def test_random_sections(seed):
    section, rng = random_section(seed), np.random.default_rng(seed)
    surface = sections.biaxial(section)
    assert surface.axial_range == approx(sections.interaction(section).axial_range)
    for load in rng.normal(size=(2, 3)) * (1, 0.2, 0.2) - (1, 0, 0):
        factor, safe = surface.load_factor(*load), by_fibres(section, load)
        assert (
            safe - 1e-7
            <= factor
            <= safe + 0.003 * np.ptp(surface.axial_range) / np.linalg.norm(load)
        )
        if factor:
            assert resultants(surface.state(*load)) == approx(factor * load, abs=2e-4)
    N = np.interp(rng.uniform(0.1, 0.9), (0, 1), surface.axial_range)
    for point in surface.contour(N, 3)[:3]:
        assert surface.load_factor(N, *point) == approx(1, abs=1e-6)
    for angle in rng.uniform(-np.pi, np.pi, 5):
        state = surface.turned(N, angle)
        assert resultants(state) == approx([N, state.My, state.Mz], abs=1e-10)
        reach = surface.contour(N, 500) @ (state.chi_y, state.chi_z)  # the flow rule
        assert reach.max() <= state.My * state.chi_y + state.Mz * state.chi_z + 1e-10


def test_a_symmetric_section_agrees_with_the_plane_diagram_also_where_a_layer_is_rigid():
    surface, diagram = sections.biaxial(COLUMN), sections.interaction(COLUMN)
    for N in np.linspace(*diagram.axial_range, 23):
        M = diagram.moment_range(N)[1]
        assert surface.contour(N, 4)[0] == approx([M, 0], abs=1e-3)
        assert surface.load_factor(N, M, 0) == approx(1, abs=1e-7)


def test_units_do_not_matter():
    bars = [Rebar(b.y / 1e3, b.z / 1e3, b.area / 1e6, 435e3) for b in L_BEAM.bars]
    metres = Section(np.array(L_BEAM.outline) / 1e3, fc=20e3, bars=bars)
    in_mm = sections.biaxial(L_BEAM).load_factor(-5e5, 2e8, -1e8)
    assert sections.biaxial(metres).load_factor(-500, 200, -100) == approx(in_mm, rel=1e-7)


def test_plain_concrete_carries_nothing_outside_its_outline():
    surface = sections.biaxial(sections.rectangle(2, 2, fc=1))
    assert [surface.load_factor(*load) for load in [(1, 0, 0), (0, 1, 1), (-1, 1.1, 0)]] == [0] * 3
    assert surface.load_factor(-1, 0.5, 0.5) == approx(9 * 0.5**2 / 2)  # a triangle round the load


def test_peerys_z():
    upper = [(-5, -6), (1, -6), (1, 4)]
    zed = Section([*upper, (5, 4), (5, 6), (-1, 6), (-1, -4), (-5, -4)], fc=1)
    found = sections.properties(zed)
    assert (found.Iy, found.Iz, found.Iyz) == approx((693.33, 173.33, 240), abs=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_second_moments_against_fibres_and_in_the_principal_axes(seed):
    section = random_section(seed)
    found, (y, z, area, *_) = (
        sections.properties(section),
        fibres(Section(section.outline, section.holes, fc=1), 80).T,
    )
    assert (found.Iy, found.Iz, found.Iyz) == approx(
        [area @ x for x in (z * z, y * y, y * z)], abs=5e-4 * found.I1
    )
    c, s = np.cos(found.angle), np.sin(found.angle)
    outline, *holes = (np.array(r) @ [[c, -s], [s, c]] for r in (section.outline, *section.holes))
    turned = sections.properties(Section(outline, holes, fc=1))
    assert (turned.Iy, turned.Iz, turned.Iyz) == approx((found.I1, found.I2, 0))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda b: b.contour(-1e9), "squash load"),
        (lambda b: b.contour(0, 2), "n"),
        (lambda b: b.load_factor(0, 0, 0), "all zero"),
        (lambda b: b.load_factor(0, np.nan, 0), "My"),
        (lambda b: b.flow(0, 0, 0), "nothing yields"),
        (lambda b: sections.biaxial(sections.rectangle(1, 1, fc=1)).state(1, 0, 0), "no multiple"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call(sections.biaxial(COLUMN))
