import numpy as np
import pytest
import sympy as sp

from traglast.course import open_sheet

phi = sp.Symbol("phi")


@pytest.mark.parametrize(
    ("sheet", "question", "answer", "verdict", "words"),
    [
        ("collapse", "mechanism", {"1": -1, "2": 1, "4": -1}, "correct", "compatible"),
        ("collapse", "mechanism", {1: 2e-9, 2: -2e-9, 3: 0, 4: 2e-9}, "correct", "compatible"),
        (
            "collapse",
            "mechanism",
            {"1": -1, "3": 2, "4": -2},
            "partial",
            "valid upper bound, far above",
        ),
        ("collapse", "mechanism", {"2": -1, "3": 2, "4": -1}, "partial", "far above"),
        ("collapse", "mechanism", {"1": 1, "2": 1, "4": 1}, "wrong", "not compatible"),
        ("collapse", "mechanism", {"1": 1, "2": 1}, "wrong", "still rigid"),
        ("collapse", "mechanism", {"1": 1, "2": -4, "3": 6, "4": -2}, "wrong", "no work"),
        ("collapse", "mechanism", {}, "wrong", "Nothing yields"),
        ("collapse", "moments", {"1": -60, "2": 60, "3": 30.1, "4": -60}, "correct", "equilibrium"),
        (
            "collapse",
            "moments",
            {"1": -30, "2": 30, "3": 15, "4": -30},
            "partial",
            "lower bound, far below",
        ),
        (
            "collapse",
            "moments",
            {"1": -60, "2": 60, "3": 60, "4": -60},
            "wrong",
            "not in equilibrium",
        ),
        (
            "collapse",
            "moments",
            {"1": -90, "2": 90, "3": 45, "4": -90},
            "wrong",
            "beyond its strength",
        ),
        (
            "collapse",
            "moments",
            {"1": 60, "2": -60, "3": -30, "4": 60},
            "wrong",
            "opposite direction",
        ),
        ("collapse", "moments", dict.fromkeys("1234", 0), "wrong", "no load"),
        ("truss", "mechanism", {"2": 0.7071, "3": 0.7071, "5": 1}, "correct", "compatible"),
        ("truss", "mechanism", {"3": 1.414, "5": 1}, "correct", "compatible"),
        ("truss", "mechanism", {"1": -1, "2": 1, "3": 1, "4": -1}, "partial", "far above"),
        ("truss", "mechanism", {"2": 1, "3": 1, "5": 1}, "wrong", "not compatible"),
        ("membranes", "reinforcement", {"a_sx": 0, "a_sz": 0.5747}, "correct", "safe"),
        ("membranes", "reinforcement", {"a_sx": 0, "a_sz": 0.92}, "partial", "far more steel"),
        ("membranes", "reinforcement", {"a_sx": 0, "a_sz": 0.5}, "wrong", "Not safe"),
        ("membranes", "reinforcement", {"a_sx": -0.69, "a_sz": 0.92}, "wrong", "negative"),
        ("stringer_panel", "mechanism", {"w": 1}, "wrong", "twice the collapse load"),
        ("stringer_panel", "mechanism", {"w": 1, "v": -1, "theta": 1}, "partial", "upper bound"),
        ("collapse", "mechanism", {"1": -phi, "2": phi, "4": -phi, "5": phi}, "correct", "compat"),
        ("collapse", "mechanism", {"1": -phi, "2": 1, "4": -phi}, "wrong", "no common factor"),
        ("collapse", "moments", {"1": -60, "2": 60, "3": 30, "4": -60, "5": 0}, "correct", "equil"),
        ("collapse", "moments", {"1": -60, "2": 60, "3": 30, "4": -60, "5": 9}, "wrong", "a pin"),
        ("collapse", "moments", {"1": -29, "2": 29, "3": 14.5, "4": -29}, "wrong", "than half"),
        ("truss", "mechanism", {"2": 0.71, "3": 0.71, "5": 1}, "correct", "compatible"),
        ("truss", "mechanism", {"2": "w/sqrt(2)", "3": "0,707 w", "5": "w"}, "correct", "compat"),
        ("truss", "mechanism", {"2": 0.72, "3": 0.72, "5": 1}, "wrong", "not compatible"),
        ("membranes", "reinforcement", {"a_sx": 0, "a_sz": 0.59}, "partial", "rounding"),
        ("membranes", "reinforcement", {"a_sx": 0, "a_sz": 1.15}, "wrong", "twice the steel"),
        ("stringer_panel", "mechanism", {"w": 1, "u3": -1}, "wrong", "shortens"),
        (
            "stringer_panel",
            "wall_forces",
            {"Q2": 65, "Q4": 50, "Q6": 35, "Q8": 50},
            "partial",
            "far below",
        ),
        (
            "stringer_panel",
            "wall_forces",
            {"Q2": 65, "Q4": 50, "Q6": 35, "Q8": 0},
            "wrong",
            "equilibrium",
        ),
        (
            "stringer_panel",
            "wall_forces",
            {"Q2": 180, "Q4": 50, "Q6": 120, "Q8": 50},
            "wrong",
            "stringer",
        ),
        ("box_girder", "mechanism", {"3": 2, "5": 2}, "partial", "upper bound"),
        ("box_girder", "mechanism", {"1": 1}, "wrong", "warp"),
        ("mohr", "pole", {"sigma": 100, "tau": 30}, "wrong", "along the normals"),
        ("virtual_work", "unit_field", {"B": -1, "centre": 1.5, "C": 0}, "correct", "balances"),
        ("virtual_work", "unit_field", {"B": -1, "centre": 2, "C": -1}, "wrong", "do not balance"),
    ],
)
def test_structures_are_marked_by_their_bound(sheet, question, answer, verdict, words):
    opened = open_sheet(sheet)
    opened.answer(question, answer)
    assert opened.verdicts[question].verdict == verdict
    assert words in opened.verdicts[question].feedback


@pytest.mark.parametrize(
    ("sides", "verdict"), [(None, "correct"), (4, "partial"), (3, "partial"), (0, "wrong")]
)
def test_a_pattern_of_panels_is_marked_by_its_bound(sides, verdict):
    sheet = open_sheet("slab_strip")  # the best fan has phi = 60°
    arc = np.exp(1j * np.linspace(-np.pi / 3, np.pi / 3, 9)) / np.sin(np.pi / 3)
    rim = (
        np.append(arc, -arc)
        if sides is None
        else np.exp(2j * np.pi * np.arange(sides or 5) / (sides or 5))
    )
    panels = [
        [(p.real, p.imag, 0), (q.real, q.imag, 0), (0, 0, 1)]
        for p, q in zip(rim, np.roll(rim, -1), strict=True)
    ]
    sheet.answer("pattern", panels[sides == 0 :])
    assert sheet.verdicts["pattern"].verdict == verdict


def test_a_fan_that_is_too_coarse_is_told_to_refine():
    arc = np.exp(1j * np.linspace(-np.pi / 3, np.pi / 3, 5)) / np.sin(np.pi / 3)
    rim = [(p.real, p.imag, 0) for p in np.append(arc, -arc)]
    sheet = open_sheet("slab_strip")
    sheet.answer("pattern", [[rim[k - 1], rim[k], (0, 0, 1)] for k in range(len(rim))])
    assert (sheet.verdicts["pattern"].score, "Refine" in sheet.verdicts["pattern"].feedback) == (
        0.5,
        True,
    )


def test_rounded_panels_are_read_as_they_were_meant_but_warped_ones_are_not():
    def roof(ridge):  # a hipped roof, whose long sides are quadrilaterals
        a, b, c, d = (-1.33, -1.001, 0), (1.33, -1.001, 0), (1.33, 1, 0), (-1.33, 1, 0)
        left, right = (-0.333, 0, 1), (0.333, 0, ridge)
        return [[a, b, right, left], [b, c, right], [c, d, left, right], [d, a, left]]

    sheet = open_sheet("slab_strip")
    for ridge, words in (0.998, "valid upper bound"), (0.9, "beyond the slab"):
        sheet.answer("pattern", roof(ridge))
        assert words in sheet.verdicts["pattern"].feedback


def test_the_axis_of_the_box_cannot_be_found_by_trying(capsys):
    sheet, shown = open_sheet("box_girder"), set()
    for axis in "13", "35", "57", "17":
        sheet.answer("mechanism", dict.fromkeys(axis, 1))
        shown.add((capsys.readouterr().out, sheet._repr_html_()))
        if sheet.verdicts["mechanism"].verdict == "correct":
            governing = axis
    assert len(shown) == 1
    sheet.answer("mechanism", dict.fromkeys(governing, 1))
    sheet.answer("load_factor", sheet._sheet._by_name["load_factor"].key(sheet.given))
    assert "✓ mechanism" in capsys.readouterr().out
