"""Explorers for open thin-walled bars.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.thinwalled._bridge_cut import bridge_cut
from traglast.explore.thinwalled._deformed_bridge import deformed_bridge
from traglast.explore.thinwalled._torque_split import torque_split
from traglast.explore.thinwalled._unit_warping import unit_warping

__all__ = ["bridge_cut", "deformed_bridge", "torque_split", "unit_warping"]
