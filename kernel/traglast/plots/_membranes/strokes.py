"""The yield surface of a membrane, its plan, and the circles of a state at failure."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.membranes import Membrane
from traglast.plots._kit import annotations
from traglast.plots._kit.colours import BODY, CONCRETE, INK, PAPER, STEEL
from traglast.plots._kit.lettering import SIZE
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Mesh
from traglast.plots._stress.strokes import draw_circle, single
from traglast.stress import PlaneStress

# Ductile regimes in blues, brittle ones in grey and reds.
REGIMES = ["#5AA7D6", "#9CCFEE", "#C3E2F5", "#D5D5D5", "#F4CDCB", "#EBAEAC", "#D97C7F"]


def patches(membrane: Membrane) -> list[Floats]:
    """For each regime, a ruled grid of (nx, nz, nxz) over h fc, on the side of positive shear."""
    grid = membrane._grid()
    if grid is None or grid[0]:
        raise InputError(
            "The seven regimes belong to bars along x and z. Use capacity for skew bars."
        )
    (A, B), (P, Q) = (grid[1] @ strengths for strengths in membrane._steel[1:])
    turn = np.linspace(0, np.pi, 33)
    rim = np.column_stack([-(1 + np.cos(turn)) / 2, -(1 - np.cos(turn)) / 2, np.sin(turn) / 2])
    flat, steep, top = rim[:17], rim[16:], rim[[16, 16]]
    a, b, c, d = np.array([(A, B, 0), (-P, B, 0), (-P, -Q, 0), (A, -Q, 0)])
    pairs = [
        (a + 0 * rim, a + rim),
        (a + flat, b + flat),
        (a + steep, d + steep),
        (top + np.array([a, b]), top + np.array([d, c])),
        (b + flat, c + flat),
        (d + steep, c + steep),
        (c - (1, 1, 0) + 0 * rim, c + rim),
    ]
    return [np.array(pair) for pair in pairs]


def surface(membrane: Membrane) -> list[Mesh]:
    return [
        Mesh.grid(patch, colour) for patch, colour in zip(patches(membrane), REGIMES, strict=True)
    ]


def draw_plan(pen: Pen, grids: list[Floats], unit: float = 1.0) -> None:
    for k, (grid, colour) in enumerate(zip(grids, REGIMES, strict=True), start=1):
        corners = unit * grid[[0, 0, 1, 1], [0, -1, -1, 0], :2]
        pen.fill([corners], colour, edge=PAPER)
        if np.ptp(grid[:, 0, :2], axis=0).max() > 0.1 and (
            k != 4 or np.ptp(corners, axis=0).min() > 0.1 * unit
        ):
            pen.text(
                corners[1:].mean(axis=0) if k in (1, 7) else corners.mean(axis=0),
                str(k),
                size=SIZE + 1,
            )


def draw_circles(pen: Pen, concrete: PlaneStress, total: PlaneStress) -> None:
    steel = PlaneStress(*(single(total) - single(concrete)))
    draw_circle(pen, steel, STEEL, "", "steel")
    draw_circle(pen, concrete, CONCRETE, label="concrete")
    draw_circle(pen, total, INK, label="total")


def draw_element(pen: Pen, angles: Sequence[float]) -> None:
    """A square of side two with a layer of bars at each angle, in a sketch with z downward."""
    pen.fill([[(-1, -1), (1, -1), (1, 1), (-1, 1)]], BODY, edge=INK)
    for angle in angles:
        pen.lines(parallels(angle, np.arange(-1.2, 1.3, 0.4), 1), STEEL, 1.2)
    annotations.axes(pen, (-1, -1), {"$x$": (1, 0), "$z$": (0, 1)}, (-14, 14))


def parallels(angle: float, offsets: Any, reach: float) -> list[Floats]:
    """Lines at an angle from x, across a square round the origin."""
    c, s = np.cos(angle), np.sin(angle)
    lines = shapely.linestrings(np.array([[(-2, d), (2, d)] for d in offsets]) @ [[c, s], [-s, c]])
    inside = shapely.intersection(lines, shapely.box(-reach, -reach, reach, reach))
    return [shapely.get_coordinates(line) for line in inside if line.length]
