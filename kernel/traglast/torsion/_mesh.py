"""Triangle meshes, and the finite elements on them."""

from typing import Any

import numpy as np
import shapely
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu
from skfem import LinearForm, MeshTri

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.solvers import not_converged
from traglast._core.triangles import triangulated
from traglast.torsion._shape import Shape

MOST_TRIANGLES = 25_000
volume = LinearForm(lambda v, _: v)


def too_fine() -> InputError:
    return InputError(
        f"This shape needs more than {MOST_TRIANGLES:,} triangles. Simplify its outline, "
        "or use traglast.thinwalled for very thin walls."
    )


def triangulate(shape: Shape, largest: float) -> Any:
    """Well-shaped triangles of this area at most. Thin walls thus get small ones by themselves."""
    edges = np.column_stack([shape.previous, range(len(shape.edges))])
    points, triangles = triangulated(shape.edges[:, 0], edges, largest, MOST_TRIANGLES)
    if len(triangles) > MOST_TRIANGLES:
        raise too_fine()
    used, triangles = np.unique(triangles, return_inverse=True)
    mesh = MeshTri(
        np.ascontiguousarray(points[used].T), np.ascontiguousarray(triangles.reshape(-1, 3).T)
    )
    # The mesher leaves triangles unrefined beside sharp corners and short edges. Their shape does
    # no harm, but their size does, so the mesh itself is measured.
    while (large := np.flatnonzero(areas(mesh) > 1.001 * largest)).size:
        if (mesh := refined(mesh, large)).nelements > MOST_TRIANGLES:
            raise too_fine()
    if abs(areas(mesh).sum() / shape.polygon.area - 1) > 1e-6:
        raise not_converged("The mesh")
    return mesh


def areas(mesh: Any) -> Floats:
    (a, b), (c, d) = mesh.p[:, mesh.t[1:]] - mesh.p[:, mesh.t[:1]]
    return np.abs(a * d - b * c) / 2


def refined(mesh: Any, marked: Any) -> Any:
    finer = mesh.refined(marked)
    return MeshTri(
        np.ascontiguousarray(finer.p), np.ascontiguousarray(finer.t)
    )  # sorts the corners again


def gradients(basis: Any) -> Floats:
    """Of the shape functions. The axes are function, direction, triangle and quadrature point."""
    return np.array([function.grad for (function,) in basis.basis])


def laplace(basis: Any) -> Any:
    """The matrix of grad u . grad v. One product forms all pairs, which is quicker than a form."""
    slopes, dofs = gradients(basis) * np.sqrt(basis.dx), basis.element_dofs.T
    flat = slopes.transpose(2, 0, 1, 3).reshape(*dofs.shape, -1)
    rows, columns = np.broadcast_arrays(dofs[:, :, None], dofs[:, None, :])
    return csc_array(((flat @ flat.mT).ravel(), (rows.ravel(), columns.ravel())))


def solved(matrix: Any, load: Floats) -> Floats:
    """For a symmetric positive matrix, which needs no pivoting."""
    return splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve(load)


def sample(basis: Any, field: Floats, points: Floats) -> tuple[Floats, Floats]:
    """The values and the gradients of a field, at points with (y, z) as the last axis."""
    flat = points.reshape(-1, 2)
    tree = shapely.STRtree(shapely.polygons(basis.mesh.p.T[basis.mesh.t.T]))
    cells = tree.nearest(shapely.points(flat))
    local = basis.mapping.invF(flat.T[..., None], tind=cells)
    values, slopes = np.zeros(len(flat)), np.zeros((2, len(flat)))
    for i, dofs in enumerate(basis.element_dofs):
        (function,) = basis.elem.gbasis(basis.mapping, local, i, tind=cells)
        values += field[dofs[cells]] * np.asarray(function)[:, 0]
        slopes += field[dofs[cells]] * function.grad[..., 0]
    return values.reshape(points.shape[:-1]), slopes.T.reshape(points.shape)
