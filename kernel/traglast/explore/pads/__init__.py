"""Pads on which an answer is drawn. Each gives the line of code to paste into a sheet.

Each has the file of its name. ``_pad`` holds what they share.
"""

from traglast.explore.pads._mechanism import mechanism
from traglast.explore.pads._moments import moments
from traglast.explore.pads._yield_lines import yield_lines

__all__ = ["mechanism", "moments", "yield_lines"]
