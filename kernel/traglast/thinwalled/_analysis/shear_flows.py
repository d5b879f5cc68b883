"""Shear flows from equilibrium along x, gathered from the free edges inward."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from traglast._core.checks import Floats
from traglast.thinwalled._bar.loads import LineLoad
from traglast.thinwalled._section.plates import OpenSection

AxialLoads = Sequence[tuple[LineLoad, Floats]]  # each with its qx at the cuts


@dataclass(frozen=True, eq=False)
class Flows:
    """Along a plate, the flow falls by the gradient of the normal force and by the axial load."""

    section: OpenSection
    gradient: Floats
    loads: AxialLoads

    def at(self, s: Floats) -> Floats:
        """The flows at fractions s of the width; the last two axes are plates and fractions."""
        return self._starts[..., None] - self._fall(s)

    @cached_property
    def extremes(self) -> tuple[Floats, Floats]:
        """The fraction and the value. The flow is a parabola between the edges of the loads."""
        edges = sorted({0.0, 1.0, *(s for load, _ in self.loads for s in load.part)})
        places = [np.full(self._starts.shape, s) for s in edges]
        for start, end in pairwise(edges):
            first, middle, last = np.moveaxis(self.at(np.linspace(start, end, 3)), -1, 0)
            bend = first - 2 * middle + last
            apex = 0.5 + (first - last) / (4 * np.where(bend == 0, np.inf, bend))
            places.append(start + (end - start) * np.clip(apex, 0, 1))
        s = np.stack(places, axis=-1)
        flows = self.at(s)
        largest = np.abs(flows).argmax(axis=-1)[..., None]
        return np.take_along_axis(s, largest, -1)[..., 0], np.take_along_axis(flows, largest, -1)[
            ..., 0
        ]

    def _fall(self, s: Floats) -> Floats:
        at_f, at_g = (self.gradient[..., ends, None] for ends in self.section._ends)
        fall = self.section._areas[:, None] * (at_f * s + (at_g - at_f) * s**2 / 2)
        s = np.broadcast_to(s, fall.shape)
        for load, qx in self.loads:
            if load.plate is not None:
                passed = np.interp(s[..., load.plate, :], load.part, (0, 1))
                fall[..., load.plate, :] += np.asarray(qx)[..., None] * passed
        return fall

    @cached_property
    def _starts(self) -> Floats:
        """The flow at each plate's node f."""
        falls = np.moveaxis(self._fall(np.ones(1))[..., 0], -1, 0)
        beyond = np.moveaxis(self.gradient * self.section._lumps, -1, 0)
        for load, qx in self.loads:
            if load.node is not None:
                beyond[load.node] += qx
        starts = np.empty_like(falls)
        for i, inner, outer in reversed(self.section._outward):
            outward = beyond[outer] + falls[i]
            starts[i] = outward if self.section.plates[i][0] == inner else -beyond[outer]
            beyond[inner] += outward
        return np.moveaxis(starts, 0, -1)
