"""The collapse of a frame: the bounds of its mechanisms, and safe moments for the lowest."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from traglast import frames
from traglast.course._practice.dice import below, need
from traglast.course._practice.figures import Titled, Turned
from traglast.course._practice.terms import Term, n
from traglast.course._practice.working import Working, linear

Values = dict[Any, float]  # by node


@dataclass(frozen=True)
class Move:
    """The rotation at each node, and each load with its way, when θ is one; and why."""

    name: str
    turns: Values
    ways: list[tuple[float, float]]
    geometry: str

    @property
    def work(self) -> Any:
        return sum(Term(load) * Term(way) for load, way in self.ways)

    def hinges(self, Mp: Values) -> Values:
        return {k: turn for k, turn in self.turns.items() if k in Mp}


def _turning(first: str, second: str, lengths: tuple[float, float]) -> str:
    a, b = lengths
    share = "the same angle" if a == b else f"${n(a)}/{n(b)}$ of that"
    return rf"Let the {first} turn by $\theta$. The {second} as far, so it turns by {share}."


def in_span(x: Values, P: Values, k: str) -> Move:
    """Of the span with the nodes at ``x``, with a hinge under the load at ``k``."""
    (first, start), *_, (last, end) = x.items()
    a, b = x[k] - start, end - x[k]
    ways = [(load, min(x[j] - start, a / b * (end - x[j]))) for j, load in P.items() if j in x]
    geometry = _turning(f"part left of {k}", "part on its right drops", (a, b))
    return Move(
        f"The span with a hinge at {k}", {first: -1, k: 1 + a / b, last: -a / b}, ways, geometry
    )


def in_portal(a: float, b: float, h: float, right: float, H: float, V: float) -> list[Move]:
    r, s = h / right, a / b
    beam = _turning("part 2-3", "part 3-4 drops", (a, b))
    sway = _turning("left leg", "right one sways", (h, right))
    both = "Add the two, so that the rotations at 2 cancel."
    return [
        Move("The beam mechanism", {"2": -1, "3": 1 + s, "4": -s}, [(V, a)], beam),
        Move("The sway mechanism", {"1": -1, "2": 1, "4": -r, "5": r}, [(H, h)], sway),
        Move(
            "The combined mechanism",
            {"1": -1, "3": 1 + s, "4": -r - s, "5": r},
            [(V, a), (H, h)],
            both,
        ),
    ]


def _drawn(frame: frames.Frame, turns: Values) -> Titled:
    return Titled(Turned(frames.mechanism(frame, turns)), "The mechanism", frame)


def upper_bounds(work: Working, frame: frames.Frame, Mp: Values, moves: list[Move]) -> list[Term]:
    work.step("Where hinges can form")
    work.say(
        f"The moment is straight between the nodes, so hinges can form only at {', '.join(Mp)}."
        " Each has the strength of the weaker member there."
    )
    work.table(["node", *Mp], ["$M_p$ in kNm", *Mp.values()])
    bounds = []
    for move in moves:
        turns = move.hinges(Mp)
        angles = ", ".join("$" + linear([x], [r"\theta"]) + f"$ at {k}" for k, x in turns.items())
        work.step(move.name, partial(_drawn, frame, turns))
        work.say(
            rf"{move.geometry} The hinges then turn by {angles}. For $\theta = 1$, they absorb"
        )
        D = work.let(
            r"D = \sum M_p\,|\theta|",
            sum(Term(Mp[k]) * Term(abs(x)) for k, x in turns.items()),
            "kNm",
        )
        ways = " and ".join(f"{load:g} kN by ${n(way)}$ m" for load, way in move.ways)
        work.say(f"A load $P$ moves by $u$, the angle of its part times its lever: {ways}.")
        bounds.append(work.let(r"\lambda", D / work.let(r"W_1 = \sum P\,u", move.work, "kNm")))
    return bounds


def safe_moments(
    work: Working, frame: frames.Frame, Mp: Values, basic: list[Move], hinges: Values, factor: float
) -> Values:
    """Where one equation has two unknown moments, they use the same share of their strengths."""
    M = {k: Mp[k] * turn / abs(turn) for k, turn in hinges.items()}
    work.step(
        "The check by the moments",
        lambda: Titled(frames.moment_field(frame, M), "Moments in kNm", frame),
    )
    work.say(
        rf"The lowest bound is $\lambda_u = {factor}$, with hinges at {', '.join(hinges)}. Each has"
        r" its plastic moment, with the sign of its rotation. The basic mechanisms give the other"
        r" moments, by $\sum M\,\theta = \lambda_u\,W_1$."
    )
    for move in sorted(basic, key=lambda move: len(move.hinges(Mp).keys() - hinges.keys())):
        turns = move.hinges(Mp)
        if unknown := [k for k in turns if k not in M]:
            rest = factor * move.work - sum(M.get(k, 0) * turn for k, turn in turns.items())
            share = float(rest) / sum(Mp[k] * abs(turns[k]) for k in unknown)
            need(below(abs(share), 1))
            left = linear(turns.values(), (f"M_{k}" for k in turns))
            known = ", ".join(f"$M_{k} = {n(M[k])}$" for k in turns if k in M)
            M |= {k: share * Mp[k] * turns[k] / abs(turns[k]) for k in unknown}
            found = " and ".join(f"$M_{k} = {n(M[k])}$" for k in unknown)
            work.say(f"{move.name} gives", rf"$${left} = {factor} \cdot {move.work}$$")
            reduced = linear((turns[k] for k in unknown), (f"M_{k}" for k in unknown))
            work.say(f"With {known} kNm, that leaves", f"$${reduced} = {n(rest)}$$")
            choice = "One moment is free. If both use the same share of their strength, then"
            work.say(f"{choice if unknown[1:] else 'So'} {found} kNm.")
    work.say("No moment passes its strength. So this is a lower bound too, and the collapse load.")
    return {k: M[k] for k in Mp}


def design(work: Working, frame: frames.Frame, weakest: float, target: float, factor: Term) -> Term:
    work.step("The strength that is needed")
    work.say(
        rf"The collapse load grows with the strengths. So scale the weakest, {weakest:g} kNm, from"
        rf" $\lambda_u$ to {target:g}."
    )
    needed = work.let("M_p", weakest * Term(target) / factor.called(r"\lambda_u"), "kNm")

    def eliminated() -> str:
        bounds = dict.fromkeys(n(x) for x in frames.inequalities(frame).results["bounds"])
        return "$$" + r", \qquad ".join(rf"\lambda \le {x}" for x in list(bounds)[:4]) + "$$"

    work.step("The check by inequalities")
    work.say(
        "The method of lesson 04b needs no guess at a mechanism. It eliminates the moments from"
        " equilibrium and yield, until only limits on the load are left. The tightest ones are"
    )
    work.later(eliminated)
    work.say(
        "The first is our collapse load. You can see the whole elimination with"
        " `traglast.frames.inequalities`."
    )
    return needed
