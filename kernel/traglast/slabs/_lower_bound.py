"""The static theorem as a cone programme.

The normal-moment yield condition is a pair of cones. A quadratic stays within the convex hull of
its Bézier control values, so the field is safe everywhere if these are.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from traglast._core import checks, solvers
from traglast._core.checks import Floats
from traglast.slabs._equilibrium import Equilibrium
from traglast.slabs._field import WEAKEST, MomentField, usage
from traglast.slabs._mesh import mesh_of
from traglast.slabs._model import Slab, no_resistance, no_work
from traglast.slabs._progress import reporter


def lower_bound(slab: Slab, divisions: int = 14, progress: bool | None = None) -> MomentField:
    """The safe field that carries most, on about 2 divisions² triangles and fans at the corners.

    ``progress`` reports each step; left out, it does so once the solver has run for some seconds.

    >>> from traglast.slabs import UniformLoad
    >>> outline = [(0, 0), (2, 0), (2, 1), (0, 1)]
    >>> span = Slab(outline, ["free", "simple"] * 2, loads=[UniformLoad(1)])
    >>> round(lower_bound(span, 4).load_factor, 1)
    2.0
    """
    checks.instance(slab, "slab", Slab)._check_for_analysis()
    say = reporter(progress)
    mesh = mesh_of(slab, checks.count(divisions, "divisions", 2, 50))
    balance = Equilibrium(slab, mesh)
    if not balance.loads.any():
        raise no_work()
    sizes = np.sqrt(balance.matrix.multiply(balance.matrix).sum(axis=1))
    sizes[sizes == 0] = 1
    A, loads = sparse.diags_array(1 / sizes) @ balance.matrix, balance.loads / sizes / slab._moment
    unit = slab._moment / _total_load(slab)

    def report(step: int, value: float) -> None:
        say(f"Step {step}: {len(mesh.triangles):,} triangles, near {value * unit:.5g}.")

    count, limited = A.shape[1], np.flatnonzero(np.isfinite(balance.hogging))
    edges = (
        -sparse.eye_array(count + 1, format="csr")[limited],
        balance.hogging[limited] / slab._moment,
    )
    equal = sparse.hstack([A, -unit * loads[:, None]])
    try:
        x = solvers.maximise_in_many_cones(
            np.eye(1, count + 1, count)[0], equal, edges, _cones(slab, balance), report
        )
    except solvers.Unbounded:
        raise no_work() from None
    factor, unknowns = x[-1] * unit, slab._moment * _balanced(A, x[:-1], x[-1] * unit * loads)
    controls = (balance.controls @ unknowns).reshape(-1, 6, 3)
    at_edges = -unknowns[limited] / np.maximum(balance.hogging[limited], WEAKEST * slab._moment)
    worst = max(np.max(usage(slab, controls)), at_edges.max(initial=1))
    weakest = min(*slab._hogging, *balance.hogging[limited]) / slab._moment
    if weakest < WEAKEST:  # an interior-point solver needs some room, which must not carry load
        worst *= 1.001
    if x[-1] < (500 * WEAKEST if weakest < WEAKEST else 1e-6):
        raise no_resistance()
    return MomentField(slab, float(factor / worst), mesh, controls / worst)


def _total_load(slab: Slab) -> float:
    lines = sum(abs(x.p) * np.hypot(*np.subtract(x.end, x.start)) for x in slab._line_loads)
    return abs(slab._pressure) * slab._size**2 + sum(abs(x.Q) for x in slab._point_loads) + lines


def _cones(slab: Slab, balance: Equilibrium) -> tuple[Any, Floats]:
    """(mx - Mx) (my - My) >= Mxy² with both factors positive, and the same for hogging."""
    stretch, count = slab._stretch, 6 * len(balance.mesh.triangles)
    cone = np.array([[1 / stretch, stretch, 0], [1 / stretch, -stretch, 0], [0, 0, 2]]) / 2
    rows, limits = [], []
    for sign, m in (1, slab._sagging), (-1, slab._hogging):
        rows.append(sign * sparse.kron(sparse.eye_array(count), cone) @ balance.controls)
        limits.append(np.tile(cone[:, :2] @ np.maximum(m / slab._moment, WEAKEST / 2), count))
    matrix = sparse.vstack(rows)
    matrix.eliminate_zeros()
    return sparse.hstack([matrix, sparse.csr_array((matrix.shape[0], 1))]), np.concatenate(limits)


def _balanced(A: Any, unknowns: Floats, loads: Floats) -> Floats:
    """The nearest field that is in equilibrium to round-off."""
    solve = splu((A @ A.T + 1e-14 * sparse.eye_array(A.shape[0])).tocsc()).solve
    for _ in range(3):
        unknowns = unknowns + A.T @ solve(loads - A @ unknowns)
    return unknowns
