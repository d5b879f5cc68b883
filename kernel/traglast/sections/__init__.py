"""Cross-sections under axial force and bending: rigid-plastic, and on the way there.

y runs to the right and z downward. N is positive in tension. M is positive with tension at the
bottom, and is taken about the centroid of the gross outline. Bars do not displace concrete.

Read ``_model`` and ``_shapes``, then ``_sweep``, and last ``_interaction``. ``_closed_forms`` is
the second route. ``_biaxial`` and its ``_inclined_sweep`` let the axis turn; ``_moment_curvature``
and ``_properties`` add elasticity.
"""

from traglast.sections._biaxial import Biaxial, BiaxialState, biaxial
from traglast.sections._closed_forms import (
    CircleResistance,
    circle_resistance,
    derive_circle,
    derive_rectangle,
    rectangle_resistance,
)
from traglast.sections._interaction import (
    Interaction,
    PlasticState,
    concrete_set,
    interaction,
    steel_set,
)
from traglast.sections._model import Rebar, Section
from traglast.sections._moment_curvature import BentState, MomentCurvature, moment_curvature
from traglast.sections._properties import Properties, properties
from traglast.sections._shapes import box, circle, i_section, rectangle, t_section

__all__ = [
    "BentState",
    "Biaxial",
    "BiaxialState",
    "CircleResistance",
    "Interaction",
    "MomentCurvature",
    "PlasticState",
    "Properties",
    "Rebar",
    "Section",
    "biaxial",
    "box",
    "circle",
    "circle_resistance",
    "concrete_set",
    "derive_circle",
    "derive_rectangle",
    "i_section",
    "interaction",
    "moment_curvature",
    "properties",
    "rectangle",
    "rectangle_resistance",
    "steel_set",
    "t_section",
]
