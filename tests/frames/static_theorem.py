"""The collapse load from many short segments: a second route that shares no code with the package.

Each segment has the forces (fx, fy, m) on its start as unknowns, and yield is checked at its ends.
"""

from collections import defaultdict
from itertools import count, pairwise

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.spatial import ConvexHull

from traglast.frames import Bar, LineLoad, NodalLoad, PointLoad, Roller


def conditions(member):
    """Rows (a, b, c) of a N + b M <= c."""
    if isinstance(member, Bar):
        weaker = member.Ny if member.Ny_compression is None else member.Ny_compression
        return [(1, 0, member.Ny), (-1, 0, weaker)]
    if member.interaction:
        return ConvexHull(member.interaction).equations * (1, 1, -1)
    return [
        (0, 1, member.Mp),
        (0, -1, member.Mp if member.Mp_negative is None else member.Mp_negative),
    ]


def load_factor(frame, segments=40):
    """Column 0 is the constant one, and column 1 the load factor."""
    number, balance, limits = count(2), defaultdict(lambda: defaultdict(float)), []

    def add(keys, parts, sign=1):
        for key, part in zip(keys, parts, strict=True):
            for column, value in part.items():
                balance[key][column] += sign * value

    def applied(load):
        return [{int(not load.permanent): x} for x in (load.fx, load.fy, load.m)]

    def node(name):
        return [(name, k) for k in range(3)]

    for name, member in frame.members.items():
        chord = np.subtract(frame.nodes[member.end], frame.nodes[member.start]).astype(float)
        loads = [load for load in frame.loads if getattr(load, "member", None) == name]
        lines = [load for load in loads if isinstance(load, LineLoad)]
        release = "both" if isinstance(member, Bar) else member.release
        cuts = {0, 1, *(at for load in lines for at in load.over)}
        cuts |= {load.at for load in loads if isinstance(load, PointLoad)}
        cuts |= set(np.linspace(0, 1, segments + 1).round(12)) if lines else set()
        joints = {at: node((name, at)) for at in cuts}
        for at, end, side in (0, member.start, "start"), (1, member.end, "end"):
            joints[at] = [
                *node(end)[:2],
                (joints[at] if release in (side, "both") else node(end))[2],
            ]
        for load in (load for load in loads if isinstance(load, PointLoad)):
            add(joints[load.at], applied(load))
        for a, b in pairwise(sorted(cuts)):
            (dx, dy), (X, Y, M) = chord * (b - a), (next(number) for _ in range(3))
            start = [{X: 1}, {Y: 1}, {M: 1}]
            end = [defaultdict(float, x) for x in ({X: 1}, {Y: 1}, {M: 1, X: dy, Y: -dx})]
            for load in (x for x in lines if x.over[0] <= a and b <= x.over[1]):
                q = np.array([np.interp([a, b], load.over, x) for x in (load.qx, load.qy)])
                total, about_end = q.mean(axis=1), q @ (1 / 3, 1 / 6)
                parts = *total, about_end[0] * dy - about_end[1] * dx
                for part, value in zip(end, parts, strict=True):
                    part[int(not load.permanent)] += value * np.hypot(dx, dy)
            add(joints[a], start, -1)
            add(joints[b], end)
            for fx, fy, m in start, end:
                for along, bending, most in conditions(member):
                    row = defaultdict(float, {0: -most})
                    for part, weight in zip(
                        (fx, fy, m), (*(-along * chord / np.hypot(*chord)), -bending), strict=True
                    ):
                        for column, value in part.items():
                            row[column] += weight * value
                    limits.append(row)
    for load in (load for load in frame.loads if isinstance(load, NodalLoad)):
        add(node(load.node), applied(load))
    for name, kind in frame.supports.items():
        if isinstance(kind, Roller):
            ways = [(-np.sin(kind.angle), np.cos(kind.angle), 0)]
        else:
            named = {"fixed": (1, 1, 1), "pinned": (1, 1, 0), "roller": (0, 1, 0)}
            held = named[kind] if isinstance(kind, str) else (kind.x, kind.y, kind.rotation)
            ways = np.eye(3)[np.flatnonzero(held)]
        for way, column in zip(ways, number, strict=False):
            add(node(name), [{column: x} for x in way])
    width = next(number)

    def matrix(rows):
        i, j, values = zip(
            *((i, *entry) for i, row in enumerate(rows) for entry in row.items()), strict=True
        )
        return sparse.csr_array((values, (i, j)), shape=(len(rows), width)), np.zeros(len(rows))

    bounds = [(1, 1), *[(None, None)] * (width - 1)]
    return linprog(
        -np.eye(1, width, 1)[0], *matrix(limits), *matrix(list(balance.values())), bounds
    ).x[1]
