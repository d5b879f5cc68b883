"""Rigid-plastic box girders under torsion, bending and shear (Lüchinger 1977).

x runs along the girder, y to the right and z downward. Stringers sit at the corners, and wall k
runs from corner k to the next; its shear is positive that way. Torques turn +y towards +z. M is
positive with tension at the bottom. The thesis numbers the stringers 1, 3, 5, 7 from the top
right corner, clockwise, and the walls between them 2, 4, 6, 8.

Read ``_cell`` first. Steel panels are in ``_cantilever`` and ``_tableau``. For concrete, read
``_wall`` and ``_section``, the two routes ``_axes`` and ``_programme``, and then their uses:
``_resistance``, ``_length``, ``_surface`` and ``_design``.
"""

from traglast.boxes._cantilever import Collapse, Mechanism, StringerCantilever, collapse, tableau
from traglast.boxes._cell import Resultants, enclosed_area, resultants, wall_shears, warping
from traglast.boxes._design import design
from traglast.boxes._length import TorsionalStrength, torsional_strength
from traglast.boxes._resistance import Resistance, resistance
from traglast.boxes._section import BoxSection, trapezoid
from traglast.boxes._surface import ReferenceValues, Surface, reference_values, surface
from traglast.boxes._tableau import Tableau
from traglast.boxes._wall import shear_wall

__all__ = [
    "BoxSection",
    "Collapse",
    "Mechanism",
    "ReferenceValues",
    "Resistance",
    "Resultants",
    "StringerCantilever",
    "Surface",
    "Tableau",
    "TorsionalStrength",
    "collapse",
    "design",
    "enclosed_area",
    "reference_values",
    "resistance",
    "resultants",
    "shear_wall",
    "surface",
    "tableau",
    "torsional_strength",
    "trapezoid",
    "wall_shears",
    "warping",
]
