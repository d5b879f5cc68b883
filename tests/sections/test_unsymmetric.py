"""A horizontal neutral axis needs a moment about z, unless the section is symmetric."""

import numpy as np
import pytest
import shapely
from pytest import approx

from traglast import sections
from traglast.sections import Rebar, Section, interaction

ELL = [(0, 0), (900, 0), (900, 150), (300, 150), (300, 600), (0, 600)]


def test_an_l_beam_by_hand():
    # The block is 900 wide, and the bar pulls 300 to the left of its middle.
    diagram = interaction(Section(ELL, fc=20, bars=[Rebar(150, 550, 2000, 435)]))
    assert diagram.state(0).Mz == approx(2000 * 435 * 300)
    assert "Mz = 2.61e+08" in diagram.state(0)._repr_html_()
    assert "held sideways" in diagram._repr_html_()


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("part", ["section", "concrete", "steel"])
def test_against_fibres(seed, part):
    rng = np.random.default_rng(seed)
    bars = [Rebar(y, z, 1000, 400) for y, z in rng.uniform(0, 300, (3, 2))]
    hole = [(50, 50), (200, 50), (200, 400), (50, 400)]
    section = Section(ELL, [hole], fc=20, ft=rng.choice([0, 20]), bars=bars)
    diagram = sections.Interaction(section, part)
    state = diagram.state(rng.uniform(*diagram.axial_range), ["top", "bottom"][seed % 2])
    y, z = np.meshgrid(np.arange(25, 900, 50), np.arange(0.125, 600, 0.25))
    stress = np.where(state.chi * (z - state.neutral_axis) > 0, section.ft, -20.0)
    stress *= shapely.contains_xy(shapely.Polygon(ELL, [hole]), y, z) * (part != "steel")
    Mz = -(stress * (y - section.centroid[0])).sum() * 12.5
    Mz -= sum(
        s * 1000 * (b.y - section.centroid[0])
        for s, b in zip(state.bar_stresses, bars, strict=True)
    )
    assert state.Mz == approx(Mz, abs=1e6)


def test_a_symmetric_section_needs_none():
    diagram = interaction(sections.circle(200, fc=20, As=1000, fs=435, cover=40))
    assert diagram.state(-1e5).Mz == 0
    assert "Mz" not in diagram._repr_html_() + diagram.state(0)._repr_html_()


@pytest.mark.parametrize(
    ("shape", "web", "flange"),
    [
        (sections.i_section, 10, 20),
        (sections.i_section, 4, 100),
        (sections.t_section, 10, 20),
        (sections.box, 5, 20),
    ],
)
def test_webs_or_flanges_that_fill_the_rectangle(shape, web, flange):
    section = shape(b=10, h=200, web=web, flange=flange, fc=1, ft=1)
    assert interaction(section).moment_range(0)[1] == approx(10 * 200**2 / 4)
