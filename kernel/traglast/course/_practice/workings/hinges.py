"""The moments of a steel section at first yield and in the hinge, and the yielded zone."""

from itertools import accumulate
from typing import Any

from traglast.course._practice.dice import below, need
from traglast.course._practice.terms import Term, named
from traglast.course._practice.working import Working
from traglast.course._practice.workings.stacks import Stack


def hinge(work: Working, stack: Stack, span: float) -> tuple[Term, ...]:
    fy, l = named("f_y l", stack.fc, span)
    work.step("First yield")
    area, centre = stack.centroid(work)
    plates: Any = [
        (b * (low - top), (top + low) / 2 - centre, low - top) for b, top, low in stack.strips
    ]
    work.say("Each plate has its own second moment, and one from the offset $e$ of its middle.")
    rows: Any = [(A, e, A * d**2 / 12, A * e**2) for A, e, d in plates]
    work.table([r"$b\,d$ in mm²", "$e$ in mm", r"$b\,d^3/12$", r"$b\,d\,e^2$"], *rows)
    own, offset = (sum((row[k] for row in rows), Term(0)) for k in (2, 3))
    I = work.let(r"I = \sum b\,d^3/12 + \sum b\,d\,e^2", Term(own) + offset.called(""), "mm⁴")
    work.say("The fibre that is furthest from the centroid yields first.")
    far = work.let(r"z_{\max}", max(centre, stack.levels[-1] - centre), "mm")
    My = work.let("M_y", fy * I / far, "N mm", "kNm")

    work.step("The plastic moment", lambda: stack.stresses(0))
    above = list(accumulate((A for A, _, _ in plates), initial=0.0))
    k = sum(area / 2 > A for A in above) - 1
    width, level, _ = stack.strips[k]
    work.say(
        "Tension and compression must be equal, so each takes half the area. The axis lies in the"
        f" plate that is {width:g} mm wide."
    )
    axis = work.let("x", Term(level) + (area / 2 - Term(above[k])) / width, "mm")
    need(all(below(2, abs(axis - z)) for z in [*stack.levels, centre]))
    work.say("Each part adds its force, times its distance from that axis.")
    Mp = stack.summed(work, "M_p", axis, axis, "the axis")

    work.step("The yielded zone")
    work.say(
        "At collapse, the moment falls in straight lines from $M_p$ to zero. The zone is where it"
        " passes $M_y$."
    )
    zone = work.let("a", l * (1 - (My / 1e6).called("M_y") / Mp), "m")

    work.step("The check by the lever arm")
    half = float(fy * area) / 2000
    upper, lower = (
        Term(sum(abs(F) * z for _, F, z in stack.parts(axis) if sign * F > 0) / half)
        for sign in (-1, 1)
    )
    work.say(
        f"The two halves of the area have their centroids at the depths $z_1 = {upper}$ and $z_2 ="
        f" {lower}$ mm. Their forces form a couple:"
    )
    work.let("M_p", fy * (area / 2) * (lower.called("z_2") - upper.called("z_1")), "N mm", "kNm")
    return centre, My, axis, Mp, zone
