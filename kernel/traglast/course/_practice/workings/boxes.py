"""A concrete box: its flows and thrusts, the reserves of its stringers, and its four axes."""

from typing import Any

import numpy as np

from traglast import boxes
from traglast.course._practice.dice import below, clear_least, need
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, n, named, sqrt
from traglast.course._practice.working import Working, linear, positive_root

AXES = {"1-7": (1, 2), "3-5": (0, 3), "5-7": (0, 1), "1-3": (3, 2)}  # the stringers that yield
POWERS = "", r"\lambda", r"\lambda^2"


def thrusts(work: Working, *given: float) -> tuple[list[Term], list[Term]]:
    """The flows and the thrusts of the walls 2, 4, 6 and 8."""
    top, bottom, h, b, T, Q = named("a_o a_u h b T Q", *given)
    work.step("The flows and the thrusts")
    work.say("First come the area that the walls enclose, and the width of a web along its slope.")
    area = work.let("A_0", (top + bottom) * h / 2, "m²")
    web = work.let("a_2", h if top == bottom else sqrt(h**2 + ((top - bottom) / 2) ** 2), "m")
    work.say("The torque gives Bredt's flow." + " The shear force adds to it in wall 2." * bool(Q))
    bredt = work.let("S_T", T / (2 * area), "kN/m")
    shear = work.let("S_Q", Q / (2 * h), "kN/m") if Q else 0
    flows = [work.let("S_2", bredt + shear, "kN/m"), bredt, bredt - shear, bredt]
    need(below(10, abs(flows[2])))
    widths = web, bottom, web, top
    H = [S**2 * a / b for S, a in zip(flows, widths, strict=True)]
    H[0] = work.let("H_2", H[0], "kN")
    work.table(
        ["wall", *"2468"],
        ["width $a$", *widths],
        [r"flow $S$, times $\lambda$", *flows],
        [r"thrust $S^2 a/b$, times $\lambda^2$", *H],
    )
    return flows, H


def reserves(work: Working, box: Any, H: Any, M: float, h: float) -> tuple[Any, Term]:
    """Each stringer's strength and what λ and λ² ask of it; and the factor at a free end."""
    bending, shares = M / (2 * h) * np.array([-1, 1, 1, -1]), (H + np.roll(H, 1)) / 2
    rows = np.column_stack([box.stringers, bending, shares])
    alone = [positive_root(*row[::-1]) for row in rows.tolist()]
    work.step("The reserves, and a free end")
    work.say(
        r"Each stringer holds half the thrusts of its two walls, and $\pm M/(2h) = \pm"
        rf" {n(abs(bending[0]))}$ kN from the moment, which pulls the"
        rf" {'bottom' if M > 0 else 'top'} ones."
    )
    written = [f"${linear(row * (1, -1, -1), POWERS)}$" for row in rows]
    work.table(
        ["stringer", "its reserve $R$", "which is zero at"],
        *zip("1357", written, alone, strict=True),
    )
    work.say("At a free end no reserve may be negative, so")
    return rows, work.let(r"\lambda", float(min(alone)))


def axes(work: Working, box: Any, loads: Any, rows: Any, top: float, bottom: float) -> list[Term]:
    """The load factors of the four axes, the lowest first."""
    words = "Forces at collapse in kN; a wall has its flow times its width"
    work.step(
        "The four axes", lambda: Titled(boxes.resistance(box, **loads, strut_limits=False), words)
    )
    work.say(
        "About a flange, the two far stringers have the same lever arm. About a web, their lever"
        " arms are as the widths of their flanges."
    )
    roots = {}
    for axis, pair in AXES.items():
        arms = [top, bottom] if axis in ("5-7", "1-3") else [1, 1]
        work.say(f"The axis {axis} has ${linear(arms, (f'R_{2 * k + 1}' for k in pair))} = 0$:")
        roots[axis] = work.solve(r"\lambda", *(arms @ rows[list(pair)]).tolist()[::-1])
    held, axis = float(clear_least(roots.values())), min(roots, key=roots.__getitem__)
    work.say(f"The axis {axis} has the lowest factor, so it governs.")

    asked, pattern, k = (
        rows[:, 1:] @ (held, held**2),
        np.array([bottom, -top, top, -bottom]),
        AXES[axis][0],
    )
    warping = pattern * (rows[k, 0] - asked[k]) / pattern[k]
    work.step("The check from the safe side")
    work.say(
        "At this load, each stringer is asked for its strength less its reserve. The end blocks"
        " can add warping forces, which have no resultant: they alternate in sign, and are as"
        f" ${n(bottom)}$ at the top to ${n(top)}$ at the bottom. Choose them so that the stringers"
        f" {' and '.join(str(2 * k + 1) for k in AXES[axis])} just yield."
    )
    work.table(
        ["stringer", *"1357"],
        ["asked for", *asked],
        ["warping", *warping],
        ["force", *asked + warping],
        ["strength", *rows[:, 0]],
    )
    work.say("No force passes its strength, so this is the collapse load.")
    return sorted(roots.values())


def strut(work: Working, factor: Term, flow: Term, b: float) -> Term:
    work.step("The struts of wall 2")
    work.say("The stirrups yield, and hold the flow at collapse.")
    return work.let(r"\cot\alpha_2", factor * flow / Term(b).called("b"))
