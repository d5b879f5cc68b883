"""A polygonal slab with its edges and loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from traglast._core import checks, polygons, rounding
from traglast._core.errors import InputError
from traglast._core.tables import Rows, Tabular

NEAR = 1e-7  # of the slab's size: closer points coincide


@dataclass(frozen=True)
class UniformLoad:
    """A force per area, on the whole slab."""

    q: float

    def __post_init__(self) -> None:
        checks.fields(self, q=checks.number)


@dataclass(frozen=True)
class PointLoad:
    x: float
    y: float
    Q: float

    def __post_init__(self) -> None:
        checks.fields(self, x=checks.number, y=checks.number, Q=checks.number)


@dataclass(frozen=True)
class Slab(Tabular):
    """Edge k runs from corner k to the next, and is "clamped", "simple" or "free".

    ``m`` is the sagging resistance per length, and ``m_hogging`` the hogging one, which defaults
    to ``m``. ``m_edge`` is the hogging resistance of the clamped edges, as one number or one for
    each edge; it defaults to ``m_hogging``.
    """

    outline: polygons.Ring
    edges: Sequence[str]
    m: float = 1.0
    m_hogging: float | None = None
    loads: Sequence[UniformLoad | PointLoad] = ()
    m_edge: float | Sequence[float] | None = None

    def __post_init__(self) -> None:
        checks.fields(self, outline=polygons.ring, edges=checks.sequence, m=checks.positive)
        checks.fields(self, m_hogging=checks.optional(checks.magnitude))
        count = len(self.outline)
        if len(self.edges) != count:
            raise InputError(f"The slab has {count} edges, but edges names {len(self.edges)}.")
        kinds = [
            str(checks.one_of(kind, f"Edge {k}", ("clamped", "simple", "free")))
            for k, kind in enumerate(self.edges)
        ]
        loads: Any = checks.instances(self.loads, "Slab: loads", UniformLoad, PointLoad)
        checks.store(self, edges=tuple(kinds), loads=loads)
        if self.m_edge is not None:
            given = checks.numbers(self.m_edge, "Slab: m_edge")
            if given.shape not in ((), (count,)) or given.min() < 0:
                raise InputError(
                    f"m_edge must be one magnitude, or one for each of the {count} edges."
                )
            checks.store(self, m_edge=tuple(given.tolist()) if given.ndim else float(given))
        for load in self._point_loads:
            if self._polygon.distance(shapely.Point(load.x, load.y)) > NEAR * self._size:
                raise InputError(
                    f"The point load at ({load.x:g}, {load.y:g}) lies outside the slab."
                )

    @property
    def _hogging(self) -> float:
        return self.m if self.m_hogging is None else self.m_hogging

    @cached_property
    def _polygon(self) -> Any:
        return shapely.Polygon(self.outline)

    @cached_property
    def _size(self) -> float:
        return self._polygon.area**0.5

    @cached_property
    def _point_loads(self) -> list[PointLoad]:
        """One that lies on an edge up to rounding is put on it, where a support takes all of it."""
        loads = [load for load in self.loads if isinstance(load, PointLoad)]
        rim, count = self._polygon.exterior, len(self.outline)
        corners = np.append(0, np.hypot(*np.diff(rim.coords, axis=0).T).cumsum())
        for i, load in enumerate(loads):
            along = rim.project(shapely.Point(load.x, load.y))
            k = min(int(corners.searchsorted(along, side="right")) - 1, count - 1)
            typed = rounding.Rounding(np.array([*self.outline, (load.x, load.y)]), floor=0)
            foot, reach = rim.interpolate(along), typed.offsets([k, count, (k + 1) % count])[1][1]
            if NEAR * self._size < foot.distance(shapely.Point(load.x, load.y)) < reach:
                loads[i] = PointLoad(foot.x, foot.y, load.Q)
        return loads

    @cached_property
    def _sides(self) -> list["Side"]:
        """The edges, anticlockwise."""
        hogging = np.broadcast_to(
            self._hogging if self.m_edge is None else self.m_edge, len(self.edges)
        )
        way = 1 if polygons.signed_area(self.outline) > 0 else -1
        return [
            Side(
                complex(*ends[::way][0]),
                complex(*ends[::way][1]),
                kind == "free",
                self.m * (kind == "clamped"),
                float(m) * (kind == "clamped"),
            )
            for ends, kind, m in zip(polygons.edges(self.outline), self.edges, hogging, strict=True)
        ][::way]

    def _table(self) -> Rows:
        return [
            ("slab", ""),
            ("area", self._polygon.area),
            ("edges", ", ".join(self.edges[:12])),
            ("m, m_hogging", (self.m, self._hogging)),
            *(("load", load) for load in self.loads[:12]),
        ]


@dataclass(frozen=True)
class Side:
    """An edge with the slab on its left. Points are complex numbers x + iy."""

    start: complex
    end: complex
    free: bool
    sagging: float
    hogging: float

    def place(self, points: Any, slack: float) -> Any:
        """The fraction of the edge at which each point lies, or NaN for one that is not on it."""
        return place_on(self.start, self.end, points, slack)


def place_on(start: Any, end: Any, points: Any, slack: float) -> Any:
    along = np.clip(((points - start) / (end - start)).real, 0, 1)
    return np.where(abs(start + along * (end - start) - points) <= slack, along, np.nan)
