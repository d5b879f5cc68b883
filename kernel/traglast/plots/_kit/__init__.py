"""What every drawing is made with. Sizes on the screen are in points, with y up.

Read ``shapes`` (all that can be painted) and the ``pen`` that makes them. ``annotations`` and
``actions`` are an engineer's signs, which ``outlines`` puts round a section. ``oblique`` and
``space`` add the third dimension, and ``colours`` and ``panels`` the style. The ``board`` of an
axes paints it all, once ``lettering`` has measured the labels and ``placement`` has found room for
them.
"""
