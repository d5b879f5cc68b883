"""One slider step of each explorer, against the same figure under ``ipywidgets.interact``.

Both run in IPython's shell, from the change of the slider's value to the finished PNG. A 3D
explorer also sends its scene to plotly, where the peer draws the still picture.
"""

import contextlib
import io
from itertools import cycle

import ipywidgets
import matplotlib
from IPython.core.interactiveshell import InteractiveShell
from IPython.core.pylabtools import select_figure_formats
from tests.benchmarks.timing import race
from tests.support import explorers

from traglast.explore._engine.canvas import DPI, SPACE_WIDTH, WIDTH, Values
from traglast.explore._engine.controls import Slider
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.space import draw_still


def steps(make):
    from matplotlib import pyplot

    ours, explorer = make(), make()  # two, so that neither finds the other's solves in a cache
    control = next(c for c in explorer._controls.values() if isinstance(c, Slider))

    def redraw(**moved):
        values = Values(**{**explorer._defaults, **moved})
        figure = pyplot.figure(figsize=(WIDTH, explorer._height), dpi=DPI, layout="constrained")
        if explorer._space:
            left, figure = figure.subfigures(1, 2, width_ratios=(SPACE_WIDTH, WIDTH - SPACE_WIDTH))
            draw_still(left.subplots(), explorer._space(values))
        explorer._stage(figure, values)
        print(explorer._draw([Pen(ax) for ax in figure.axes], values))
        pyplot.show()

    def mover(slider):
        places = cycle(control.low + (control.high - control.low) * k / 13 for k in range(1, 13))
        return lambda: setattr(slider, "value", next(places))

    theirs = control.widget(live=True)
    ipywidgets.interact(redraw, **{control.name: theirs})
    assert ours.widget
    return mover(ours._panel.inputs[control.name]), mover(theirs)


def compare():
    shell = InteractiveShell.instance()
    matplotlib.use("module://matplotlib_inline.backend_inline")
    select_figure_formats(shell, {"png"})
    for name, make in explorers().items():
        shown = []
        shell.display_pub.publish = lambda data, *args, seen=shown, **options: seen.append(data)
        with contextlib.redirect_stdout(io.StringIO()):
            times = race(*steps(make), rounds=11)
        assert sum("image/png" in data for data in shown) >= 12
        yield f"{name} : interact", *times, 4
