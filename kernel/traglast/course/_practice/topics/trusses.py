"""A truss with one redundant bar, from first yield to collapse (lesson 02)."""

from itertools import combinations
from typing import Any

import numpy as np

from traglast import frames
from traglast.course._frame_marks import mark_mechanism, mechanism_bound
from traglast.course._practice.dice import Dice, below, clear_least, need, sound_sum
from traglast.course._practice.figures import Titled
from traglast.course._practice.parts import (
    Ask,
    Posed,
    Step,
    Working,
    n,
    number,
    plus,
    shown,
    table,
    times,
)
from traglast.grading.answers import Structure


def _layout(dice: Dice) -> tuple[dict[str, Any], list[str], str]:
    """The nodes, the bars with the redundant one last, and the pinned nodes."""
    kind, h = dice.pick(["hanger", "bracket", "panel"]), dice.number(2, 4, 0.5)
    if kind == "hanger":
        x = -dice.number(1.5, 4, 0.5), dice.number(-1, 1, 0.5), dice.number(2, 4, 0.5)
        nodes = {"A": (x[0], h), "B": (x[1], h), "C": (x[2], h), "D": (0, 0)}
        return nodes, ["AD", "CD", "BD"], "ABC"
    a, low = dice.number(2, 4, 0.5), dice.pick([0, 0, 0.5])
    if kind == "bracket":
        nodes = {"A": (0, 2 * h), "B": (0, h), "C": (0, 0), "D": (a + 1, dice.pick([0, h, h - 1]))}
        return nodes, ["AD", "CD", "BD"], "ABC"
    nodes = {"A": (0, 0), "B": (a, 0), "C": (0, h), "D": (a, h - low)}
    return nodes, ["AC", "BD", "CD", "AD", "BC"], "AB"


def pose(dice: Dice) -> Posed:
    nodes, bars, held = _layout(dice)
    Ny = np.array([dice.number(100, 300, 20) for _ in bars])
    load = dice.pick([0, -1, 1]) * dice.number(20, 120, 10), -dice.number(60, 200, 10)
    names, free = bars, [k for k in nodes if k not in held]
    chords = np.array([np.subtract(nodes[b], nodes[a]) for a, b in map(tuple, bars)], dtype=float)
    L = np.hypot(*chords.T)
    pulls = np.vstack(
        [(chords / L[:, None]).T * [(k == a) - (k == b) for a, b in map(tuple, bars)] for k in free]
    )
    loads = np.concatenate([load if k == "D" else (0, 0) for k in free])
    N0, N1 = (
        np.append(np.linalg.solve(pulls[:, :-1], -side), last)
        for side, last in ((loads, 0), (pulls[:, -1], 1))
    )
    gap, unit = sound_sum(*(N0 * N1 * L)), N1**2 @ L
    X = -gap / unit
    N = N0 + X * N1
    need(below(0.1 * np.abs(N).max(), abs(X)), all(below(0.15, abs(x)) for x in N1))
    yielding = clear_least(Ny / np.maximum(np.abs(N), 1e-9))
    first = int((np.abs(N) / Ny).argmax())
    rate = N0 - N0[first] / N1[first] * N1  # once the first bar takes no more
    left = (np.sign(rate) * Ny - yielding * N) / np.where(np.abs(rate) > 1e-9, rate, np.nan)
    factor = yielding + clear_least(left[~np.isnan(left)])
    second = int(np.nanargmin(left))
    final = yielding * N + (factor - yielding) * rate
    pair, moves = [first, second], np.array([N1[second], -N1[first]])
    moves *= np.sign(moves[1] * final[second]) / np.abs(moves).min()
    need(
        moves[0] * final[first] > 0,
        below(1.05 * yielding, factor),
        below(0.8, factor),
        below(factor, 5),
    )
    residual = final[first] - factor * N[first]
    others = [
        Ny[[i, j]] @ np.abs(N1[[j, i]]) / abs(work)
        for i, j in combinations(range(len(L)), 2)
        if abs(work := N0[i] * N1[j] - N0[j] * N1[i]) > 1e-9
    ]
    clear_least(others)

    members: Any = {
        k: frames.Bar(bar[0], bar[1], EA=1e5, Ny=y)
        for k, bar, y in zip(names, bars, Ny.tolist(), strict=True)
    }
    frame = frames.Frame(
        nodes, members, dict.fromkeys(held, "pinned"), [frames.NodalLoad("D", *load)]
    )
    mechanism: Any = {names[k]: float(move) for k, move in zip(pair, moves, strict=True)}
    sideways = f" and {abs(load[0]):g} kN to the {'right' if load[0] > 0 else 'left'}" * bool(
        load[0]
    )
    text = (
        "A truss has the nodes"
        f" {', '.join(f'{k} $({n(x)}, {n(y)})$' for k, (x, y) in nodes.items())}, in m, with $y$"
        f" upward. The nodes {', '.join(held)} are pinned to the ground. D carries {-load[1]:g} kN"
        f" downward{sideways}, times $\\lambda$. All bars have the same $EA$, and each is as strong"
        " in compression as in tension. Tension and lengthening are positive.\n\n"
        + table(["bar", *names], ["$N_y$ in kN", *Ny])
    )
    asks = [
        number(
            "redundant",
            X,
            "kN",
            f"Find the elastic force in bar {names[-1]} for $\\lambda = 1$",
            "Use the force method of lesson 01, and cut that bar. With $N_0$ from the load and"
            " $N_1$ from a unit tension in it, $X = -\\sum N_0 N_1 l / \\sum N_1^2\\,l$.",
            {"The cut bar stretches too.": -gap / (unit - L[-1])},
        ),
        number(
            "yield_factor",
            yielding,
            "",
            "Find the load factor at which the first bar yields",
            "Compare each elastic force with the strength of its own bar.",
            {"Another bar yields first.": np.sort(Ny / np.maximum(np.abs(N), 1e-9))[1]},
            {"redundant": lambda found: 1 / (np.abs(N0 + found * N1) / Ny).max()},
        ),
        Ask(
            Structure(
                "mechanism", (), lambda u, g: mark_mechanism(frame, u), names, any_scale=True
            ),
            'Give the mechanism, as the lengthening of each bar that yields, to any scale: `{"AD":'
            " lengthening, ...}`.",
            "Two bars yield. Draw a displacement plan in which the others keep their lengths. Or"
            " use that the changes of length fit together if $\\sum N_1\\,\\Delta l = 0$.",
            mechanism,
            lambda pads: pads.mechanism(frame, "mechanism"),
        ),
        number(
            "load_factor",
            factor,
            "",
            "Find the load factor at collapse",
            "Keep the first bar at its yield force, and raise the load until a second one yields.",
            {"The first bar yields here. The others still have a reserve.": yielding},
            {"mechanism": lambda moved: mechanism_bound(frame, moved)},
        ),
        number(
            "residual",
            residual,
            "kN",
            "It is unloaded just before collapse. Find the force that remains in the bar that"
            " yielded first",
            "Unloading is elastic, so subtract the elastic force of the whole load.",
            {"The bar is too long or too short now. Which sign does that leave?": -residual},
            {("load_factor", "yield_factor"): lambda top, start: final[first] * (1 - top / start)},
        ),
    ]
    need(below(abs(residual), Ny[first]), all(np.abs(final - factor * N) < Ny))

    def steps() -> Working:
        sums = [
            plus(
                [
                    *(
                        f"{n(c)}\\,N_{{{k}}}"
                        for c, k in zip(row, names, strict=True)
                        if n(c) != "0"
                    ),
                    *[f"{n(F)}\\,\\lambda"] * bool(F),
                ]
            )
            for row, F in zip(pulls, loads, strict=True)
        ]
        yield Step("Equilibrium")
        yield f"At {' and at '.join(free)}, the forces along $x$ and along $y$ must balance:"
        yield from (f"$${line} = 0$$" for line in sums)
        yield (
            f"Solve these twice: for the load with bar {names[-1]} cut, and for a unit tension in"
            " that bar without the load. That gives the forces $N_0$ and $N_1$."
        )
        yield table(["bar", *names], ["$l$ in m", *L], ["$N_0$ in kN", *N0], ["$N_1$", *N1])

        yield Step(
            "The elastic forces, and the first yield",
            Titled(frames.elastic(frame), r"Bar forces in kN, for $\lambda = 1$", frame),
        )
        yield shown(
            f"X = -\\frac{{\\sum N_0 N_1 l}}{{\\sum N_1^2\\,l}} = -\\frac{{{n(gap)}}}{{{n(unit)}}}",
            X,
            "kN",
        )
        yield table(["bar", *names], ["$N_0 + X N_1$", *N], ["its share of $N_y$", *np.abs(N) / Ny])
        yield f"Bar {names[first]} has the largest share."
        yield shown(f"\\lambda_y = {n(Ny[first])}/{n(abs(N[first]))}", yielding)

        yield Step("On to collapse")
        yield (
            f"Bar {names[first]} takes no more. So any further load is carried as $N_0 + X N_1$,"
            " with the $X$ that leaves this bar without force."
        )
        yield shown(f"X = -{times(N0[first])}/{times(N1[first])}", -N0[first] / N1[first], "kN")
        yield table(
            ["bar", *names],
            ["force at $\\lambda_y$", *yielding * N],
            ["more for each further unit of $\\lambda$", *rate],
            ["yields after a further", *("–" if np.isnan(x) else x for x in left)],
        )
        yield (
            f"Bar {names[second]} is the next to use up its reserve. After that the truss is a"
            " mechanism."
        )
        yield shown(
            f"\\lambda_u = {n(yielding)} +"
            f" ({plus(map(n, [final[second], -yielding * N[second]]))})/{times(rate[second])}",
            factor,
        )

        D, W = Ny[pair] @ np.abs(moves), N0[pair] @ moves
        yield Step(
            "The check by the mechanism",
            Titled(frames.mechanism(frame, mechanism), "The mechanism", frame),
        )
        yield (
            f"The changes of length must make $\\sum N_1\\,\\Delta l$ zero, so take ${n(moves[0])}$"
            f" for bar {names[first]} and ${n(moves[1])}$ for bar {names[second]}. These two absorb"
            " $\\sum N_y\\,|\\Delta l|$. By virtual work, the load does the work $\\lambda \\sum"
            " N_0\\,\\Delta l$. The two must be equal."
        )
        yield shown(
            "\\text{absorbed} = "
            + plus(times(Ny[k], abs(u)) for k, u in zip(pair, moves, strict=True)),
            D,
        )
        yield shown(
            "\\text{work} = " + plus(times(N0[k], u) for k, u in zip(pair, moves, strict=True)), W
        )
        yield shown(f"\\lambda = {n(D)}/{n(W)}", D / W)

        yield Step("Unloading")
        yield shown(
            f"N_{{{names[first]}}} = {n(final[first])} - {times(factor, N[first])}", residual, "kN"
        )

    return Posed(text, [frame], asks, steps, frame)
