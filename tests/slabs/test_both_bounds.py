from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely
from numpy.polynomial import polynomial
from tests.slabs.cases import CASES, ONE, rectangle

from traglast import InputError, slabs
from traglast.slabs import LineLoad, PointLoad, Slab, UniformLoad
from traglast.slabs._drawn import panels_between


@cache
def bounds(name):
    return slabs.lower_bound(CASES[name]).load_factor, slabs.yield_lines(CASES[name]).load_factor


@pytest.mark.parametrize(
    ("name", "least", "exact"),
    [
        ("clamped square", 42, 42.851),  # Fox 1974
        ("eighth", 42, 42.851),
        ("simple square", 23.7, 24),
        ("line load", 0.799, 0.8),
        ("point load", 12, 4 * np.pi),
        ("corner columns", 7.9, 8),
    ],
)
def test_the_bounds_enclose_known_loads(name, least, exact):
    lower, upper = bounds(name)
    assert least <= lower <= exact * (1 + 1e-6)
    assert exact * (1 - 1e-6) <= upper <= 1.01 * exact


@pytest.mark.parametrize(
    ("name", "by_hand"), [("orthotropic", 0.8561), ("opening", 21.43), ("flat slab", 4 * np.pi)]
)
def test_both_come_close_to_patterns_worked_by_hand(name, by_hand):
    lower, upper = bounds(name)
    assert 0.97 * by_hand < lower < by_hand < 1.001 * upper < 1.02 * by_hand


def test_an_l_with_an_opening_is_known_within_a_tenth():
    lower, upper = bounds("L with an opening")
    assert lower < upper < 1.1 * lower


@pytest.mark.parametrize("seed", range(6))
def test_rectangles_are_known_within_a_twentieth(seed):
    rng = np.random.default_rng(seed)
    a = rng.uniform(1, 4)
    edges = ["clamped", *rng.choice(["clamped", "simple", "free"], 3)]
    load = LineLoad(*rng.uniform(0.1, 0.9, (2, 2)) * (a, 1), 1) if seed % 2 else UniformLoad(1)
    slab = Slab(rectangle(a, 1), edges, (1, rng.uniform(0.5, 2)), loads=[load])
    assert (
        1 - 1e-6 < slabs.yield_lines(slab).load_factor / slabs.lower_bound(slab).load_factor < 1.05
    )


def test_refining_narrows_the_gap():
    found = [slabs.lower_bound(CASES["clamped square"], n).load_factor for n in (4, 8, 16)]
    assert found[0] < found[1] < found[2] < 42.851


def random_slab(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(4, 7)
    corners = rng.uniform(0.8, 1.5, n) * np.exp(
        2j * np.pi * (np.arange(n) + rng.uniform(0, 0.3, n)) / n
    )
    a, b, c, d = rng.uniform(-0.2, 0.2, (4, 2))
    return Slab(
        np.column_stack([corners.real, corners.imag]),
        ["clamped", *rng.choice(["clamped", "simple", "free", "symmetry"], n - 1)],
        rng.uniform(0.3, 2, 2),
        rng.uniform(0.2, 2, 2) * bool(seed % 5),
        [UniformLoad(1), PointLoad(*a, rng.uniform(-0.3, 1)), LineLoad(b, c, 1)],
        1,
        holes=[[(0.25, 0), (0.35, 0.02), (0.3, 0.12)]] * (seed % 2),
        columns=[d] * (seed % 3 > 0),
    )


@pytest.mark.parametrize("seed", range(1, 15))
def test_the_lower_bound_never_passes_the_upper(seed):
    slab = random_slab(seed)
    assert 0 < slabs.lower_bound(slab, 5).load_factor <= slabs.yield_lines(slab, 6).load_factor


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 7, 8])
def test_the_field_is_safe_everywhere(seed):
    slab, rng = random_slab(seed), np.random.default_rng(seed)
    x, y = rng.uniform(-1.5, 1.5, (2, 60_000))
    inside = shapely.contains_xy(shapely.Polygon(slab.outline, slab.holes), x, y)
    mx, my, mxy = slabs.lower_bound(slab, 5).moments(x[inside], y[inside])
    phi = np.linspace(0, np.pi, 60)[:, None]
    weights = np.hstack([np.cos(phi) ** 2, np.sin(phi) ** 2])
    normal = weights @ [mx, my] + np.sin(2 * phi) * mxy
    shares = np.maximum(normal.T / (weights @ slab.m), -normal.T / (weights @ slab.m_hogging))
    assert 0.98 < shares.max() <= 1 + 1e-9


def times(a, b):
    """The product of two polynomials in x and y."""
    product = np.zeros(np.add(a.shape, b.shape) - 1)
    for (i, j), value in np.ndenumerate(b):
        product[i : i + len(a), j : j + a.shape[1]] += value * a
    return product


def smooth_deflection(slab, rng):
    """A polynomial that is zero on supports and columns, and flat on clamped edges."""
    w = rng.normal(size=(3, 3))
    for k, kind in enumerate(slab.edges):
        (x0, y0), (x1, y1) = slab.outline[k], slab.outline[k + 1 - len(slab.edges)]
        for _ in range({"clamped": 2, "simple": 1, "free": 0}[kind]):
            w = times(w, np.array([[x0 * y1 - x1 * y0, x1 - x0], [y0 - y1, 0]]))
    for x, y in slab.columns:
        w = times(w, np.array([[-x - 2 * y, 2], [1, 0]]))
    return w


@pytest.mark.parametrize("seed", range(1, 9))
def test_the_field_does_the_virtual_work_of_its_loads(seed):
    slab, rng = random_slab(seed), np.random.default_rng(seed)
    slab = replace(
        slab, edges=[kind.replace("symmetry", "free") for kind in slab.edges], m_hogging=1
    )
    field = slabs.lower_bound(slab, 4)
    t, weights = np.polynomial.legendre.leggauss(11)
    t, weights = (t + 1) / 2, weights / 2
    u, v = (part.ravel() for part in np.meshgrid(t, t))
    a, b, c = np.moveaxis(field._mesh.nodes[field._mesh.triangles], 1, 0)[..., None]
    x, y = np.moveaxis(a + u * (b - a) + u * v * (c - b), 1, 0)
    areas = 2 * shapely.area(shapely.polygons(np.stack([a, b, c], axis=1)[..., 0]))
    dA = np.outer(areas, u * np.outer(weights, weights).ravel())
    assert dA.sum() == pytest.approx(shapely.Polygon(slab.outline, slab.holes).area)
    mx, my, mxy = field.moments(x, y)
    _, point, line = slab.loads
    chord = np.subtract(line.end, line.start)
    for w in (smooth_deflection(slab, rng) for _ in range(3)):

        def at(x, y, i=0, j=0, w=w):
            return polynomial.polyval2d(
                x, y, polynomial.polyder(polynomial.polyder(w, i), j, axis=1)
            )

        inner = -(mx * at(x, y, 2) + my * at(x, y, 0, 2) + 2 * mxy * at(x, y, 1, 1)) * dA
        outer = (at(x, y) * dA).sum() + point.Q * at(point.x, point.y)
        outer += np.hypot(*chord) * weights @ at(*(line.start + np.outer(t, chord)).T)
        assert field.load_factor * outer == pytest.approx(inner.sum(), abs=1e-6 * abs(inner).sum())


def test_principal_moments_are_those_of_the_tensor():
    field = slabs.lower_bound(CASES["simple square"], 4)
    mx, my, mxy = field.moments(0.2, 0.1)
    larger, smaller, angle = field.principal(0.2, 0.1)
    way = np.array([np.cos(angle), np.sin(angle)])
    assert np.array([[mx, mxy], [mxy, my]]) @ way == pytest.approx(larger * way)
    assert larger + smaller == pytest.approx(mx + my)
    assert field.usage(0.2, 0.1) == pytest.approx((larger, -smaller))


def test_a_weak_clamp_limits_the_field():
    slab = Slab(rectangle(1, 3), ["free", "clamped"] * 2, loads=ONE, m_edge=0.5)
    assert 11.8 < slabs.lower_bound(slab).load_factor <= 8 * 1.5


def test_units_and_position_do_not_matter():
    large = Slab(
        rectangle(6e3, 4e3, 1e6, 1e6), ["simple"] * 4, (5e4, 1e5), loads=[UniformLoad(0.1)]
    )
    assert slabs.lower_bound(large).load_factor == pytest.approx(bounds("orthotropic")[0], rel=1e-3)


def test_panels_under_a_slanting_line_load_in_an_orthotropic_slab():
    load = LineLoad((1, 0), (4, 2), 1)
    slab = Slab(rectangle(4, 2), ["free", "simple"] * 2, (3, 1), loads=[load])
    panels = [[(x, 0, 0), (2, 0, 1), (2, 2, 1), (x, 2, 0)] for x in (0, 4)]
    work = 13**0.5 * (0.75 / 3 + 0.5 * 2 / 3)
    assert slabs.upper_bound(slab, panels).load_factor == pytest.approx(3 * 2 / work)
    with pytest.raises(InputError, match="leaves its column"):
        slabs.upper_bound(replace(slab, columns=[(1, 1)]), panels)


def test_panels_round_an_opening_and_on_lines_of_symmetry():
    outer, inner = rectangle(1, 1), rectangle(0.2, 0.2, 0.4, 0.4)
    panels = [
        [(*outer[k - 1], 0), (*outer[k], 0), (*inner[k], 1), (*inner[k - 1], 1)] for k in range(4)
    ]
    volume = 0.4 / 3 * (1 + 0.2 + 0.04) - 0.04 * 0.4
    found = slabs.upper_bound(CASES["opening"], panels)
    assert found.load_factor == pytest.approx(4 * 0.8 / volume)
    eighth = slabs.upper_bound(CASES["eighth"], [[(0, 0, 0), (0.5, 0, 0), (0.5, 0.5, 1)]])
    assert eighth.load_factor == pytest.approx(48)


SIMPLE = CASES["simple square"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: replace(SIMPLE, columns=[(2, 2)]), "column at .* outside"),
        (lambda: replace(SIMPLE, m=(1, 2, 3)), "one number, or"),
        (lambda: replace(CASES["opening"], loads=[LineLoad((0, 0), (1, 1), 1)]), "crosses a hole"),
        (lambda: LineLoad((0, 0), (0, 0), 1), "no length"),
        (lambda: slabs.lower_bound(replace(SIMPLE, edges=["free"] * 4)), "no support"),
        (
            lambda: slabs.lower_bound(replace(SIMPLE, edges=["simple"] + ["free"] * 3)),
            "without any",
        ),
        (lambda: slabs.lower_bound(replace(SIMPLE, loads=[PointLoad(0, 0.5, 1)])), "no work"),
        (lambda: slabs.lower_bound(SIMPLE, 51), "divisions"),
        (lambda: slabs.lower_bound(replace(SIMPLE, columns=np.linspace((0, 0), (1, 1), 60))), "50"),
        (
            lambda: slabs.lower_bound(replace(SIMPLE, outline=rectangle(50, 1)), 50),
            "6,000 triangles",
        ),
        (lambda: slabs.lower_bound(CASES["opening"], 2).moments(0.5, 0.5), "outside"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_progress(capsys):
    slabs.lower_bound(SIMPLE, 2, progress=True)
    assert "Step 1:" in capsys.readouterr().err


@pytest.mark.parametrize("at", [(0, 2), (0, 1.37), (2.2, 4), (6, 0)])
def test_a_column_or_a_load_on_a_held_edge_changes_nothing(at):
    plain = Slab([(0, 0), (6, 0), (6, 4), (0, 4)], ["simple"] * 4, loads=[UniformLoad(1)])
    alone = slabs.lower_bound(plain, 6).load_factor
    for more in {"columns": [at]}, {"loads": [*plain.loads, PointLoad(*at, 100)]}:
        with_it = slabs.lower_bound(replace(plain, **more), 6).load_factor
        assert with_it == pytest.approx(alone, rel=1e-4)


def test_a_drawn_panel_may_surround_holes():
    holes = [[(1, y), (2, y), (2, y + 1), (1, y + 1)] for y in (0.5, 2.5)]
    holes += [[(4, 1), (5, 1), (4, 3)]]
    outline, edges = [(0, 0), (6, 0), (6, 4), (0, 4)], ["free", "simple"] * 2
    slab = Slab(outline, edges, loads=[UniformLoad(1)], holes=holes)
    found = slabs.upper_bound(slab, panels_between(slab, [((3, 0), (3, 4))]))
    # The line does 4 · 2/3. The whole slab would sweep 12, less each hole's area times its sag.
    assert found.load_factor == pytest.approx(8 / 3 / (12 - 2 * 1.5 / 3 - (6 - 13 / 3) / 3))
