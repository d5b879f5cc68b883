"""What the user describes. Nothing here computes.

Read ``frame`` first. It is made of ``members``, ``supports`` and ``loads``; a beam may have one of
the ``hardening_laws``, or a ``yield_polygon``. ``input_checks`` serves them all.
"""
