"""Explorers for reinforced membranes. Unless a unit is named, forces are in units of h fc.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.membranes._circles import circles
from traglast.explore.membranes._steel_demand import steel_demand
from traglast.explore.membranes._web_crushing import web_crushing
from traglast.explore.membranes._yield_surface import yield_surface

__all__ = ["circles", "steel_demand", "web_crushing", "yield_surface"]
