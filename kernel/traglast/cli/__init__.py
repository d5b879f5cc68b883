"""The ``traglast`` command.

``_main`` lists the commands, and each has the file of its name; ``_workbook`` holds ``lab`` and
``init``. ``_keys`` and ``_results`` are shared options, and ``_editions`` knows the shipped files.
``_ci`` serves ``init``, and ``_autograder`` runs on Gradescope.
"""

from traglast.cli._main import main

__all__ = ["main"]
