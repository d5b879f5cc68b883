"""From first yield to the plastic hinge, in a steel section of three plates (lesson 02b)."""

from itertools import accumulate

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


def pose(dice: Dice) -> Posed:
    top, web, bottom = (
        (dice.number(120, 300, 20), dice.number(10, 30, 5)),
        (dice.number(8, 20, 2), dice.number(160, 400, 20)),
        (dice.number(80, 240, 20), dice.number(10, 25, 5)),
    )
    stack = dice.pick([[top, web], [web, bottom], [top, web, bottom]])
    fy, span = dice.pick([235, 275, 355]), dice.number(3, 8, 0.5)
    levels = list(accumulate((d for _, d in stack), initial=0.0))
    strips, h = [(b, levels[k], levels[k + 1]) for k, (b, _) in enumerate(stack)], levels[-1]
    plates = [(b * (low - high), (high + low) / 2, low - high) for b, high, low in strips]
    area = sum(A for A, _, _ in plates)
    centre = sum(A * z for A, z, _ in plates) / area
    I, far = (
        sum(A * (d * d / 12 + (z - centre) ** 2) for A, z, d in plates),
        max(centre, h - centre),
    )
    above = list(accumulate((A for A, _, _ in plates), initial=0.0))
    k = sum(area / 2 > A for A in above) - 1
    axis = levels[k] + (area / 2 - above[k]) / stack[k][0]
    need(all(below(2, abs(axis - z)) for z in [*levels, centre]))

    def parts(x: float) -> list[tuple[float, float]]:
        """The area of each, and its distance from an axis at the depth x."""
        cut = [
            (b, p, q)
            for b, high, low in strips
            for p, q in [(high, min(low, x)), (max(high, x), low)]
        ]
        return [(b * (q - p), abs((p + q) / 2 - x)) for b, p, q in cut if q > p]

    def plastic(x: float) -> float:
        return fy * sum(A * arm for A, arm in parts(x)) / 1e6

    My, Mp = fy * I / far / 1e6, plastic(axis)
    need(below(1.2 * My, Mp), below(Mp, plastic(centre)))
    zone = span * (1 - My / Mp)
    side = [(b / 2, z) for b, high, low in strips for z in (high, low)]
    section = sections.Section([*side, *((-y, z) for y, z in side[::-1])], fc=fy, ft=fy)
    text = (
        f"A steel section yields at {fy} N/mm². From the top down, it consists of plates of"
        f" {' and '.join(f'{b:g} × {d:g}' for b, d in stack)} mm, as width × depth. A simply"
        f" supported beam of {span:g} m has this section, and one load at midspan."
    )
    asks = [
        number(
            "centroid",
            centre,
            "mm",
            "Find the depth of the centroid below the top",
            "Weigh the middle of each rectangle with its area.",
            {"This is measured from the bottom.": h - centre},
        ),
        number(
            "yield_moment",
            My,
            "kNm",
            "Find the moment $M_y$ at first yield",
            "It is $f_y I$, over the distance of the furthest fibre from the centroid. Each plate"
            " adds $b\\,d^3/12$ to $I$, and its area times the square of its offset.",
            {"The furthest fibre yields first.": My * far / (h - far)},
        ),
        number(
            "axis",
            axis,
            "mm",
            "Find the depth of the neutral axis when all fibres yield",
            "It halves the area.",
            {"The axis leaves the centroid as yield spreads.": centre},
        ),
        number(
            "plastic_moment",
            Mp,
            "kNm",
            "Find the plastic moment $M_p$",
            "Split the section at that axis, and multiply each force by its distance from it.",
            {"The neutral axis is no longer at the centroid.": plastic(centre)},
            {"axis": plastic},
        ),
        number(
            "zone",
            zone,
            "m",
            "Find the length of beam in which some fibres have yielded at collapse",
            "The moment diagram is a triangle with the peak $M_p$.",
            {"The zone reaches to both sides of the load.": zone / 2},
            {("yield_moment", "plastic_moment"): lambda first, full: span * (1 - first / full)},
        ),
    ]

    def steps() -> Working:
        yield Step("First yield")
        yield shown(f"z_c = ({plus(times(A, z) for A, z, _ in plates)})/{n(area)}", centre, "mm")
        rows = [(A, z - centre, A * d * d / 12, A * (z - centre) ** 2) for A, z, d in plates]
        yield table(["area $A$ in mm²", "its offset $e$ in mm", "$A\\,d^2/12$", "$A\\,e^2$"], *rows)
        yield (
            f"Here $d$ is the depth of a plate. The last two columns add up to $I = {n(I)}$ mm⁴."
            f" The furthest fibre is ${n(far)}$ mm from the centroid."
        )
        yield shown(f"M_y = {times(fy, I)}/{n(far)} \\text{{ N mm}}", My, "kNm")

        yield Step(
            "The plastic moment",
            Titled(sections.interaction(section).state(0), "Fully plastic, in mm and N/mm²"),
        )
        yield (
            f"Tension and compression must be equal, so each takes ${n(area / 2)}$ mm². The axis"
            f" lies in the plate that is {stack[k][0]:g} mm wide."
        )
        yield shown(
            f"x = {n(levels[k])} + ({n(area / 2)} - {n(above[k])})/{n(stack[k][0])}", axis, "mm"
        )
        yield "Each part adds its area, times its distance from that axis."
        yield shown(
            f"M_p = {fy} \\cdot ({plus(times(*part) for part in parts(axis))}) \\text{{ N mm}}",
            Mp,
            "kNm",
        )

        yield Step("The yielded zone")
        yield (
            "At collapse, the moment falls in straight lines from $M_p$ to zero. The zone is where"
            " it passes $M_y$."
        )
        yield shown(f"a = {n(span)} \\cdot (1 - {n(My)}/{n(Mp)})", zone, "m")

        yield Step("The check by the lever arm")
        halves = [
            [
                (b * (q - p), (p + q) / 2)
                for b, high, low in strips
                for p, q in [(max(high, start), min(low, end))]
                if q > p
            ]
            for start, end in [(0, axis), (axis, h)]
        ]
        upper, lower = (2 * sum(A * z for A, z in half) / area for half in halves)
        yield (
            f"The two halves of the area have their centroids at the depths ${n(upper)}$ and"
            f" ${n(lower)}$ mm. Their forces form a couple:"
        )
        yield shown(
            f"M_p = {times(fy, area / 2, lower - upper)} \\text{{ N mm}}",
            fy * area / 2 * (lower - upper) / 1e6,
            "kNm",
        )

    return Posed(text, [Stack(strips, [])], asks, steps, (section, span))
