"""The force method written out, and the work integrals that it shares with the unit load."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy as sp

from traglast._core.derivation import Derivation, Step, equation
from traglast._core.exact.arithmetic import Array
from traglast._core.exact.values import Value
from traglast.frames._elastic.released_system import Redundant, Released
from traglast.frames._statics import polynomials
from traglast.frames._statics.equilibrium import Statics
from traglast.frames._statics.state import State


def text(name: object) -> str:
    """A user's name for a node or member, safe in Markdown and in LaTeX."""
    return re.sub(r"[^\w.' -]|_", "-", str(name))


class Writer:
    """Turns the fields of states into formulas in x, the distance from a member's start."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        taken = {s.name for v in statics.frame._values() for s in getattr(v, "free_symbols", ())}
        self.x = sp.Symbol(next(n for n in ("x", "s", "x'", "x''") if n not in taken), real=True)

    def neat(self, value: Value) -> Any:
        value = sp.sympify(self.statics.arithmetic.tidy(value))
        rounded = {x: float(f"{x:.5g}") for x in value.atoms(sp.Float)}
        return value.xreplace(
            {x: sp.Float(r, 5) if r % 1 else sp.Integer(r) for x, r in rounded.items()}
        )

    def _formulas(self, state: State, piece: int) -> dict[str, Any]:
        """The moment and the axial force of a piece, where they deform it."""
        statics, i = self.statics, self.statics.owner[piece]
        rows = {} if statics.is_bar[i] else {"M": state._moments}
        rows |= {} if statics.members[i].EA is None else {"N": state._axials}
        formulas = {}
        for kind, all_pieces in rows.items():
            terms = all_pieces[piece]
            if not statics.arithmetic.exact:
                terms = np.where(np.abs(terms) > 1e-12 * np.abs(all_pieces).max(), terms, 0)
            terms = np.array([self.neat(a / statics.lengths[i] ** k) for k, a in enumerate(terms)])
            formulas[kind] = sp.expand_mul(polynomials.value(terms, self.x), deep=True)
        return formulas

    def _limits(self, piece: int) -> tuple[Any, Any, Any]:
        statics, L = self.statics, self.statics.lengths[self.statics.owner[piece]]
        return self.x, self.neat(statics.low[piece] * L), self.neat(statics.high[piece] * L)

    def fields(self, states: dict[str, State]) -> Any:
        """A table with a column for each state."""
        rows = [[sp.Symbol(r"\text{member}"), self.x, sp.Symbol(" "), *map(sp.Symbol, states)]]
        for piece, i in enumerate(self.statics.owner):
            name = sp.Symbol(rf"\text{{{text(self.statics.names[i])}}}")
            span = sp.Tuple(*self._limits(piece)[1:])
            formulas = [self._formulas(state, piece) for state in states.values()]
            rows += [[name, span, sp.Symbol(k), *(f[k] for f in formulas)] for k in formulas[0]]
        return rows

    def work(self, virtual: State, real: State, misfits: bool) -> Any:
        """The virtual forces times the real deformations, with the integrals left standing."""
        statics, terms = self.statics, []
        for piece, i in enumerate(statics.owner):
            member = statics.members[i]
            ours, theirs = self._formulas(virtual, piece), self._formulas(real, piece)
            for kind in ours:
                stiffness = self.neat(member.EA if kind == "N" else statics.stiffnesses[i])
                if (product := ours[kind] * theirs[kind] / stiffness) != 0:
                    whole = product * self.neat(statics.lengths[i])
                    terms.append(
                        whole if statics.is_bar[i] else sp.Integral(product, self._limits(piece))
                    )
            if misfits and (misfit := getattr(member, "misfit", 0)) != 0:
                terms.append(ours["N"] * self.neat(misfit))
        return sp.Add(*terms, evaluate=False)


def force_steps(
    released: Released, delta: Array, values: Array, loose: Sequence[int]
) -> Derivation:
    writer, count = Writer(released.statics), len(values)
    fields = [released.field(k) for k in range(count + 1)]
    names = [r"\text{loads}", *(f"X_{{{k + 1}}} = 1" for k in range(count))]
    table = Step(
        f"Equilibrium alone gives these fields, with ${writer.x}$ from the start of each member.",
        table=writer.fields(dict(zip(names, fields, strict=True))),
    )
    if not count:
        return Derivation([Step("The frame is statically determinate."), table])
    X = sp.symbols(f"X_1:{count + 1}")
    releases = "; ".join(
        f"$X_{{{k + 1}}}$, {_in_words(r)}" for k, r in enumerate(released.redundants)
    )
    results, integrals = {}, []
    for i in range(1, count + 1):
        for j in (0, *range(i, count + 1)):
            name = f"delta_{i}{',' * (count > 9)}{j}"
            results[name] = released.statics.arithmetic.tidy(delta[i - 1, j])
            work = writer.work(fields[i], fields[j], misfits=j == 0)
            if work != 0:
                integrals.append(equation(name, work, writer.neat(delta[i - 1, j])))
    gaps = [np.array([writer.neat(d) for d in row]) @ [1, *X] for row in delta]
    steps = [
        Step(f"The frame has {count} redundant{'s' * (count > 1)}. Release {releases}."),
        table,
        Step(
            r"By virtual work, case $j$ opens the gap $\delta_{ij}$ at $X_i$. "
            r"Those that are not zero:",
            integrals,
        ),
        Step("The real frame has no gaps.", [equation(gap, 0) for gap in gaps if gap != 0]),
    ]
    if loose:
        which = ", ".join(f"$X_{{{k + 1}}}$" for k in loose)
        steps.append(
            Step(
                f"That leaves {which} open, because rigid members hold each other. With one large "
                r"$EA$ in all of them, their forces make $\int N^2\,dx$ least."
            )
        )
    solution = [equation(x, writer.neat(value)) for x, value in zip(X, values, strict=True)]
    steps.append(Step("Solve, and add up the fields.", solution))
    tidy = released.statics.arithmetic.tidy
    return Derivation(steps, results | {x.name: tidy(v) for x, v in zip(X, values, strict=True)})


def _in_words(redundant: Redundant) -> str:
    kind, name, *rest = redundant
    if kind == "reaction":
        return f"the reaction {rest[0]} at {text(name)}"
    at = rest[0] if rest else 0
    if kind == "axial" and not rest:
        return f"the axial force in {text(name)}"
    place = {0: "at the start", 1: "at the end"}.get(at, f"at ${sp.latex(at)}$")
    return f"the {kind}{' force' * (kind != 'moment')} {place} of {text(name)}"
