"""Finds the drawing for a thing: ``traglast.<topic>`` is drawn by ``traglast.plots._<topic>``."""

from functools import singledispatch
from importlib import import_module
from importlib.util import find_spec

from matplotlib.axes import Axes

from traglast._core import checks
from traglast._core.errors import InputError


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

        _, ax = pyplot.subplots(figsize=(6.4, 3.8), layout="constrained")
    picture(thing, checks.instance(ax, "ax", Axes))
    return ax
