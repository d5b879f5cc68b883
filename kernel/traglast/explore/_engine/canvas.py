"""One Agg figure, redrawn quickly: the moving artists are blitted over a cached background."""

from collections.abc import Callable, Sequence
from io import BytesIO
from types import SimpleNamespace

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import Scene, draw_still

Values = SimpleNamespace
Stage = Callable[[Figure, Values], None]
"""Adds the axes, with fixed limits, and draws what stays still. Maths text belongs here."""
Draw = Callable[[Sequence[Pen], Values], str]
"""Draws what moves, with one pen for each axes, and returns the sentence on what governs."""
Space = Callable[[Values], Scene]
"""The scene of a 3D explorer. Items that have not changed should be the same objects."""

DPI = 90
WIDTH = 8.8  # inches: 792 pixels fit a notebook beside the file browser on a laptop
SPACE_WIDTH = 5.0  # of that, for a scene


class Canvas:
    def __init__(self, stage: Stage, values: Values, size: tuple[float, float]) -> None:
        figure = Figure(size, DPI, facecolor="white", layout="constrained")
        self._agg = FigureCanvasAgg(figure)
        stage(figure, values)
        self._agg.draw()
        self._background = self._agg.copy_from_bbox(figure.bbox)
        self._pens = [Pen(ax, animated=True) for ax in figure.axes]

    def render(self, draw: Draw, values: Values) -> tuple[bytes, str]:
        """The picture as a PNG, and its sentence."""
        for pen in self._pens:
            pen.restart()
        sentence = draw(self._pens, values)
        self._agg.restore_region(self._background)
        for pen in self._pens:
            for artist in pen.drawn:
                pen.ax.draw_artist(artist)
        png = BytesIO()
        size, pixels = self._agg.get_width_height(), self._agg.buffer_rgba()
        Image.frombytes("RGB", size, pixels, "raw", "RGBX").save(png, "png", compress_level=1)
        return png.getvalue(), sentence


def with_still(png: bytes, scene: Scene) -> bytes:
    """A picture with the scene drawn to its left, for readers without a kernel."""
    panel = Image.open(BytesIO(png))
    figure = Figure((WIDTH, panel.height / DPI), DPI, facecolor="white")
    draw_still(figure.add_axes((0, 0, SPACE_WIDTH / WIDTH, 1)), scene)
    agg = FigureCanvasAgg(figure)
    agg.draw()
    whole = Image.frombytes("RGB", agg.get_width_height(), agg.buffer_rgba(), "raw", "RGBX")
    whole.paste(panel, (whole.width - panel.width, 0))
    whole.save(result := BytesIO(), "png")
    return result.getvalue()
