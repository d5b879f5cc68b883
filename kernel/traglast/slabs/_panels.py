"""A user's own pattern of rigid panels."""

from collections import defaultdict
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree

from traglast._core import checks, polygons
from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.slabs._mechanism import Lines, Mechanism, work_equation
from traglast.slabs._model import Slab, place_on

SLACK = 1e-6  # of the slab's size, and of the largest deflection
MOST_CORNERS = 3000


def upper_bound(slab: Slab, panels: Any) -> Mechanism:
    """The work equation of panels, each a list of corners (x, y, w). The rest stays at rest.

    The panels must be plane, must not overlap, and must not tear from each other, from the part
    at rest, or from a support or a column.

    >>> from traglast.slabs import UniformLoad
    >>> edges = ["free", "free", "free", "clamped"]
    >>> slab = Slab([(0, 0), (2, 0), (2, 1), (0, 1)], edges, loads=[UniformLoad(1)])
    >>> round(upper_bound(slab, [[(0, 0, 0), (2, 0, 1), (2, 1, 1), (0, 1, 0)]]).load_factor, 6)
    0.5
    """
    checks.instance(slab, "slab", Slab)
    corners = [
        _corners(panel, f"Panel {i}") for i, panel in enumerate(checks.sequence(panels, "panels"))
    ]
    if not 0 < sum(map(len, corners)) <= MOST_CORNERS:
        raise InputError(f"Give at least one panel, and {MOST_CORNERS:,} corners in all at most.")
    _check_layout(slab, corners)
    slack, tear = SLACK * slab._size, SLACK * max(abs(panel[:, 2]).max() for panel in corners)
    places = np.vstack([*(panel[:, :2] for panel in corners), slab.outline, *slab.holes])
    nodes = places[
        sorted({min(near) for near in KDTree(places).query_ball_point(places, slack)})
    ] @ (1, 1j)
    # Across each piece of a panel's rim: the left side's slope and deflections, less the right's.
    jumps: dict[tuple[int, int], Any] = defaultdict(lambda: np.zeros(3, complex))
    for i, panel in enumerate(corners):
        points, slope = panel[:, :2] @ (1, 1j), _slope(panel, tear, f"Panel {i}")
        for start, end, w in zip(points, np.roll(points, -1), panel[:, 2], strict=True):
            along = place_on(start, end, nodes, 2 * slack)
            for pair in pairwise(np.argsort(along)[: np.isfinite(along).sum()].tolist()):
                a, b = sorted(pair)
                ends = w + ((nodes[[a, b]] - start) * slope.conjugate()).real
                jumps[a, b] += np.sign(pair[1] - pair[0]) * np.array([slope, *ends])
    rows = [_line(slab, nodes[a], nodes[b], jump, 10 * tear) for (a, b), jump in jumps.items()]
    columns = [np.array(column) for column in zip(*rows, strict=True)]
    found = work_equation(slab, Lines(*columns[:6]), np.array(columns[6:]))
    for x, y in slab._columns:
        if abs(found.deflection(x, y)) > 10 * tear:
            raise InputError(
                f"The pattern is not compatible: the slab leaves its column at ({x:.4g}, {y:.4g})."
            )
    return found


def _corners(panel: Any, name: str) -> Floats:
    corners = checks.numbers(panel, name)
    if corners.ndim != 2 or corners.shape[1] != 3:
        raise InputError(f"{name} must be a list of corners (x, y, w).")
    way = 1 if polygons.signed_area(polygons.ring(corners[:, :2], name)) > 0 else -1
    kept = corners[(corners != np.roll(corners, 1, axis=0)).any(axis=1)]
    if not np.diff(kept[:, :2], axis=0, append=kept[:1, :2]).any(axis=1).all():
        raise InputError(f"{name} gives one corner two different deflections.")
    return kept[::way]


def _check_layout(slab: Slab, corners: list[Floats]) -> None:
    shapes = np.array([shapely.Polygon(panel[:, :2]) for panel in corners])
    cores = shapely.buffer(shapes, -2 * SLACK * slab._size)
    for i in np.flatnonzero(shapely.is_empty(cores)):
        raise InputError(f"Panel {i} is a sliver. Give it a width, or leave it out.")
    for i in np.flatnonzero(~shapely.covers(slab._polygon.buffer(2 * SLACK * slab._size), shapes)):
        raise InputError(
            f"Panel {i} reaches beyond the slab{', or over a hole' * bool(slab.holes)}."
        )
    for i, j in shapely.STRtree(cores).query(cores, "intersects").T:
        if i < j:
            raise InputError(f"Panels {i} and {j} overlap.")


def _slope(panel: Floats, tear: float, name: str) -> complex:
    centred = panel - panel.mean(axis=0)
    slope = np.linalg.lstsq(centred[:, :2], centred[:, 2], rcond=None)[0]
    if abs(centred[:, :2] @ slope - centred[:, 2]).max() > tear:
        raise InputError(f"{name} is not plane, so it cannot move as a rigid body. Split it.")
    return complex(*slope)


def _line(slab: Slab, start: complex, end: complex, jump: Any, tear: float) -> tuple[Any, ...]:
    """A row of ``Lines``, and its motion."""
    ends, slack = np.array([start, end]), 2 * SLACK * slab._size
    side = next((s for s in slab._sides if np.isfinite(s.place(ends, slack)).all()), None)
    free = side is not None and side.free
    if not free and abs(jump[1:]).max() > tear:
        at = ends[abs(jump[1:]).argmax()]
        what = "leaves its support" if side else "tears open"
        raise InputError(
            f"The pattern is not compatible: the slab {what} at ({at.real:.4g}, {at.imag:.4g})."
        )
    if side and ((end - start) / (side.end - side.start)).real < 0:  # keep the slab on the left
        start, end, jump = end, start, -jump[[0, 2, 1]]
    rotation = -(jump[0] * abs(end - start) / (end - start)).imag
    sagging, hogging = (side.sagging, side.hogging) if side else slab._resistances(end - start)
    return start, end, sagging, hogging, free, not sagging, rotation, *(jump[1:].real * free)
