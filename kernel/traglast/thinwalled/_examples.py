"""The two published examples: the footbridge (Arnaout 2008) and the cantilever (Rubin 2008)."""

from dataclasses import replace

import numpy as np

from traglast._core import checks
from traglast.thinwalled._analysis.solver import solve
from traglast.thinwalled._bar.loads import AreaLoad, LineLoad, Load, PointLoad
from traglast.thinwalled._bar.member import Clamp, Fork, Free, Member
from traglast.thinwalled._section.plates import OpenSection

DECK_PLATES = (0, 4, 6, 10)
DECK_NODES = (1, 0, 5, 7, 11)  # from right to left
SLOPE = np.array([0.1, 1.0]) / np.hypot(0.1, 1.0)  # the shares of a weight along x and z
DEAD, LIVE, WIND = 1.35 * 6e-4, 1.35 * 5e-4, 0.03


def footbridge(case: str | None = None) -> Member:
    """The bridge in kN and cm, unloaded or with the design loads of one case.

    "1" is the dead load and "2a" the crowd on the whole deck. "2b" and "2c" are the crowd on the
    width that lowers the short or the long web. "3a" and "3b" are wind along +y and -y.
    """
    if case is not None:
        return replace(
            footbridge(),
            loads=_loads(checks.one_of(case, "case", ("1", "2a", "2b", "2c", "3a", "3b"))),
        )
    y = [0, 10, 0, 20, -20, -80, -80, -160, -160, -130, -190, -240, -240]
    z = [0, 0, 50, 50, 50, 0, 10, 0, 100, 100, 100, 0, 10]
    inner = [0, 0, 2, 2, 0, 5, 5, 7, 8, 8, 7, 11]  # plate k leads from this node to node k + 1
    thickness = [1.2, 1.2, 3, 3, 1.2, 1, 1.2, 1.2, 4, 4, 1.2, 1]
    plates = list(zip(inner, range(1, 13), thickness, strict=True))
    section = OpenSection(list(zip(y, z, strict=True)), plates, {6: 5, 12: 5})
    return Member(section, 3000, 21000, 0.3, Fork(), Fork(axial_node=8))


def influence_width(node: int) -> tuple[float, float]:
    """The stretch of y on the footbridge's deck where a crowd lowers this node of the deck.

    By reciprocity, that is where a line load on the node lowers the deck at midspan.
    """
    node = checks.one_of(checks.count(node, "node", 0, 12), "The node of the deck", DECK_NODES)
    bridge = replace(footbridge(), loads=[LineLoad(qx=SLOPE[0], qz=SLOPE[1], node=node)])
    edges = [DECK_NODES[-1], DECK_NODES[0]]
    left, right = (bridge.section.nodes[k][0] for k in edges)
    W_left, W_right = solve(bridge).at(bridge.length / 2).W[edges].tolist()
    if min(W_left, W_right) >= 0:
        return left, right
    zero = left + (right - left) * W_left / (W_left - W_right)
    return (zero, right) if W_left < 0 else (left, zero)


def rubin_cantilever(E: float = 2.1e8) -> Member:
    """Nine plates with no symmetry at all, in kN and m."""
    y = [0, 0.2, 0.6, 0.4, -0.3, 0, -0.4, 0.5, 0.9, 1.0]
    z = [0, 0.1, -0.2, 0.4, 0.2, -0.8, -1.1, -1.2, -1.0, -1.4]
    inner, millimetres = [0, 1, 1, 0, 0, 5, 5, 7, 7], [16, 20, 21, 17, 15, 18, 19, 22, 23]
    plates = [(f, k + 1, t / 1000) for k, (f, t) in enumerate(zip(inner, millimetres, strict=True))]
    loads: list[Load] = [
        LineLoad(qz=12, node=0),
        PointLoad(6, 0, Pz=40),
        PointLoad(10, 5, Py=60),
        PointLoad(10, 7, Px=100),
    ]
    return Member(
        OpenSection(list(zip(y, z, strict=True)), plates), 10, E, 0.3, Clamp(), Free(), loads
    )


def _loads(case: str) -> list[Load]:
    if case in ("3a", "3b"):
        return [LineLoad(qy=WIND if case == "3a" else -WIND, node=0)]
    px, pz = SLOPE * (DEAD if case == "1" else LIVE)
    width = influence_width(0 if case == "2b" else 7) if case in ("2b", "2c") else (-240, 10)
    section, loads = footbridge().section, list[Load]()
    for plate in DECK_PLATES:
        start, end = (section.nodes[k][0] for k in section.plates[plate][:2])
        first, last = np.sort(np.clip((np.array(width) - start) / (end - start), 0, 1))
        if first < last:
            loads.append(AreaLoad(plate, px=px, pz=pz, part=(first, last)))
    return loads
