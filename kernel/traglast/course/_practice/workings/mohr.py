"""Mohr's circle, and the factors on the load by Tresca and by von Mises."""

import math
from functools import cache
from typing import Any

from traglast import stress
from traglast.course._practice.dice import sound
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, cos, largest, named, put, sin, sqrt
from traglast.course._practice.working import Working

NAMES, UNIT = (r"\sigma_x", r"\sigma_z", r"\tau_{xz}"), "N/mm²"


def added(work: Working, first: Any, pull: float, degrees: float) -> list[Term]:
    """The ``first`` stresses, and a normal stress at an angle."""
    p, beta = Term(pull).called(r"\sigma"), Term(degrees).called(r"\beta", "degrees")
    work.step("The stresses at the point")
    work.say(rf"Stresses can be added only on the same cuts. So turn $\sigma$ back by ${beta}$.")
    shares = p * cos(beta) ** 2, p * sin(beta) ** 2, p * sin(beta) * cos(beta)
    return [
        work.let(k, Term(x) + more, UNIT) for k, x, more in zip(NAMES, first, shares, strict=True)
    ]


def in_beam(work: Working, *given: float) -> list[float]:
    """At the point (x, z) of a plate h by d under the force V, in N and mm."""
    V, h, d, x, z = named("V h d x z", *given)
    work.step("The stresses at the point")
    work.say(r"We work in N and mm. Beam theory gives $\sigma_z = 0$, and")
    I = work.let("I", h * d**3 / 12, "mm⁴")
    sx = work.let(NAMES[0], -(V * x * z / I), UNIT)
    return [sx, 0, work.let(NAMES[2], -(V * (d**2 / 4 - z**2) / (2 * I)), UNIT)]


@cache
def _on_cut() -> Any:
    """The kernel's transformation, in the centre and the half difference of the circle."""
    import sympy as sp

    sx, sz, m, d = sp.symbols("sigma_x sigma_z m d", real=True)
    return stress.derive_transformation().results["sigma_n"].subs({sx: m + d, sz: m - d})


def circle(work: Working, values: Any, degrees: float, strength: float) -> tuple[Term, ...]:
    sx, sz, txz, fs = named(" ".join(NAMES) + " f_s", *values, strength)
    state = stress.PlaneStress(*map(float, values))
    work.step("The circle", lambda: Titled(stress.mohr(state), f"Mohr's circle, in {UNIT}"))
    mean, half = (
        work.let(r"\sigma_m", (sx + sz) / 2, UNIT),
        work.let(r"\sigma_d", (sx - sz) / 2, UNIT),
    )
    R = work.let("R", sqrt(half**2 + txz**2), UNIT)
    high = work.let(r"\sigma_1", sound(mean + R), UNIT)
    low = work.let(r"\sigma_3", sound(mean - R), UNIT)

    work.step("The direction, and the cut")
    if half:
        work.let(r"\tan 2\varphi", txz / half)
    work.say(
        r"The point X lies in the right half, so the calculator's angle leads to $\sigma_1$."
        if half > 0
        else (
            r"The point X lies in the left half, so the calculator's angle leads to $\sigma_3$,"
            " and we turn on by 90°."
            if half
            else r"X lies at the top or the bottom of the circle, a quarter turn from $\sigma_1$."
        )
    )
    phi = work.let(r"\varphi_1", math.degrees(math.atan2(txz, half)) / 2, "degrees")
    cut = Term(degrees).called(r"\varphi", "degrees")
    work.say(rf"The normal of the cut lies at $\varphi = {cut}$.")
    normal = work.let(r"\sigma_n", sound(put(_on_cut(), m=mean, d=half, tau_xz=txz, phi=cut)), UNIT)

    work.step("Yielding")
    work.say("Tresca takes the diameter of the largest of the three circles.")
    tresca = work.let(r"\sigma_T", largest(abs(high - low), abs(high), abs(low)), UNIT)
    by_tresca = work.let(r"\lambda_T", fs / tresca)
    work.say("Von Mises' ellipse gives")
    mises = work.let(r"\sigma_M", sqrt(high**2 - high * low + low**2), UNIT)
    by_mises = work.let(r"\lambda_M", fs / mises)

    work.step("The check")
    work.say("Von Mises' stress does not depend on the axes. So we must get it in $x$ and $z$ too.")
    work.let(r"\sigma_M", sqrt(sx**2 - sx * sz + sz**2 + 3 * txz**2), UNIT)
    return high, low, phi, normal, by_tresca, by_mises
