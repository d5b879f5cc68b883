"""The strength of a reinforced wall, or its design (lessons 11 and 12)."""

import math
from collections.abc import Callable

from traglast import membranes
from traglast.course._practice.dice import Dice, below, need, sound_sum
from traglast.course._practice.figures import Element, Titled
from traglast.course._practice.parts import (
    Ask,
    Posed,
    Step,
    Working,
    n,
    number,
    plus,
    positive_root,
    quadratic,
    shown,
    times,
)

Load = tuple[float, float, float]
Task = tuple[str, list[Ask], Callable[[], Working], membranes.Membrane]
FS = 500


def _wall(h: float, fc: float, ax: float, az: float) -> membranes.Membrane:
    return membranes.Membrane(
        h, fc, [membranes.Layer(ax, FS), membranes.Layer(az, FS, math.pi / 2)]
    )


def _strength(dice: Dice, load: Load, h: float, fc: float) -> Task:
    (nx, nz, v), C = load, h * fc
    areas = dice.number(0.8, 3.2, 0.1), dice.number(0.6, 2.4, 0.1)
    Sx, Sz = FS * areas[0], FS * areas[1]
    need(below(nx * nz, 0.7 * v * v))
    first = v * v - nx * nz, Sx * nz + Sz * nx, Sx * Sz
    factor = trial = positive_root(*first)
    p = [sound_sum(Sx, -trial * nx), sound_sum(Sz, -trial * nz)]
    struts, weak = sum(p), int(p[1] < p[0])
    need(below(struts, C) or below(C, struts), below(min(p), max(p)))
    pushes, other, crushed = tuple(p), 1 - weak, struts > C
    S, normal = (Sx, Sz)[weak], load[weak]
    second = v * v + normal**2, normal * (C - 2 * S), S * (C - S)
    if crushed:
        need(below(S, C))
        factor = positive_root(*second)
        p[weak], p[other] = S - factor * normal, C - S + factor * normal
        need(below(p[weak], C / 2), below(abs(factor * load[other] + p[other]), (Sx, Sz)[other]))
    cot, force = math.sqrt(p[0] / p[1]), sound_sum(factor * load[other], p[other])
    need(below(0.4, cot), below(cot, 2.5), below(0.8, factor), below(factor, 4))
    wall = _wall(h, fc, *areas)

    def steps() -> Working:
        yield Step("Try regime 1")
        yield (
            f"The strengths are $S_x = {n(Sx)}$, $S_z = {n(Sz)}$ and $C = {n(C)}$ N/mm. If both"
            " layers yield,"
        )
        yield (
            f"$$({n(v)}\\,\\lambda)^2 = ({n(Sx)} - {times(nx)}\\,\\lambda)\\,({n(Sz)} -"
            f" {times(nz)}\\,\\lambda)$$"
        )
        yield quadratic(*first)
        yield shown(f"n_c = p_x + p_z = {plus(map(n, pushes))}", struts, "N/mm")
        if crushed:
            yield "That is more than $C$, so the guess was wrong."
            yield Step(f"Try regime {3 - weak}")
            yield (
                f"The ${'xz'[weak]}$ bars had the smaller push, so they still yield, and the struts"
                " crush."
            )
            yield (
                f"$$({n(v)}\\,\\lambda)^2 = ({n(S)} - {times(normal)}\\,\\lambda)\\,({n(C - S)} +"
                f" {times(normal)}\\,\\lambda)$$"
            )
            yield quadratic(*second)
            yield (
                f"Then $p_x = {n(p[0])}$ and $p_z = {n(p[1])}$ N/mm. The push of the yielding bars"
                " is below $C/2$, as it must be."
            )
        else:
            yield "That is less than $C$, so regime 1 holds."

        yield Step(
            "The struts and the bars",
            Titled(membranes.capacity(wall, *load), "Stresses at failure, $n/h$ in N/mm²"),
        )
        yield shown(f"\\cot\\alpha = \\sqrt{{{n(p[0])}/{n(p[1])}}}", cot)
        yield (
            f"The ${'xz'[weak]}$ bars"
            f" yield{', but the others need not' if crushed else ', and so do the others'}. These"
            " carry their normal force and their push:"
        )
        stress = f"\\sigma_s = ({times(factor, load[other])} + {n(p[other])})/{n(areas[other])}"
        yield shown(stress, force / areas[other], "N/mm²")

        yield Step("The check by the mechanism")
        stretch = max(cot, 1 / cot) ** 2 if crushed else 1
        rates = [(stretch * q - crushed * (sum(p) - q)) / sum(p) for q in p[::-1]]
        gamma = 2 * (stretch + crushed) * factor * v / sum(p)
        D = [(Sx, rates[0]), (Sz, rates[1]), *[(C, 1)] * crushed]
        W = [(nx, rates[0]), (nz, rates[1]), (v, gamma)]
        if crushed:
            yield (
                "Let the struts shorten by $c = 1$. The cracks must then open by $e ="
                f" {n(stretch)}$, the square of $\\cot\\alpha$ or $\\tan\\alpha$, so that the rigid"
                " bars keep their length."
            )
        else:
            yield (
                "Let the cracks open by $e = 1$, at right angles to the struts. These are rigid, so"
                " they shorten by $c = 0$."
            )
        yield shown("\\varepsilon_x = e \\sin^2\\alpha - c \\cos^2\\alpha", rates[0])
        yield shown("\\varepsilon_z = e \\cos^2\\alpha - c \\sin^2\\alpha", rates[1])
        yield shown("\\gamma = (e + c) \\sin 2\\alpha", gamma)
        yield (
            "Each strength absorbs itself times its strain, and each force works on its own strain."
            " That gives the same factor:"
        )
        above, beneath = (plus(times(*pair) for pair in work) for work in (D, W))
        yield shown(
            f"\\lambda = \\frac{{{above}}}{{{beneath}}}",
            sum(map(math.prod, D)) / sum(map(math.prod, W)),
        )

    asks = [
        number(
            "regime_1",
            trial,
            "",
            "Find the load factor if both layers yielded",
            "The square of the shear is the product of the two pushes.",
            {
                "The normal forces grow with the load too.": (
                    math.sqrt(abs((Sx - nx) * (Sz - nz))) / v
                )
            },
        ),
        number(
            "struts",
            struts,
            "N/mm",
            "Find the size of the force that the struts would then need",
            "It is the sum of the two pushes.",
            {"This holds only for struts at 45°.": 2 * trial * v},
            {"regime_1": lambda found: Sx + Sz - found * (nx + nz)},
        ),
        number(
            "load_factor",
            factor,
            "",
            "Find the load factor at failure, which may be that same one",
            "If the struts crush, the layer with the smaller push still yields.",
            {"The struts would crush before that.": trial},
        ),
        number(
            "cot_alpha",
            cot,
            "",
            "Find $\\cot\\alpha$ of the struts at failure",
            "Its square is $p_x/p_z$.",
            {"This is the tangent.": 1 / cot},
            {
                "load_factor": lambda found: (
                    (((Sx, Sz)[weak] - found * load[weak]) / (found * v)) ** (1 - 2 * weak)
                )
            },
        ),
        number(
            "bar_stress",
            force / areas[other],
            "N/mm²",
            "Find the lower of the two stresses in the bars at failure",
            "The bars carry the normal force plus the push of the struts.",
            {"These bars do not yield.": FS},
            {
                ("load_factor", "cot_alpha"): (
                    lambda f, k: f * (load[other] + v * k ** (2 * weak - 1)) / areas[other]
                )
            },
        ),
    ]
    text = (
        f"times $\\lambda$. Its bars have $a_{{sx}} = {n(areas[0])}$ and $a_{{sz}} = {n(areas[1])}$"
        " mm²/mm."
    )
    return text, asks, steps, wall


def _design(dice: Dice, load: Load, h: float, fc: float) -> Task:
    (nx, nz, v), k = load, dice.pick([0.5, 0.625, 0.8, 1.25, 1.6, 2])
    Sx, Sz, struts = sound_sum(nx, k * v), sound_sum(nz, v / k), v * (k + 1 / k)
    best = -nx / v if nx < -v else -v / nz if nz < -v else 1
    least = sound_sum(nx, nz, v * (best + 1 / best))
    need(
        Sx > 0,
        Sz > 0,
        below(struts, h * fc),
        below(least, Sx + Sz),
        -v not in (nx, nz),
        below(nx * nz, v * v),
    )
    why = "No compression is larger than the shear, so struts at 45° are best."
    if best != 1:
        why = (
            f"The compression along ${'xz'[best < 1]}$ is larger than the shear. So turn the struts"
            " until their push has just used it up."
        )
    wall = _wall(h, fc, Sx / FS, Sz / FS)

    def steps() -> Working:
        yield Step("The bars for the given angle")
        yield shown(f"a_{{sx}} = ({n(nx)} + {times(k, v)})/{FS}", Sx / FS, "mm²/mm")
        yield shown(f"a_{{sz}} = ({n(nz)} + {n(v)}/{n(k)})/{FS}", Sz / FS, "mm²/mm")

        yield Step("The concrete")
        yield shown(f"n_c = {n(v)} \\cdot ({n(k)} + 1/{n(k)})", struts, "N/mm")
        yield shown(f"h = {n(struts)}/{n(fc)}", struts / fc, "mm")
        yield "Our wall is thicker than that, so its struts hold."

        yield Step("The least steel")
        yield why
        yield shown("k", best)
        both = f"a_{{sx}} + a_{{sz}} = ({n(nx + best * v)} + {n(nz + v / best)})/{FS}"
        yield shown(both, least / FS, "mm²/mm")

        yield Step(
            "The check by the yield condition",
            Titled(membranes.capacity(wall, *load), "Stresses, $n/h$ in N/mm²"),
        )
        yield (
            "Put the first design into the condition of regime 1. It allows just the shear that we"
            " have:"
        )
        yield shown(f"\\sqrt{{({n(Sx)} - {times(nx)})\\,({n(Sz)} - {times(nz)})}}", v, "N/mm")

    asks = [
        number(
            "a_sx",
            Sx / FS,
            "mm²/mm",
            f"With $k = \\cot\\alpha = {k:g}$, find the bars along $x$",
            "They hold $n_x$ and the push of the struts.",
            {"The tangent and the cotangent are exchanged.": (nx + v / k) / FS},
        ),
        number(
            "a_sz",
            Sz / FS,
            "mm²/mm",
            "Find those along $z$",
            "Flat struts push little along $z$.",
            {"The tangent and the cotangent are exchanged.": (nz + v * k) / FS},
            {"a_sx": lambda a: (nz + v * v / (FS * a - nx)) / FS},
        ),
        number(
            "thickness",
            struts / fc,
            "mm",
            "Find the thinnest wall whose struts would hold at that angle",
            "They carry the sum of the two pushes.",
            {"This holds only for struts at 45°.": 2 * v / fc},
            {("a_sx", "a_sz"): lambda a, b: (FS * (a + b) - nx - nz) / fc},
        ),
        number(
            "best_k",
            best,
            "",
            "Now let $k$ be free. Find the $k$ that needs the least steel",
            "Try 45° first, and check that no layer gets a negative area.",
            {"One layer would then be negative.": 1},
        ),
        number(
            "least_steel",
            least / FS,
            "mm²/mm",
            "Find that least $a_{sx} + a_{sz}$",
            "Use the same angle for both layers.",
            {"A layer cannot be negative.": (nx + nz + 2 * v) / FS},
            {"best_k": lambda c: (max(nx + c * v, 0) + max(nz + v / c, 0)) / FS},
        ),
    ]
    return "as design values.", asks, steps, wall


def pose(dice: Dice) -> Posed:
    load = dice.number(-700, 400, 50), dice.number(-500, 300, 50), dice.number(200, 600, 10)
    h, fc = dice.number(160, 300, 20), dice.number(8, 14, 1)
    rest, asks, steps, wall = dice.pick([_strength, _strength, _design])(dice, load, h, fc)
    text = (
        f"A wall is {h:g} mm thick. Its cracked concrete crushes at {fc:g} N/mm², and its bars"
        f" yield at {FS} N/mm². An element of it carries $n_x = {n(load[0])}$, $n_z = {n(load[1])}$"
        f" and $n_{{xz}} = {n(load[2])}$ N/mm, {rest}"
    )
    sketch = Element(load, ("n_x", "n_z", "n_{xz}"), bars=True)
    return Posed(text, [sketch], asks, steps, (wall, load))
