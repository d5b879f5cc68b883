"""Explorers for the interaction of axial force and bending.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.sections._biaxial import biaxial
from traglast.explore.sections._load_point import load_point
from traglast.explore.sections._minkowski_sum import minkowski_sum
from traglast.explore.sections._moment_curvature import moment_curvature
from traglast.explore.sections._neutral_axis import neutral_axis

__all__ = ["biaxial", "load_point", "minkowski_sum", "moment_curvature", "neutral_axis"]
