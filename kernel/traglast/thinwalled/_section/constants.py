"""From the matrix D to the conventional constants (Arnaout 2008, section 3.9)."""

from dataclasses import dataclass, field

import numpy as np

from traglast._core import checks, polygons
from traglast._core.checks import Floats
from traglast._core.tables import Rows, Tabular, rounded
from traglast.thinwalled._section.plates import NEGLIGIBLE, OpenSection


@dataclass(frozen=True, eq=False)
class Constants(Tabular):
    """Points are (y, z) in the coordinates of the nodes. Second moments are about the centroid.

    ``I_y``, ``I_z`` and ``I_yz`` are the integrals of z z, y y and y z. ``angle`` leads from +y
    towards +z to the axis of ``I_1``, the larger principal value. ``omega`` is the unit warping
    of each node about the shear centre, with a mean of zero; ``I_w`` is the integral of its square.
    """

    section: OpenSection = field(repr=False)
    area: float
    centroid: tuple[float, float]
    I_y: float
    I_z: float
    I_yz: float
    I_1: float
    I_2: float
    angle: float
    shear_centre: tuple[float, float]
    I_T: float
    I_w: float
    omega: Floats = field(repr=False)

    def _table(self) -> Rows:
        radius = (self.I_1 / self.area) ** 0.5
        return [
            ("constant", "value"),
            ("area", self.area),
            ("centroid", rounded(self.centroid, radius)),
            ("I_y, I_z, I_yz", rounded((self.I_y, self.I_z, self.I_yz), self.I_1)),
            ("I_1, I_2", (self.I_1, self.I_2)),
            ("axis of I_1", rounded(float(np.degrees(self.angle)), 90) + "°"),
            ("shear centre", rounded(self.shear_centre, radius)),
            ("I_T", self.I_T),
            ("I_w", self.I_w),
        ]


def _meet_in_one_node(parts: list[list[int]]) -> bool:
    return bool(set(parts[0]).intersection(*parts))


def constants(section: OpenSection) -> Constants:
    """Make D diagonal: first take the mean out of z, y and omega, then z and y out of omega.

    The steps are applied to the columns of A, so that no digits are lost far from the reference
    node. A point area counts as a round bar in ``I_T``.

    >>> from traglast.thinwalled import channel
    >>> round(constants(channel(h=6, b=3, tw=1, tf=1)).shear_centre[0], 6)
    -1.125
    """
    checks.instance(section, "section", OpenSection)
    area, mean = section.D[0, 0], section.D[0, 1:] / section.D[0, 0]
    centred = section.A[:, 1:] - mean
    (I_y, I_yz, A_zw), (_, I_z, A_yw), _ = section._integrals(centred).tolist()
    determinant = I_y * I_z - I_yz**2
    y_M, z_M = (I_z * A_zw - I_yz * A_yw) / determinant, (I_yz * A_zw - I_y * A_yw) / determinant
    omega = centred @ np.array([[-y_M], [z_M], [1]])
    I_w = section._integrals(omega).item()
    # An angle, a T or a cross does not warp. The little that rounding adds would be restrained at a
    # clamp all the same, by shear flows without bound.
    share = I_w * area / (I_y + I_z) ** 2
    if share <= NEGLIGIBLE or (share < 0.02 and _meet_in_one_node(section._straight_parts)):
        I_w, omega = 0.0, np.zeros_like(omega)
    I_1, I_2, angle = polygons.principal(I_y, I_z, I_yz, NEGLIGIBLE)
    y, z = section.nodes[section.reference]
    return Constants(
        section,
        area=float(area),
        centroid=(float(y + mean[1]), float(z + mean[0])),
        I_y=I_y,
        I_z=I_z,
        I_yz=I_yz,
        I_1=I_1,
        I_2=I_2,
        angle=angle,
        shear_centre=(y + y_M, z + z_M),
        I_T=float(
            section._areas @ section._thicknesses**2 / 3
            + section._lumps @ section._lumps / (2 * np.pi)
        ),
        I_w=I_w,
        omega=checks.plain(omega[:, 0]),
    )
