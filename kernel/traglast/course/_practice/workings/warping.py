"""The unit warping of an open section of even thickness, and a bar of it under torsion."""

from functools import cache
from typing import Any

from traglast import thinwalled as tw
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, named, put, sqrt
from traglast.course._practice.working import Working

E, G = named("E G", 210e3, 210e3 / 2.6)


def constants(work: Working, section: Any, kind: str, *sizes: float) -> tuple[Term, Term, Term]:
    """The largest unit warping, I_w and I_T."""
    (h, b, t), largest = named("h b t", *sizes), r"\omega_t"
    work.step(
        "The constants of the section",
        lambda: Titled(tw.constants(section), "The unit warping, in mm²"),
    )
    if kind == "an I":
        work.say("The web does not warp, and the tips of the flanges have, with either sign,")
        tip = work.let(largest, b * h / 4, "mm²", "cm²")
        Iw = 2 * b * t * tip**2 / 3
    elif kind == "a channel":
        work.say("The shear centre lies outside the web, by")
        e = work.let("e", 3 * b**2 / (h + 6 * b), "mm")
        work.say("A corner and the tip of its flange warp with opposite signs, and with the sizes")
        web, tip = (
            work.let(r"\omega_c", e * h / 2, "mm²"),
            work.let(largest, (b - e) * h / 2, "mm²", "cm²"),
        )
        Iw = h * t * web**2 / 3 + 2 * b * t * (web**2 - web * tip + tip**2) / 3
    else:
        work.say(
            r"From the middle of the web, both tips have $-b\,h/2$. The flanges have half of that"
            r" on average, and are $2b$ of the $h + 2b$ of plate. Subtract that mean. The web and"
            r" the tips then warp with opposite signs, and with the sizes"
        )
        web = work.let(r"\omega_c", b * h / 4 * (2 * b / (h + 2 * b)), "mm²")
        tip = work.let(largest, b * h / 2 - web, "mm²", "cm²")
        Iw = h * t * web**2 + 2 * b * t * (web**2 - web * tip + tip**2) / 3
    work.say(
        r"A plate whose edges have $\omega_f$ and $\omega_g$ adds its area times $(\omega_f^2 +"
        r" \omega_f\,\omega_g + \omega_g^2)/3$."
    )
    return (
        tip,
        work.let(r"I_\omega", Iw, "mm⁶", "cm⁶"),
        work.let("I_T", (h + 2 * b) * t**3 / 3, "mm⁴"),
    )


@cache
def _bimoment(forks: bool) -> tuple[str, Any]:
    """The kernel's transfer from the clamp or from midspan, and the size that it gives there."""
    import sympy as sp

    k, x, l, kl, Mw, T, m = sp.symbols("k x l kl M_omega T m_T")
    results, row = tw.derive_transfer().results, tw.STATE.index("Mw")
    carried = results["F"][row, row] * Mw + (
        results["load_vector"][row] if forks else results["F"][row, row + 1] * T
    )
    known = {"b_0": sp.cosh(k * x), "b_1": sp.sinh(k * x) / k, "b_2": (sp.cosh(k * x) - 1) / k**2}
    known |= {"M_omega": Mw, "T": T, "m_T": m}
    carried = carried.subs({s: known.get(s.name, 0) for s in carried.free_symbols})
    (root,) = sp.solve(carried.subs(x, l / (1 + forks)).subs(k, kl / l), Mw, simplify=False)
    size = (
        sp.factor_terms(sp.expand(root))
        if forks
        else -root.subs(sp.sinh(kl), sp.tanh(kl) * sp.cosh(kl))
    )
    return sp.latex(carried), size


def twisted(
    work: Working, bar: Any, torque: float, tip: Term, Iw: Term, IT: Term
) -> tuple[Term, ...]:
    forks = isinstance(bar.start, tw.Fork)
    l, T = named("l " + ("m_T" if forks else "T"), bar.length, torque)
    work.step("The bimoment")
    work.say("We work in N and mm.")
    kl = work.let(r"k\,l", l * sqrt(G * IT / (E * Iw)))
    transfer, size = _bimoment(forks)
    start = "midspan, where symmetry leaves no torque and no warping" if forks else "the clamp"
    end = "the fork, $x = l/2$" if forks else "the tip, $x = l$"
    work.say(
        rf"Start at {start}, with the unknown bimoment $M_\omega$. By the general solution, the"
        r" bimoment at the distance $x$ is",
        f"$${transfer}$$",
        f"It must be zero at {end}. So",
    )
    Mw = work.let(r"|M_\omega|", put(size, l=l, kl=kl, T=T, m_T=T), "N mm²", "kNm²")

    where = "at midspan" if forks else r"at the clamp, where $M_\omega < 0$"
    work.step(
        "The stress and the twist",
        lambda: Titled(tw.solve(bar).at(bar.length / 2 * forks), f"Stresses in N/mm², {where}"),
    )
    sigma = work.let(r"\sigma", Mw * tip / Iw, "N/mm²")
    work.say(f"Up to {'midspan' if forks else 'the tip'}, the diagram of the torque has the area")
    plain = work.let("A_T", T * l**2 / 8 if forks else T * l, "N mm²")
    work.say("The flanges take the bimoment off it, and the rest twists the bar.")
    twist = work.let(r"\vartheta", (plain - Mw) / (G * IT), "rad", "degrees")

    work.step("The check: each way alone")
    work.say(
        "Together, the two kinds of torsion must do better than either. Warping torsion alone would"
        " have the larger stress"
    )
    work.let(r"\sigma", plain * tip / Iw, "N/mm²")
    work.say("and the primary torque alone would allow the larger twist")
    work.let(r"\vartheta", plain / (G * IT), "rad", "degrees")
    return kl, Mw, sigma, twist
