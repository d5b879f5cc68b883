"""Colours and axes. A colour means the same in every picture (palette of Okabe and Ito)."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

INK = "#222222"
FAINT = "#999999"
BODY = "#E4E4E4"
TENSION = "#0072B2"
COMPRESSION = "#D55E00"
YIELDING = "#CC79A7"
RIGID = "#56B4E9"
CONCRETE = "#777777"
STEEL = "#009E73"
LOAD = "#E69F00"

Limits = tuple[float, float]


def graph(
    ax: Axes, xlabel: str, ylabel: str, xlim: Limits | None = None, ylim: Limits | None = None
) -> None:
    """Axes for a diagram, with faint lines through the origin."""
    ax.set_xlabel(xlabel)
    ax.set_ylabel(ylabel)
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(labelsize=9)
    ax.axhline(0, color="#CCCCCC", linewidth=0.8, zorder=0)
    ax.axvline(0, color="#CCCCCC", linewidth=0.8, zorder=0)
    if xlim:
        ax.set_xlim(xlim)
    if ylim:
        ax.set_ylim(ylim)


def sketch(ax: Axes, xlim: Limits, ylim: Limits) -> None:
    """Axes for a drawing to scale, without ticks or frame."""
    ax.set(xlim=xlim, ylim=ylim, aspect="equal")
    ax.set_axis_off()


def key(figure: Figure, entries: dict[str, Any], columns: int = 6) -> None:
    """A legend below all axes. An entry is a colour, or a colour and a line style."""
    styles = [entry if isinstance(entry, tuple) else (entry, "-") for entry in entries.values()]
    handles = [Line2D([], [], color=c, linestyle=dashes, linewidth=2.5) for c, dashes in styles]
    figure.legend(
        handles, list(entries), loc="outside lower center", ncols=columns, frameon=False, fontsize=9
    )


def sketch_round(ax: Axes, points: Any, margin: float, down: bool = False) -> None:
    """A sketch that holds these points, with a margin as a share of their extent."""
    pad = margin * np.ptp(points, axis=0).max()
    (x0, y0), (x1, y1) = np.min(points, axis=0) - pad, np.max(points, axis=0) + pad
    sketch(ax, (x0, x1), (y1, y0) if down else (y0, y1))
