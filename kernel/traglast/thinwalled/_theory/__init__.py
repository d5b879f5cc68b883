"""Rubin's theory of one stretch of bar.

Read ``state_vector``, ``differential_equations`` and the ``series`` that solve them. With the
``reference_axes`` and the ``load_terms`` they give the ``transfer`` relation.
"""
