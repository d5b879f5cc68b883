"""The elastic torsion of a bar with two sections (lesson 07)."""

import math
from dataclasses import dataclass
from typing import Any

import shapely

from traglast import torsion
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Stepped, Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, shown, times

G = 81_000
RECTANGLES = {1: (0.141, 0.208), 2: (0.229, 0.246), 4: (0.281, 0.282), 10: (0.312, 0.312)}


@dataclass(frozen=True)
class Part:
    """Its largest stress is its torque over ``W``. The two formulas have their numbers put in."""

    words: str
    ring: list[tuple[float, ...]]
    J: float
    W: float
    formulas: tuple[str, str]


def _part(dice: Dice) -> Part:
    ratio = dice.pick([0, 0, *RECTANGLES])
    if not ratio:
        r = dice.number(15, 40, 2.5)
        ring = list(shapely.Point(0, 0).buffer(r, quad_segs=45).exterior.coords)[:-1]
        formulas = f"\\pi \\cdot {n(r)}^4/2", f"\\pi \\cdot {n(r)}^3/2"
        return Part(
            f"a circle, {2 * r:g} mm in diameter",
            ring,
            math.pi * r**4 / 2,
            math.pi * r**3 / 2,
            formulas,
        )
    t = dice.number(10, 20, 2) if ratio == 10 else dice.number(20, 60, 5)
    b, (stiff, strong) = ratio * t, RECTANGLES[ratio]
    formulas = f"{times(stiff, b, t)}^3", f"{times(strong, b, t)}^2"
    return Part(
        f"a rectangle of {b:g} × {t:g} mm",
        [(0, 0), (b, 0), (b, t), (0, t)],
        stiff * b * t**3,
        strong * b * t**2,
        formulas,
    )


def pose(dice: Dice) -> Posed:
    one, two, held = _part(dice), _part(dice), dice.pick([True, False])
    l1, l2, T = dice.number(400, 2000, 100), dice.number(400, 2000, 100), dice.number(0.5, 8, 0.1)
    f1, f2 = l1 / (G * one.J), l2 / (G * two.J)  # the twist from a unit torque

    def torques(first: float, second: float) -> tuple[float, float]:
        return (T * second / (first + second), T * first / (first + second)) if held else (T, T)

    def twist(J1: float, J2: float) -> float:
        first, second = l1 / (G * J1), l2 / (G * J2)
        return math.degrees(1e6 * torques(first, second)[0] * (first + second * (not held)))

    (T1, T2), angle = torques(f1, f2), twist(one.J, two.J)
    tau1, tau2 = 1e6 * T1 / one.W, 1e6 * T2 / two.W
    need(
        one.words != two.words,
        below(0.25, f1 / f2),
        below(f1 / f2, 4),
        below(40, max(tau1, tau2)),
        below(max(tau1, tau2), 130),
    )
    ends = (
        "Both ends are held against turning, and the torque acts at B"
        if held
        else "It is held against turning at A, and the torque acts at its free end C"
    )
    text = (
        f"An elastic bar with $G = 81\\,000$ N/mm² carries a torque of {T:g} kNm. From A to B it is"
        f" {one.words}, over {l1:g} mm. From B to C it is {two.words}, over {l2:g} mm. {ends}. Let"
        " all sections warp freely."
    )
    both, hint = (
        ("J_1", "J_2"),
        "A circle has $\\pi r^4/2$. For a rectangle, use the table of lesson 07.",
    )

    def stress(k: int, W: float) -> Any:
        return {both: lambda a, b: 1e6 * torques(l1 / a, l2 / b)[k] / W} if held else {}

    asks = [
        number("J_1", one.J / 1e4, "cm⁴", "Find the torsion constant of AB", hint),
        number("J_2", two.J / 1e4, "cm⁴", "Find that of BC", hint),
        number(
            "twist",
            angle,
            "degrees",
            f"Find the angle by which {'B' if held else 'C'} turns",
            (
                "Both parts turn by the same angle at B, and share the torque."
                if held
                else "Each part adds $T\\,l/(GJ)$."
            ),
            {"Both parts count.": math.degrees(1e6 * T * f1)},
            {both: lambda a, b: twist(1e4 * a, 1e4 * b)},
        ),
        number(
            "stress_1",
            tau1,
            "N/mm²",
            "Find the largest shear stress in AB",
            "A circle has $2\\,T/(\\pi r^3)$. For a rectangle, use the table again.",
            {"This part carries only its share.": 1e6 * T / one.W},
            stress(0, one.W),
        ),
        number(
            "stress_2",
            tau2,
            "N/mm²",
            "Find that in BC",
            "Use the torque that this part carries.",
            {"This part carries only its share.": 1e6 * T / two.W},
            stress(1, two.W),
        ),
    ]

    def steps() -> Working:
        yield Step(
            "The torsion constants",
            *(
                Titled(torsion.elastic(p.ring), f"The hill of {k}")
                for k, p in [("AB", one), ("BC", two)]
            ),
        )
        yield (
            "For a rectangle, the table of lesson 07 gives the factors by $b/t$. And 1 cm⁴ is"
            " $10^4$ mm⁴."
        )
        for k, part in enumerate([one, two], start=1):
            yield shown(
                f"J_{k} = {part.formulas[0]} = {n(part.J)} \\text{{ mm⁴}}", part.J / 1e4, "cm⁴"
            )

        yield Step("The torques, and the angle")
        yield "A torque of 1 kNm twists each part by $f = 10^6\\,l/(GJ)$, in radians."
        yield shown(f"f_1 = 10^6 \\cdot {n(l1)}/({times(G, one.J)})", 1e6 * f1)
        yield shown(f"f_2 = 10^6 \\cdot {n(l2)}/({times(G, two.J)})", 1e6 * f2)
        if held:
            yield (
                "The two torques add up to $T$, and give the same angle at B: $T_1 f_1 = T_2 f_2$."
            )
            yield shown(f"T_1 = T f_2/(f_1 + f_2) = {n(T1)}, \\qquad T_2", T2, "kNm")
        else:
            yield "Both parts carry the whole torque, and their angles add up."
        flexibility = n(1e6 * f1) if held else f"({n(1e6 * f1)} + {n(1e6 * f2)})"
        yield shown(
            f"{n(T1)} \\cdot {flexibility} = {n(math.radians(angle))} \\text{{ rad}}",
            angle,
            "degrees",
        )

        yield Step("The stresses")
        yield shown(f"\\tau_1 = {n(1e6 * T1)}/({one.formulas[1]})", tau1, "N/mm²")
        yield shown(f"\\tau_2 = {n(1e6 * T2)}/({two.formulas[1]})", tau2, "N/mm²")

        yield Step("The check by the work")
        yield "The torque times its angle must equal the sum of $T^2 f$ over both parts."
        work = (
            f"{times(T, math.radians(angle))} = {n(T1)}^2 \\cdot {n(1e6 * f1)} + {n(T2)}^2 \\cdot"
            f" {n(1e6 * f2)}"
        )
        yield shown(work, 1e6 * (T1**2 * f1 + T2**2 * f2), "kNm")

    sketch = Stepped((l1, l2), (one.ring, two.ring), held)
    return Posed(text, [sketch], asks, steps, (sketch, T))
