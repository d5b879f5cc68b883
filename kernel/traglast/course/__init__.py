"""The exercise sheets, and the parts from which a teacher builds another.

Read one of the ``_sheets``, and then ``_catalogue``, which finds them. ``_bounds``,
``_frame_marks`` and ``_slab_marks`` mark mechanisms and fields, and ``_calculus`` works on a
student's earlier formulas.
"""

from traglast.course._catalogue import open_sheet, sheet_names
from traglast.grading.answers import (
    ByHand,
    Choice,
    Drawn,
    Formula,
    Pattern,
    Quantity,
    Sheet,
    Structure,
    Variable,
    WrongLine,
    quiz,
)

__all__ = [
    "ByHand",
    "Choice",
    "Drawn",
    "Formula",
    "Pattern",
    "Quantity",
    "Sheet",
    "Structure",
    "Variable",
    "WrongLine",
    "open_sheet",
    "quiz",
    "sheet_names",
]
