"""Yield lines in isotropic slabs, by Johansen's criterion. Every load factor is an upper bound.

Loads and deflections are positive downward, and a sagging rotation is positive. Supports also
hold the slab down. There is no membrane action and no punching.

Read ``_model``, ``_work`` and ``_mechanism``. ``_panels`` checks a given pattern, ``_drawn`` makes
one of lines, and ``_search`` finds one on a ``_layout``. ``_closed_forms`` treats the strip.
"""

from traglast.slabs._closed_forms import best_fan_angle, derive_strip, fan_load, pyramid_load
from traglast.slabs._mechanism import Mechanism, YieldLine
from traglast.slabs._model import PointLoad, Slab, UniformLoad
from traglast.slabs._panels import upper_bound
from traglast.slabs._search import yield_lines

__all__ = [
    "Mechanism",
    "PointLoad",
    "Slab",
    "UniformLoad",
    "YieldLine",
    "best_fan_angle",
    "derive_strip",
    "fan_load",
    "pyramid_load",
    "upper_bound",
    "yield_lines",
]
