"""Explorers for trusses, beams and frames.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.frames._closing_line import closing_line
from traglast.explore.frames._cycles import cycles
from traglast.explore.frames._load_cycle import load_cycle
from traglast.explore.frames._load_polygon import load_polygon
from traglast.explore.frames._moment_growth import moment_growth
from traglast.explore.frames._overload import overload
from traglast.explore.frames._trial_hinge import trial_hinge
from traglast.explore.frames._virtual_work import virtual_work
from traglast.explore.frames._yielding_zones import yielding_zones

__all__ = [
    "closing_line",
    "cycles",
    "load_cycle",
    "load_polygon",
    "moment_growth",
    "overload",
    "trial_hinge",
    "virtual_work",
    "yielding_zones",
]
