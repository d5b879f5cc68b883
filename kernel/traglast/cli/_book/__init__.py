"""The workbook as static pages.

``command`` writes the ``pages`` and their ``contents``. A body comes from ``prose`` and ``cells``,
and ``live`` adds what a kernel would have computed. ``book.css`` and ``book.js`` go into each page.
"""
