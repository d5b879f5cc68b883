"""An I-beam or a channel under warping torsion (lessons 18b to 20)."""

import math
from typing import Any

from traglast import thinwalled as tw
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Shaft, Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, shown, times

E, G = 210e3, 210e3 / 2.6


def _section(dice: Dice) -> tuple[Any, str, float, float, float, list[str]]:
    """With its words, the largest unit warping, I_w and I_T, and the working for the first two."""
    kind, h, t = (
        dice.pick(["an I", "a channel", "a Z"]),
        dice.number(160, 400, 20),
        dice.number(6, 14, 1),
    )
    b = dice.number(100, 240, 10) if kind == "an I" else dice.number(60, 120, 5)
    if kind == "an I":
        section, web, tip, working = (
            tw.i_section(h, b, t, t),
            0.0,
            b * h / 4,
            "The web does not warp, and the edges of the flanges have $\\pm b\\,h/4$.",
        )
    elif kind == "a channel":
        e = 3 * b * b / (h + 6 * b)
        section, web, tip = tw.channel(h, b, t, t), e * h / 2, (b - e) * h / 2
        working = (
            f"The shear centre lies $e = 3b^2/(h + 6b) = {n(e)}$ mm outside the web. The corners"
            f" have $\\pm e\\,h/2 = \\pm {n(web)}$, and the tips $\\mp (b - e)\\,h/2$."
        )
    else:
        web = b * b * h / (2 * (h + 2 * b))
        section, tip = tw.z_section(h, b, t, t), b * h / 2 - web
        working = (
            "From the middle of the web, both tips have $-b\\,h/2$. The flanges have half of that"
            f" on average, and are ${n(2 * b)}$ of ${n(h + 2 * b)}$ mm of plate. So the mean is"
            f" $-{n(web)}$. Subtracting it leaves $+{n(web)}$ in the web."
        )
    ends = (tip, tip) if kind == "an I" else (web, tip)
    of_web = h * t * web**2 / (1 if kind == "a Z" else 3)
    Iw = of_web + 2 * b * t * (ends[0] ** 2 - ends[0] * ends[1] + tip**2) / 3
    lines = [
        working,
        shown(f"|\\omega|_{{\\max}} = {n(tip)} \\text{{ mm²}}", tip / 100, "cm²"),
        (
            "Each plate adds its area times $(\\omega_f^2 + \\omega_f\\,\\omega_g +"
            " \\omega_g^2)/3$. The web comes first."
        ),
        shown(
            f"I_\\omega = {n(of_web)} + 2 \\cdot {n(b * t)} \\cdot ({n(ends[0])}^2 - {times(*ends)}"
            f" + {n(tip)}^2)/3",
            Iw,
            "mm⁶",
        ),
        f"That is ${n(Iw / 1e6)}$ cm⁶, since 1 cm⁶ is $10^6$ mm⁶.",
        shown(f"I_T = ({n(h)} + 2 \\cdot {n(b)}) \\cdot {n(t)}^3/3", (h + 2 * b) * t**3 / 3, "mm⁴"),
    ]
    words = (
        f"{kind}, {h:g} mm deep between the middles of its flanges, which are {b:g} mm wide. All"
        f" plates are {t:g} mm thick"
    )
    return section, words, tip, Iw, (h + 2 * b) * t**3 / 3, lines


def pose(dice: Dice) -> Posed:
    section, words, tip, Iw, IT, working = _section(dice)
    forks, l, size = (
        dice.pick([True, False]),
        dice.number(1500, 6000, 250),
        dice.number(0.2, 3, 0.05),
    )
    torque, k = size * (1e3 if forks else 1e6), math.sqrt(G * IT / (E * Iw))
    plain = torque * (l * l / 8 if forks else l)  # the bimoment of the flanges alone

    def share(kl: float) -> float:
        return 8 * (1 - 1 / math.cosh(kl / 2)) / kl**2 if forks else math.tanh(kl) / kl

    Mw = plain * share(k * l)
    sigma, twist = Mw * tip / Iw, math.degrees((plain - Mw) / (G * IT))
    need(
        below(0.2, Mw / plain),
        below(Mw / plain, 0.75),
        below(40, sigma),
        below(sigma, 230),
        below(twist, 10),
    )
    system = (
        f"spans {l:g} mm between two forks, under an even torque of {size:g} kNm/m"
        if forks
        else f"is a cantilever of {l:g} mm, under a torque of {size:g} kNm at its tip"
    )
    text = (
        f"The section of an elastic steel bar is {words}. The bar {system}. Take $E = 210\\,000$"
        " N/mm² and $G = E/2.6$."
    )
    asks = [
        number(
            "omega",
            tip / 100,
            "cm²",
            "Find the largest size of the unit warping about the shear centre",
            "It is twice the area that is swept from the shear centre, less its mean.",
        ),
        number(
            "warping_constant",
            Iw / 1e6,
            "cm⁶",
            "Find $I_\\omega$",
            "Integrate the square of the unit warping, plate by plate.",
        ),
        number(
            "kl",
            k * l,
            "",
            "Find $k\\,l$",
            "$k^2 = G\\,I_T/(E\\,I_\\omega)$.",
            {"The ratio of G to E belongs under the root.": k * l * math.sqrt(2.6)},
            {"warping_constant": lambda found: k * l * math.sqrt(Iw / 1e6 / found)},
        ),
        number(
            "bimoment",
            Mw / 1e9,
            "kNm²",
            "Find the largest size of the bimoment",
            "Fit the general solution to the two ends.",
            {"The primary torque relieves the flanges.": plain / 1e9},
            {"kl": lambda found: plain * share(found) / 1e9},
        ),
        number(
            "stress",
            sigma,
            "N/mm²",
            "Find the largest normal stress",
            "It is $M_\\omega\\,\\omega/I_\\omega$.",
            None,
            {("bimoment", "omega", "warping_constant"): lambda M, omega, I: 1e5 * M * omega / I},
        ),
        number(
            "twist",
            twist,
            "degrees",
            "Find the largest twist",
            "Integrate the primary torque, $M_T - M_\\omega'$.",
            {"The flanges stiffen the bar.": math.degrees(plain / (G * IT))},
            {"bimoment": lambda M: math.degrees((plain - 1e9 * M) / (G * IT))},
        ),
    ]
    if forks:
        bar = tw.Member(section, l, E, 0.3, tw.Fork(0), tw.Fork(), [tw.LineLoad(mT=torque)])
    else:
        bar = tw.Member(section, l, E, 0.3, tw.Clamp(), tw.Free(), [tw.PointLoad(l, MT=torque)])

    def steps() -> Working:
        yield Step(
            "The constants of the section",
            Titled(tw.constants(section), "The unit warping, in mm²"),
        )
        yield from working

        ends = (
            "At both forks, the bimoment is zero. So at midspan,"
            if forks
            else (
                "The bimoment is zero at the tip, and at the clamp its slope is the torque. So at"
                " the clamp,"
            )
        )
        formula = (
            f"\\frac{{m_T}}{{k^2}} \\left( 1 - \\frac{{1}}{{\\cosh {n(k * l / 2)}}} \\right)"
            if forks
            else f"\\frac{{T}}{{k}} \\tanh {n(k * l)}"
        )
        yield Step("The bimoment")
        yield shown(
            f"k = \\sqrt{{\\frac{{{n(IT)}}}{{2.6 \\cdot {n(Iw)}}}}} = {n(k)} \\text{{ per mm}},"
            " \\qquad k\\,l",
            k * l,
        )
        yield (
            f"Lesson 18b has fitted the general solution to these ends. We work in N and mm. {ends}"
        )
        yield shown(f"|M_\\omega| = {formula} = {n(Mw)} \\text{{ N mm²}}", Mw / 1e9, "kNm²")

        yield Step(
            "The stress and the twist",
            Titled(
                tw.solve(bar).at(l / 2 * forks),
                "Stresses in N/mm², "
                + ("at midspan" if forks else r"at the clamp, where $M_\omega < 0$"),
            ),
        )
        yield shown(f"\\sigma = \\frac{{{times(Mw, tip)}}}{{{n(Iw)}}}", sigma, "N/mm²")
        yield (
            f"Up to {'midspan' if forks else 'the tip'}, the area under the diagram of the torque"
            f" is ${'m_T l^2/8' if forks else 'T l'} = {n(plain)}$ N mm². The flanges take the"
            " bimoment off it."
        )
        yield shown(
            f"\\vartheta = \\frac{{{n(plain)} - {n(Mw)}}}{{{times(G, IT)}}} ="
            f" {n(math.radians(twist))} \\text{{ rad}}",
            twist,
            "degrees",
        )

        yield Step("The check: each way alone")
        yield (
            "Together, the two kinds of torsion must do better than either. Warping torsion alone"
            " would have the larger stress"
        )
        yield shown(f"{times(plain, tip)}/({n(Iw)})", sigma * plain / Mw, "N/mm²")
        yield "and the primary torque alone would allow the larger twist"
        yield shown(
            f"{n(plain)}/({times(G, IT)}) \\text{{ rad}}", math.degrees(plain / (G * IT)), "degrees"
        )

    return Posed(text, [section, Shaft(l, forks)], asks, steps, bar)
