"""The collapse of a beam over two spans, or of a portal (lessons 03 and 04)."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from traglast import frames
from traglast.course._frame_marks import mark_field, mark_mechanism, mechanism_bound
from traglast.course._practice.dice import Dice, below, clear_least, need
from traglast.course._practice.figures import Titled
from traglast.course._practice.parts import Ask, Posed, Step, Working, n, number, plus, shown, times
from traglast.grading.answers import Structure

Values = dict[Any, float]  # by node


@dataclass(frozen=True)
class Move:
    """The rotation at each node, and each load with its way, when θ is one; and why."""

    name: str
    turns: Values
    ways: list[tuple[float, float]]
    geometry: str

    @property
    def work(self) -> float:
        return sum(load * way for load, way in self.ways)


def _frame(places: list[Any], Mp: list[float], held: dict[int, str], loads: list[Any]) -> Any:
    nodes = {str(k): place for k, place in enumerate(places, start=1)}
    pairs = zip(pairwise(nodes), Mp, strict=True)
    members = {a + b: frames.Beam(a, b, Mp=strength) for (a, b), strength in pairs}
    return frames.Frame(nodes, members, {str(k): kind for k, kind in held.items()}, loads)


def _share(first: float, second: float) -> str:
    return "the same angle" if first == second else f"${n(first)}/{n(second)}$ of that"


def _beam(dice: Dice) -> tuple[Any, list[Move], int, str]:
    x, Mp, moves, said = [0.0], [], [], []
    P: Values = {}
    for count in dice.pick([(1, 1), (1, 2), (2, 1)]):
        first, strength = len(x), dice.number(60, 240, 20)
        for _ in range(count + 1):
            x.append(x[-1] + dice.number(1.5, 4, 0.5))
        Mp += [strength] * (count + 1)
        inside = range(first + 1, len(x))
        P |= {k: dice.number(20, 90, 5) for k in inside}
        for k in inside:
            start, end = x[first - 1], x[-1]
            ratio = (x[k - 1] - start) / (end - x[k - 1])
            ways = [(P[j], min(x[j - 1] - start, ratio * (end - x[j - 1]))) for j in inside]
            turns = {str(first): -1.0, str(k): 1 + ratio, str(len(x)): -ratio}
            geometry = (
                f"Let the part left of {k} turn by $\\theta$. The part on its right drops as far,"
                f" so it turns by {_share(x[k - 1] - start, end - x[k - 1])}."
            )
            moves.append(Move(f"The span with a hinge at {k}", turns, ways, geometry))
        said.append(f"$M_p = {strength:g}$ kNm from {first} to {len(x)}")
    left, right = dice.pick(["pinned", "fixed"]), dice.pick(["roller", "fixed"])
    loads = [frames.NodalLoad(str(k), fy=-force) for k, force in P.items()]
    frame = _frame([(at, 0) for at in x], Mp, {1: left, first: "roller", len(x): right}, loads)
    ends = ["clamped" if kind == "fixed" else "simply supported" for kind in (left, right)]
    text = (
        f"A beam has the nodes 1 to {len(x)} at $x = {', '.join(map(n, x))}$ m. It is {ends[0]} at"
        f" 1 and {ends[1]} at {len(x)}, and runs on over a support at {first}. It has"
        f" {' and '.join(said)}. The downward loads are"
        f" {', '.join(f'{force:g} kN at {k}' for k, force in P.items())}, all times $\\lambda$. A"
        " moment, and the rotation of a hinge, is positive if it stretches the bottom."
    )
    return frame, moves, len(moves), text


def _portal(dice: Dice) -> tuple[Any, list[Move], int, str]:
    a, b, h = dice.number(2, 5, 0.5), dice.number(2, 5, 0.5), dice.number(3, 6, 0.5)
    right = dice.pick([h, h, h - 1, h + 1])
    H, V = dice.number(10, 60, 5), dice.number(30, 120, 10)
    leg = dice.number(60, 200, 20)
    top = leg + dice.pick([0, 0, 40, 60, 100])
    feet = [dice.pick(["fixed", "fixed", "pinned"]), dice.pick(["fixed", "pinned"])]
    places = [(0, 0), (0, h), (a, h), (a + b, h), (a + b, h - right)]
    loads = [frames.NodalLoad("2", fx=H), frames.NodalLoad("3", fy=-V)]
    frame = _frame(places, [leg, top, top, leg], {1: feet[0], 5: feet[1]}, loads)
    r, s = h / right, a / b
    beam = (
        "Let the part 2-3 turn by $\\theta$. The part 3-4 drops as far, so it turns by"
        f" {_share(a, b)}."
    )
    sway = (
        "Let the left leg turn by $\\theta$. The right one sways as far, so it turns by"
        f" {_share(h, right)}."
    )
    moves = [
        Move("The beam mechanism", {"2": -1, "3": 1 + s, "4": -s}, [(V, a)], beam),
        Move("The sway mechanism", {"1": -1, "2": 1, "4": -r, "5": r}, [(H, h)], sway),
        Move(
            "The combined mechanism",
            {"1": -1, "3": 1 + s, "4": -r - s, "5": r},
            [(V, a), (H, h)],
            "Add the two, so that the rotations at 2 cancel.",
        ),
    ]
    ends = [kind.replace("fixed", "clamped") for kind in feet]
    text = (
        f"A portal has a left leg 1-2 of {h:g} m, {ends[0]} at 1, and a right leg 5-4 of {right:g}"
        f" m, {ends[1]} at 5. Its level beam 2-4 spans {a + b:g} m. The legs have $M_p = {leg:g}$"
        f" kNm, and the beam {top:g} kNm. Node 2 is pushed to the right with {H:g} kN. Node 3,"
        f" {a:g} m from it, carries {V:g} kN downward. Both loads are multiplied by $\\lambda$. A"
        " moment, and the rotation of a hinge, is positive if it stretches the inside."
    )
    return frame, moves, 2, text


def pose(dice: Dice) -> Posed:
    frame, moves, basic, text = dice.pick([_beam, _portal])(dice)
    ends = "1", str(len(frame.nodes))
    Mp = {
        k: min(m.Mp for m in frame.members.values() if k in (m.start, m.end))
        for k in frame.nodes
        if k not in ends or frame.supports[k] == "fixed"
    }
    hinges: list[Values] = [
        {k: turn for k, turn in move.turns.items() if k in Mp} for move in moves
    ]
    D = [sum(Mp[k] * abs(turn) for k, turn in turns.items()) for turns in hinges]
    bounds = [work / move.work for work, move in zip(D, moves, strict=True)]
    factor = clear_least(bounds)
    best, trial = bounds.index(factor), dice.pick(range(len(moves)))
    need(below(0.8, factor), below(factor, 4))
    moments: Values = {k: Mp[k] * turn / abs(turn) for k, turn in hinges[best].items()}
    checks = list(_completed(moments, Mp, factor, list(zip(moves, hinges, strict=True))[:basic]))
    need(all(k in hinges[best] or below(abs(M), Mp[k]) for k, M in moments.items()))
    target, sections = dice.number(1.5, 3, 0.5), ", ".join(Mp)
    moments = {k: moments[k] for k in Mp}
    pins = [k for k in ends if k not in Mp]

    def mark(turns: Values, given: Any) -> Any:
        return mark_mechanism(frame, {k: turns[k] for k in Mp})

    asks = [
        number(
            "trial",
            bounds[trial],
            "",
            f"Find the upper bound on $\\lambda$ from {moves[trial].name.lower()}. Its plastic"
            f" hinges are at {', '.join(hinges[trial])}",
            "Turn the left part by $\\theta$, and find the other angles by geometry. At a joint,"
            " the hinge forms in the weaker member.",
            {
                "Each hinge counts with its own rotation.": (
                    sum(Mp[k] for k in hinges[trial]) / moves[trial].work
                )
            },
        ),
        Ask(
            Structure("mechanism", (), mark, (*Mp, *pins), any_scale=True),
            "Give the mechanism that governs, as the rotation of each hinge, to any scale: `{node:"
            " rotation, ...}`.",
            "Try each basic mechanism, and in a portal also their sum. A pin needs no hinge.",
            hinges[best],
            lambda pads: pads.mechanism(frame, "mechanism"),
        ),
        number(
            "load_factor",
            factor,
            "",
            "Find the load factor at collapse",
            "It is the lowest of the upper bounds.",
            {"This mechanism does not govern. Try the others.": sorted(bounds)[1]},
            {"mechanism": lambda turns: mechanism_bound(frame, {k: turns[k] for k in Mp})},
        ),
        Ask(
            Structure(
                "moments", list(Mp), lambda M, g: mark_field(frame, {k: M[k] for k in Mp}), pins
            ),
            f"Prove it by safe moments at the nodes {sections}, in kNm: `{{node: moment, ...}}`.",
            "The hinges have $\\pm M_p$. Each basic mechanism gives an equation of equilibrium,"
            " $\\sum M\\,\\theta = \\lambda\\,W$. If a moment is still free, choose any safe"
            " value.",
            moments,
            lambda pads: pads.moments(frame, "moments"),
        ),
        number(
            "needed",
            min(Mp.values()) * target / factor,
            "kNm",
            f"All strengths are scaled alike, so that it fails at $\\lambda = {target:g}$. Find the"
            " new $M_p$ of its weakest member",
            "The collapse load is proportional to the strengths.",
            {"A larger load needs more strength.": min(Mp.values()) * factor / target},
            {"load_factor": lambda found: min(Mp.values()) * target / found},
        ),
    ]

    def steps() -> Working:
        yield Step("Where hinges can form")
        yield (
            f"The moment is straight between the nodes, so hinges can form only at {sections}."
            " Their strengths, each that of the weaker member there, are"
            f" {', '.join(map(n, Mp.values()))} kNm."
        )

        for move, turns, work, bound in zip(moves, hinges, D, bounds, strict=True):
            angles = ", ".join(f"${n(turn)}\\,\\theta$ at {k}" for k, turn in turns.items())
            angles = angles.replace("$1\\,", "$").replace("$-1\\,", "$-")
            lines = [
                f"{move.geometry} The hinges then turn by {angles}.",
                shown("D/\\theta = " + plus(times(Mp[k], abs(t)) for k, t in turns.items()), work),
                shown("W/\\theta = " + plus(times(*pair) for pair in move.ways), move.work),
                shown("\\lambda = D/W", bound),
            ]
            least = min(map(abs, turns.values()))
            words = "The mechanism" + r" (here, $\theta$ is its smallest angle)" * (n(least) != "1")
            yield Step(move.name, Titled(frames.mechanism(frame, turns), words, frame))
            yield from lines

        yield Step(
            "The check by the moments",
            Titled(frames.moment_field(frame, moments), "Moments in kNm", frame),
        )
        yield (
            f"The lowest bound is $\\lambda = {n(factor)}$, with hinges at"
            f" {', '.join(hinges[best])}. Each has its plastic moment, with the sign of its"
            " rotation. The basic mechanisms give the other moments, by $\\sum M\\,\\theta ="
            " \\lambda\\,W$."
        )
        yield from checks
        yield "No moment passes its strength. So this is a lower bound too, and the collapse load."

        scaled = f"M_p = {times(min(Mp.values()), target)}/{n(factor)}"
        yield Step("The strength that is needed")
        yield shown(scaled, asks[-1].answer, "kNm")

    return Posed(text, [frame], asks, steps, frame)


def _completed(M: Values, Mp: Values, factor: float, basic: list[Any]) -> Iterator[str]:
    """Adds the other moments to ``M``. Where one equation has two, they use the same share."""
    for move, turns in sorted(basic, key=lambda pair: len(pair[1].keys() - M.keys())):
        if unknown := [k for k in turns if k not in M]:
            left = plus(times(M[k], t) if k in M else f"{n(t)}\\,M_{k}" for k, t in turns.items())
            rest = factor * move.work - sum(M.get(k, 0) * turn for k, turn in turns.items())
            share = rest / sum(Mp[k] * abs(turns[k]) for k in unknown)
            M |= {k: share * Mp[k] * turns[k] / abs(turns[k]) for k in unknown}
            yield f"{move.name} gives"
            yield f"$${left} = {times(factor, move.work)}$$"
            found = " and ".join(f"$M_{k} = {n(M[k])}$" for k in unknown)
            yield f"{'One choice is' if unknown[1:] else 'So'} {found} kNm."
