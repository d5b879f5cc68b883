"""Finds the drawing for a thing: ``traglast.<topic>`` is drawn by ``traglast.plots._<topic>``."""

from functools import singledispatch
from importlib import import_module
from importlib.util import find_spec

from matplotlib.axes import Axes

from traglast._core import checks
from traglast._core.errors import InputError
from traglast.plots._kit.board import Board
from traglast.plots._kit.panels import finish, legend


@singledispatch
def picture(thing: object, ax: Axes) -> None:
    """Each topic registers its models and results here."""
    raise NotImplementedError


def plot(thing: object, ax: Axes | None = None) -> Axes:
    """Draw a model or a result, on ``ax`` or in a new figure, and return the axes."""
    for kind in type(thing).__mro__:
        package, topic, *_ = [*kind.__module__.split("."), ""]
        if package == "traglast" and find_spec(folder := f"traglast.plots._{topic}"):
            import_module(f"{folder}.pictures")
    if picture.dispatch(type(thing)) is picture.dispatch(object):
        raise InputError(
            f"There is no drawing for a {type(thing).__name__}. "
            "Give a model, or the result of an analysis."
        )
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=(7, 4.2), layout="constrained")
    picture(thing, checks.instance(ax, "ax", Axes))
    keys = {key.words: key for key in Board.of(ax).marks.keys}
    below = {
        "loc": "upper center",
        "bbox_to_anchor": (0.5, 0),
        "borderaxespad": 0.2 + 3.2 * ax.axison,
    }
    legend(ax, keys.values(), ncols=4 if sum(map(len, keys)) < 70 else 3, **below)
    finish([ax])
    return ax
