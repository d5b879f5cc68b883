"""A stage that matplotlib draws once, and over it the moving strokes as plain data.

In that data, lengths are whole tenths of a point, with y downward.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import astuple
from functools import cached_property
from io import StringIO
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from traglast._core.checks import Floats
from traglast.plots._kit import lettering
from traglast.plots._kit.board import Board, Key
from traglast.plots._kit.panels import finish
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.placement import Placed, obstacles, place
from traglast.plots._kit.shapes import Screen, Shape, parts_of
from traglast.plots._kit.space import Scene

Values = SimpleNamespace
Stage = Callable[[Figure, Values], None]
"""Adds the axes, as graphs with fixed limits or as sketches, and draws what stays still."""
Draw = Callable[[Sequence[Pen], Values], str]
"""Draws what moves, with one pen for each axes, and returns the sentence on what governs."""
Space = Callable[[Values], Scene]
"""The scene of a 3D explorer. Items that have not changed should be the same objects."""

PIXELS = 90  # to an inch of the figure, on a screen that is wide enough
WIDTH = 8.8  # inches: 792 pixels fit a notebook beside the file browser on a laptop
SPACE_WIDTH = 5.0  # of that, for a scene
GRIP = 8.0  # the radius of the ring round something that can be dragged


class Canvas:
    """All labels are placed afresh at each step, those of the stage too, to stay clear of lines."""

    def __init__(self, stage: Stage, values: Values, size: tuple[float, float]) -> None:
        self.figure = figure = Figure(size, 72, facecolor="white", layout="constrained")
        FigureCanvasAgg(figure)
        stage(figure, values)
        self._boards = [Board.of(ax) for ax in figure.axes]
        finish(figure.axes, spread=True)
        figure.set_layout_engine("none")
        for ax in figure.axes:
            ax.apply_aspect()
        self._screens = [board.screen for board in self._boards]
        self._fixed = [obstacles(board.marks.shapes(board.screen)) for board in self._boards]
        self._height = 72 * size[1]
        self.pens: list[Pen] = []

    def draw(self, draw: Draw, values: Values) -> str:
        """Returns the sentence. If the drawing fails, the last one stays."""
        pens = [Pen(ax, live=True) for ax in self.figure.axes]
        sentence = draw(pens, values)
        self.pens = pens
        return sentence

    @property
    def keys(self) -> list[Key]:
        marks = [item.marks for items in (self._boards, self.pens) for item in items]
        return list({key.words: key for some in marks for key in some.keys}.values())

    @cached_property
    def stage(self) -> dict[str, Any]:
        """The background as SVG, and the tiles into which a narrow screen may cut it."""
        lettered = [artist for board in self._boards for artist in (board, *board.texts)]
        for artist in lettered:
            artist.set_visible(False)
        self.figure.savefig(svg := StringIO(), format="svg", bbox_inches=self.figure.bbox_inches)
        for artist in lettered:
            artist.set_visible(True)
        boxes: Any = [ax.get_tightbbox() for ax in self.figure.axes]
        spans = sorted((box.x0, box.x1) for box in boxes)
        cuts = [(a[1] + b[0]) / 2 for a, b in pairwise(spans) if a[1] <= b[0] + 1]
        return {
            "svg": svg.getvalue(),
            "size": [round(10 * length) for length in self.figure.bbox.size],
            "cuts": [round(10 * x) for x in (0, *cuts, self.figure.bbox.width)],
            "boxes": [
                self._whole(screen.box).ravel()[[0, 3, 2, 1]].tolist() for screen in self._screens
            ],
        }

    def frame(self) -> dict[str, Any]:
        """What is painted over the stage. A label lists its pieces, for ``outlines``."""
        panels = []
        for pen, board, screen, fixed in zip(
            self.pens, self._boards, self._screens, self._fixed, strict=False
        ):
            points = [x.point for x in pen.grips] + [x.point for x in pen.buttons]
            shapes, spots = pen.marks.shapes(screen), [_spot(point, screen) for point in points]
            rings = [Shape(spot[None], "ring", 1.6 * GRIP) for spot in spots]
            lines = np.vstack([fixed, obstacles([*shapes, *rings])])
            labels = [
                p for p in place([*board.marks.labels, *pen.marks.labels], lines, screen) if p
            ]
            shapes += [placed.leader for placed in labels if placed.leader]
            grips = zip(pen.grips, spots, strict=False)
            buttons = zip(pen.buttons, spots[len(pen.grips) :], strict=True)
            panels.append(
                {
                    "shapes": [self._shape(shape) for shape in shapes if len(shape.points)],
                    "labels": [self._label(placed) for placed in labels],
                    "grips": [[grip.name, *self._whole(spot).tolist()] for grip, spot in grips],
                    "buttons": [
                        [x.name, *self._whole(at).tolist(), x.pressed] for x, at in buttons
                    ],
                    "field": pen.field is not None,
                }
            )
        return {"panels": panels, "keys": [astuple(key) for key in self.keys]}

    def dragged(self, panel: int, name: str, to: Any = None, by: Any = (0, 0)) -> Any:
        """The values for a grip that is moved ``to`` a place in the frame, or ``by`` a distance."""
        for grip in self.pens[panel].grips if 0 <= panel < len(self.pens) else ():
            if grip.name == name:
                start = self._whole(_spot(grip.point, self._screens[panel])) if to is None else to
                return grip.move(*self._in_data(panel, np.add(start, by)))
        return {}

    def clicked(self, panel: int, name: str = "", stroke: Any = None) -> Any:
        """The values for a button that is pressed, or for a ``stroke`` across the field."""
        for pen in self.pens[panel : panel + 1]:
            if stroke and pen.field:
                return pen.field(*(self._in_data(panel, place) for place in stroke))
            for button in pen.buttons:
                if button.name == name:
                    return button.press()
        return {}

    def _in_data(self, panel: int, place: Any) -> Floats:
        x, y = np.divide(place, 10)
        return self.figure.axes[panel].transData.inverted().transform((x, self._height - y))

    @contextmanager
    def painted(self) -> Iterator[Figure]:
        """The figure with the moving strokes on it, for a while."""
        with ExitStack() as stack:
            for board, pen in zip(self._boards, self.pens, strict=False):
                stack.enter_context(board.with_marks(pen.marks))
            yield self.figure

    def _whole(self, points: Floats) -> Any:
        return np.clip(points * (10, -10) + (0, 10 * self._height), -1e6, 1e6).round().astype(int)

    def _shape(self, shape: Shape) -> list[Any]:
        style = [shape.colour, round(10 * shape.width), [10 * x for x in shape.pattern]]
        rest = [] if shape.rest is None else [self._path(shape.rest)]
        return [self._path(shape.points), *style, shape.fill, shape.opacity, shape.clipped, *rest]

    def _path(self, points: Floats) -> str:
        parts = (self._whole(part).ravel().tolist() for part in parts_of(points))
        return "".join(f"M{' '.join(map(str, part))}{'h0' * (len(part) == 2)}" for part in parts)

    def _label(self, placed: Placed) -> list[Any]:
        label, (found, starts) = placed.label, lettering.pieces(placed.label.words)
        letters = [[piece, round(x, 1)] for piece, x in zip(found, starts.tolist(), strict=False)]
        return [*self._whole(placed.start).tolist(), label.size, label.colour, letters]


def _spot(point: Floats, screen: Screen) -> Floats:
    """A grip never leaves its panel, so that it can always be fetched back."""
    return np.clip(screen(point), *screen.box)


def outlines(pieces: Iterable[str]) -> dict[str, str]:
    """The SVG path of each piece of lettering, ``EM`` high and with y upward."""
    commands = {1: "M", 2: "L", 3: "Q", 4: "C"}
    return {
        piece: "".join(
            commands[int(code)] + " ".join(f"{x:.1f}" for x in points) if code in commands else "Z"
            for points, code in lettering.piece(piece).outline.iter_segments(simplify=False)
        )
        for piece in pieces
    }
