"""A pen that reuses its artists, so that one drawing function serves a plot and an explorer."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar, cast

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import IdentityTransform, offset_copy
from numpy.typing import ArrayLike

from traglast._core.checks import Floats
from traglast.plots._kit.style import INK

A = TypeVar("A", bound=Artist)


class Pen:
    """Draws on one axes, later strokes on top. After ``restart`` it moves the old artists."""

    def __init__(self, ax: Axes, animated: bool = False) -> None:
        self.ax = ax
        self.drawn: list[Artist] = []
        self._animated = animated
        self._artists: dict[Hashable, Artist] = {}
        self._used: Counter[Hashable] = Counter()

    def restart(self) -> None:
        self.drawn.clear()
        self._used.clear()

    def line(
        self,
        points: ArrayLike,
        colour: str = INK,
        width: float = 1.5,
        dashes: Any = "-",
        label: str | None = None,
    ) -> None:
        def make() -> Line2D:
            return Line2D([], [], color=colour, linewidth=width, linestyle=dashes, label=label)

        self._take(("line", colour, width, dashes, label), make).set_data(*self._xy(points).T)

    def lines(self, strokes: Iterable[ArrayLike], *style: Any, **named: Any) -> None:
        """Several separate lines in one style."""
        gap = np.full((1, 2), np.nan)
        if parts := [part for stroke in strokes for part in (np.asarray(stroke, float), gap)]:
            self.line(np.vstack(parts), *style, **named)

    def dots(
        self,
        points: ArrayLike,
        colour: str = INK,
        size: float = 7,
        marker: str = "o",
        hollow: bool = False,
    ) -> None:
        def make() -> Line2D:
            face = "white" if hollow else colour
            return Line2D([], [], linestyle="", marker=marker, color=colour, markerfacecolor=face)

        dots = self._take(("dots", colour, marker, hollow), make)
        dots.set_data(*self._xy(points).T)
        dots.set_markersize(size)

    def fill(
        self, rings: Iterable[ArrayLike], colour: str, opacity: float = 1.0, edge: str = "none"
    ) -> None:
        """Fill polygons. One that runs the other way round inside another is a hole."""

        def make() -> PathPatch:
            return PathPatch(Path([(0, 0)]), facecolor=(colour, opacity), edgecolor=edge)

        closed = [Path(np.vstack([r, r[:1]]), closed=True) for r in map(self._xy, rings) if len(r)]
        if closed:
            patch = self._take(("fill", colour, opacity, edge), make)
            patch.set_path(Path.make_compound_path(*closed))

    def arrows(
        self, tails: ArrayLike, heads: ArrayLike, colour: str = INK, width: float = 1.5
    ) -> None:
        """One arrow, or one for each row."""
        arrows = self._take(("arrows", colour, width), lambda: _Arrows(colour, width))
        arrows.tails, arrows.heads = self._xy(tails), self._xy(heads)

    def text(
        self,
        point: ArrayLike,
        words: str,
        colour: str = INK,
        towards: tuple[float, float] = (0, 0),
        size: float = 9,
    ) -> None:
        """Plain text at a point, or beside it in the screen direction ``towards``."""
        dx, dy = (round(2 * part / (float(np.hypot(*towards)) or 1.0) * 0.7) for part in towards)

        def make() -> Text:
            shifted = offset_copy(self.ax.transData, self.ax.get_figure(), 5 * dx, 5 * dy, "points")  # type: ignore[arg-type]
            across = ("right", "center", "left")[dx + 1]
            up = ("top", "center", "bottom")[dy + 1]
            style: dict[str, Any] = {"ha": across, "va": up, "color": colour, "size": size}
            return Text(transform=shifted, parse_math=False, clip_on=False, **style)

        text = self._take(("text", colour, dx, dy, size), make)
        x, y = self._xy(point)[0]
        text.set_position((x, y))
        text.set_text(words)

    def _xy(self, points: ArrayLike) -> Floats:
        xy = np.asarray(points, dtype=float).reshape(-1, 2)
        if not self._animated:
            self.ax.update_datalim(xy[np.isfinite(xy).all(axis=1)])
        return xy

    def _take(self, style: Hashable, make: Callable[[], A]) -> A:
        self._used[style] += 1
        slot = (style, self._used[style])
        if slot not in self._artists:
            self._artists[slot] = self.ax.add_artist(make())
            self._artists[slot].set_animated(self._animated)
        artist = self._artists[slot]
        artist.set_zorder(3 + len(self.drawn) / 1000)
        self.drawn.append(artist)
        return cast(A, artist)


class _Arrows(Artist):
    """Straight arrows whose heads keep their shape on the screen."""

    def __init__(self, colour: str, width: float) -> None:
        super().__init__()
        self.colour, self.width = colour, width
        self.tails: Floats = np.empty((0, 2))
        self.heads: Floats = np.empty((0, 2))

    def draw(self, renderer: RendererBase) -> None:
        tails, heads = (self.get_transform().transform(p) for p in (self.tails, self.heads))
        length = np.hypot(*(heads - tails).T)[:, None]
        size = np.minimum(renderer.points_to_pixels(3 + 2 * self.width), length)
        back = (tails - heads) / np.maximum(length, 1e-9) * size
        side = 0.35 * back[:, ::-1] * (1, -1)
        neck = heads + back
        corners = np.stack([tails, neck, neck + side, heads, neck - side, neck], axis=1)
        context = renderer.new_gc()
        context.set_foreground(self.colour)
        context.set_linewidth(self.width)
        context.set_snap(False)
        path = Path.make_compound_path_from_polys(corners[length[:, 0] > 0.5])
        renderer.draw_path(context, path, IdentityTransform(), context.get_rgb())
        context.restore()
