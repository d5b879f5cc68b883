"""Marking, which knows no mechanics. It is used through ``traglast.course`` and the command line.

Read its three parts in this order; each imports only those before it. ``answers`` judges one
answer, ``running`` collects the answers of a submission, and ``gradebook`` keeps a class's marks.
``handout`` takes the solutions out of a notebook. ``text`` and ``files`` are small aids.
"""

__all__: list[str] = []
