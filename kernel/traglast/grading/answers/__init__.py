"""Judging an answer: all that a student's notebook needs. Sheets import from here.

Read ``questions`` (the kinds), ``givens``, ``sheet`` and ``verdict``. An answer becomes
``plain_data``, whose ``evaluation`` feeds the ``comparison`` with the key. ``release`` and
``withheld`` make a handout without solutions and keys.
"""

from traglast.grading.answers.givens import Drawn, Given, Variable
from traglast.grading.answers.questions import Formula, Mark, Pattern, Quantity, Structure
from traglast.grading.answers.sheet import Sheet

__all__ = [
    "Drawn",
    "Formula",
    "Given",
    "Mark",
    "Pattern",
    "Quantity",
    "Sheet",
    "Structure",
    "Variable",
]
