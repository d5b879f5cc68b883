"""The hardening laws on offer. Moments are in units of the limit of proportionality."""

from dataclasses import replace
from typing import Any

import numpy as np

from traglast import frames
from traglast.explore.frames._systems import portal, three_spans
from traglast.frames import Frame
from traglast.frames._model.hardening_laws import Law

# Three laws from one limit to one breaking point.
LAWS: dict[str, Law] = {
    "continuous": frames.ContinuousLaw(1, 3, ultimate=2, EI=1),
    "bilinear": frames.PolygonalLaw([(1, 1 / 4)], ultimate=2, EI=1),
    "trilinear": frames.PolygonalLaw([(1, 2 / 5), (1.5, 2 / 11)], ultimate=2, EI=1),
}
SYSTEMS = ["beam, point load", "beam, uniform load", "clamped portal"]


def with_law(frame: Frame, law: Law, factor: float = 1.0) -> Frame:
    members = {
        k: frames.Beam(m.start, m.end, EI=1, Mp=2, law=law) for k, m in frame.members.items()
    }
    loads: Any = frame.loads
    scaled = [
        replace(x, qy=np.multiply(x.qy, factor))
        if isinstance(x, frames.LineLoad)
        else replace(x, fx=x.fx * factor, fy=x.fy * factor)
        for x in loads
    ]
    return replace(frame, members=members, loads=scaled)


def system_named(name: str) -> Frame:
    return portal(1, "fixed") if "portal" in name else three_spans(1, uniform="uniform" in name)
