"""The strength of a wall by the kernel's regimes 1 to 3, and its design by regime 1."""

import math
from functools import cache
from typing import Any

from traglast import membranes
from traglast.course._practice.dice import below, need, sound
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, named, put, sqrt
from traglast.course._practice.working import Working

FS, UNIT = 500, "N/mm"
LOAD = "n_x n_z n_{xz}"


@cache
def _regime(number: int) -> tuple[Any, ...]:
    """The square of the shear that it allows, and the a, b, c of a λ² + b λ = c."""
    import sympy as sp

    u, v, shear = sp.symbols("u v n_xz", positive=True)
    nx, nz, Sx, Sz, factor = sp.symbols("n_x n_z S_x S_z factor")
    Y = membranes.derive_regimes().results[f"Y_{number}"]
    loaded = Y.subs({u: Sx - factor * nx, v: Sz - factor * nz, shear: factor * shear})
    a, b, c = sp.Poly(loaded, factor).all_coeffs()
    return shear**2 - Y, a, b, -c


def _tried(work: Working, number: int, load: Any, S: Any, C: Term) -> Term:
    allowed, *terms = _regime(number)
    given = {"n_x": load[0], "n_z": load[1], "n_xz": load[2], "S_x": S[0], "S_z": S[1], "C": C}
    a, b, c = (put(term, **given) for term in terms)
    need(a > 0, c > 0)
    u, v = named("p_x p_z", 1, 1)
    work.say(rf"$$(\lambda\,n_{{xz}})^2 = {put(allowed, u=u, v=v, C=C).latex(True)}$$")
    work.say(
        r"Bars that yield leave the push $p = S - \lambda\,n$. Put that in, and sort it as"
        r" $a\,\lambda^2 + b\,\lambda = c$."
    )
    return work.solve(r"\lambda", work.let("a", a), work.let("b", b), work.let("c", c))


def _stresses(wall: membranes.Membrane, load: Any) -> Titled:
    return Titled(membranes.capacity(wall, *load), "Stresses at failure, $n/h$ in N/mm²")


def strength(work: Working, wall: membranes.Membrane, given: Any) -> tuple[Term, ...]:
    load, (h, fc, fs) = named(LOAD, *given), named("h f_c f_s", wall.h, wall.fc, FS)
    areas = named("a_{sx} a_{sz}", *(layer.a_s for layer in wall.layers))
    work.step("Try regime 1")
    S = [work.let(f"S_{'xz'[k]}", areas[k] * fs, UNIT) for k in (0, 1)]
    C = work.let("C", h * fc, UNIT)
    work.say("If both layers yield, the shear and the two pushes of the struts obey")
    factor = trial = _tried(work, 1, load, S, C)
    p = [work.let(f"p_{'xz'[k]}", sound(S[k] - trial * load[k]), UNIT) for k in (0, 1)]
    struts = work.let("n_c", p[0] + p[1], UNIT)
    need(below(struts, C) or below(C, struts), below(min(p), max(p)))
    weak, other = (1, 0) if p[1] < p[0] else (0, 1)
    if crushed := struts > C:
        need(below(S[weak], C))
        work.say("That is more than $C$, so the guess was wrong.")
        work.step(f"Try regime {3 - weak}")
        work.say(
            f"The ${'xz'[weak]}$ bars had the smaller push. They still yield, and the struts crush:"
        )
        factor = _tried(work, 3 - weak, load, S, C)
        p[weak] = work.let(p[weak].symbol, S[weak] - factor * load[weak], UNIT)
        p[other] = work.let(p[other].symbol, C - p[weak], UNIT)
        need(below(p[weak], C / 2), below(abs(factor * load[other] + p[other]), S[other]))
        work.say("The push of the yielding bars is below $C/2$, as it must be.")
    else:
        work.say("That is less than $C$, so regime 1 holds.")

    work.step("The struts and the bars", lambda: _stresses(wall, given))
    cot = work.let(r"\cot\alpha", sqrt(p[0] / p[1]))
    work.say(
        f"The ${'xz'[weak]}$ bars yield,"
        f" {'but the others need not' if crushed else 'and so do the others'}. These carry their"
        " normal force and their push:"
    )
    force = sound(factor * load[other] + p[other])
    steel = work.let(r"\sigma_s", force / areas[other], "N/mm²")
    _mechanism(work, load, S, C if crushed else 0, cot)
    return trial, struts, factor, cot, steel


def _mechanism(work: Working, load: Any, S: Any, C: float, cot: float) -> None:
    """``C`` is zero if the struts stay rigid."""
    e, c = named("e c", max(cot, 1 / cot) ** 2 if C else 1, 1)
    sine, cosine, double = named(
        r"\sin^2\alpha \cos^2\alpha \sin{2\alpha}",
        *(x / (1 + cot**2) for x in (1, cot**2, 2 * cot)),
    )
    work.step("The check by the mechanism")
    work.say(
        rf"Let the struts shorten by $c = 1$. The cracks must then open by $e = {e}$, the square of"
        r" $\cot\alpha$ or $\tan\alpha$, so that the rigid bars keep their length."
        if C
        else "Let the cracks open by $e = 1$, at right angles to the struts. These are rigid."
    )
    ex = work.let(r"\varepsilon_x", e * sine - (C and c * cosine))
    ez = work.let(r"\varepsilon_z", e * cosine - (C and c * sine))
    gamma = work.let(r"\gamma", (e + (C and c)) * double)
    work.say(
        "Each strength absorbs itself times its strain, and each force works on its own strain."
        " That gives the same factor:"
    )
    D = S[0] * ex + S[1] * ez + (C and C * c)
    work.let(r"\lambda", D / (load[0] * ex + load[1] * ez + load[2] * gamma))


def design(work: Working, given: Any, *more: float) -> tuple[Any, ...]:
    """For the struts at cot α = k, and then for the best ones. The wall comes last."""
    (nx, nz, v), (k, h, fc, fs) = named(LOAD, *given), named("k h f_c f_s", *more, FS)
    work.step("The bars for the given angle")
    work.say("Each layer holds its normal force, and the push of the struts.")
    ax = work.let("a_{sx}", sound(nx + k * v) / fs, "mm²/mm")
    az = work.let("a_{sz}", sound(nz + v / k) / fs, "mm²/mm")
    need(ax > 0, az > 0, -v not in (nx, nz), below(nx * nz, v * v))

    work.step("The concrete")
    thinnest = work.let(r"h_{\min}", work.let("n_c", v * (k + 1 / k), UNIT) / fc, "mm")
    need(below(thinnest, h))
    work.say("Our wall is thicker than that, so its struts hold.")

    work.step("The least steel")
    work.say(
        f"The compression along ${'xz'[nz < -v]}$ is larger than the shear. So turn the struts"
        " until their push has just used it up."
        if min(nx, nz) < -v
        else "No compression is larger than the shear, so struts at 45° are best."
    )
    best = work.let("k", -(nx / v) if nx < -v else -(v / nz) if nz < -v else 1)
    least = work.let("a_{sx} + a_{sz}", sound(nx + nz + v * (best + 1 / best)) / fs, "mm²/mm")
    need(below(least, ax + az))

    wall = orthogonal(h, fc, ax, az)
    work.step("The check by the yield condition", lambda: _stresses(wall, given))
    work.say("Put the first design into the condition of regime 1. It allows just our shear:")
    work.let("n_{xz}", sqrt(put(_regime(1)[0], u=ax * fs - nx, v=az * fs - nz)), UNIT)
    return ax, az, thinnest, best, least, wall


def orthogonal(*sizes: float) -> membranes.Membrane:
    h, fc, ax, az = map(float, sizes)
    layers = [membranes.Layer(ax, FS), membranes.Layer(az, FS, math.pi / 2)]
    return membranes.Membrane(h, fc, layers)
