"""What the user describes. Nothing here computes.

Read ``frame`` first. It is made of ``members``, ``supports`` and ``loads``; a beam may have one of
the ``hardening_laws``. ``input_checks`` serves them all.
"""
