"""What a pad shows is what the sheet then marks."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from tests.course import by_hand
from tests.frames.systems import beam
from tests.plots.ink import faults

from traglast import InputError, frames, slabs
from traglast.course import open_sheet
from traglast.course._sheets.collapse import _portal
from traglast.course._sheets.truss import TRUSS
from traglast.explore import pads


def place(pad, *point):
    assert pad.widget
    return pad._canvas._whole(pad._canvas._screens[0](point)).tolist()


def stroke(pad, *ends):
    click = {"panel": 0, "stroke": [place(pad, *end) for end in ends]}
    pad._panel._clicked(None, click, None)


def pasted(pad, sheet):
    exec(pad.code, {"sheet": sheet})
    return sheet.verdicts[pad._question]


@pytest.mark.parametrize("name", ["collapse", "truss"])
def test_every_set_of_hinges_gives_a_valid_answer_or_a_reason(name):
    sheet = open_sheet(name, "26-101-777")
    frame = TRUSS if name == "truss" else _portal(sheet.given)
    pad, labels = pads.mechanism(frame), frames.critical_sections(frame)
    exact, scores = frames.collapse(frame).load_factor, set()
    for count in range(1, len(labels) + 1):
        for chosen in itertools.combinations(labels, count):
            if not pad.set(yielding=chosen).code:
                assert "rigid" in pad.status or "no work" in pad.status
                continue
            bound = float(pad.status.split("λ = ")[1].split(". ")[0].rstrip("."))
            scores.add(score := pasted(pad, sheet).score)
            assert score == (1 if bound < 1.005 * exact else 0.5)
    assert scores == {0.5, 1}


def test_the_moments_of_every_student_can_be_reached_by_the_sliders():
    for student in (f"26-{k}" for k in range(12)):
        sheet = open_sheet("collapse", student)
        pad = pads.moments(_portal(sheet.given))
        exact = by_hand.collapse(sheet.given, float)["moments"]
        pad.set(**{f"M{k}": pad._controls[f"M{k}"].nearest(M) for k, M in exact.items()})
        assert pasted(pad, sheet).score == 1
        assert "lower bound" in pad.status


def test_a_hinge_inside_a_beam_is_named_by_its_place():
    pad = pads.mechanism(beam("fixed", "roller", frames.PointLoad("AB", 0.5, fy=-1)))
    assert pad.widget
    for name in "yield at A", "yield at AB at 0.5":
        pad._panel._clicked(None, {"panel": 0, "name": name}, None)
    assert ("λ = 6." in pad.status, '{"A": -1, "AB at 0.5": 2}' in pad.code) == (True, True)


def test_a_member_that_runs_the_other_way_shares_its_moment_with_the_other_sign():
    nodes = {"A": (0, 0), "B": (1, 0), "C": (2, 0)}
    pictures = []
    for second in "BC", "CB":
        beams = {"AB": frames.Beam("A", "B", Mp=1), "BC": frames.Beam(*second, Mp=1)}
        frame = frames.Frame(
            nodes, beams, {"A": "pinned", "C": "roller"}, [frames.NodalLoad("B", fy=-1)]
        )
        pad = pads.moments(frame).set(MB=1)
        assert "λ = 2," in pad.status
        points = np.vstack(
            [s.points for s in pad._canvas.pens[0].marks.shapes(pad._canvas._screens[0])]
        )
        pictures.append(sorted({tuple(p) for p in points[np.isfinite(points[:, 0])].round(6)}))
    assert pictures[0] == pictures[1]


def test_the_grid_of_the_strip_lets_every_student_earn_the_point():
    strip = slabs.Slab(
        [(-2, -1), (2, -1), (2, 1), (-2, 1)],
        ["clamped", "free"] * 2,
        loads=[slabs.PointLoad(0, 0, 1)],
    )
    for edge, inner in itertools.product((0.1, 0.2, 0.3, 0.4, 0.5), (1, 1.1, 1.2, 1.3, 1.4)):
        pad = pads.yield_lines(replace(strip, m_hogging=inner, m_edge=edge), grid=0.05)
        phi = slabs.best_fan_angle(edge, inner)
        pad.set(mirror="both ways", compass=round(1 / np.sin(phi), 2))
        rim = [(p.real, p.imag) for p in np.exp(1j * np.linspace(0, phi, 5)) / np.sin(phi)]
        for ends in [*(((0, 0), point) for point in rim), *itertools.pairwise(rim)]:
            stroke(pad, *ends)
        panels = eval(pad.code.partition(", ")[2][:-1])
        bound = slabs.upper_bound(replace(strip, m_hogging=inner, m_edge=edge), panels).load_factor
        assert 1 < bound / slabs.fan_load(phi, edge, inner) < 1.01


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([((0, 0), (4, 4)), ((0, 4), (4, 0))], "λ = 1.5."),  # 24 m/l², with lines that cross
        ([((0, 0), (4, 4))], "still rigid"),
        (
            [
                ((0, 0), (4, 4)),
                ((0, 4), (4, 0)),
                ((1, 1), (3, 1)),
                ((3, 1), (3, 3)),
                ((3, 3), (1, 3)),
                ((1, 3), (1, 1)),
            ],
            "2 independent",
        ),
    ],
)
def test_lines_give_a_bound_or_a_reason(lines, words):
    assert words in pads.yield_lines().set(lines=lines).status


def test_lines_are_drawn_moved_and_erased_in_the_picture():
    pad = pads.yield_lines(grid=0.5).set(mirror="both ways")
    stroke(pad, (0.1, -0.1), (1.9, 2.1))
    assert pad.values["lines"] == (((0, 0), (2, 2)),)
    stroke(pad, (2, 2), (0, 0))
    assert len(pad.values["lines"]) == 1
    pad.set(tool="move points")._panel.view.pointer = {
        "panel": 0,
        "name": "point 2",
        "to": place(pad, 1.4, 2),
    }
    assert pad.values["lines"] == (((0, 0), (1.5, 2)),)
    pad.set(tool="erase")
    stroke(pad, (2, 0.3), (2, 0.3))
    assert pad.values["lines"]
    stroke(pad, (3.25, 3), (3.25, 3))  # on a mirror image
    assert pad.values["lines"] == ()


@pytest.mark.parametrize(
    ("make", "values"),
    [
        (pads.mechanism, {"yielding": list("1345")}),
        (lambda: pads.mechanism(TRUSS), {"yielding": list("235")}),
        (pads.moments, {"M1": -100, "M2": 40, "M3": 100, "M4": -100, "M5": 100}),
        (pads.yield_lines, {"lines": [((0, 0), (2, 2))], "mirror": "both ways", "compass": 1}),
    ],
)
def test_labels_are_clear(make, values):
    for pad in make(), make().set(**values):
        assert pad.status.endswith(".")
        with pad._canvas.painted() as figure:
            assert faults(figure) == []


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pads.moments(TRUSS), "no bars"),
        (lambda: pads.mechanism().set(yielding=["9"]), "What yields"),
        (lambda: pads.yield_lines(grid=1e-6), "grid must lie"),
        (lambda: pads.yield_lines().set(lines=[(1, 2)]), "each as"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
