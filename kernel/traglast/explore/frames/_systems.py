"""The systems that the explorers of frames offer. Lengths, stiffnesses and strengths are one."""

from traglast.frames import Bar, Beam, Frame, LineLoad, NodalLoad, PointLoad
from traglast.frames._model.loads import Load


def single_span(left: str, right: str | None, *loads: Load) -> Frame:
    supports = {"A": left} | ({"B": right} if right else {})
    return Frame({"A": (0, 0), "B": (1, 0)}, {"AB": Beam("A", "B", EI=1, Mp=1)}, supports, loads)


def three_spans(gamma: float, uniform: bool = False) -> Frame:
    """Spans gamma, 1, gamma, with a unit load on the middle one."""
    nodes = {"A": (-gamma, 0), "B": (0, 0), "C": (1, 0), "D": (1 + gamma, 0)}
    return Frame(
        nodes,
        {a + b: Beam(a, b, EI=1, Mp=1) for a, b in zip("ABC", "BCD", strict=True)},
        dict.fromkeys(nodes, "roller") | {"A": "pinned"},
        [LineLoad("BC", qy=-1) if uniform else PointLoad("BC", 0.5, fy=-1)],
    )


def three_bars(misfit: float) -> Frame:
    return Frame(
        {"A": (-1, 1), "B": (0, 1), "C": (1, 1), "D": (0, 0)},
        {k: Bar(a, "D", 1, 1, misfit * (k == "2")) for k, a in zip("123", "ABC", strict=True)},
        dict.fromkeys("ABC", "pinned"),
        [NodalLoad("D", fy=-1)],
    )


def five_bars(misfit: float) -> Frame:
    d = 0.5**0.5
    ends = zip("12345", "LLRRA", "ABBAB", strict=True)
    return Frame(
        {"L": (-d, 0), "R": (d, 0), "A": (0, d), "B": (0, -d)},
        {k: Bar(a, b, 1, 1, misfit * (k == "5")) for k, a, b in ends},
        dict.fromkeys("LR", "pinned"),
        [NodalLoad("B", fy=-1)],
    )


def portal(height: float, right_foot: str, beam: float = 1.0) -> Frame:
    """The span is two; ``beam`` is the strength of the beam."""
    return Frame(
        {"1": (0, 0), "2": (0, height), "3": (1, height), "4": (2, height), "5": (2, 0)},
        {
            a + b: Beam(a, b, EI=1, Mp=beam if a in "23" else 1)
            for a, b in zip("1234", "2345", strict=True)
        },
        {"1": "fixed", "5": right_foot},
        [NodalLoad("2", fx=1, group="H"), NodalLoad("3", fy=-1, group="V")],
    )
