"""A cantilever of stringers and walls: a constant flow, and then the kernel's tableau."""

from typing import Any

import numpy as np

from traglast import boxes
from traglast.course._practice.dice import below, clear_least, need
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, n, named
from traglast.course._practice.working import Working, linear

PARTS = {"wall 2": "p2⁺", "wall 6": "p6⁻", "stringer 1": "p1", "stringer 7": "p7"}
PAIRS = (0, 1), (2, 3), (0, 3), (2, 1)  # the first of each is burdened by Q_2, the second relieved


def reserves(girder: boxes.StringerCantilever, e: float) -> Any:
    """Those of the ``PARTS``, as multiples of 1, P and Q_2. The load is e sides off the middle."""
    table = boxes.tableau(girder, P=1, T=e * girder.a)
    balance = table.matrix[1 : 1 + table.equations]
    rows = table.matrix[[table.sides.index(f"{name} =") for name in PARTS.values()]]
    return rows[:, :3] - rows[:, 3:] @ np.linalg.solve(balance[:, 3:], balance[:, :3])


def even(work: Working, girder: Any, e: float, rows: Any) -> tuple[Term, Term, Term]:
    P, a, l = named("P a l", 100, girder.a, girder.length)
    work.step("With a constant flow")
    if e:
        T = Term(100 * e * girder.a).called("T")
        work.say(f"The load $P = 100$ kN has the clockwise torque $T = {T}$ kNm.")
        top = work.let("S_8", T / (2 * a**2), "kN/m")
    else:
        work.say("Without a torque, the flanges have no flow.")
        top = work.let("S_8", 0)
    flow = work.let("S_2", top + P / (2 * a), "kN/m")
    stringer = work.let("Z_1", l * (flow - top), "kN")
    forces = -(rows[:, 1] + rows[:, 2] * (1 + e) / 2)
    work.table(
        ["part", *PARTS],
        ["size of its force for $P = 100$", *100 * forces],
        ["yields at $P$", *rows[:, 0] / forces],
    )
    lower = Term(min(rows[:, 0] / forces)).called("P", "kN")
    need(below(abs(e) * lower / 2, girder.walls[1]))
    work.say(
        f"The lowest is ${lower}$ kN. The flanges are safe at that load, so it is a lower bound."
    )
    return flow, stringer, lower


def collapse(work: Working, girder: Any, e: float, rows: Any) -> tuple[Term, Term, float]:
    """The collapse load, the force of wall 2, and the next higher bound."""
    r, names = n(girder.length / girder.a), list(PARTS)
    work.step("The tableau")
    work.say(
        r"Keep $Q_2$ as the redundant. Equilibrium gives $Q_6 = Q_2 - P$ and $Q_4 = Q_8 = P/2 +"
        rf" T/a - Q_2 = {n(0.5 + e)}\,P - Q_2$. At the clamp, $Z_1 = {r}\,(Q_2 - Q_8)$ and $Z_7 ="
        rf" {r}\,(Q_8 - Q_6)$."
    )
    work.table(["reserve of", "1", "$P$", "$Q_2$"], *zip(names, *rows.T, strict=True))

    words = "How the tip moves, with the forces at the clamp in kN"
    work.step(
        "The four mechanisms",
        lambda: Titled(boxes.collapse(girder, P=float(P), T=float(P) * e * girder.a), words),
    )
    work.say(
        "Two parts yield, by amounts that make the last column add up to zero. The other two"
        " columns then give $D$ and $-w$. The box may well twist against its torque, since it turns"
        " towards its weak side."
    )
    found = []
    for i, j in PAIRS:
        u, v = np.abs(rows[[j, i], 2]) / np.abs(rows[[i, j], 2]).min()
        D, w = (u * rows[i, :2] + v * rows[j, :2]) * (1, -1)
        found.append((f"{names[i]} by {n(u)}, {names[j]} by {n(v)}", D, w, D / w))
    work.table(["what yields", "$D$", "$w$", "$P = D/w$"], *found)
    bounds = [row[-1] for row in found]
    P, pair = Term(clear_least(bounds)).called("P", "kN"), PAIRS[np.argmin(bounds)]

    work.step("The check from the safe side")
    strength, by_load, by_web = rows[pair[1]].tolist()
    work.say(
        f"The lowest bound is $P = {P}$ kN. There, {names[pair[1]]} has no reserve:"
        f" ${linear(rows[pair[1]], ['', 'P', 'Q_2'])} = 0$."
    )
    Q2 = work.let("Q_2", (-by_load * P - strength) / by_web, "kN")
    left, flange = rows @ (1, P, Q2), (0.5 + e) * P - Q2
    shares = np.delete(left / rows[:, 0], pair)
    need(below(abs(flange), girder.walls[1]), all(below(0.1, x) and below(x, 1) for x in shares))
    work.table(["part", *PARTS], ["reserve in kN", *left])
    work.say(
        f"The flanges have ${flange}$ kN, and the bottom stringers are compressed. All are safe, so"
        " this is the collapse load."
    )
    return P, Q2, sorted(bounds)[1]
