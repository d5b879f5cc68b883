"""Loads as drops of the state: passing a load along +x, each resultant falls by its share."""

from dataclasses import dataclass
from math import comb, factorial
from typing import Any

import numpy as np

from traglast._core.checks import Floats
from traglast._core.errors import InputError
from traglast.thinwalled._bar.loads import AreaLoad, LineLoad, PointLoad
from traglast.thinwalled._bar.member import Member
from traglast.thinwalled._section.constants import Constants
from traglast.thinwalled._theory.reference_axes import Basis, uncoupled
from traglast.thinwalled._theory.state_vector import MT, MW, NORMAL, QY, QZ, SHEAR


@dataclass(frozen=True, eq=False)
class Spread:
    """A line load. Row j of ``drops`` is the factor of x**j."""

    load: LineLoad
    start: float
    end: float
    drops: Floats

    def derivatives(self, x: float) -> Floats:
        """Row j is the j-th derivative of the drop per length at x."""
        n = range(len(self.drops))
        shift = [[comb(i, j) * factorial(j) * x ** (i - j) if i >= j else 0 for i in n] for j in n]
        return np.array(shift, dtype=float) @ self.drops


def spread_loads(member: Member, basis: Basis) -> list[Spread]:
    spreads = []
    for load in member.loads:
        if isinstance(load, AreaLoad):
            width = member.section._widths[load.plate] * (load.part[1] - load.part[0])
            qx, qy, qz = (np.multiply(p, width).tolist() for p in (load.px, load.py, load.pz))
            load = LineLoad(qx, qy, qz, plate=load.plate, part=load.part, span=load.span)
        if isinstance(load, LineLoad):
            polynomials: Any = load.qx, load.qy, load.qz, load.mT
            terms = np.zeros((max(map(len, polynomials)), 4))
            for column, polynomial in enumerate(polynomials):
                terms[: len(polynomial), column] = polynomial
            start, end = member._inside(load.span or (0, member.length), "A load").tolist()
            spreads.append(Spread(load, start, end, terms @ _unit_drops(member, basis, load)))
    return spreads


def point_loads(member: Member, basis: Basis, k: Constants) -> dict[float, Floats]:
    drops: dict[float, Floats] = {}
    for load in (load for load in member.loads if isinstance(load, PointLoad)):
        drop = (load.Px, load.Py, load.Pz, load.MT) @ _unit_drops(member, basis, load)
        if load.Mw and not k.I_w:
            raise InputError("A section that is free of warping cannot take a bimoment.")
        if load.My or load.Mz or load.Mw:
            # Plane stresses have no bimoment about the shear centre, but one about other poles.
            plane = uncoupled(member, k)
            moments = np.linalg.solve(plane.mixing.T[1:3, 1:3], [load.My, load.Mz])
            mixing = np.linalg.solve(basis.mixing.T, plane.mixing.T)
            drop[NORMAL[1:3]] += mixing[1:3, 1:3] @ moments
            drop[MW] += mixing[3, 1:3] @ moments + load.Mw
        x = float(member._inside(load.x, "A load"))
        drops[x] = drops.get(x, 0) + drop
    return drops


def _unit_drops(member: Member, basis: Basis, load: LineLoad | PointLoad) -> Floats:
    """A row each for unit forces along x, y and z at the load's place, and for a unit torque."""
    section = member.section
    nodes, weights = [load.node or 0], np.ones(1)
    if isinstance(load, LineLoad) and load.plate is not None:
        middle = sum(load.part) / 2
        nodes, weights = list(section.plates[load.plate][:2]), np.array([1 - middle, middle])
    _, z, y, _ = weights @ section.A[nodes]
    if load.point is not None:
        y, z = np.subtract(load.point, section.nodes[section.reference])
    drops = np.zeros((4, 14))
    drops[1:, [QY, QZ, MT]] = [(1, 0, -z), (0, 1, y), (0, 0, 1)]
    drops[:, SHEAR] = drops[:, SHEAR] @ basis.from_reference[np.ix_(SHEAR, SHEAR)].T
    drops[0, NORMAL] = weights @ basis.shapes[nodes]
    return drops
