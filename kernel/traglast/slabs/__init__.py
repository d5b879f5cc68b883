"""Slabs under the normal-moment yield condition: yield lines from above, moment fields from below.

Loads and deflections are positive downward, and sagging is positive. Supports also hold the slab
down. There is no membrane action and no punching.

Read ``_model`` and ``_loads``. For the upper bound go on to ``_work`` and ``_mechanism``:
``_panels`` checks a given pattern, ``_drawn`` makes one of lines, ``_search`` finds one on a
``_layout``, and ``_closed_forms`` treats the strip. For the lower bound read ``_mesh``, ``_field``,
``_equilibrium`` and ``_lower_bound``.
"""

from traglast.slabs._closed_forms import best_fan_angle, derive_strip, fan_load, pyramid_load
from traglast.slabs._field import MomentField
from traglast.slabs._loads import LineLoad, PointLoad, UniformLoad
from traglast.slabs._lower_bound import lower_bound
from traglast.slabs._mechanism import Mechanism, YieldLine
from traglast.slabs._model import Slab
from traglast.slabs._panels import upper_bound
from traglast.slabs._search import yield_lines

__all__ = [
    "LineLoad",
    "Mechanism",
    "MomentField",
    "PointLoad",
    "Slab",
    "UniformLoad",
    "YieldLine",
    "best_fan_angle",
    "derive_strip",
    "fan_load",
    "lower_bound",
    "pyramid_load",
    "upper_bound",
    "yield_lines",
]
