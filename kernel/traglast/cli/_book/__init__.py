"""The workbook as static pages. ``command`` writes the ``pages`` and their ``contents``; ``live``
adds what a kernel would have computed. ``book.css`` and ``book.js`` go into each page."""
