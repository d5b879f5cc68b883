"""From what a student gave to what they mean.

``unwrapping`` takes the value out of an equation, a list or a text. Text is cut into ``tokens`` and
read by the ``grammar``. ``typesetting`` shows the result.
"""
