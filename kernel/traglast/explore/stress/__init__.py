"""Explorers for plane stress.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.stress._turning_cut import turning_cut
from traglast.explore.stress._yield_criteria import yield_criteria

__all__ = ["turning_cut", "yield_criteria"]
