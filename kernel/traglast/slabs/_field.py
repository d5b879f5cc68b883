"""A field of moments that is quadratic in each triangle."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular
from traglast.slabs._mesh import Mesh
from traglast.slabs._model import NEAR, Slab

# The field is the sum of C[PAIRS[i, j]] L_i L_j over the area coordinates L. The six C are its
# Bézier control values: one at each corner, and one for the side opposite each corner.
PAIRS = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
WEAKEST = 1e-5  # of the largest resistance: a smaller one is held only to this


@dataclass(frozen=True, eq=False)
class MomentField(Tabular):
    """Moments in equilibrium with the loads times ``load_factor``, and safe everywhere.

    Sagging is positive. On a cut whose normal lies at φ from x, the bending moment is
    mx cos² φ + my sin² φ + mxy sin 2φ. From one triangle to the next, the moment normal to their
    side is continuous; the other two may jump.
    """

    slab: Slab = field(repr=False)
    load_factor: float
    _mesh: Mesh = field(repr=False)
    _controls: Floats = field(repr=False)  # by triangle, control value and component

    def moments(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]:
        """(mx, my, mxy) at a point of the slab, or at arrays of points."""
        mx, my, mxy = map(checks.plain, np.moveaxis(self._at(x, y), -1, 0))
        return mx, my, mxy

    def principal(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any, Any]:
        """The larger and the smaller principal moment, and the angle from x to the larger."""
        larger, smaller, angle = map(checks.plain, principal(self._at(x, y)))
        return larger, smaller, angle

    def usage(self, x: ArrayLike, y: ArrayLike) -> tuple[Any, Any]:
        """The largest shares of the sagging and of the hogging resistance, over all directions."""
        sagging, hogging = map(checks.plain, usage(self.slab, self._at(x, y)))
        return sagging, hogging

    @cached_property
    def _tree(self) -> Any:
        return shapely.STRtree(shapely.polygons(self._mesh.nodes[self._mesh.triangles]))

    def _at(self, x: ArrayLike, y: ArrayLike) -> Floats:
        xs, ys = checks.together(x=x, y=y)
        points, mesh = np.column_stack([xs.ravel(), ys.ravel()]), self._mesh
        spots, cells = shapely.points(points), np.full(len(points), -1)
        which, found = self._tree.query(spots, "intersects")
        cells[which] = found
        for k in np.flatnonzero(cells < 0):
            near = self._tree.query_nearest(spots[k], 10 * NEAR * self.slab._size)
            if not len(near):
                raise InputError("A point lies outside the slab, so it has no moments.")
            cells[k] = near[0]
        offsets = points - mesh.nodes[mesh.triangles[cells]].mean(axis=1)
        shares = np.maximum(1 / 3 + np.einsum("pkd,pd->pk", mesh.gradients[cells], offsets), 0)
        shares /= shares.sum(axis=1, keepdims=True)
        values = np.einsum("pi,pj,pijc->pc", shares, shares, self._controls[cells][:, PAIRS])
        return values.reshape(*xs.shape, 3)

    def _table(self) -> Rows:
        return [
            ("moment field", "value"),
            ("load factor (lower bound)", self.load_factor),
            ("triangles", len(self._controls)),
        ]


def principal(moments: Floats) -> tuple[Floats, Floats, Floats]:
    mx, my, mxy = np.moveaxis(moments, -1, 0)
    centre, radius = (mx + my) / 2, np.hypot((mx - my) / 2, mxy)
    return centre + radius, centre - radius, np.arctan2(2 * mxy, mx - my) / 2


def usage(slab: Slab, moments: Floats) -> tuple[Floats, Floats]:
    shares = []
    for sign, resistance in (1, slab._sagging), (-1, slab._hogging):
        mx, my = np.maximum(resistance, WEAKEST * slab._moment)
        shares.append(np.maximum(principal(sign * moments / (mx, my, (mx * my) ** 0.5))[0], 0))
    return shares[0], shares[1]
