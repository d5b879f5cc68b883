"""Explorers for the torsion of solid bars.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.torsion._growing_zones import growing_zones
from traglast.explore.torsion._surfaces import surfaces
from traglast.explore.torsion._unloading import unloading

__all__ = ["growing_zones", "surfaces", "unloading"]
