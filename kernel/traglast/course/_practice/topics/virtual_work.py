"""The force method for a propped or a continuous beam (lesson 01)."""

import math
from dataclasses import dataclass, replace
from typing import Any

from traglast import frames
from traglast.course._practice.dice import Dice, sound_sum
from traglast.course._practice.figures import Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, plus, shown, times


@dataclass(frozen=True)
class Span:
    """Under a line load, or under a point load at ``far`` from the end away from B."""

    name: str
    l: float
    load: float
    far: float = 0

    @property
    def peak(self) -> float:
        return self.load * (self.far * (1 - self.far / self.l) if self.far else self.l**2 / 8)

    @property
    def factor(self) -> float:
        """Of the table of integrals, with a triangle whose peak is at B."""
        return (1 + self.far / self.l) / 6 if self.far else 1 / 3

    def __str__(self) -> str:
        if not self.far:
            return f"{self.load:g} kN/m all along {self.name}"
        return f"{self.load:g} kN in {self.name}, {self.l - self.far:g} m from B"

    def action(self) -> Any:
        at = self.far / self.l if self.name == "AB" else 1 - self.far / self.l
        if self.far:
            return frames.PointLoad(self.name, at=at, fy=-self.load)
        return frames.LineLoad(self.name, qy=-self.load)


def _span(dice: Dice, name: str) -> Span:
    l = dice.number(4, 9, 0.5)
    if dice.pick([True, False]):
        return Span(name, l, dice.number(6, 30, 1))
    return Span(name, l, dice.number(30, 150, 5), dice.number(1.5, l - 1.5, 0.5))


def pose(dice: Dice) -> Posed:
    spans = [_span(dice, name) for name in dice.pick([["BC"], ["AB", "BC"], ["AB", "BC"]])]
    main, EI = spans[-1], dice.number(20_000, 90_000, 5000)
    c, F = (dice.number(1.5, 2.5, 0.5), dice.number(10, 40, 5)) if dice.pick([0, 1]) else (0, 0)
    l, end = main.l, -F * c
    nodes: Any = {"A": (-spans[0].l, 0)} if spans[1:] else {}
    nodes |= {"B": (0, 0), "C": (l, 0)} | ({"D": (l + c, 0)} if c else {})
    members: Any = {
        k: frames.Beam(k[0], k[1], EI=EI) for k in ("AB", "BC", "CD") if {*k} <= {*nodes}
    }
    held: Any = {"A": "pinned", "B": "roller"} if spans[1:] else {"B": "fixed"}
    loads = [span.action() for span in spans] + [frames.NodalLoad("D", fy=-F)] * bool(c)
    frame = frames.Frame(nodes, members, held | {"C": "roller"}, loads)

    terms = [(span.factor, span.peak, span.l) for span in spans] + [(1 / 6, end, l)] * bool(c)
    gap, unit = sound_sum(*(k * M * s for k, M, s in terms)), sum(s.l for s in spans) / 3
    X, near = -gap / unit, min(main.far, l - main.far)
    simple = main.load * ((1 - main.far / l) if main.far else l / 2) + F * (1 + c / l)
    middle = main.load * near / 2 if main.far else main.peak
    sag = main.load * (near * (3 * l**2 - 4 * near**2) / 48 if main.far else 5 * l**4 / 384)
    R, M = sound_sum(simple, X / l), sound_sum(middle, end / 2, X / 2)
    w = 1000 * sound_sum(sag, (X + end) * l**2 / 16) / EI

    start = (
        f"runs from A over B to C, with AB = {spans[0].l:g} m and"
        if spans[1:]
        else "is clamped at B and supported at C, with"
    )
    text = (
        f"An elastic beam with $EI = {EI:g}$ kNm² {start} BC = {l:g} m. "
        + f"It overhangs by {c:g} m beyond C, to D. " * bool(c)
        + (
            f"It carries {'; '.join([*map(str, spans), *[f'{F:g} kN at D'] * bool(c)])}. Take the"
            " moment at B as the redundant $X$. Sagging moments are positive."
        )
    )
    asks = [
        number(
            "delta_10",
            gap,
            "kNm²",
            "Find $EI\\,\\delta_{10}$",
            "$M_1$ is a triangle with its peak of 1 at B. With a parabola, its factor is 1/3. If"
            " $M_0$ is a triangle with its peak at $d$ from the other end, the factor is $(1 +"
            " d/l)/6$. An overhang adds a triangle with the factor 1/6.",
            {"The overhang bends the span BC too.": gap - end * l / 6},
        ),
        number(
            "redundant",
            X,
            "kNm",
            "Find $X$",
            "Close the gap: $\\delta_{10} + X\\,\\delta_{11} = 0$.",
            {"The unit moment bends every span that ends at B.": -gap / (l / 3)},
            {"delta_10": lambda found: -found / unit},
        ),
        number(
            "reaction",
            R,
            "kN",
            "Find the upward reaction at C",
            "Cut at B, and take moments about B for the part on its right.",
            {"This is the reaction of the released system. Add that of X.": simple},
            {"redundant": lambda found: simple + found / l},
        ),
        number(
            "span_moment",
            M,
            "kNm",
            "Find the moment in the middle of BC",
            "It is $M_0 + X\\,M_1$.",
            {"In the middle of the span, the unit moment is only a half.": M + X / 2},
            {"redundant": lambda found: M + (found - X) / 2},
        ),
        number(
            "deflection",
            w,
            "mm",
            "Find the downward deflection there",
            "Put a unit load on the simple beam BC. A point load $P$ at $d$ from the nearer support"
            " gives $EI\\,w = P\\,d\\,(3l^2 - 4d^2)/48$ in the middle, and a line load"
            " $5\\,q\\,l^4/384$. A moment at an end adds $M\\,l^2/16$.",
            {"The moments at the ends lift the span.": 1000 * sag / EI},
            {"redundant": lambda found: w + 1000 * (found - X) * l**2 / 16 / EI},
        ),
    ]

    def steps() -> Working:
        hinged: Any = members | {"BC": replace(members["BC"], release="start")}
        released = frames.elastic(replace(frame, members=hinged))
        peaks = ", and ".join(f"${n(span.peak)}$ kNm in {span.name}" for span in spans)
        yield Step(
            "The released system", Titled(released, "$M_0$ in kNm, with its largest values", frame)
        )
        yield (
            "Put a hinge at B. That leaves simply supported spans, whose own loads give the peak"
            f" {peaks}." + f" The overhang adds a triangle with ${n(end)}$ kNm at C." * bool(c)
        )
        yield "$X = 1$ gives a triangle $M_1$, which falls from 1 at B to zero at the next support."

        yield Step("The gap, by the table")
        yield "Each part of $M_0$ gives its factor, times its peak, times the span."
        yield shown("EI\\,\\delta_{10} = " + plus(times(*term) for term in terms), gap, "kNm²")
        yield shown("EI\\,\\delta_{11} = " + plus(f"{n(span.l)}/3" for span in spans), unit, "m")
        yield shown(f"X = -{times(gap)}/{n(unit)}", X, "kNm")

        yield Step(
            "The forces",
            Titled(frames.elastic(frame), "$M$ in kNm, with its largest values", frame),
        )
        yield "In the released system, moments about B give the reaction at C."
        own = times(main.load, l - main.far) if main.far else f"{times(main.load, l)}^2/2"
        yield shown(f"R_0 = ({plus([own, *[times(F, l + c)] * bool(c)])})/{n(l)}", simple, "kN")
        own = f"{times(main.load, near)}/2" if main.far else f"{times(main.load, l)}^2/8"
        yield (
            "In the middle of BC, it has this moment."
            + " The overhang adds half of that at C." * bool(c)
        )
        yield shown(f"M_0 = {plus([own, *[f'{n(end)}/2'] * bool(c)])}", middle + end / 2, "kNm")
        yield "Now add $X$ times the values of the unit moment."
        yield shown(f"R_C = {n(simple)} + {times(X)}/{n(l)}", R, "kN")
        yield shown(f"M = {n(middle + end / 2)} + {times(X)}/2", M, "kNm")

        formula = "P\\,d\\,(3l^2 - 4d^2)/48" if main.far else "5\\,q\\,l^4/384"
        yield Step("The deflection")
        yield (
            "A unit load on the simple beam BC has a triangle with the peak $l/4$. With the load"
            f" of the span, the integral is the familiar ${formula} = {n(sag)}$ kNm³. With a moment"
            " at an end, the factor is 1/4, which gives $\\frac14\\,M\\,(l/4)\\,l = M\\,l^2/16$."
        )
        yield shown(
            f"EI\\,w = {n(sag)} + ({plus(map(n, [X, *[end] * bool(c)]))}) \\cdot {n(l)}^2/16",
            w * EI / 1000,
            "kNm³",
        )
        yield shown("w", w, "mm")

        yield Step("The check: no kink at B")
        yield "With the final moments, the end of each span at B turns by this much, times $EI$:"
        for span in spans:
            shares = [
                (span.factor, span.peak, span.l),
                (1 / 3, X, span.l),
                *terms[len(spans) :] * (span is main),
            ]
            yield shown(
                plus(times(*share) for share in shares), sum(map(math.prod, shares)), "kNm²"
            )
        yield "They cancel, so the beam is smooth." if spans[1:] else "So it fits the clamp."

    return Posed(text, [frame], asks, steps, frame)
