"""A statically determinate beam of hardening steel (lessons 05 and 06)."""

from typing import Any

from traglast import frames
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, shown, times


def pose(dice: Dice) -> Posed:
    kind = dice.pick(["cantilever", "simple", "overhang"])
    a, b = dice.number(2, 6, 0.5), dice.number(1.5, 4, 0.5) * (kind != "cantilever")
    P, limit = dice.number(40, 300, 5), dice.number(150, 500, 10)
    EI, softer = dice.number(20_000, 80_000, 5000), dice.pick([5, 6, 8, 10, 12, 16, 20])
    arm, length = {"cantilever": a, "simple": a * b / (a + b), "overhang": b}[kind], a + b
    peak, e1 = P * arm, softer - 1
    need(below(1.1 * limit, peak), below(peak, 1.5 * limit))
    excess = peak - limit
    zone, kappa = length * excess / peak, e1 * excess / EI
    mean = arm * (1 - excess / peak / 3)  # the unit moment at the centroid of the extra curvature
    elastic, extra = 1000 * peak * arm * length / 3 / EI, 1000 * kappa * zone / 2 * mean

    beam: Any = {"EI": EI, "law": frames.PolygonalLaw([(limit, EI / softer)])}
    nodes: Any = {"A": (0, 0), "B": (a, 0)} | ({"C": (length, 0)} if b else {})
    held, loaded, words = {
        "cantilever": ({"A": "fixed"}, "B", f"is {a:g} m long, clamped at A and free at B"),
        "simple": (
            {"A": "pinned", "C": "roller"},
            "B",
            f"spans {length:g} m from A to C, and B is {a:g} m from A",
        ),
        "overhang": (
            {"A": "pinned", "B": "roller"},
            "C",
            f"spans {a:g} m from A to B, and overhangs by {b:g} m to C",
        ),
    }[kind]
    members: Any = {k: frames.Beam(k[0], k[1], **beam) for k in ("AB", "BC")[: len(nodes) - 1]}
    frame = frames.Frame(nodes, members, held, [frames.NodalLoad(loaded, fy=-P)])
    text = (
        f"A beam {words}. It carries {P:g} kN at {loaded}. Up to $M_y = {limit:g}$ kNm it has $EI ="
        f" {EI:g}$ kNm². Beyond that it hardens, with $E_p = E/{softer}$."
    )
    asks = [
        number(
            "zone",
            zone,
            "m",
            "Find the whole length over which the moment passes $M_y$",
            "The moment diagram is a triangle, and the part beyond $M_y$ is similar to it.",
            {
                "The zone reaches to both sides of the peak.": a * excess / peak,
                "This is the length that stays elastic.": length - zone,
            },
        ),
        number(
            "curvature",
            1000 * kappa,
            "mrad/m",
            "Find the size of the largest extra curvature",
            "It is $e_1\\,(M - M_y)/EI$.",
            {
                "The elastic part of the curvature is counted apart, so subtract one.": (
                    1000 * softer * excess / EI
                )
            },
        ),
        number(
            "elastic",
            elastic,
            "mm",
            f"Find the downward deflection of {loaded} if the beam stayed elastic",
            "Use virtual work. The moment of a unit load at that node has the same shape as the"
            " real one.",
            {"Both sides of the peak bend.": elastic * a / length},
        ),
        number(
            "residual",
            extra,
            "mm",
            "Find the deflection that remains after unloading",
            "Only the extra curvature remains. Take its area, times the unit moment at its"
            " centroid.",
            {
                "At the centroid of the zone, the unit moment is less than its peak.": (
                    extra * arm / mean
                )
            },
            {("zone", "curvature"): lambda s, k: k * s / 2 * arm * (1 - s / length / 3)},
        ),
        number(
            "deflection",
            elastic + extra,
            "mm",
            "Find the whole deflection while it is loaded",
            "The two parts add up.",
            {"The zone adds to it.": elastic},
            {("elastic", "residual"): lambda first, second: first + second},
        ),
    ]

    def steps() -> Working:
        yield Step(
            "The moments, and the zone",
            Titled(frames.hardening(frame), "Moments in kNm, and the zone", frame),
        )
        yield (
            "The beam is statically determinate, so yielding does not change its moments. A unit"
            f" load gives a triangle with a peak of the size ${n(arm)}$ m, over {length:g} m."
        )
        yield shown(f"|M| = {times(P, arm)} = {n(peak)}, \\qquad |M| - M_y", excess, "kNm")
        yield shown(f"\\text{{zone}} = {times(length, excess)}/{n(peak)}", zone, "m")

        yield Step("The extra curvature")
        yield f"With $e_1 = {softer} - 1$, it is a triangle over the zone, with the peak"
        yield shown(f"{times(e1, excess)}/{n(EI)}", 1000 * kappa, "mrad/m")

        yield Step("The deflection, by virtual work")
        yield (
            "Both diagrams are triangles with their peaks at the same place, so the factor is 1/3."
        )
        yield shown(f"w_e = {times(peak, arm, length)}/(3 \\cdot {n(EI)})", elastic, "mm")
        yield (
            "The centroid of the extra curvature lies a third of the way from the peak to the end"
            f" of the zone. There the unit moment has fallen by a third of ${n(excess)}/{n(peak)}$."
            + " That holds on both sides of the peak, so we take them together."
            * bool(b)
        )
        yield shown(f"{n(arm)} \\cdot (1 - {n(excess)}/(3 \\cdot {n(peak)}))", mean, "m")
        yield shown(f"w_r = \\tfrac12 \\cdot {times(1000 * kappa, zone, mean)}", extra, "mm")
        yield "Unloading is elastic, so this part remains. Under the load, both are there."
        yield shown(f"w = {n(elastic)} + {n(extra)}", elastic + extra, "mm")

        yield Step("The check by two estimates")
        area, low = extra / mean, arm * limit / peak
        yield (
            f"The extra curvature has the area ${n(area)}$ mrad. Within the zone, the unit moment"
            f" lies between ${n(low)}$ and ${n(arm)}$ m. So $w_r$ must lie between"
            f" ${n(area * low)}$ and ${n(area * arm)}$ mm, and it does."
        )

    return Posed(text, [frame], asks, steps, frame)
