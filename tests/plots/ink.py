"""Finds faulty labels in the pixels of a figure, without the geometry that placed them."""

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.transforms import Bbox


def faults(figure):
    """Labels that touch a line or each other, or reach out of their axes."""
    canvas, dpi = FigureCanvasAgg(figure), figure.dpi
    figure.set_dpi(110)
    canvas.draw()
    figure.set_layout_engine("none")
    texts = [text for ax in figure.axes for text in ax.texts if text.get_visible()]
    for text in texts:
        text.set_alpha(0)
    canvas.draw()
    # A line is far darker than something just beside it; a faint guide or a tint is not.
    light = np.asarray(canvas.buffer_rgba())[..., :3].min(axis=2).astype(int)
    beside = np.max([np.roll(light, step, axis) for step in (-1, 1) for axis in (0, 1)], axis=0)
    lines, taken, found = (beside - light > 70) & (light < 150), np.zeros(light.shape, bool), []
    renderer = canvas.get_renderer()
    for text in texts:
        text.set_alpha(None)
        renderer.clear()
        text.draw(renderer)
        rows, columns = np.nonzero(np.asarray(renderer.buffer_rgba())[..., 3] > 60)
        if not len(rows):
            found.append(f"{text.get_text()} is off the page")
            continue
        box = np.s_[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]
        ink = Bbox(
            [(columns.min(), len(light) - rows.max()), (columns.max(), len(light) - rows.min())]
        )
        tests = {
            "touches a line": lines[box].any(),
            "touches a label": taken[box].any(),
            "is clipped": text.axes.bbox.padded(2).count_contains(ink.corners()) < 4,
        }
        found += [f"{text.get_text()} {fault}" for fault, failed in tests.items() if failed]
        taken[box] = True
    figure.set_dpi(dpi)
    return found
