"""A section of steel or of reinforced concrete under bending and axial force (lesson 09)."""

from itertools import accumulate
from typing import Any

from traglast import sections
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Stack, Titled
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

Part = tuple[str, float, float]  # its name, its force in kN, and its depth below the top


def _section(dice: Dice) -> tuple[list[Any], list[Any], float, float, str]:
    """Rectangles (width, depth) from the top down, bars (area, depth), and both strengths."""
    kind = dice.pick(["rectangle", "T-beam", "T-beam", "steel T", "steel I"])
    if kind.startswith("steel"):
        stack = [
            (dice.number(120, 300, 20), dice.number(15, 30, 5)),
            (dice.number(10, 20, 2), dice.number(160, 400, 20)),
        ]
        stack += [(dice.number(100, 240, 20), dice.number(15, 30, 5))] * (kind == "steel I")
        fy = dice.pick([235, 275, 355])
        return (
            stack,
            [],
            fy,
            fy,
            f"A steel section yields at {fy} N/mm², in tension and in compression.",
        )
    stack = [(dice.number(250, 450, 50), dice.number(400, 700, 50))]
    stack[:0] = [(dice.number(600, 1000, 100), dice.number(100, 160, 20))] * (kind == "T-beam")
    h, cover, fc = sum(d for _, d in stack), dice.number(40, 60, 10), dice.number(16, 30, 2)
    bars = [(dice.number(400, 1600, 200), cover), (dice.number(1200, 3600, 200), h - cover)]
    text = (
        f"A concrete section crushes at {fc:g} N/mm² and takes no tension. It has {bars[0][0]:g}"
        f" mm² of bars {cover:g} mm below its top, and {bars[1][0]:g} mm² {cover:g} mm above its"
        " bottom. They yield at 500 N/mm², also in compression, and displace no concrete."
    )
    return stack, bars, fc, 0, text


def pose(dice: Dice) -> Posed:
    stack, bars, fc, ft, text = _section(dice)
    levels = list(accumulate((d for _, d in stack), initial=0.0))
    strips, h = [(b, levels[k], levels[k + 1]) for k, (b, _) in enumerate(stack)], levels[-1]
    area = sum(b * d for b, d in stack)
    centre = sum(b * (low**2 - top**2) / 2 for b, top, low in strips) / area
    squash = -(fc * area + 500 * sum(As for As, _ in bars)) / 1000

    def parts(x: float) -> list[Part]:
        """With the top compressed, down to the depth x."""
        cut = [(b, top, min(low, x), -fc) for b, top, low in strips] + [
            (b, max(top, x), low, ft) for b, top, low in strips
        ]
        found = [
            (f"${n(b)} \\times {n(q - p)}$ mm", f * b * (q - p) / 1000, (p + q) / 2)
            for b, p, q, f in cut
            if q > p and f
        ]
        return found + [(f"bars of {As:g} mm²", As / 2 * (1 if z > x else -1), z) for As, z in bars]

    def force(x: float) -> float:
        return sum(F for _, F, _ in parts(x))

    def moment(x: float, about: float = centre) -> float:
        return sum(F * (z - about) for _, F, z in parts(x)) / 1000

    guess, step = dice.number(0.05, 0.75, 0.01) * h + 0.137, 20 if ft else 50
    N = float(step * round(force(guess) / step))
    width = next(b for b, _, low in strips if guess < low)
    x = guess + 1000 * (force(guess) - N) / ((fc + ft) * width)
    marks = [*levels, centre, *(z for _, z in bars)]
    need(N, all((x - z) * (guess - z) > 0 and below(0.025 * h, abs(x - z)) for z in marks))
    M, most = moment(x), moment(centre)
    need(below(0.3 * most, M), below(M, most), all(below(5, abs(centre - z)) for z in levels))
    start = max(z for z in [*levels, *(z for _, z in bars)] if z < x)

    side = [(b / 2, z) for b, top, low in strips for z in (top, low)]
    rebars = [
        sections.Rebar(y * stack[-1][0] / 4, z, As / 2, 500) for As, z in bars for y in (-1, 1)
    ]
    section = sections.Section(
        [*side, *((-y, z) for y, z in side[::-1])], fc=fc, ft=ft, bars=rebars
    )
    text += (
        " From the top down, the outline consists of rectangles of"
        f" {' and '.join(f'{b:g} × {d:g}' for b, d in stack)} mm, as width × depth. Moments are"
        " taken about the centroid of its outline, and stretch the bottom. Tension is positive."
    )
    asks = [
        number(
            "centroid",
            centre,
            "mm",
            "Find the depth of that centroid below the top",
            "Weigh the middle of each rectangle with its area. Bars do not count here.",
            {"This is measured from the bottom.": h - centre},
        ),
        number(
            "squash_load",
            squash,
            "kN",
            "Find the largest compression, as a negative force",
            "Everything is at its strength in compression.",
            {"The bars carry compression too.": -fc * area / 1000},
        ),
        number(
            "depth",
            x,
            "mm",
            f"It carries $N = {n(N)}$ kN, and is bent until it is fully plastic. Find the depth of"
            " the compressed zone",
            "Guess in which part the neutral axis lies. Let the forces add up to $N$, and check the"
            " guess.",
            {"This is the depth of the other zone.": h - x},
        ),
        number(
            "moment",
            M,
            "kNm",
            "Find the moment that it then carries",
            "Multiply each force by its distance below the centroid.",
            {
                "With an axial force, the moment must be taken about the centroid.": moment(x, x),
                "The centroid is not at mid-depth.": moment(x, h / 2),
            },
            {("depth", "centroid"): moment},
        ),
        number(
            "largest",
            most,
            "kNm",
            "Now let $N$ be free. Find the largest moment of all",
            "Every fibre helps if the neutral axis passes through the centroid.",
            {"Another axial force allows more.": M},
            {"centroid": lambda found: moment(found, found)},
        ),
    ]

    def forces(depth: float) -> str:
        rows = [(name, F, z - centre, F * (z - centre) / 1000) for name, F, z in parts(depth)]
        return table(["part", "force in kN", "below the centroid, in mm", "moment in kNm"], *rows)

    def steps() -> Working:
        yield Step("The centroid, and the squash load")
        yield shown(
            "z_c ="
            f" ({plus(times(b, low - top, (top + low) / 2) for b, top, low in strips)})/{n(area)}",
            centre,
            "mm",
        )
        yield shown(
            f"N_{{\\min}} = -({plus([times(fc, area), *(times(500, As) for As, _ in bars)])})/1000",
            squash,
            "kN",
        )

        edge, state = force(start + 1e-9), sections.interaction(section).state(1000 * N)
        change = f"turns from ${n(ft)}$ to $-{n(fc)}$ N/mm²"
        yield Step("The neutral axis", Titled(state, "Fully plastic, in mm and N/mm²"))
        yield f"Try an axis just below the depth {start:g} mm. The parts then have these forces:"
        yield shown(plus(n(F) for _, F, _ in parts(start + 1e-9) if abs(F) > 1e-3), edge, "kN")
        yield (
            "That is too little compression, so the axis lies lower. There the section is"
            f" {width:g} mm wide, and whatever the axis passes {change}."
        )
        yield shown(
            f"x = {n(start)} + 1000 \\cdot ({plus(map(n, [edge, -N]))})/({times(width, fc + ft)})",
            x,
            "mm",
        )
        yield (
            "The next bar or edge is at"
            f" {min(z for z in [*levels, *(z for _, z in bars)] if z > x):g} mm. The axis stays"
            " above it, so the guess holds."
        )

        yield Step("The moment")
        yield forces(x)
        yield shown("M", M, "kNm")

        D = moment(x, x)
        yield Step("The check by the mechanism")
        yield (
            "Let the section turn by 1 about its neutral axis. Each part absorbs its force times"
            " its distance from that axis, in m. Together that is the dissipation."
        )
        yield shown(
            "D = " + plus(times(abs(F), abs(z - x) / 1000) for _, F, z in parts(x)), D, "kNm"
        )
        yield (
            "The moment works on the rotation, and the axial force on the lengthening at the"
            f" centroid, which is $z_c - x = {n((centre - x) / 1000)}$ m. So the upper bound is the"
            " same:"
        )
        yield shown(f"M = {n(D)} - {times(N, (centre - x) / 1000)}", M, "kNm")

        yield Step("The largest moment")
        yield "With the axis through the centroid, every force has a positive moment."
        yield forces(centre)
        yield shown("M_{\\max}", most, "kNm")

    return Posed(text, [Stack(strips, bars)], asks, steps, (section, N))
