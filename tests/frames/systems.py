"""The systems of Mojsilovic 1992, and random frames."""

from dataclasses import replace

import numpy as np
import sympy as sp

from traglast.frames import (
    Bar,
    Beam,
    Frame,
    Imposed,
    LineLoad,
    NodalLoad,
    PointLoad,
    Roller,
    Support,
)


def truss(l=1, EA=1, Ny=1, F=1, misfit=0):
    d = l / sp.sqrt(2)
    ends = {"1": "LA", "2": "LB", "3": "RB", "4": "RA", "5": "AB"}
    return Frame(
        {"L": (-d, 0), "R": (d, 0), "A": (0, d), "B": (0, -d)},
        {k: Bar(*v, EA=EA, Ny=Ny, misfit=misfit if k == "5" else 0) for k, v in ends.items()},
        {"L": "pinned", "R": "pinned"},
        [NodalLoad("B", fy=-F)],
    )


def beam(left, right, *loads, l=1, EI=1, Mp=1, **options):
    supports = {node: kind for node, kind in {"A": left, "B": right}.items() if kind}
    member = Beam("A", "B", EI=EI, Mp=Mp, **options)
    return Frame({"A": (0, 0), "B": (l, 0)}, {"AB": member}, supports, loads)


def triangular(l=1, q=1, Mp=1):
    return beam("fixed", "fixed", LineLoad("AB", qy=(0, -q)), l=l, Mp=Mp)


def portal(l=1, H=3, V=2, Mp=1, **options):
    return Frame(
        {"1": (0, 0), "2": (0, 2 * l), "3": (l, 2 * l), "4": (2 * l, 2 * l), "5": (2 * l, 0)},
        {a + b: Beam(a, b, EI=1, Mp=Mp) for a, b in ("12", "23", "34", "45")},
        {"1": "fixed", "5": "pinned"},
        [NodalLoad("2", fx=H, group="H", **options), NodalLoad("3", fy=-V, group="V", **options)],
    )


def spans(count, loads, l=1, EI=1):
    return Frame(
        {k: (k * l, 0) for k in range(count + 1)},
        {k: Beam(k, k + 1, EI=EI, Mp=1) for k in range(count)},
        {k: "roller" if k else "pinned" for k in range(count + 1)},
        loads,
    )


def tower(storeys=10, bays=5):
    nodes = {f"{i},{j}": (8 * i, 4 * j) for i in range(bays + 1) for j in range(storeys + 1)}
    members, loads = {}, []
    for j in range(1, storeys + 1):
        loads.append(NodalLoad(f"0,{j}", fx=0.5))
        for i in range(bays + 1):
            members[f"c{i},{j}"] = Beam(f"{i},{j - 1}", f"{i},{j}", EI=4e4, Mp=200, EA=4e6)
        for i in range(bays):
            members[f"b{i},{j}"] = Beam(f"{i},{j}", f"{i + 1},{j}", EI=2e4, Mp=100, EA=4e6)
            loads.append(PointLoad(f"b{i},{j}", at=0.5, fy=-1))
    return Frame(nodes, members, {f"{i},0": "fixed" for i in range(bays + 1)}, loads)


def random_frame(seed, lines=True, length=1.0, force=1.0, rigid=True, permanent=True):
    """Up to two bays and storeys, skewed or not, with hinges, braces and every kind of load."""
    rng = np.random.default_rng(seed)
    bays, storeys, skew = rng.integers(1, 3), rng.integers(1, 3), rng.choice([0, 0.6])
    moment = force * length

    def size():
        return rng.uniform(0.5, 2) if skew else float(rng.integers(1, 3))

    def kind():
        return {"permanent": True} if rng.random() < 0.2 and permanent else {}

    grid = [(i, j) for i in range(bays + 1) for j in range(storeys + 1)]
    nodes = {
        f"{i}{j}": (np.array([4 * i, 3 * j]) + skew * rng.uniform(-1, 1, 2)) * length
        for i, j in grid
    }
    members, loads = {}, [NodalLoad(f"0{storeys}", fx=size() * force / 2)]
    for i, j in grid:
        for a, b in [(f"{i}{j}", f"{i}{j + 1}"), (f"{i}{j}", f"{i + 1}{j}")][: 1 + (j > 0)]:
            if b not in nodes:
                continue
            release = (
                rng.choice([None, None, None, "start", "end", "both"]) if a[1] == b[1] else None
            )
            EA = None if rng.random() < 0.5 and rigid else 3e3 * size() * force
            a, b = (a, b)[:: rng.choice([1, -1])]
            members[a + b] = Beam(
                a, b, 1e3 * size() * moment * length, 10 * size() * moment, EA, release
            )
            fx, fy, m = rng.integers(-2, 3, 3) * rng.integers(0, 2, 3) * [force, force, moment]
            if rng.random() < 0.5:
                at = rng.choice([0, 1, 0.5, rng.random()])
                loads.append(PointLoad(a + b, at, fx, fy, m, **kind()))
            q = rng.integers(-2, 2, (2, 2)) * force / length / 3
            if rng.random() < 0.4 and lines:
                loads.append(LineLoad(a + b, q[0] * rng.integers(2), q[1], **kind()))
    if rng.random() < 0.5:
        misfit = rng.choice([0, 0.01, -0.05]) * length
        members["brace"] = Bar("00", "11", 500 * size() * force, 3 * size() * force, misfit)
    loads.append(PointLoad("0111" if "0111" in members else "1101", 0.4, fy=-0.3 * force))
    hinged = any(getattr(member, "release", None) for member in members.values())
    others = ["fixed", "pinned", "pinned" if hinged else Roller(0.4)]
    supports = {
        f"{i}0": others[rng.integers(2 + (i == 2))] if i else "fixed" for i in range(bays + 1)
    }
    return Frame(nodes, members, supports, loads)


def wider_frame(seed, lines=True, imposed=True, zero=False):
    """A random frame with springs, settlements, partial loads and unequal strengths."""
    frame, rng = random_frame(seed, lines, rigid=False), np.random.default_rng([17, seed])

    def changed(member):
        share = rng.choice([1, 0.4, 1.7, 0 if zero else 0.8], p=[0.3, 0.3, 0.3, 0.1])
        if isinstance(member, Bar):
            return replace(member, Ny_compression=rng.choice([0, share]) * member.Ny)
        return replace(member, Mp_negative=share * member.Mp)

    def sprung(kind):
        if isinstance(kind, Roller):
            return kind
        x, y, r = (True if rng.random() < 0.5 else rng.uniform(200, 2000) for _ in range(3))
        moves = rng.uniform(-0.02, 0.02, 3) * (1, 1, 0.2 * (kind == "fixed")) * imposed
        return Support(x, y, kind == "fixed" and r, moves)

    parts = [(0, 1), (0, 0.6), (0.2, 0.7), (0.55, 1)]
    loads = [
        replace(load, over=parts[rng.integers(4)]) if isinstance(load, LineLoad) else load
        for load in frame.loads
    ]
    members = {name: changed(member) for name, member in frame.members.items()}
    supports = {node: sprung(kind) for node, kind in frame.supports.items()}
    for name, member in members.items() if imposed else ():
        if rng.random() < 0.3:
            bends = isinstance(member, Beam)
            loads.append(Imposed(name, rng.uniform(-2e-3, 2e-3), rng.uniform(-5e-3, 5e-3) * bends))
    return Frame(frame.nodes, members, supports, loads)
