"""Elastic torsion of any polygon, between a lower and an upper bound."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.spatial import KDTree
from skfem import Basis, ElementTriP3, LinearForm

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.polygons import Point
from traglast._core.tables import Rows, Tabular
from traglast.torsion._curves import Outline, meant
from traglast.torsion._mesh import (
    MOST_TRIANGLES,
    gradients,
    laplace,
    refined,
    sample,
    solved,
    too_fine,
    triangulate,
    volume,
)
from traglast.torsion._shape import Shape

STRESS_GAP = 1e-7  # stresses converge as the root of the gap, so they get a finer mesh than J
_turning = LinearForm(lambda v, w: w.x[1] * v.grad[0] - w.x[0] * v.grad[1])


@dataclass(frozen=True, eq=False)
class _Fields:
    """Both solutions on one mesh, for G theta = 1. ``misfit`` sums to the gap between them."""

    basis: Any
    phi: Floats
    warping: Floats
    lower: float
    misfit: Floats

    @property
    def upper(self) -> float:
        return self.lower + float(self.misfit.sum())


@dataclass(frozen=True, eq=False)
class Elastic(Tabular):
    """T = G J theta. ``J`` is the mean of two bounds.

    Prandtl's stresses are in equilibrium, so they give ``J_lower``. The warping is compatible, so
    it gives ``J_upper``. The fields take numbers or arrays.
    """

    J: float
    J_lower: float
    J_upper: float
    _shape: Shape = field(repr=False)
    _fields: _Fields = field(repr=False)

    def stress_function(self, y: ArrayLike, z: ArrayLike, torque: float = 1.0) -> Any:
        """Zero on the outline, and constant round each hole."""
        phi, _ = sample(self._fine.basis, self._fine.phi, self._shape.inside(y, z))
        return checks.plain(phi * self._shape.size * self._stress_unit(torque))

    def stress(self, y: ArrayLike, z: ArrayLike, torque: float = 1.0) -> tuple[Any, Any]:
        """(tau_xy, tau_xz). At a re-entrant corner the true stress has no bound."""
        _, slopes = sample(self._fine.basis, self._fine.phi, self._shape.inside(y, z))
        slopes = slopes * self._stress_unit(torque)
        return checks.plain(slopes[..., 1]), checks.plain(-slopes[..., 0])

    def warping(self, y: ArrayLike, z: ArrayLike) -> Any:
        """u for a unit twist per length about the centroid, with a mean of zero."""
        u, _ = sample(self._fine.basis, self._fine.warping, self._shape.inside(y, z))
        return checks.plain(u * self._shape.size**2)

    @property
    def inner_corners(self) -> tuple[Point, ...]:
        """The true re-entrant corners, at which the stress has no bound."""
        corners = self._shape.restored(self._outline.inner_corners)
        corners = np.where(np.abs(corners) > 1e-12 * self._shape.size, corners, 0.0)
        return tuple((y, z) for y, z in corners.tolist())

    @cached_property
    def peak_stress(self) -> float:
        """The largest stress of a unit torque; infinite if there are ``inner_corners``.

        Three or more turns one way, of up to 30° each, stand for the curve through their points.
        A point that lies on a straight side up to rounding is no corner.
        """
        if self.inner_corners:
            return np.inf
        shape = self._outline.shape
        fields = _improved(shape, _solve(shape, triangulate(shape, 0.04)), STRESS_GAP, 4000)
        return _steepest(self._outline, fields) / (fields.lower * shape.size**3)

    @cached_property
    def _outline(self) -> Outline:
        return meant(self._shape)

    @cached_property
    def _fine(self) -> _Fields:
        return _improved(self._shape, self._fields, STRESS_GAP, 4000)

    def _stress_unit(self, torque: float) -> float:
        return checks.number(torque, "torque") / (self._fine.lower * self._shape.size**3)

    def _table(self) -> Rows:
        return [
            ("torsion constant", "value"),
            ("J", self.J),
            ("lower bound (stress function)", self.J_lower),
            ("upper bound (warping)", self.J_upper),
            *(("inner corner, where the stress has no bound", at) for at in self.inner_corners[:8]),
        ]


def elastic(outline: ArrayLike, holes: Any = (), tolerance: float = 5e-4) -> Elastic:
    """Cubic elements, refined where the two solutions differ until J's bounds are this close.

    >>> round(elastic([(0, 0), (1, 0), (1, 1), (0, 1)]).J, 4)
    0.1406
    """
    shape = Shape.of(outline, holes)
    if not 1e-9 <= (tolerance := checks.number(tolerance, "tolerance")) <= 0.1:
        raise InputError(f"tolerance must lie between 1e-9 and 0.1, not at {tolerance:g}.")
    fields = _improved(shape, _solve(shape, triangulate(shape, 0.04)), tolerance, MOST_TRIANGLES)
    if fields.misfit.sum() > tolerance * fields.lower:
        raise too_fine()
    lower, upper = fields.lower * shape.size**4, fields.upper * shape.size**4
    return Elastic((lower + upper) / 2, lower, upper, shape, fields)


def _steepest(outline: Outline, fields: _Fields) -> float:
    """The largest slope along the rim. Along a chord of a curve it ripples, so the mean counts."""

    def slopes(points: Floats) -> Floats:
        return np.linalg.norm(sample(fields.basis, fields.phi, points)[1], axis=-1)

    mesh, (start, end) = fields.basis.mesh, outline.shape.edges[outline.curved].swapaxes(0, 1)
    first, last = mesh.p.T[mesh.facets[:, mesh.boundary_facets()]]
    rim = np.linspace(first, last, 11)[1:-1].reshape(-1, 2)
    if not len(start):
        return float(slopes(rim).max())
    on_curves = slopes(np.linspace(start, end, 25)[1::2]).mean(axis=0)
    distance, chord = KDTree((start + end) / 2).query(rim)
    clear = rim[distance > np.hypot(*(end - start).T)[chord]]
    return float(max(on_curves.max(), slopes(clear).max() if len(clear) else 0))


def _improved(shape: Shape, fields: _Fields, gap: float, most: int) -> _Fields:
    """Split the triangles that hold most of the misfit, until the gap or the limit is reached."""
    while fields.misfit.sum() > gap * fields.lower and len(fields.misfit) < most:
        order = np.argsort(-fields.misfit)
        worst = np.searchsorted(fields.misfit[order].cumsum(), 0.85 * fields.misfit.sum()) + 1
        fields = _solve(shape, refined(fields.basis.mesh, order[:worst]))
    return fields


def _solve(shape: Shape, mesh: Any) -> _Fields:
    basis = Basis(mesh, ElementTriP3(), intorder=4)
    stiffness, weights = laplace(basis), volume.assemble(basis)
    # Prandtl: each hole is a level lid, with one unknown height and the load of its area.
    ties = _ties(shape, basis)
    load = 2 * ties.T @ weights
    load[: len(shape.rings) - 1] += 2 * shape.hole_areas
    heights = solved(ties.T @ stiffness @ ties, load)
    phi = ties @ heights
    # Warping: fixed at one node, then shifted.
    warping = np.append(0, solved(stiffness[1:, 1:], _turning.assemble(basis)[1:]))
    warping -= warping @ weights
    y, z = np.asarray(basis.global_coordinates())
    (phi_y, phi_z), (u_y, u_z) = np.einsum(
        "fie,ideq->fdeq", np.array([phi, warping])[:, basis.element_dofs], gradients(basis)
    )
    misfit = (((u_y - z - phi_z) ** 2 + (u_z + y + phi_y) ** 2) * basis.dx).sum(axis=1)
    return _Fields(basis, phi, warping, float(load @ heights), misfit)


def _ties(shape: Shape, basis: Any) -> Any:
    """From the unknowns (first the holes, then the inner nodes) to all nodes."""
    rim, holes = basis.get_dofs().all(), len(shape.rings) - 1
    inner = np.delete(np.arange(basis.N), rim)
    unknown = np.full(basis.N, -1)
    unknown[inner] = holes + np.arange(len(inner))
    if holes:
        tree = shapely.STRtree(shapely.linestrings(shape.edges))
        unknown[rim] = shape.owners[tree.nearest(shapely.points(basis.doflocs.T[rim]))] - 1
    rows = np.flatnonzero(unknown >= 0)
    return csr_array((np.ones(len(rows)), (rows, unknown[rows])), (basis.N, holes + len(inner)))
