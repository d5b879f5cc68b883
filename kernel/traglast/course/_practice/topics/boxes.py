"""A concrete box under torsion, bending and shear (lessons 14 to 18)."""

import math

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
    positive_root,
    quadratic,
    shown,
    table,
)

AXES = {"1-7": (1, 2), "3-5": (0, 3), "5-7": (0, 1), "1-3": (3, 2)}  # the stringers that yield


def pose(dice: Dice) -> Posed:
    bottom, h = dice.number(2, 4, 0.5), dice.number(1.5, 3, 0.5)
    top, b = bottom + dice.pick([0, 0, 1, 2, 3]), dice.number(250, 600, 50)
    upper, lower = dice.number(600, 2400, 200), dice.number(1000, 3600, 200)
    T, M, Q = (
        dice.number(1000, 5000, 100),
        dice.signed(500, 4000, 100),
        dice.pick([0, 1, 1]) * dice.number(300, 1500, 100),
    )
    web, area = math.hypot(h, (top - bottom) / 2), (top + bottom) * h / 2
    widths, Zf = np.array([web, bottom, web, top]), np.array([upper, lower, lower, upper])
    flows = T / (2 * area) + Q / (2 * h) * np.array([1, 0, -1, 0])
    H = flows**2 * widths / b
    shares, bending = (H + np.roll(H, 1)) / 2, M / (2 * h) * np.array([-1, 1, 1, -1])
    alone = [positive_root(*terms) for terms in zip(shares, bending, Zf, strict=True)]
    arms = np.array([top, bottom, bottom, top])
    weights = {
        k: np.eye(4)[list(pair)].sum(axis=0) * (arms if k in ("5-7", "1-3") else 1)
        for k, pair in AXES.items()
    }
    equations = {k: (w @ shares, w @ bending, w @ Zf) for k, w in weights.items()}
    roots = {k: positive_root(*terms) for k, terms in equations.items()}
    held, free = clear_least(roots.values()), min(alone)
    axis, cot = min(roots, key=roots.__getitem__), held * flows[0] / b
    need(
        below(free, held),
        below(0.8, free),
        below(held, 4),
        below(0.5, held * flows[1] / b),
        below(cot, 2),
        below(10, abs(flows[2])),
    )

    box = boxes.trapezoid(ao=top, au=bottom, h=h, Zfo=upper, Zfu=lower, b=b)
    size = (
        f"a rectangle, {top:g} m wide"
        if top == bottom
        else f"a trapezoid, {top:g} m wide at the top and {bottom:g} m at the bottom,"
    )
    shear = f", a downward shear force of {Q:g} kN," * bool(Q)
    text = (
        f"The section of a long concrete box is {size} and {h:g} m deep. Each top stringer yields"
        f" at {upper:g} kN, and each bottom one at {lower:g} kN. All stirrups yield at {b:g} kN/m."
        f" It carries a clockwise torque of {T:g} kNm{shear} and a"
        f" {'sagging' if M > 0 else 'hogging'} moment of {abs(M):g} kNm, all times $\\lambda$. Wall"
        " 2 is the right web. Ignore the limits on the angle of the struts."
    )
    asks = [
        number(
            "flow",
            flows[0],
            "kN/m",
            "Find the shear flow in wall 2 for $\\lambda = 1$",
            "Take Bredt's flow, and add that of any shear force.",
            {
                "The shear force adds to the flow of this web.": flows[1],
                "Bredt's formula has twice the area.": flows[0] + flows[1],
            },
        ),
        number(
            "thrust",
            H[0],
            "kN",
            "Find the least thrust of wall 2 for $\\lambda = 1$",
            "It is $S^2 a/b$, with the width $a$ along its slope.",
            {"The web is wider than the box is deep.": H[0] * h / web},
            {"flow": lambda found: found**2 * web / b},
        ),
        number(
            "free_end",
            free,
            "",
            "Find the load factor beside an end that is free to warp",
            "Each stringer holds half of two thrusts, which grow with $\\lambda^2$, and its share"
            " of the moment.",
            {
                "Here the stringers cannot help each other.": held,
                "The thrusts grow with the square of the load.": (
                    1 / ((shares + bending) / Zf).max()
                ),
            },
        ),
        number(
            "held_ends",
            held,
            "",
            "Find the load factor if both ends are held plane",
            "Try each wall as the axis. The moment of the reserves about it must not be negative.",
            {"Another axis governs. Try the webs too.": sorted(roots.values())[1]},
        ),
        number(
            "cot_alpha",
            cot,
            "",
            "Find $\\cot\\alpha$ in wall 2 at that load",
            "It is the flow at that load, over the strength of the stirrups.",
            {"The flow grows with the load factor.": cot / held},
            {("flow", "held_ends"): lambda S, factor: factor * S / b},
        ),
    ]

    def steps() -> Working:
        yield Step("The flows and the thrusts")
        yield (
            f"The walls enclose $A_0 = ({n(top)} + {n(bottom)}) \\cdot {n(h)}/2 = {n(area)}$ m²."
            f" Along its slope, a web is ${n(web)}$ m wide."
        )
        yield shown(f"S_T = {n(T)}/(2 \\cdot {n(area)})", flows[1], "kN/m")
        if Q:
            yield shown(f"S_Q = {n(Q)}/(2 \\cdot {n(h)})", Q / (2 * h), "kN/m")
        yield table(
            ["wall", *"2468"],
            ["width $a$", *widths],
            ["flow $S$, times $\\lambda$", *flows],
            ["thrust $S^2 a/b$, times $\\lambda^2$", *H],
        )

        reserves = [
            plus([n(Z), f"{n(-m)}\\,\\lambda", f"{n(-s)}\\,\\lambda^2"])
            for Z, m, s in zip(Zf, bending, shares, strict=True)
        ]
        yield Step("The reserves, and a free end")
        yield (
            "Each stringer holds half the thrusts of its two walls, and $\\pm M/(2h) = \\pm"
            f" {n(abs(bending[0]))}$ kN from the moment, which pulls the"
            f" {'bottom' if M > 0 else 'top'} ones."
        )
        yield table(
            ["stringer", "its reserve $R$", "which is zero at"],
            *((k, f"${R}$", x) for k, R, x in zip("1357", reserves, alone, strict=True)),
        )
        yield f"At a free end no reserve may be negative, so $\\lambda = {n(free)}$."

        lines = []
        for name, w in weights.items():
            moment = plus(
                f"{n(w[k])}\\,".removeprefix("1\\,") + f"R_{2 * k + 1}" for k in AXES[name]
            )
            lines += [f"The axis {name} has ${moment} = 0$:", quadratic(*equations[name])]
        yield Step(
            "The four axes",
            Titled(
                boxes.resistance(box, M=M, Q=Q, T=T, strut_limits=False),
                "Forces at collapse in kN; a wall has its flow times its width",
            ),
        )
        yield (
            "About a flange, the two far stringers have the same lever arm. About a web, their"
            " lever arms are as the widths of their flanges."
        )
        yield from lines
        yield f"The axis {axis} governs."
        yield shown(f"\\cot\\alpha_2 = {n(held)} \\cdot {n(flows[0])}/{n(b)}", cot)

        asked, pattern, k = (
            held**2 * shares + held * bending,
            np.array([bottom, -top, top, -bottom]),
            AXES[axis][0],
        )
        warping = pattern * (Zf[k] - asked[k]) / pattern[k]
        yield Step("The check from the safe side")
        yield (
            "At this load, each stringer is asked for its strength less its reserve. The end"
            " blocks can add warping forces, which have no resultant: they alternate in sign, and"
            f" are as ${n(bottom)}$ at the top to ${n(top)}$ at the bottom. Choose them so that the"
            f" stringers {' and '.join(str(2 * k + 1) for k in AXES[axis])} just yield."
        )
        yield table(
            ["stringer", *"1357"],
            ["asked for", *asked],
            ["warping", *warping],
            ["force", *asked + warping],
            ["strength", *Zf],
        )
        yield "No force passes its strength, so this is the collapse load."

    return Posed(text, [box], asks, steps, (box, {"M": M, "Q": Q, "T": T}))
