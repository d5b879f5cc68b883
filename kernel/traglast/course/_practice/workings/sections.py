"""The neutral axis and the moment of a fully plastic section under an axial force."""

from traglast.course._practice.dice import below, need
from traglast.course._practice.terms import Term, named
from traglast.course._practice.working import Working
from traglast.course._practice.workings.stacks import FS, Stack


def plastic(work: Working, stack: Stack, force: float, guess: float) -> tuple[Term, ...]:
    """No edge or bar may lie between the neutral axis and the ``guess`` at its depth."""
    N, fc, ft, fs = named("N f_c f_t f_s", force, stack.fc, stack.ft, FS)
    work.step("The centroid, and the squash load")
    area, centre = stack.centroid(work)
    steel = fs * Term(sum(As for As, _ in stack.bars)).called("A_s") if stack.bars else 0
    work.say("At the squash load, everything is at its strength in compression.")
    squash = work.let(r"N_{\min}", -(fc * area + steel), "N", "kN")

    marks = [*stack.levels, *(z for _, z in stack.bars)]
    start, end = max(z for z in marks if z < guess), min(z for z in marks if z > guess)
    width = Term(next(b for b, _, low in stack.strips if guess < low)).called("b")
    work.step("The neutral axis", lambda: stack.stresses(force))
    work.say(f"Try an axis just below the depth {start:g} mm. The parts then have these forces:")
    parts = (Term(F) for _, F, _ in stack.parts(start + 1e-9) if abs(F) > 1e-3)
    edge = work.let("N_0", sum(parts), "kN")
    work.say(
        "That is too little compression, so the axis lies lower. There the section is $b ="
        f" {width}$ mm wide, and whatever the axis passes turns from ${ft}$ to $-{fc}$ N/mm²."
    )
    x = work.let("x", start + 1000 * (edge - N) / (width * (fc + (ft or 0))), "mm")
    clear = 0.025 * stack.levels[-1]
    need(all((x - z) * (guess - z) > 0 and below(clear, abs(x - z)) for z in [*marks, centre]))
    work.say(f"The next bar or edge is at {end:g} mm. The axis stays above it, so the guess holds.")

    work.step("The moment")
    M = stack.summed(work, "M", x, centre, "the centroid")

    work.step("The check by the mechanism")
    work.say(
        "Let the section turn by 1 about its neutral axis. Each part absorbs its force times its"
        " distance from that axis, in m. Together that is the dissipation."
    )
    D = work.let(
        "D", sum(Term(abs(F)) * (abs(z - float(x)) / 1000) for _, F, z in stack.parts(x)), "kNm"
    )
    work.say(
        "The moment works on the rotation, and the axial force on the lengthening at the centroid,"
        " $z_c - x$. So the upper bound is the same:"
    )
    work.let("M", D - N * ((centre - x) / 1000), "kNm")

    work.step("The largest moment")
    work.say("With the axis through the centroid, every force has a positive moment.")
    return centre, squash, x, M, stack.summed(work, r"M_{\max}", centre, centre, "the centroid")
