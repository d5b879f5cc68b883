"""The deflection of a determinate beam whose moment is one triangle, beyond its yield moment."""

from dataclasses import replace
from typing import Any

from traglast import frames
from traglast.course._practice.figures import Titled
from traglast.course._practice.terms import Term, named
from traglast.course._practice.working import Working


def deflection(work: Working, frame: Any, *given: float) -> tuple[Term, ...]:
    """A unit load gives the peak m, over the length l. ``softer`` is E over E_p."""
    P, m, l, My, EI, softer = named(r"P \bar{M} l M_y EI E/E_p", *given)
    work.step(
        "The moments, and the zone",
        lambda: Titled(frames.hardening(frame), "Moments in kNm, and the zone", frame),
    )
    work.say(
        r"The beam is statically determinate, so yielding does not change its moments. A unit load"
        rf" gives a triangle with a peak of the size $\bar{{M}} = {m}$ m, over $l = {l}$ m."
    )
    M = work.let("M", P * m, "kNm")
    work.say("The part beyond $M_y$ is a similar triangle, so its length is")
    zone = work.let("a", l * (M - My) / M, "m")

    work.step("The extra curvature")
    e1 = work.let("e_1", softer - 1)
    work.say("The extra curvature is a triangle over the zone, with the peak")
    kappa = work.let(r"\kappa", e1 * (M - My) / EI, "rad/m", "mrad/m")

    work.step("The deflection, by virtual work")
    work.say(
        "Both diagrams are triangles with their peaks at the same place, so the factor is 1/3."
    )
    elastic = work.let("w_e", M * m * l / (3 * EI), "m", "mm")
    both = " That holds on both sides of the peak, so we take them together."
    work.say(
        "The centroid of the extra curvature lies a third of the way from the peak to the end of"
        " the zone." + both * (len(frame.members) > 1) + " There the unit moment is"
    )
    mean = work.let(r"\bar{M}_c", m * (1 - zone / (3 * l)), "m")
    extra = work.let("w_r", kappa * zone / 2 * mean, "m", "mm")
    work.say("Unloading is elastic, so this part remains. Under the load, both are there.")
    whole = work.let("w", elastic + extra, "m", "mm")

    def integrals() -> Any:
        plain = {k: frames.Beam(beam.start, beam.end, EI=1) for k, beam in frame.members.items()}
        return frames.unit_load(replace(frame, members=plain), frame.loads[0].node, "uy")

    work.step("The check by integration, and by two estimates")
    work.say("For the elastic part, set $EI$ to one. Here $y$ points upward.")
    work.quote(integrals)
    area, low = 1000 * extra / mean, m * My / M
    work.say(
        f"Divided by $EI = {EI}$ kNm², its size is $w_e$. The extra curvature has the area ${area}$"
        f" mrad. Within the zone, the unit moment lies between ${low}$ and ${m}$ m. So $w_r$ must"
        f" lie between ${area * low}$ and ${area * m}$ mm, and it does."
    )
    return zone, kappa, elastic, extra, whole
