"""Explorers for slabs.

Each has the file of its name, and stands alone. Any other file holds what they share.
"""

from traglast.explore.slabs._search import search
from traglast.explore.slabs._strip import strip

__all__ = ["search", "strip"]
