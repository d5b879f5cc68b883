"""Second moments and principal axes of the gross outline."""

import math
from dataclasses import dataclass, field

import numpy as np

from traglast._core import checks, polygons
from traglast._core.polygons import Point
from traglast._core.tables import Rows, Tabular, rounded
from traglast.sections._model import Section


@dataclass(frozen=True)
class Properties(Tabular):
    """About the centroid: ``Iy`` = ∫z², ``Iz`` = ∫y² and ``Iyz`` = ∫yz. Bars do not count.

    ``I1`` and ``I2`` are the largest and the smallest second moment. The axis about which ``I1`` is
    taken lies at ``angle`` from y towards z, between -π/2 and π/2.
    """

    section: Section = field(repr=False)
    area: float
    centroid: Point
    Iy: float
    Iz: float
    Iyz: float
    I1: float
    I2: float
    angle: float

    def _table(self) -> Rows:
        return [
            ("gross outline", ""),
            ("area", self.area),
            ("centroid (y, z)", rounded(self.centroid, self.section.depth)),
            *((name, getattr(self, name)) for name in ("Iy", "Iz", "Iyz", "I1", "I2")),
            ("axis of I1, from y towards z [°]", math.degrees(self.angle)),
        ]


def properties(section: Section) -> Properties:
    """Summed over the triangles between the edges and the centroid.

    >>> from traglast.sections import rectangle
    >>> found = properties(rectangle(b=2, h=6, fc=1))
    >>> found.Iy, found.Iz, found.angle
    (36.0, 4.0, 0.0)
    """
    rings = checks.instance(section, "section", Section)._rings
    ends = np.array([edge for ring in rings for edge in polygons.edges(ring)]) - section.centroid
    (y0, y1), (z0, z1) = ends.T
    twice = y0 * z1 - y1 * z0
    Iy, Iz = (float(twice @ (a * a + a * b + b * b)) / 12 for a, b in [(z0, z1), (y0, y1)])
    Iyz = float(twice @ (2 * y0 * z0 + y0 * z1 + y1 * z0 + 2 * y1 * z1)) / 24
    Iyz = Iyz if abs(Iyz) > 1e-12 * (Iy + Iz) else 0.0
    I1, I2, angle = polygons.principal(Iy, Iz, Iyz, noise=2e-12)
    return Properties(section, section.area, section.centroid, Iy, Iz, Iyz, I1, I2, angle)
