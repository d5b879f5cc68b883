"""An explorer as one picture, for readers without a kernel."""

from io import BytesIO

from matplotlib.figure import Figure
from PIL import Image

from traglast.explore._engine.canvas import SPACE_WIDTH, WIDTH, Canvas
from traglast.plots._kit.panels import finish, legend
from traglast.plots._kit.space import Scene, draw_still

DPI = 120
ROW = 0.28  # inches, for a line of the legend


def still(canvas: Canvas, scene: Scene | None) -> bytes:
    """The scene stands to the left of the canvas, and the legend below both."""
    height, keys = canvas.figure.get_figheight(), canvas.keys
    rows = 1 + sum(len(key.words) + 7 for key in keys) // 125 if keys else 0
    figure = Figure((WIDTH, height + ROW * rows), DPI, facecolor="white")
    if scene:
        share = height / figure.get_figheight()
        draw_still(ax := figure.add_axes((0, 1 - share, SPACE_WIDTH / WIDTH, share)), scene)
        finish([ax], spread=True)
    if keys:
        legend(figure, keys, loc="lower center", ncols=-(-len(keys) // rows), borderaxespad=0)
    with canvas.painted() as stage:
        whole, panel = _image(figure), _image(stage)
    whole.paste(panel, (whole.width - panel.width, 0))
    whole.save(result := BytesIO(), "png")
    return result.getvalue()


def _image(figure: Figure) -> Image.Image:
    figure.savefig(png := BytesIO(), format="png", dpi=DPI, bbox_inches=figure.bbox_inches)
    return Image.open(png).convert("RGB")
