"""A rectangular slab between two bounds (lessons 13 and 13b)."""

import math
from typing import Any

from traglast import InputError, slabs
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Roof, Titled
from traglast.course._practice.parts import (
    Ask,
    Posed,
    Step,
    Working,
    n,
    number,
    plus,
    positive_root,
    shown,
    table,
    times,
)
from traglast.course._slab_marks import pattern_bound
from traglast.grading.answers import Mark, Pattern

SIDES = "lower", "right", "upper", "left"
WORDS = {"simple": "simply supported", "clamped": "clamped", "free": "free"}
GOOD = 1.02  # of the best roof


def _panels(a: float, b: float, left: float, right: float, y: float) -> list[Any]:
    """A roof. Without a right panel, its ridge runs on to that edge."""
    p, q = (left, y, 1), (a - right, y, 1)
    corners = [(0, 0, 0), (a, 0, 0), (a, b, 0), (0, b, 0)]
    panels = [[*corners[:2], q, p], [*corners[2:], p, q], [corners[3], corners[0], p]]
    return panels + [[*corners[1:3], q]] * bool(right)


def pose(dice: Dice) -> Posed:
    b = dice.number(3, 6, 0.5)
    a, mx, my, top = (
        b + dice.number(1, 4, 0.5),
        dice.number(15, 50, 5),
        dice.number(20, 80, 5),
        dice.number(20, 80, 5),
    )
    edges = [dice.pick(["simple", "clamped"] + ["free"] * (side == "right")) for side in SIDES]
    # What each panel absorbs, for each metre of its edge and each radian.
    m = [
        (my, mx)[k % 2] + top * (edge == "clamped") if edge != "free" else 0
        for k, edge in enumerate(edges)
    ]
    ends, hip = 1 + bool(m[1]), b / 2

    def bound(left: float, right: float, y: float) -> float:
        D = a * (m[0] / y + m[2] / (b - y)) + b * (m[3] / left + m[1] / (right or 1))
        return D / (b * (3 * a - left - right) / 6)

    volume, upper = b * (3 * a - ends * hip) / 6, bound(hip, hip * (ends - 1), b / 2)
    roots, D = [math.sqrt(x) for x in m], upper * volume
    across, along = 2 * (roots[0] + roots[2]) ** 2 / b**2, 2 * (roots[1] + roots[3]) ** 2 / a**2
    along = along if m[1] else 2 * (m[3] - mx) / a**2
    K = b * (roots[1] + roots[3]) ** 2
    hips = positive_root(a * across * b / 2, 2 * K, 3 * a * K)
    shares = (
        hips * roots[3] / (roots[1] + roots[3]),
        hips * roots[1] / (roots[1] + roots[3]),
        b * roots[0] / (roots[0] + roots[2]),
    )
    shape = [round(20 * x + 0.0137) / 20 for x in shares]
    best, lower = bound(*shape), across + along
    need(below(hips, 0.93 * a), below(best * 0.99, upper))

    corners = [(0, 0), (a, 0), (a, b), (0, b)]
    slab = slabs.Slab(corners, edges, m=(mx, my), m_hogging=top, loads=[slabs.UniformLoad(1)])
    trial, better = _panels(a, b, hip, hip * (ends - 1), b / 2), _panels(a, b, *shape)
    ridge = [(hip, b / 2), (a - hip * (ends - 1), b / 2)]
    lines = [
        ridge,
        [corners[0], ridge[0], corners[3]],
        *[[corners[1], ridge[1], corners[2]]] * (ends - 1),
    ]
    text = (
        f"A slab is {a:g} m long in $x$ and {b:g} m wide in $y$. "
        + " ".join(
            f"Its {side} edge is {WORDS[edge]}." for side, edge in zip(SIDES, edges, strict=True)
        )
        + f" Its bottom bars along $x$ resist {mx:g} kNm/m, and those along $y$ {my:g} kNm/m. Its"
        f" top bars resist {top:g} kNm/m in both directions. It carries a uniform load $q$. The"
        " trial pattern has a ridge along the middle, and hips at 45° from "
        + (
            "all four corners."
            if ends == 2
            else "the two left corners; the ridge runs on to the free edge."
        )
    )

    def mark(panels: Any, given: Any) -> Mark:
        try:
            found = pattern_bound(slab, panels)
        except InputError as error:
            return 0, str(error)
        if found <= GOOD * best:
            return 1, "Correct: no roof does much better."
        if found < 0.995 * upper:
            return 0.5, "This is lower than the trial, but a roof can do better still."
        return 0, "A valid upper bound, but no lower than that of the trial."

    asks = [
        number(
            "volume",
            volume,
            "m³",
            "The ridge drops by 1 m. Find the volume through which the slab sinks",
            "Split it into a prism and parts of a pyramid.",
            {"The hipped ends are no prism.": a * b / 2},
        ),
        number(
            "dissipation",
            D,
            "kNm",
            "Find the work that the yield lines then absorb",
            "Go panel by panel. Each stretches the bars that cross its axis, and a clamped edge"
            " adds the top bars.",
            {
                "Only a clamped edge has a hogging line, and it needs one.": (
                    (2 * a * my + ends * b * mx) / hip
                ),
                "A panel stretches the bars that cross its axis.": (
                    D + (mx - my) * (2 * a - ends * b) / hip
                ),
            },
        ),
        number(
            "upper",
            upper,
            "kN/m²",
            "Find the upper bound on $q$ from this pattern",
            "The load does the work $q$ times the volume.",
            None,
            {("dissipation", "volume"): lambda work, size: work / size},
        ),
        number(
            "strips",
            across,
            "kN/m²",
            "Find the largest load that strips along $y$ carry alone",
            "A strip is a beam that collapses. With the hogging moments $m_1$ and $m_2$ at its"
            " ends, which are zero unless it is clamped, a strip carries $2\\,(\\sqrt{m + m_1} +"
            " \\sqrt{m + m_2})^2/l^2$.",
            {"A clamped edge helps the strip.": 8 * my / b**2},
        ),
        number(
            "lower",
            lower,
            "kN/m²",
            "Find the lower bound if strips along $x$ take a further uniform part",
            "The two sets of strips do not hinder each other. A strip with a free end works as a"
            " cantilever if its other end is clamped. Otherwise it carries nothing.",
            {"The strips along x help too.": across},
            {"strips": lambda found: found + along},
        ),
        Ask(
            Pattern("pattern", mark),
            "Move the ridge and its ends, and so draw a pattern within 2 % of the best such roof.",
            "Move the lines away from strong edges. The pad shows the bound of what you have"
            " drawn.",
            better,
            lambda pads: pads.yield_lines(slab, "pattern", 0.1),
            drawn=True,
        ),
    ]

    def steps() -> Working:
        rows = [
            (side, m[k], (a, b)[k % 2], m[k] * (a, b)[k % 2] / hip)
            for k, side in enumerate(SIDES)
            if m[k]
        ]
        yield Step("The work of the load")
        yield (
            f"The middle is a prism, {a - ends * hip:g} m long. A hipped end is a pyramid on"
            f" ${n(hip)} \\times {n(b)}$ m, with its tip on the ridge."
        )
        yield shown(
            f"V = \\tfrac12 \\cdot {times(b, a - ends * hip)} + {ends} \\cdot \\tfrac13 \\cdot"
            f" {times(hip, b)}",
            volume,
            "m³",
        )

        yield Step(
            "The dissipation, and the upper bound",
            Titled(slabs.upper_bound(slab, trial), "The trial pattern, in m"),
        )
        yield (
            f"Each panel falls by 1 over {hip:g} m. It absorbs its resistance, times its edge,"
            " divided by that distance."
        )
        yield table(["panel", "$m$, plus $m'$ if clamped", "edge in m", "absorbs, in kNm"], *rows)
        yield shown(f"q = {n(D)}/{n(volume)}", upper, "kN/m²")

        def strip(k: int, l: float) -> str:
            return f"2\\,(\\sqrt{{{n(m[k])}}} + \\sqrt{{{n(m[k + 2])}}})^2/{n(l)}^2"

        yield Step("The other bound, by strips")
        yield (
            "At collapse, a strip has $m$ where its shear vanishes. From there, its moment falls by"
            " $q\\,s^2/2$ over the distance $s$ to each end. So each $s$ is $\\sqrt{2\\,(m +"
            " m')/q}$, with $m'$ only at a clamp, and the two add up to the span. Without clamps,"
            " that is the familiar $8\\,m/l^2$."
        )
        yield shown("q_y = " + strip(0, b), across, "kN/m²")
        if ends == 1:
            yield (
                "A strip along $x$ has a free end. It can only work as a cantilever, from a clamped"
                " edge."
            )
        yield shown(
            "q_x = " + (strip(1, a) if m[1] else f"2 \\cdot {n(m[3] - mx)}/{n(a)}^2"),
            along,
            "kN/m²",
        )
        yield shown("q = " + plus(map(n, [across, along])), lower, "kN/m²")

        yield Step(
            "A better pattern", Titled(slabs.upper_bound(slab, better), "A better pattern, in m")
        )
        left, right, y = shape
        yield (
            "A strong edge wants a wide panel, which turns less. A few trials lead to a ridge at"
            f" $y = {n(y)}$ m, from $x = {n(left)}$ to ${n(a - right)}$ m."
        )
        widths = zip(m, (a, b, a, b), (y, right, b - y, left), strict=True)
        absorbed = plus(
            f"{times(strength, edge)}/{n(width)}" for strength, edge, width in widths if strength
        )
        yield shown(
            f"q = \\frac{{{absorbed}}}{{{n(b)} \\cdot ({n(a - left - right)}/2 +"
            f" {n(left + right)}/3)}}",
            best,
            "kN/m²",
        )
        yield (
            f"So the collapse load lies between ${n(lower)}$ and ${n(best)}$ kN/m². The strips are"
            " well below, since they use no twisting moments."
        )

    return Posed(text, [Roof(slab, lines, hip)], asks, steps, (slab, trial))
