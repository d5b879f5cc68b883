"""Scenes in three dimensions, as plain data, and their still picture on ordinary axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgba_array
from matplotlib.ticker import MaxNLocator

from traglast._core.checks import Floats
from traglast.plots._kit.colours import COMPRESSION, FAINT, GUIDE, INK, NOTE, TENSION
from traglast.plots._kit.lettering import SIZE, short
from traglast.plots._kit.panels import Limits, sketch
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.shapes import UP, Shape

SIGNED = [COMPRESSION, "#D9D9D9", TENSION]


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles in one colour, or coloured by ``values`` from -1 to 1 at the points."""

    points: Floats
    triangles: Any
    colour: str = FAINT
    opacity: float = 1.0
    values: Floats | None = None

    @classmethod
    def grid(
        cls, points: Floats, colour: str = FAINT, opacity: float = 1.0, values: Any = None
    ) -> "Mesh":
        """From points of shape (rows, columns, 3)."""
        k = np.arange(points.shape[0] * points.shape[1]).reshape(points.shape[:2])
        a, b, c, d = (part.ravel() for part in (k[:-1, :-1], k[:-1, 1:], k[1:, 1:], k[1:, :-1]))
        triangles = np.vstack([np.column_stack([a, b, c]), np.column_stack([a, c, d])])
        return cls(
            points.reshape(-1, 3),
            triangles,
            colour,
            opacity,
            None if values is None else np.ravel(values),
        )


@dataclass(frozen=True, eq=False)
class Curve:
    """A line, broken at rows of NaN; with ``dots``, its points alone."""

    points: Floats
    colour: str = INK
    width: float = 2.0
    dots: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    """``box`` gives the lengths of the three axes on screen; ``view`` is (azimuth, elevation)."""

    items: Sequence[Mesh | Curve]
    labels: tuple[str, str, str]
    limits: Sequence[Limits]
    box: tuple[float, float, float] = (1.0, 1.0, 0.7)
    view: tuple[float, float] = (-55.0, 28.0)
    notes: Sequence[tuple[Floats, str]] = ()  # words at points
    zoom: float = 1.0

    @property
    def eye(self) -> Floats:
        turn, tilt = np.radians(self.view)
        return np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])

    def projected(self, points: Any) -> Floats:
        """Right, up and towards the eye."""
        low, high = np.transpose(self.limits)
        right = np.cross([0, 0, 1], self.eye) / np.hypot(*self.eye[:2])
        axes = np.array([right, np.cross(self.eye, right), self.eye])
        return (np.subtract(points, (low + high) / 2) / (high - low) * self.box) @ axes.T


def draw_still(ax: Axes, scene: Scene) -> None:
    """Far triangles first, then the curves on top."""
    corners = scene.projected(list(product(*scene.limits)))
    pen = Pen(ax)
    _frame(pen, scene, corners)
    faces, colours = [], []
    for mesh in (item for item in scene.items if isinstance(item, Mesh)):
        triangles = scene.projected(mesh.points)[mesh.triangles]
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        light = np.abs(normals @ (-0.3, 0.5, 0.81)) / np.maximum(
            np.linalg.norm(normals, axis=1), 1e-300
        )
        rgba = to_rgba_array(mesh.colour).repeat(len(triangles), axis=0)
        if mesh.values is not None:
            scale = LinearSegmentedColormap.from_list("signed", SIGNED)
            rgba = scale((mesh.values[mesh.triangles].mean(axis=1) + 1) / 2)
        faces.append(triangles)
        colours.append(
            np.column_stack(
                [rgba[:, :3] * (0.62 + 0.38 * light[:, None]), 0 * light + mesh.opacity]
            )
        )
    if faces:
        order = np.vstack(faces)[..., 2].mean(axis=1).argsort()
        shades = np.vstack(colours)[order]
        seams = shades * np.where(shades[:, 3:] < 1, 0, 1)
        painted = PolyCollection(
            list(np.vstack(faces)[order, :, :2]), facecolors=shades, edgecolors=seams
        )
        painted.set(linewidth=0.4)
        hull = shapely.multipoints(np.vstack(faces)[..., :2].reshape(-1, 2)).convex_hull
        outline = shapely.get_coordinates(hull)
        pen.stroke(lambda screen: [Shape(screen(outline), GUIDE)], painted)
    for curve in (item for item in scene.items if isinstance(item, Curve)):
        points = scene.projected(curve.points).reshape(-1, 3)[:, :2]
        if curve.dots:
            pen.dots(points, curve.colour, 7)
        else:
            pen.line(points, curve.colour, curve.width)
    for point, words in scene.notes:
        pen.text(scene.projected(point)[:2], words, INK, UP)
    sketch(ax)


def _frame(pen: Pen, scene: Scene, corners: Floats) -> None:
    """The floor and one upright edge, each axis named and with a few values."""
    if all(scene.labels):
        pen.fill([corners[[0, 2, 6, 4], :2]], "#F6F6F6", edge=GUIDE)
    near = max((0, 2, 4, 6), key=lambda k: corners[k, 2])
    left = min((0, 2, 4, 6), key=lambda k: corners[k, 0])
    edges = [sorted((near, near ^ 4)), sorted((near, near ^ 2)), [left, left + 1]]
    for axis, (ends, label) in enumerate(zip(edges, scene.labels, strict=True)):
        if not label:
            continue
        a, b = corners[ends, :2]
        pen.line([a, b], FAINT, 0.8)
        out = np.array([-1.0, 0]) if axis == 2 else np.array([np.sign(a[0] + b[0]) * 0.6, -0.8])
        low, high = scene.limits[axis]
        for x in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high):
            if 0.05 < (t := (x - low) / (high - low)) < 0.97:
                pen.text(a + t * (b - a), short(x, high - low), NOTE, out, SIZE - 2)
        spot = b if axis == 2 else (a + b) / 2 + 0.12 * out
        pen.text(spot, label, INK, (0, 1) if axis == 2 else out)
