"""The portal of the shakedown explorer, against the library's own analyses."""

from dataclasses import replace

import numpy as np
import pytest

from traglast import frames
from traglast.explore.frames._cycled_portal import cycled, shape
from traglast.explore.frames._systems import portal


def loaded(H, V, between=None):
    loads = [
        frames.NodalLoad("2", fx=H, between=between),
        frames.NodalLoad("3", fy=-V, between=between),
    ]
    return replace(portal(1, "fixed"), loads=loads)


def test_the_first_wind_is_the_history_of_the_frame():
    history, past = frames.history(loaded(1, 0)), cycled(3.8, 0, 1)
    state = history.at(3.8)
    assert past.moments[1, :4] == pytest.approx([state.moment(k) for k in ("12", "23", "34", "45")])
    elastic = frames.elastic(loaded(3.8, 0)).displacement("2")[0]
    assert past.sway[-1] == pytest.approx(state.displacement("2")[0] - elastic)


@pytest.mark.parametrize(("H", "V"), [(2, 3), (2.5, 2.5), (1.5, 3)])
def test_it_ratchets_just_above_melans_load(H, V):
    limit = frames.shakedown(loaded(H, V, (0, 1))).load_factor
    below, above = (cycled(k * limit * H, k * limit * V, 60) for k in (0.995, 1.005))
    assert abs(below.rotations[-1] - below.rotations[-5]).max() < 1e-7
    assert abs(above.rotations[-1] - above.rotations[-5]).max() > 1e-3
    assert abs(above.moments).max() <= 1 + 1e-9
    moved = shape(above.rotations[-1])
    assert moved[-1] == pytest.approx(np.zeros(2), abs=1e-9)
    assert moved[9, 0] == pytest.approx(above.sway[-1])
