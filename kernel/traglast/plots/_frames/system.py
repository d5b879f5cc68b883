"""A frame as it is given: supports, members and loads."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp
from matplotlib.axes import Axes

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast._core.exact.arithmetic import generic
from traglast.frames import Bar, Frame, LineLoad, NodalLoad, PointLoad, Roller
from traglast.frames._model.members import clamped_ends
from traglast.plots._kit.pen import Pen
from traglast.plots._kit.style import BODY, FAINT, INK, LOAD, sketch


def short(value: Any) -> str:
    if isinstance(value, sp.Expr) and value.free_symbols:
        return (
            str(value).replace("**2", "²").replace("**3", "³").replace("**", "^").replace("*", " ")
        )
    return f"{float(value):.3g}" if abs(value) < 999 else f"{float(value):.4g}"


def _stand_ins(frame: Frame) -> dict[Any, Any]:
    """Numbers for the symbols: one, or less for those that place a load or tilt a roller."""
    symbols = {s for value in frame._values() for s in getattr(value, "free_symbols", ())}
    items = (*frame.loads, *frame.supports.values())
    shares = sp.Tuple(*(sp.numer(getattr(item, k, 0)) for item in items for k in ("at", "angle")))
    numbers = (
        {s: sp.Rational(2, 5) if shares.has(s) else sp.S.One for s in symbols} if symbols else {}
    )
    try:
        return numbers if not symbols or frame.subs(numbers) else {}
    except InputError:
        return generic(symbols)


class Sketch:
    """A frame in floats, and the strokes that draw it."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._numbers = _stand_ins(frame)
        self.nodes = {name: self.floats(xy) for name, xy in frame.nodes.items()}
        self.ends = np.array(
            [[self.nodes[m.start], self.nodes[m.end]] for m in frame.members.values()]
        )
        chords = self.ends[:, 1] - self.ends[:, 0]
        lengths = np.hypot(*chords.T)
        self.right = chords[:, ::-1] * (1, -1) / lengths[:, None]
        self.span = float(np.ptp(self.ends.reshape(-1, 2), axis=0).max())
        self.unit = min(self.span, 2.5 * float(np.median(lengths))) / 25
        self.labelled = len(lengths) <= 12

    def floats(self, values: Any) -> Floats:
        array = np.asarray(values)
        if array.dtype != object:
            return array.astype(float)
        numbers = self._numbers
        each = [sp.sympify(v).xreplace(numbers) for v in array.flat]
        return np.array([float(v.xreplace(generic(v.free_symbols))) for v in each]).reshape(
            array.shape
        )

    def point(self, member: Any, at: Any) -> Floats:
        start, end = self.ends[member]
        return start + np.asarray(at, dtype=float)[..., None] * (end - start)

    def stage(self, ax: Axes, margin: float = 5.5) -> None:
        """Fixes the axes, and draws the supports."""
        points = self.ends.reshape(-1, 2)
        low, high = points.min(axis=0) - margin * self.unit, points.max(axis=0) + margin * self.unit
        sketch(ax, (low[0], high[0]), (low[1], high[1]))
        pen = Pen(ax)
        for node, kind in self.frame.supports.items():
            self._support(pen, node, kind)

    def _support(self, pen: Pen, node: Any, kind: str | Roller) -> None:
        here = self.nodes[node]
        angle = float(self.floats(kind.angle)) if isinstance(kind, Roller) else 0.0
        others = np.array(
            [b - a for pair in self.ends for a, b in (pair, pair[::-1]) if (a == here).all()]
        )
        inward = (others / np.hypot(*others.T)[:, None]).sum(axis=0)
        if kind == "fixed" and np.hypot(*inward) > 0.1:
            angle = np.round(np.arctan2(inward[1], inward[0]) / (np.pi / 2) - 1) * np.pi / 2
        elif kind == "pinned" and inward[1] < -0.5 and np.abs(inward[0]) < 0.8 * len(others):
            angle = np.pi
        turn = self.unit * np.array(
            [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
        )
        ground = {"fixed": 0.0, "pinned": -0.9}.get(kind, -1.2)  # type: ignore[arg-type]
        if kind != "fixed":
            pen.fill(
                [here + np.array([(0, 0), (-0.55, -0.9), (0.55, -0.9)]) @ turn], BODY, edge=INK
            )
        hatches = [[(x, ground), (x - 0.3, ground - 0.35)] for x in np.linspace(-0.6, 0.9, 5)]
        pen.lines(here + np.array([[(-0.9, ground), (0.9, ground)], *hatches]) @ turn, INK, 1)

    def members(self, pen: Pen, colour: str = INK) -> None:
        bars = np.array([isinstance(member, Bar) for member in self.frame.members.values()])
        pen.lines(self.ends[~bars], colour, 2.5)
        pen.lines(self.ends[bars], colour, 1.3)
        pins = []
        for i, member in enumerate(self.frame.members.values()):
            inset = 0 if bars[i] else 0.35 * self.unit / np.hypot(*np.diff(self.ends[i], axis=0)[0])
            pins += [
                self.point(i, at)
                for at, held in zip((inset, 1 - inset), clamped_ends(member), strict=True)
                if not held
            ]
        if pins:
            pen.dots(pins, colour, 5, hollow=True)

    def names(self, pen: Pen) -> None:
        if not self.labelled:
            return
        centre = np.mean(list(self.nodes.values()), axis=0)
        for name, point in self.nodes.items():
            left = point[0] < centre[0] - 0.1 * self.unit
            pen.text(
                point + (-0.5 if left else 0.5) * self.unit * np.array([1, 0]),
                str(name),
                INK,
                (-1 if left else 1, 1),
            )
        for i, (name, member) in enumerate(self.frame.members.items()):
            if isinstance(member, Bar):
                pen.text(self.point(i, 0.5), str(name), FAINT, (self.right[i, 0], self.right[i, 1]))

    def loads(
        self, pen: Pen, values: bool = True, factors: Mapping[Any, float] | None = None
    ) -> None:
        """``factors``, by group, turn loads round or hide them."""
        index = {name: i for i, name in enumerate(self.frame.members)}
        lines = [load for load in self.frame.loads if isinstance(load, LineLoad)]
        largest = max((np.abs(self.floats([x.qx, x.qy])).max() for x in lines), default=0) or 1.0
        for load in self.frame.loads:
            colour = FAINT if load.permanent else LOAD
            way = np.sign((factors or {}).get(load.group, 1))
            if isinstance(load, LineLoad):
                at = np.linspace(0, 1, 11)
                q = way * np.column_stack(
                    [np.interp(at, [0, 1], self.floats(ends)) for ends in (load.qx, load.qy)]
                )
                heads = self.point(index[load.member], at)
                tails = heads - 2 * self.unit * q / largest
                pen.arrows(tails, heads, colour, 1)
                pen.line(tails, colour, 1)
                end = int(np.hypot(*q[-1]) > np.hypot(*q[0]))
                spot = 10 if end else 5 if np.allclose(q[0], q[-1]) else 0
                if values and self.labelled and q.any():
                    pen.text(
                        tails[spot],
                        self._size(load.qx[end], load.qy[end]),
                        colour,
                        (-q[spot, 0], -q[spot, 1]),
                    )
            elif isinstance(load, NodalLoad):
                self._point_load(pen, self.nodes[load.node], load, way, colour, values)
            elif isinstance(load, PointLoad):
                self._point_load(
                    pen,
                    self.point(index[load.member], self.floats(load.at)),
                    load,
                    way,
                    colour,
                    values,
                )

    def _size(self, *parts: Any) -> str:
        sizes = [part * int(np.sign(self.floats(part))) for part in parts if part != 0]
        return ", ".join(map(short, sizes))

    def _point_load(
        self, pen: Pen, here: Floats, load: Any, sign: float, colour: str, values: bool
    ) -> None:
        values = values and self.labelled
        for part, axis in zip((load.fx, load.fy), np.eye(2), strict=True):
            if way := sign * np.sign(self.floats(part)):
                # Push on the point, unless a member is in the way: then pull.
                behind = here - 1.5 * self.unit * way * axis
                blocked = (
                    self._distance(behind) < self._distance(2 * here - behind) - 0.3 * self.unit
                )
                out = way * axis * (1 if blocked else -1)
                far = here + 3.2 * self.unit * out
                pen.arrows(*((here, far) if blocked else (far, here)), colour, 2)
                if values:
                    pen.text(far, self._size(part), colour, (out[0], out[1]))
        if way := sign * np.sign(self.floats(load.m)):
            angles = np.pi / 2 + way * np.linspace(-2, 2, 16)
            arc = here + 1.3 * self.unit * np.column_stack([np.cos(angles), np.sin(angles)])
            pen.line(arc[:-1], colour, 2)
            pen.arrows(arc[-3], arc[-1], colour, 2)
            if values:
                pen.text(arc[8], self._size(load.m), colour, (0, 1))

    def _distance(self, point: Floats) -> float:
        chords = self.ends[:, 1] - self.ends[:, 0]
        at = np.clip(
            ((point - self.ends[:, 0]) * chords).sum(axis=1) / (chords**2).sum(axis=1), 0, 1
        )
        return float(np.hypot(*(self.ends[:, 0] + at[:, None] * chords - point).T).min())
