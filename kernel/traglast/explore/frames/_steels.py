"""The hardening laws on offer. Moments are in units of the limit of proportionality."""

from dataclasses import replace
from typing import Any

import numpy as np

from traglast import frames
from traglast.explore.frames._systems import portal, three_spans
from traglast.frames import Frame
from traglast.frames._model.hardening_laws import Law


def laws(strength: float = 2, ductility: float = 5) -> dict[str, Law]:
    """Three laws from one limit to one breaking point, at this moment and this curvature."""
    rise, extra = strength - 1, ductility - strength
    halves = [(1, 1 / (1 + extra / (2 * rise))), (1 + rise / 2, 1 / (1 + 1.5 * extra / rise))]
    return {
        "continuous": frames.ContinuousLaw(1, extra / rise**2, ultimate=strength, EI=1),
        "bilinear": frames.PolygonalLaw([(1, rise / (ductility - 1))], ultimate=strength, EI=1),
        "trilinear": frames.PolygonalLaw(halves, ultimate=strength, EI=1),
    }


LAWS = laws()
SYSTEMS = ["beam, point load", "beam, uniform load", "clamped portal"]


def with_law(frame: Frame, law: Law, factor: float = 1.0) -> Frame:
    members = {
        k: frames.Beam(m.start, m.end, EI=1, Mp=law.ultimate or 2, law=law)
        for k, m in frame.members.items()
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
