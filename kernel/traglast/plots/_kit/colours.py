"""A colour means the same in every picture.

The palette is that of Okabe and Ito, but with a darker red, which differs from the orange in
lightness as well as in hue.
"""

INK = "#222222"
FAINT = "#8A8A8A"
GUIDE = "#CCCCCC"  # lines that labels may cross if they must
BODY = "#E8E8E8"
PAPER = "#FFFFFF"
NOTE = "#555555"  # dimensions and axes

TENSION = "#0072B2"
COMPRESSION = "#B2182B"
YIELDING = "#C2559B"
RIGID = "#56B4E9"
CONCRETE = "#777777"
STEEL = "#009E73"
LOAD = "#DE8500"

# For two quantities that have no colour of their own, such as an upper and a lower bound.
FIRST = "#5E3C99"
SECOND = "#7A7A00"
