"""Saint-Venant torsion of solid bars: elastic, fully plastic, and in between.

y runs to the right and z downward. Torque and twist turn +y towards +z. The stress function gives
tau_xy = d phi / dz and tau_xz = -d phi / dy; k is the yield stress in shear.

Read ``_shape`` and ``_mesh``, then ``_elastic`` (whose peak needs ``_curves``), the plastic
``_heap``, and ``_obstacle`` between the two. ``_closed_forms`` is the second route.
"""

from traglast.torsion._closed_forms import (
    derive_ellipse,
    derive_prandtl,
    derive_tube,
    residual_stress,
    tube_torque,
)
from traglast.torsion._elastic import Elastic, elastic
from traglast.torsion._heap import Plastic, plastic
from traglast.torsion._obstacle import ElasticPlastic, elastic_plastic

__all__ = [
    "Elastic",
    "ElasticPlastic",
    "Plastic",
    "derive_ellipse",
    "derive_prandtl",
    "derive_tube",
    "elastic",
    "elastic_plastic",
    "plastic",
    "residual_stress",
    "tube_torque",
]
