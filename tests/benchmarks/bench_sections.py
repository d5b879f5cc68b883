"""A diagram and a contour, 50 points each, of a 300 x 600 rectangle with six bars."""

from math import pi

import numpy as np
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection
from tests.benchmarks.timing import race

from traglast import sections

PLACES = [(y, z) for y in (-100, 0, 100) for z in (-250, 250)]


def column():
    bars = [sections.Rebar(y, z, pi * 10**2, 500 / 1.15) for y, z in PLACES]
    return sections.rectangle(300, 600, fc=20, bars=bars)


def diagram():
    return sections.interaction(column())


def calculator():
    steel = ReinforcementEC2_2004(fyk=500, Es=200e3, ftk=500, epsuk=0.075)
    geometry = RectangularGeometry(300, 600, ConcreteEC2_2004(fck=30))
    for place in PLACES:
        geometry = add_reinforcement(geometry, place, 20, steel)
    return BeamSection(geometry, integrator="fiber").section_calculator


def peer():
    return calculator().calculate_nm_interaction_domain(num=50)


def peer_contour():
    return calculator().calculate_mm_interaction_domain(n=-1e6, num_theta=50)


def compare():
    # The peer limits the strains, so its diagram lies just inside the rigid-plastic one.
    theirs, ours = peer(), diagram()
    limit = ours.moment_range(np.clip(theirs.n, *ours.axial_range))[1]
    assert (np.abs(theirs.m_y) <= limit + 1e-3 * limit.max()).all()
    assert np.abs(theirs.m_y).max() > 0.93 * limit.max()
    yield "M-N diagram : structuralcodes", *race(lambda: diagram().points(50), peer, rounds=51), 25

    theirs, surface = peer_contour(), sections.biaxial(column())
    factors = [
        surface.load_factor(-1e6, *point) for point in zip(theirs.m_y, theirs.m_z, strict=True)
    ]
    assert 0.999 < min(factors) < max(factors) < 1.2  # a corner crushes early under skew bending
    times = race(lambda: sections.biaxial(column()).contour(-1e6, 50), peer_contour, rounds=15)
    yield "My-Mz contour : structuralcodes", *times, 10
