"""The textbook displacement method, as a second route that shares no code with the package."""

from collections import defaultdict
from itertools import count, pairwise

import numpy as np

from traglast.frames import Bar, Imposed, LineLoad, NodalLoad, PointLoad, Roller, Support


def displacements(frame, rigid=1e10):
    """(ux, uy, rz) by node, and by (member, at) at each point load and at 0.3 of each beam."""
    number = count()
    dofs = defaultdict(lambda: [next(number) for _ in range(3)])
    K, f = np.zeros((400, 400)), np.zeros(400)
    for name, member in frame.members.items():
        d = np.subtract(frame.nodes[member.end], frame.nodes[member.start]).astype(float)
        c, s = d / np.hypot(*d)
        R = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        loads = [load for load in frame.loads if getattr(load, "member", None) == name]
        release = "both" if isinstance(member, Bar) else member.release
        for at, node, side in [(0, member.start, "start"), (1, member.end, "end")]:
            x, y, r = dofs[node]
            dofs[name, at] = [x, y, next(number) if release in (side, "both") else r]
        cuts = {0, 1} if isinstance(member, Bar) else {0, 0.3, 1}
        for load in (load for load in loads if isinstance(load, PointLoad)):
            cuts.add(load.at)
            f[dofs[name, load.at]] += load.fx, load.fy, load.m
        lines = [load for load in loads if isinstance(load, LineLoad)]
        cuts.update(at for load in lines for at in load.over)
        for a, b in pairwise(sorted(cuts)):
            L, k, p = np.hypot(*d) * (b - a), np.zeros((6, 6)), np.zeros(6)
            k[np.ix_([0, 3], [0, 3])] = (member.EA or rigid) / L * np.array([[1, -1], [-1, 1]])
            bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
            arms = np.outer([1, L, 1, L], [1, L, 1, L])
            k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = getattr(member, "EI", 0) / L**3 * arms * bending
            p[[0, 3]] = k[[0, 3], 3] * getattr(member, "misfit", 0)
            for load in (load for load in loads if isinstance(load, Imposed)):
                p[[0, 3]] += k[[0, 3], 3] * load.strain * L
                p[[2, 5]] += np.array([-1, 1]) * getattr(member, "EI", 0) * load.curvature
            for load in (x for x in lines if x.over[0] <= a and b <= x.over[1]):
                q = [np.interp([a, b], load.over, ends) for ends in (load.qx, load.qy)]
                t, n = R[:2, :2] @ q
                p[[0, 3]] += L / 6 * np.array([[2, 1], [1, 2]]) @ t
                p[[1, 2, 4, 5]] += (
                    L / 60 * np.array([[21, 9], [3 * L, 2 * L], [9, 21], [-2 * L, -3 * L]]) @ n
                )
            ends = dofs[name, a] + dofs[name, b]
            K[np.ix_(ends, ends)] += R.T @ k @ R
            f[ends] += R.T @ p
    for load in (load for load in frame.loads if isinstance(load, NodalLoad)):
        f[dofs[load.node]] += load.fx, load.fy, load.m
    free = np.diag(K.diagonal() > 0).astype(float)
    moved = np.zeros(400)
    for node, kind in frame.supports.items():
        x, y, r = dofs[node]
        if isinstance(kind, Support):
            ways = kind.x, kind.y, kind.rotation
            for dof, way, move in zip(dofs[node], ways, kind.settlement, strict=True):
                if way is True:
                    free[:, dof], moved[dof] = 0, move
                elif way:
                    K[dof, dof] += way
                    f[dof] += way * move
                    free[dof, dof] = 1
            continue
        free[:, {"fixed": [x, y, r], "pinned": [x, y]}.get(kind, [y])] = 0
        if isinstance(kind, Roller):
            free[[x, y], x] = np.cos(kind.angle), np.sin(kind.angle)
    free = free[:, free.any(axis=0)]
    u = moved + free @ np.linalg.solve(free.T @ K @ free, free.T @ (f - K @ moved))
    return {place: u[rows] for place, rows in dofs.items()}
