"""Explorers for box girders, after the figures of Lüchinger 1977.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.boxes._cantilever_strength import cantilever_strength
from traglast.explore.boxes._folded_plate import folded_plate
from traglast.explore.boxes._projection import projection
from traglast.explore.boxes._shear_flows import shear_flows
from traglast.explore.boxes._shear_wall import shear_wall
from traglast.explore.boxes._torsion_and_shear import torsion_and_shear
from traglast.explore.boxes._torsion_length import torsion_length
from traglast.explore.boxes._yield_surface import yield_surface

__all__ = [
    "cantilever_strength",
    "folded_plate",
    "projection",
    "shear_flows",
    "shear_wall",
    "torsion_and_shear",
    "torsion_length",
    "yield_surface",
]
