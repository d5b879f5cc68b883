"""An open section of straight plates, and its matrices (Arnaout 2008, section 3.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from traglast._core import checks, rounding
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.frozen import Frozen
from traglast._core.tables import Rows, Tabular

MOST_PLATES = 100_000
NEGLIGIBLE = 1e-12  # of a second moment, beside the largest


def no_inverse() -> InputError:
    return InputError(
        "D has no inverse: this section is free of warping, "
        "as all its plates meet in one point. solve() treats it by Saint-Venant torsion."
    )


@dataclass(frozen=True)
class OpenSection(Tabular):
    """Plates ``(f, g, t)`` of thickness t join the nodes f and g, in any order and direction.

    ``point_areas`` maps a node to the area of a round bar there. ``reference`` is the node to
    which the matrices and the state vector refer; no stress depends on it. Plates are joined
    only where they share a node, so two nodes at one point make a slit.
    """

    nodes: Sequence[tuple[float, float]]
    plates: Sequence[tuple[int, int, float]]
    point_areas: Mapping[int, float] = field(default_factory=dict)
    reference: int = 0

    def __post_init__(self) -> None:
        points = checks.numbers(self.nodes, "OpenSection: nodes")
        if points.ndim != 2 or points.shape[1] != 2 or not 2 <= len(points) <= MOST_PLATES + 1:
            raise InputError(f"OpenSection: nodes must be 3 to {MOST_PLATES + 1:,} points (y, z).")
        checks.store(self, nodes=tuple(map(tuple, points.tolist())))
        plates = enumerate(checks.sequence(self.plates, "OpenSection: plates"))
        areas = checks.instance(self.point_areas, "OpenSection: point_areas", Mapping)  # type: ignore[type-abstract]
        checks.store(
            self,
            plates=tuple(self._plate(plate, f"Plate {i}") for i, plate in plates),
            point_areas=Frozen(
                {
                    self._node(k, "The node of a point area"): checks.magnitude(
                        area, f"The point area at node {k}"
                    )
                    for k, area in areas.items()
                }
            ),
            reference=self._node(self.reference, "OpenSection: reference"),
        )
        self._check_shape()

    @cached_property
    def A(self) -> Floats:
        """A row (1, z, y, omega) for each node, all measured from the reference node."""
        y, z = (np.array(self.nodes) - self.nodes[self.reference]).T.tolist()
        omega = [0.0] * len(y)
        for _, f, g in self._outward:
            omega[g] = omega[f] + y[f] * z[g] - z[f] * y[g]
        return checks.plain(np.column_stack([np.ones(len(y)), z, y, omega]))

    @property
    def B(self) -> Floats:
        """Turns the stresses at the nodes into equivalent forces at the nodes."""
        if len(self.nodes) > 5000:
            raise InputError("B is written out for 5,000 nodes at most. No analysis needs it.")
        B = np.diag(self._lumps)
        for ends, area in zip(self._ends.T, self._areas, strict=True):
            B[np.ix_(ends, ends)] += area / 6 * (1 + np.eye(2))
        return B

    @cached_property
    def D(self) -> Floats:
        """``A.T @ B @ A``: the integrals of all products of 1, z, y and omega over the area."""
        return checks.plain(self._integrals(self.A))

    @cached_property
    def D_inverse(self) -> Floats:
        """The flexibilities d. The last is 1 / I_w, so a warping-free section has none."""
        size = np.sqrt(np.diag(self.D))
        size[3] = max(size[3], (size[1] ** 2 + size[2] ** 2) / size[0])
        scaled = self.D / np.outer(size, size)
        if np.linalg.eigvalsh(scaled)[0] < 1e-14:
            raise no_inverse()
        return checks.plain(np.linalg.inv(scaled) / np.outer(size, size))

    def _integrals(self, columns: Floats) -> Floats:
        """``columns.T @ B @ columns``, in a time linear in the number of plates."""
        at_f, at_g = columns[self._ends]
        total, change = at_f + at_g, at_g - at_f
        plates = (total.T * self._areas) @ total / 4 + (change.T * self._areas) @ change / 12
        return plates + (columns.T * self._lumps) @ columns

    @cached_property
    def _ends(self) -> Any:
        return np.array([plate[:2] for plate in self.plates]).T

    @cached_property
    def _thicknesses(self) -> Floats:
        return np.array([plate[2] for plate in self.plates])

    @cached_property
    def _widths(self) -> Floats:
        start, end = self.A[self._ends, 1:3]
        return np.hypot(*(end - start).T)

    @cached_property
    def _areas(self) -> Floats:
        return self._widths * self._thicknesses

    @cached_property
    def _lumps(self) -> Floats:
        return np.array([self.point_areas.get(k, 0.0) for k in range(len(self.nodes))])

    @cached_property
    def _outward(self) -> list[tuple[int, int, int]]:
        """Each plate as (number, inner node, outer node), walking away from the reference."""
        neighbours: list[list[tuple[int, int]]] = [[] for _ in self.nodes]
        for i, (f, g, _) in enumerate(self.plates):
            neighbours[f].append((i, g))
            neighbours[g].append((i, f))
        walk, reached = [(-1, -1, self.reference)], {self.reference}
        for arrival, _, node in walk:
            for i, other in neighbours[node]:
                if i == arrival:
                    continue
                if other in reached:
                    raise InputError(
                        f"Plate {i} closes a cell. The section must be open: "
                        f"slit it by ending that plate at a node of its own."
                    )
                reached.add(other)
                walk.append((i, node, other))
        if apart := set(range(len(self.nodes))) - reached:
            raise InputError(
                f"Node {min(apart)} is not connected to node {self.reference}. "
                f"Plates are joined only where they share a node."
            )
        return walk[1:]

    @cached_property
    def _straight_parts(self) -> list[rounding.Run]:
        """The nodes of each row of plates that is straight, up to rounding."""
        return rounding.of_section(self.nodes).runs(plate[:2] for plate in self.plates)

    def _node(self, value: Any, name: str) -> int:
        return checks.count(value, name, 0, len(self.nodes) - 1)

    def _plate(self, plate: Any, name: str) -> tuple[int, int, float]:
        if len(parts := checks.sequence(plate, name)) != 3:
            raise InputError(f"{name} must be (f, g, t): two nodes and a thickness.")
        f, g = (self._node(node, f"{name}: a node") for node in parts[:2])
        if self.nodes[f] == self.nodes[g]:
            raise InputError(f"{name} has no width: its nodes {f} and {g} lie at one point.")
        return f, g, checks.positive(parts[2], f"{name}: the thickness")

    def _check_shape(self) -> None:
        centred = self.A[:, 1:3] - self.D[0, 1:3] / self.D[0, 0]
        (I_y, I_yz), (_, I_z) = self._integrals(centred).tolist()
        breadth = (I_y * I_z - I_yz**2) / (I_y + I_z) ** 2
        if breadth <= NEGLIGIBLE or (breadth < 0.01 and len(self._straight_parts) == 1):
            raise InputError(
                "All plates lie on one line. A flat bar has no stiffness across it in thin-walled "
                "theory; use traglast.torsion for its torsion."
            )
        lines = np.asarray(shapely.linestrings(self.A[self._ends.T, 1:3]))
        if not shapely.is_simple(shapely.multilinestrings(lines)):  # a quick test that most pass
            inset = [[1 - 1e-6, 1e-6], [1e-6, 1 - 1e-6]]  # the lips of a slit may touch
            lines = shapely.linestrings(inset @ self.A[self._ends.T, 1:3])
            for first, second in shapely.STRtree(lines).query(lines, "crosses").T:
                raise InputError(
                    f"Plates {first} and {second} cross, which closes a cell. "
                    f"The section must be open."
                )

    def _table(self) -> Rows:
        rows = [
            (i, f"{f} to {g}", self.nodes[f], self.nodes[g], t)
            for i, (f, g, t) in enumerate(self.plates[:30])
        ]
        more = [("...",) * 5] * (len(self.plates) > 30)
        return [("plate", "nodes", "from (y, z)", "to (y, z)", "t"), *rows, *more]
