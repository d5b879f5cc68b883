"""A simple oblique view, for bars, boxes and slabs. It suits a sketch whose second axis is up."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from traglast._core import polygons
from traglast._core.checks import Floats
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import BODY, INK, LOAD
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import Points, curved_arrow


@dataclass(frozen=True)
class Oblique:
    """Where a unit along each axis leads in the picture. The axes are right-handed.

    By default x runs into the page, so that a section shows y to the right and z downward.
    """

    x: tuple[float, float] = (0.62, 0.36)
    y: tuple[float, float] = (1.0, 0.0)
    z: tuple[float, float] = (0.0, -1.0)

    def __call__(self, points: Points) -> Floats:
        return np.asarray(points, dtype=float) @ np.array([self.x, self.y, self.z])

    @property
    def eye(self) -> Floats:
        """The direction towards the viewer."""
        right, up = np.transpose([self.x, self.y, self.z])
        return np.cross(right, up)

    def section(self, ring: Points, x: float) -> Floats:
        """Points (y, z) of the section at x."""
        return self(np.insert(np.asarray(ring, dtype=float), 0, x, axis=-1))

    def axes(self, pen: Pen, origin: Points, shift: Points = (0, 0)) -> None:
        annotations.axes(pen, self(origin), {"$x$": self.x, "$y$": self.y, "$z$": self.z}, shift)

    def faces(self, pen: Pen, faces: Any, colours: Any = BODY, opacity: float = 1.0) -> None:
        """Plane polygons in space, the farthest first, each shaded by how it is turned."""
        faces = [np.asarray(face, dtype=float) for face in faces]
        shades = np.broadcast_to(colours, len(faces))
        for k in np.argsort([face.mean(axis=0) @ self.eye for face in faces], kind="stable"):
            normal = np.cross(faces[k], np.roll(faces[k], -1, axis=0)).sum(axis=0)
            light = np.abs(normal) @ (0.98, 0.86, 1.05) / (np.abs(normal).sum() or 1)
            shade = to_hex(tuple(np.clip(np.multiply(to_rgb(shades[k]), light), 0, 1)))
            pen.fill([self(faces[k])], shade, opacity, INK)

    def prism(self, pen: Pen, ring: Points, start: float, end: float, solid: bool = True) -> None:
        """A bar of this section along x; if not ``solid``, a box of thin walls with open ends."""
        corners = [(y, z) for y, z in np.asarray(ring, dtype=float).tolist()]
        walls = [
            [(start, *a), (start, *b), (end, *b), (end, *a)] for a, b in polygons.edges(corners)
        ]
        way = np.sign(polygons.signed_area(corners))
        seen = [
            way * (self.eye[1:] @ (b[1] - a[1], a[0] - b[0])) > 0
            for a, b in polygons.edges(corners)
        ]
        for outside in (True,) if solid else (False, True):
            self.faces(pen, [wall for wall, s in zip(walls, seen, strict=True) if s == outside])
        if solid:
            x = max(start, end) if self.eye[0] > 0 else min(start, end)
            self.faces(pen, [[(x, *corner) for corner in corners]])

    def twist(
        self, pen: Pen, centre: Points, radius: float, words: str = "", colour: str = LOAD
    ) -> None:
        """A ring arrow about x, from y towards z; the other way if the radius is negative."""
        turn = np.linspace(-2.6, 1.4, 50)[:: int(np.sign(radius))]
        ring = self(centre + abs(radius) * np.column_stack([0 * turn, np.cos(turn), np.sin(turn)]))
        pen.stroke(lambda screen: curved_arrow(screen(ring), colour, 1.6))
        pen.text(ring[25], words, colour, ring[25] - self(centre))
