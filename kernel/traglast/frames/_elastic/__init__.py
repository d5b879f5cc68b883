"""Linear elastic analysis.

``solver`` does it in floats. ``force_method`` does it exactly, on a ``released_system``, and shows
its ``written_steps``. ``unit_load`` derives one displacement. ``stand_ins`` serves both where the
forces need no stiffness.
"""
