"""A square box of stringers and walls, as a cantilever (lessons 14 and 15)."""

import numpy as np

from traglast import boxes
from traglast.course._practice.dice import Dice, below, clear_least, need
from traglast.course._practice.figures import Titled
from traglast.course._practice.parts import (
    Posed,
    Step,
    Working,
    n,
    number,
    plus,
    shown,
    table,
    times,
)

PARTS = "wall 2", "wall 6", "stringer 1", "stringer 7"
PAIRS = (0, 1), (2, 3), (0, 3), (2, 1)  # the first of each is burdened by Q_2, the second relieved


def pose(dice: Dice) -> Posed:
    a, r, e = dice.number(1.5, 3, 0.5), dice.number(2, 5, 0.5), dice.pick([-2, -1, 0, 1, 2]) / 10
    webs, flange = [dice.number(100, 400, 20) for _ in "26"], dice.number(200, 400, 50)
    tops, low = [dice.number(400, 1500, 50) for _ in "17"], dice.number(400, 1000, 100)
    rows = np.array(
        [
            (webs[0], 0, -1),
            (webs[1], -1, 1),
            (tops[0], r * (0.5 + e), -2 * r),
            (tops[1], -r * (1.5 + e), 2 * r),
        ]
    )
    moves = [np.abs(rows[[j, i], 2]) / np.abs(rows[[i, j], 2]).min() for i, j in PAIRS]
    D, w = np.transpose(
        [move @ rows[list(pair), :2] * (1, -1) for move, pair in zip(moves, PAIRS, strict=True)]
    )
    P, best = clear_least(D / w), int(np.argmin(D / w))
    first = PAIRS[best][0]
    Q2 = -(rows[first, 0] + rows[first, 1] * P) / rows[first, 2]
    reserves, Q4 = rows @ (1, P, Q2), P * (0.5 + e) - Q2
    even = -(rows[:, 1] + rows[:, 2] * (1 + e) / 2)  # the force in each part, for P = 1
    lower, share = min(rows[:, 0] / even), (1 + e) / 2
    others = [k for k in range(4) if k not in PAIRS[best]]
    need(
        below(lower, P),
        below(abs(Q4), flange),
        below(abs(e) * lower / 2, flange),
        all(
            below(0.1, reserves[k] / rows[k, 0]) and below(reserves[k], rows[k, 0]) for k in others
        ),
    )

    girder = boxes.StringerCantilever(
        a, r * a, [tops[0], low, low, tops[1]], [webs[0], flange, webs[1], flange]
    )
    where = (
        f"{abs(e) * a:g} m to the {'right' if e > 0 else 'left'} of its middle"
        if e
        else "in its middle"
    )
    where += (
        " (the sketch shows a centred load, and the sense of a positive torque $T$)"
        if e
        else ", so $T = 0$"
    )
    text = (
        f"A cantilever of {r * a:g} m is a square box with sides of {a:g} m. A diaphragm at its tip"
        f" takes the downward load $P$, {where}. The right web, wall 2, yields at a shear force of"
        f" {webs[0]:g} kN. The left one, wall 6, yields at {webs[1]:g} kN, and the flanges at"
        f" {flange:g} kN. The top stringers yield in tension at {tops[0]:g} kN (number 1, right)"
        f" and {tops[1]:g} kN (number 7, left), and the bottom ones at {low:g} kN. All take any"
        " compression."
    )
    asks = [
        number(
            "flow",
            100 * share / a,
            "kN/m",
            "At first, let the webs share the load"
            f" equally{', and let its torque have a constant flow' * bool(e)}. For $P = 100$ kN,"
            " find the flow in wall 2",
            "A shear force gives $Q/(2h)$, and a torque adds Bredt's flow.",
            {"The load is not in the middle.": 50 / a},
        ),
        number(
            "stringer",
            50 * r,
            "kN",
            "Find the force of stringer 1 at the clamp for that load",
            "It changes by the difference of the two flows beside it.",
            {"Two stringers share the tension.": 100 * r},
            {"flow": lambda S: r * a * (S - 50 * e / a)},
        ),
        number(
            "even_load",
            lower,
            "kN",
            "Find the largest $P$ that these flows allow",
            "Scale the load until the first wall or stringer yields.",
            {"That needs other flows.": P},
        ),
        number(
            "load",
            P,
            "kN",
            "Now let the walls share the load as they can. Find the collapse load",
            "Write the reserves of both webs and both top stringers with $P$ and $Q_2$. Two of them"
            " run out.",
            {
                "These two parts do not govern.": np.sort(D / w)[1],
                "A strong part can help a weak one.": lower,
            },
        ),
        number(
            "web_force",
            Q2,
            "kN",
            "Find the shear force in wall 2 at collapse",
            "Put the load into a reserve that has run out.",
            {"The webs no longer share the load in this way.": share * P},
            {
                "load": (
                    lambda found: -(rows[PAIRS[best][1], :2] @ (1, found)) / rows[PAIRS[best][1], 2]
                )
            },
        ),
    ]

    def steps() -> Working:
        yield Step("With a constant flow")
        if e:
            yield f"The load of 100 kN has the clockwise torque ${n(100 * e * a)}$ kNm."
            yield shown(
                f"S_8 = S_T = {times(100 * e * a)}/(2 \\cdot {n(a * a)})", 50 * e / a, "kN/m"
            )
        else:
            yield "Without a torque, the flanges have no flow: $S_8 = S_T = 0$."
        yield shown(f"S_2 = S_T + 100/(2 \\cdot {n(a)})", 100 * share / a, "kN/m")
        yield shown(f"Z_1 = l\\,(S_2 - S_8) = {times(r * a, 50 / a)}", 50 * r, "kN")
        yield table(
            ["part", *PARTS],
            ["size of its force for $P = 100$", *100 * even],
            ["yields at $P$", *rows[:, 0] / even],
        )
        yield (
            f"The lowest is ${n(lower)}$ kN, and the flanges are safe at that load. It is a lower"
            " bound."
        )

        yield Step("The tableau")
        yield (
            "Keep $Q_2$ as the redundant. Equilibrium gives $Q_6 = Q_2 - P$ and $Q_4 = Q_8 = P/2 +"
            f" T/a - Q_2 = {n(0.5 + e)}\\,P - Q_2$. At the clamp, $Z_1 = {n(r)}\\,(Q_2 - Q_8)$ and"
            f" $Z_7 = {n(r)}\\,(Q_8 - Q_6)$."
        )
        yield table(
            ["reserve of", "1", "$P$", "$Q_2$"],
            *([part, *row] for part, row in zip(PARTS, rows, strict=True)),
        )

        yield Step(
            "The four mechanisms",
            Titled(
                boxes.collapse(girder, P=P, T=P * e * a),
                "How the tip moves, with the forces at the clamp in kN",
            ),
        )
        yield (
            "Two parts yield, by amounts that make the last column add up to zero. The other two"
            " columns then give $D$ and $-w$. The box may well twist against its torque, since it"
            " turns towards its weak side."
        )
        found = [
            (f"{PARTS[i]} by {u:g}, {PARTS[j]} by {v:g}", d, way, d / way)
            for (i, j), (u, v), d, way in zip(PAIRS, moves, D, w, strict=True)
        ]
        yield table(["what yields", "$D$", "$w$", "$P = D/w$"], *found)

        yield Step("The check from the safe side")
        line = plus([n(rows[first, 0]), times(rows[first, 1], P), f"{n(rows[first, 2])}\\,Q_2"])
        yield f"The lowest bound is ${n(P)}$ kN. There, {PARTS[first]} has no reserve:"
        yield shown(f"{line} = 0 \\quad\\Rightarrow\\quad Q_2", Q2, "kN")
        yield table(["part", *PARTS], ["reserve in kN", *reserves])
        yield (
            f"The flanges have ${n(Q4)}$ kN, and the bottom stringers are compressed. All are safe,"
            " so this is the collapse load."
        )

    return Posed(text, [girder], asks, steps, (girder, e * a))
