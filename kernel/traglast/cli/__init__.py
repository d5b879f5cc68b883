"""The ``traglast`` command.

``_main`` lists the commands, and each has the file of its name; ``_workbook`` holds ``lab`` and
``init``. ``_keys`` and ``_results`` are shared options, ``_book_pages`` serves ``book``, and
``_ci`` serves ``init``.
"""

from traglast.cli._main import main

__all__ = ["main"]
