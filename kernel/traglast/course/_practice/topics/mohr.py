"""Mohr's circle and the yield conditions of steel (lessons 10 and 10b)."""

import math
from typing import Any

from traglast import stress
from traglast.course._practice.dice import Dice, below, need, sound_sum
from traglast.course._practice.figures import Element, Plate, Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, plus, shown, times

NAMES = r"\sigma_x", r"\sigma_z", r"\tau_{xz}"
Given = tuple[tuple[float, float, float], str, list[Any], list[str]]
"""The stresses, the text, the pictures, and the working that leads to the stresses."""


def _element(dice: Dice, cut: float) -> Given:
    values = dice.signed(10, 150, 5), dice.signed(10, 150, 5), dice.signed(10, 80, 5)
    said = ", ".join(f"${name} = {n(x)}$" for name, x in zip(NAMES, values, strict=True))
    return (
        values,
        f"A point of a steel plate has {said} N/mm².",
        [Element(values, NAMES, cut=cut)],
        [],
    )


def _two_loads(dice: Dice, cut: float) -> Given:
    (sx, sz, txz), text, pictures, _ = _element(dice, cut)
    pull, beta = dice.signed(30, 120, 10), dice.signed(15, 75, 15)
    c, s = math.cos(math.radians(beta)), math.sin(math.radians(beta))
    text += (
        f" A second load adds a normal stress of ${n(pull)}$ N/mm² in one direction alone, at"
        f" ${n(beta)}°$ from $x$."
    )
    values = sx + pull * c * c, sz + pull * s * s, txz + pull * s * c
    shares = zip(
        NAMES,
        (sx, sz, txz),
        (r"\cos^2\beta", r"\sin^2\beta", r"\sin\beta\cos\beta"),
        values,
        strict=True,
    )
    working = [
        "Stresses can be added only on the same cuts. So turn the second one back by $\\beta ="
        f" {n(beta)}°$."
    ]
    working += [
        shown(f"{k} = {n(x)} + {times(pull)}\\,{share}", total) for k, x, share, total in shares
    ]
    return values, text, [*pictures, Element((pull, 0, 0), (r"\sigma", "", ""), beta)], working


def _bracket(dice: Dice, cut: float) -> Given:
    l, d = dice.number(400, 700, 20), dice.number(160, 280, 40)
    h, V = dice.number(8, 16, 2), dice.number(60, 200, 10)
    x, z, I = l - dice.number(0, 100, 20), dice.signed(20, d / 2 - 40, 20), h * d**3 / 12
    sx, txz = -1000 * V * x * z / I, -1000 * V * (d**2 / 4 - z**2) / (2 * I)
    text = (
        f"A steel bracket is {l:g} mm long, {d:g} mm deep and {h:g} mm thick. It is welded along"
        f" its right edge, and carries {V:g} kN downward at its left one. Use beam theory for the"
        f" point $x = {n(x)}$, $z = {n(z)}$ mm, measured from the middle of the left edge."
    )
    working = [
        f"With $I = {n(h)} \\cdot {n(d)}^3/12 = {n(I)}$ mm⁴, beam theory gives $\\sigma_z = 0$ and",
        shown(f"\\sigma_x = -V x z/I = -{times(1000 * V, x, z)}/I", sx),
        shown(
            f"\\tau_{{xz}} = -V\\,(d^2/4 - z^2)/(2I) = -{n(1000 * V)} \\cdot ({n(d / 2)}^2 -"
            f" {n(abs(z))}^2)/(2I)",
            txz,
        ),
    ]
    return (sx, 0, txz), text, [Plate(l, d, V, (x, z))], working


def pose(dice: Dice) -> Posed:
    cut, fs = dice.signed(10, 80, 5), dice.pick([235, 275, 355, 460])
    (sx, sz, txz), text, pictures, working = dice.pick([_element, _two_loads, _bracket])(dice, cut)
    mean, half = (sx + sz) / 2, (sx - sz) / 2
    R, c, s = (
        math.hypot(half, txz),
        math.cos(math.radians(2 * cut)),
        math.sin(math.radians(2 * cut)),
    )
    high, low, phi = (
        sound_sum(mean, R),
        sound_sum(mean, -R),
        math.degrees(math.atan2(txz, half)) / 2,
    )
    normal, tresca = sound_sum(mean, half * c, txz * s), max(high - low, abs(high), abs(low))
    mises = math.sqrt(mean**2 + 3 * R**2)
    need(below(20, R), below(8, abs(phi)), below(abs(phi), 85), below(tresca, fs))
    text += (
        f" The steel yields at {fs} N/mm². The axis $z$ points down, $\\tau_{{xz}}$ acts downward"
        " on the right face if it is positive, and angles turn clockwise from $x$."
    )
    both = "sigma_1", "sigma_3"
    asks = [
        number(
            "sigma_1",
            high,
            "N/mm²",
            "Find the larger principal stress",
            "It is the centre of the circle plus its radius.",
            {
                "The radius has half the difference of the normal stresses.": (
                    mean + math.hypot(2 * half, txz)
                ),
                "This is the smaller one.": low,
            },
        ),
        number(
            "sigma_3",
            low,
            "N/mm²",
            "Find the smaller one",
            "The two add up to $\\sigma_x + \\sigma_z$.",
            {"This is the larger one.": high},
            {"sigma_1": lambda found: sx + sz - found},
        ),
        number(
            "direction",
            phi,
            "degrees",
            "Find the angle from $x$ to the larger one, between −90 and 90",
            "It is nearer to the axis that has the larger normal stress.",
            {
                "This is the direction of the smaller stress.": phi - math.copysign(90, phi),
                "Angles are doubled on the circle.": 2 * phi,
            },
        ),
        number(
            "on_cut",
            normal,
            "N/mm²",
            f"Find the normal stress on the cut whose normal lies at ${n(cut)}°$",
            "Go round the circle from X by twice that angle.",
            {"The cut is turned the other way.": normal - 2 * txz * s},
        ),
        number(
            "tresca",
            fs / tresca,
            "",
            "Find the factor on the load at which this point yields, by Tresca",
            "The largest of three circles counts.",
            {
                "Both stresses have the same sign, so a cut that leans out of the plate governs.": (
                    fs / (high - low)
                )
            },
            {both: lambda a, b: fs / max(abs(a - b), abs(a), abs(b))},
        ),
        number(
            "von_mises",
            fs / mises,
            "",
            "Find it by von Mises",
            "The equivalent stress is $\\sqrt{\\sigma_1^2 - \\sigma_1\\sigma_3 + \\sigma_3^2}$.",
            {
                "Mind the sign of the product of the two stresses.": (
                    fs / math.sqrt(high**2 + high * low + low**2)
                )
            },
            {both: lambda a, b: fs / math.sqrt(a * a - a * b + b * b)},
        ),
    ]
    state = stress.PlaneStress(sx, sz, txz)

    def steps() -> Working:
        if working:
            yield Step("The stresses at the point, in N/mm²")
            yield from working

        yield Step("The circle", Titled(stress.mohr(state), "Mohr's circle, in N/mm²"))
        yield shown(f"\\sigma_m = ({plus(map(n, [sx, sz]))})/2", mean)
        yield shown(f"\\sigma_d = ({n(sx)} - {times(sz)})/2", half)
        yield shown(f"R = \\sqrt{{{times(half)}^2 + {times(txz)}^2}}", R)
        yield (
            f"So $\\sigma_1 = \\sigma_m + R = {n(high)}$ and $\\sigma_3 = \\sigma_m - R = {n(low)}$"
            " N/mm²."
        )

        side = (
            "right half, so the arctangent leads to $\\sigma_1$"
            if half > 0
            else "left half, so the calculator's angle leads to $\\sigma_3$, and we turn on by 90°"
        )
        yield Step("The direction, and the cut")
        yield (
            f"We have $\\tan 2\\varphi = {n(txz)}/{times(half)}$. The point X lies in the {side}."
            if n(half) != "0"
            else "X lies at the top or the bottom of the circle."
        )
        yield f"$$\\varphi_1 = {n(phi)}°$$"
        yield shown(
            f"\\sigma_n = {n(mean)} + {times(half)}\\cos({n(2 * cut)}°) +"
            f" {times(txz)}\\sin({n(2 * cut)}°)",
            normal,
            "N/mm²",
        )

        yield Step("Yielding")
        yield (
            "Tresca takes the largest of $\\sigma_1 - \\sigma_3$, $|\\sigma_1|$ and $|\\sigma_3|$."
        )
        yield shown(
            f"\\sigma_T = \\max\\,({n(high - low)},\\ {n(abs(high))},\\ {n(abs(low))}), \\qquad"
            f" {fs}/\\sigma_T",
            fs / tresca,
        )
        yield shown(
            f"\\sigma_M = \\sqrt{{{times(high)}^2 - {times(high, low)} + {times(low)}^2}} ="
            f" {n(mises)}, \\qquad {fs}/\\sigma_M",
            fs / mises,
        )

        yield Step("The check")
        yield (
            "Von Mises' stress does not depend on the axes. So we must also get it from the"
            " stresses that we began with:"
        )
        yield shown(
            f"\\sqrt{{{times(sx)}^2 - {times(sx, sz)} + {times(sz)}^2 + 3 \\cdot {times(txz)}^2}}",
            stress.von_mises(state),
            "N/mm²",
        )

    return Posed(text, pictures, asks, steps, (state, cut, fs))
