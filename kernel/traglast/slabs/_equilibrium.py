"""The equilibrium of a thin plate, for moments that are quadratic in each triangle.

Virtual work on any continuous deflection leaves four conditions. Inside a triangle, the second
derivatives of the moments balance the pressure. Across a side, the normal moment is continuous, and
Kirchhoff's shear force jumps by the line load. At a node, the jumps of the twisting moments add up
to the point load. Supports lift the conditions on whatever they hold.

The unknowns are the control values of the moments normal to the three sides, which fix the whole
tensor. Neighbours share those on their common side, so the normal moment needs no equation.
"""

from typing import Any

import numpy as np
from scipy import sparse

from traglast._core.checks import Floats
from traglast.slabs._field import PAIRS
from traglast.slabs._mesh import Mesh
from traglast.slabs._model import NEAR, Slab, place_on


class Equilibrium:
    """``matrix @ unknowns = factor * loads``, and ``controls @ unknowns`` are the control values.

    ``hogging`` is the limit that an edge sets to each unknown on it, and infinite for the others.
    """

    def __init__(self, slab: Slab, mesh: Mesh) -> None:
        self.slab, self.mesh = slab, mesh
        self._tangents = mesh.chords / np.linalg.norm(mesh.chords, axis=2, keepdims=True)
        self._normals = self._tangents[..., ::-1] * (1, -1)
        self._nodes = mesh.nodes @ (1, 1j)
        held, hinged, hogging = self._edge_conditions()
        self.controls, self.hogging = self._numbered(hinged, hogging)

        fixed = np.zeros(len(mesh.nodes), bool)
        fixed[mesh.edges[held]] = True
        for column in slab._columns:
            fixed[self._nodes_at(column)] = True
        forces = np.zeros(len(mesh.nodes))
        for load in slab._point_loads:
            forces[self._nodes_at((load.x, load.y))] += load.Q
        pressures = np.full(len(mesh.triangles), slab._pressure)
        loads = np.concatenate([pressures, self._line_loads().repeat(2), forces])
        kept = np.concatenate([np.ones(len(pressures), bool), ~held.repeat(2), ~fixed])
        self.matrix = sparse.csr_array(self._forces()[np.flatnonzero(kept)] @ self.controls)
        self.loads = loads[kept]

    def _nodes_at(self, point: Any) -> list[int]:
        """One node, or none on a held edge: there a point changes nothing, and may have no node."""
        if self.slab._on_support(np.array([complex(*point)]))[0]:
            return []
        return [int(abs(self._nodes - complex(*point)).argmin())]

    def _lies_on(self, edges: Any, start: complex, end: complex) -> Any:
        places = place_on(start, end, self._nodes[edges], 10 * NEAR * self.slab._size)
        return np.isfinite(places).all(axis=1)

    def _edge_conditions(self) -> tuple[Any, Any, Floats]:
        """For each edge of the mesh: whether it is held, whether it turns freely, and its limit."""
        edges = self.mesh.edges
        held, hinged = np.zeros((2, len(edges)), bool)
        hogging, rim = np.full(len(edges), np.inf), np.bincount(self.mesh.sides.ravel()) == 1
        starts, ends = np.array([(side.start, side.end) for side in self.slab._sides]).T
        for k in np.flatnonzero(rim):
            middle = self._nodes[edges[k]].mean()
            feet = starts + (ends - starts) * ((middle - starts) / (ends - starts)).real.clip(0, 1)
            side = self.slab._sides[abs(feet - middle).argmin()]
            held[k], hinged[k] = not side.free, not side.sagging
            if side.hogging < self.slab._resistances(side.end - side.start)[1]:
                hogging[k] = side.hogging
        return held, hinged, hogging

    def _line_loads(self) -> Floats:
        total = np.zeros(len(self.mesh.edges))
        for load in self.slab._line_loads:
            total += load.p * self._lies_on(
                self.mesh.edges, complex(*load.start), complex(*load.end)
            )
        return total

    def _numbered(self, hinged: Any, hogging: Floats) -> tuple[Any, Floats]:
        """Each edge has three unknowns, and each triangle nine of its own."""
        mesh, count = self.mesh, len(self.mesh.triangles)
        index = 3 * len(mesh.edges) + np.arange(18 * count).reshape(count, 6, 3)
        for k in range(3):
            i, j = (k + 1) % 3, (k + 2) % 3
            turned = mesh.triangles[:, i] > mesh.triangles[:, j]
            index[:, [i, j, 3 + k], k] = 3 * mesh.sides[:, [k]] + np.transpose(
                [turned, ~turned, 0 * turned + 2]
            )
        used = np.setdiff1d(index, np.flatnonzero(hinged.repeat(3)))
        tensors = np.linalg.inv(_between(self._normals, self._normals))
        values = np.broadcast_to(tensors[:, None], (count, 6, 3, 3))
        rows, columns = np.broadcast_arrays(
            np.arange(18 * count).reshape(count, 6, 3, 1), index[:, :, None]
        )
        controls = sparse.csc_array((values.ravel(), (rows.ravel(), columns.ravel())))
        return controls[:, used], np.append(hogging.repeat(3), np.full(18 * count, np.inf))[used]

    def _forces(self) -> Any:
        """From the control values to the pressures, the line loads at both ends, and the forces."""
        mesh, count = self.mesh, len(self.mesh.triangles)
        g, n, t = mesh.gradients, self._normals, self._tangents
        entries: list[tuple[Any, Any, Floats]] = []  # rows, a control value, and its three weights
        for i, j in np.ndindex(3, 3):
            entries.append((np.arange(count), PAIRS[i, j], -2 * _between(g[:, i], g[:, j])))
        for k in range(3):
            twist = _between(n[:, k], t[:, k])
            for corner, other, sign in (
                ((k + 1) % 3, (k + 2) % 3, 1),
                ((k + 2) % 3, (k + 1) % 3, -1),
            ):
                node = mesh.triangles[:, corner]
                entries.append((count + 2 * len(mesh.edges) + node, corner, sign * twist))
                rows = count + 2 * mesh.sides[:, k] + (node > mesh.triangles[:, other])
                for j in range(3):
                    along = (g[:, j] * t[:, k]).sum(axis=1, keepdims=True)
                    entries.append(
                        (rows, PAIRS[corner, j], 2 * (_between(n[:, k], g[:, j]) + along * twist))
                    )
        where = (
            np.concatenate([rows.repeat(3) for rows, _, _ in entries]),
            np.concatenate(
                [(18 * np.arange(count)[:, None] + 3 * c + range(3)).ravel() for _, c, _ in entries]
            ),
        )
        return sparse.csr_array((np.concatenate([x.ravel() for *_, x in entries]), where))


def _between(a: Floats, b: Floats) -> Floats:
    """The weights of (mx, my, mxy) in a · M · b."""
    (ax, ay), (bx, by) = np.moveaxis(a, -1, 0), np.moveaxis(b, -1, 0)
    return np.stack([ax * bx, ay * by, ax * by + ay * bx], axis=-1)
