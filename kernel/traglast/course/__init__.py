"""The exercise sheets, and the parts from which a teacher builds another.

Read one of the ``_sheets``, and then ``_catalogue``, which finds them. ``_bounds`` and
``_frame_marks`` mark mechanisms and fields for several sheets.
"""

from traglast.course._catalogue import open_sheet, sheet_names
from traglast.grading.answers import Drawn, Formula, Pattern, Quantity, Sheet, Structure, Variable

__all__ = [
    "Drawn",
    "Formula",
    "Pattern",
    "Quantity",
    "Sheet",
    "Structure",
    "Variable",
    "open_sheet",
    "sheet_names",
]
