"""From a folder of hand-ins to a class's marks.

Read ``finding`` (the hand-ins), ``roster`` (whose they are), ``marking``, ``grades_json`` and
``output_folder``, which writes the ``html_pages`` with their ``mathml``, the ``spreadsheets`` and
the files for the ``platforms``.
"""
