"""Every sheet honours hand arithmetic, follows errors through, and gives nothing away."""

import json
import re
from itertools import product

import numpy as np
import pytest
import sympy as sp
from tests.course import by_hand
from tests.support import ROOT

from traglast.course import Formula, Pattern, Structure, open_sheet, sheet_names
from traglast.course._catalogue import find_sheet
from traglast.grading.answers.follow_through import check_routes
from traglast.grading.answers.plain_data import encode

every_sheet = pytest.mark.parametrize("name", sheet_names())
N_y, t = sp.symbols("N_y t")
STUDENTS = [f"26-{k:03d}-777" for k in range(100)]


def worked(name, student, digits=12):
    return getattr(by_hand, name)(
        find_sheet(name)._given(student), lambda x: float(f"{x:.{digits}g}")
    )


def verdicts(name, student, answers):
    return find_sheet(name)._judge({k: encode(v) for k, v in answers.items()}, student)


def alone(name, student, question, value):
    sheet = find_sheet(name)
    return sheet._by_name[question]._judge(encode(value), sheet._given(student))


@every_sheet
def test_a_student_who_carries_three_or_four_digits_scores_all(name):
    sheet, seen = find_sheet(name), set()
    for digits, student in product((3, 4), STUDENTS):
        answers = {k: encode(x) for k, x in worked(name, student, digits).items()}
        given = sheet._given(student)
        for question in sheet.questions:
            answer = question.name, repr(answers[question.name])
            if not (
                isinstance(question, Formula) and answer in seen
            ):  # its key is the same for all
                verdict = sheet._verdict(question.name, answers, given)
                assert verdict.verdict == "correct", (student, str(verdict))
            seen.add(answer)


def structures(name):
    return [q.name for q in find_sheet(name).questions if isinstance(q, Structure)]


@pytest.mark.parametrize("name", [*filter(structures, sheet_names())])
def test_each_entry_may_be_off_by_the_tolerance(name):
    rng = np.random.default_rng(16)
    for student in STUDENTS[:25]:
        for question in structures(name):
            exact = worked(name, student)[question]
            off = {k: x * (1 + rng.choice([-0.005, 0.005])) for k, x in exact.items()}
            verdict = alone(name, student, question, off)
            assert verdict.verdict == "correct", (student, off, verdict.feedback)


@every_sheet
def test_from_right_answers_each_route_leads_to_the_right_one(name):
    sheet = find_sheet(name)
    assert any(any(q._routes()) for q in sheet.questions)
    for student in None, *STUDENTS[:3]:
        given, answers = sheet._given(student), worked(name, student)
        for question in sheet.questions:
            check_routes(question, sheet._by_name, given)
            for names, route in question._routes():
                if set(names) <= set(structures(name)) and hasattr(question, "key"):
                    asked = sheet._by_name[names[0]]
                    entries = dict.fromkeys(asked.optional, 0.0) | answers[asked.name]
                    ratio = route(given, entries) / question.key(given)
                    assert float(ratio) == pytest.approx(1, 1e-6)


# Each row is worked by hand from its first, wrong, answer.
CHAINS = [
    ("virtual_work", {"delta_10": "P l^2/(16 EI)", "support_moment": "-3 P l/(16 (3 + 2 gamma))"}),
    ("virtual_work", {"support_moment": "-P l/8", "span_moment": 100, "outer_lift": 10}),
    ("virtual_work", {"support_moment": "-P l/8", "deflection": "P l^3/(192 EI)"}),
    ("truss", {"collapse_load": "3 N_y", "residual_force": "0.1213 N_y"}),
    ("truss", {"mechanism": {"1": -1, "2": 1, "3": 1, "4": -1}, "collapse_load": "2.83 N_y"}),
    ("truss", {"assembly_force": "-EA e/(4 l)", "prestressed_yield_load": "2 Ny - 0.3536 EA e/l"}),
    ("collapse", {"upper_bound": "8 Mu/(q l^2 xi (1 - xi))", "hinge_place": 0.5}),
    ("collapse", {"hinge_place": 2 / 3, "beam_factor": "32.4 Mu/(q l^2)"}),
    (
        "collapse",
        {
            "mechanism": {"1": -1, "3": 2, "4": -2},
            "moments": {"1": -60, "2": 105, "3": 60, "4": -60},
            "portal_factor": 1.875,
        },
    ),
    ("hardening", {"exact_shift": 20, "residual_moment": 10}),
    (
        "interaction",
        {"m_concrete": "2 sin(alpha)/3", "slope": "(2 ω + 2/3) cos(α)/(-2 ω - 2 sin(α)²)"},
    ),
    ("interaction", {"n_steel": "omega (pi - alpha)", "squash_load": -3927}),
    ("membranes", {"factor_in_compression": 3.2, "rigid_stress": -77.5}),
    ("membranes", {"shear_resistance": "sqrt((Sx + n) Sz)", "strut_angle": "sqrt((Sx + n)/Sz)"}),
    ("mohr", {"sigma_1": 145.4, "tresca_factor": 235 / 170.8}),
    ("slab_strip", {"pyramid": "4 m (a/b + b/a)", "best_ratio": 1}),
    ("slab_strip", {"fan": "2m((1 + λi) φ + 2(1 + λe) cot(φ))", "clamped": 2 * np.pi}),
    ("stringer_panel", {"web_force": "T/a - P/2 - Q4", "shear_limit": "a (Qf + Qf/nu + P/2)"}),
    ("box_girder", {"web_flow": 25, "stirrups_needed": 16.7, "stringer_needed": 1212}),
    ("thin_walled", {"omega": "-b h/2", "D_44": "t b^3 h^2/12"}),
    ("torsion", {"curve": "4 (1 - t^-3)/3", "residual": -22.6}),
    ("torsion", {"phi": "2T/(π a b) * (1 - y²/a² - z²/b²)", "tau_xz": "4 T y/(π a³ b)"}),
]


@pytest.mark.parametrize(("name", "answers"), CHAINS)
def test_an_error_is_followed_through(name, answers):
    (first, *later), found = answers, verdicts(name, None, answers)
    assert found[first].verdict != "correct"
    for question in later:
        assert found[question].score == 0.5, found[question]
        assert f"Mend {first}" in found[question].feedback
        assert alone(name, None, question, answers[question]).score == 0
        mended = verdicts(name, None, answers | {first: worked(name, None)[first]})
        assert mended[question].score == 0


@every_sheet
def test_the_same_junk_everywhere_earns_nothing(name):
    for junk in 0, 1, -1, 0.99, "x", "1/0", "10^10^10":
        found = verdicts(name, "a", dict.fromkeys(find_sheet(name)._by_name, junk))
        assert sum(verdict.score for verdict in found.values()) == 0


@every_sheet
def test_no_earlier_formula_breaks_a_route(name):
    """Each lacks one symbol in turn, so that slopes vanish and roots go missing."""
    sheet = find_sheet(name)
    given = sheet._given(None)
    for q in (q for q in sheet.questions if isinstance(q, Formula)):
        for symbol in sp.S(q.key(given)).free_symbols:
            answers = dict.fromkeys(sheet._by_name, 7.77e-5) | {
                q.name: q.key(given).subs(symbol, 1)
            }
            later = [
                k for k, x in sheet._by_name.items() if any(q.name in r for r, _ in x._routes())
            ]
            for k in later:
                assert (
                    sheet._verdict(k, {k: encode(v) for k, v in answers.items()}, given).score == 0
                )


def wrong_answers(right, rng):
    if isinstance(right, str):
        yield from sorted({*"abc"} - {right})
        return
    for factor in 1e-2, 0.3, 0.6, 0.93, 1.07, 1.6, 3.1, 1e3:
        if isinstance(right, dict):
            yield {k: factor * x for k, x in right.items()}
            yield {k: (x or factor) * rng.uniform(0.5, 1.5) for k, x in right.items()}
        elif isinstance(right, list):
            yield [[(factor * x, y, w) for x, y, w in panel] for panel in right]
        else:
            yield factor * right


@every_sheet
def test_no_feedback_holds_a_figure(name):
    """Only the numbers of panels, which are the student's own, and a tolerance may be named."""
    sheet, rng = find_sheet(name), np.random.default_rng(16)
    for student in None, "a":
        for q in sheet.questions:
            right = q.key(sheet._given(student)) if hasattr(q, "key") else None
            for answer in wrong_answers(
                worked(name, student)[q.name] if right is None else right, rng
            ):
                feedback = alone(name, student, q.name, answer).feedback
                if isinstance(q, Pattern):
                    feedback = re.sub(r"Panels? \d+( and \d+)?|within 1 %", "", feedback)
                assert feedback in getattr(q, "mistakes", ()) or not re.search(r"\d", feedback)


@every_sheet
def test_no_printed_example_is_a_valid_answer(name):
    cells = json.loads((ROOT / f"exercises/{name}.ipynb").read_text("utf-8"))["cells"]
    text = "".join(line for c in cells if c["cell_type"] == "markdown" for line in c["source"])
    examples = re.findall(r"`([{\[].*?[}\]])`", text)
    assert len(examples) >= len(structures(name))
    for example in examples:
        for student in STUDENTS[:5]:
            answers = dict.fromkeys(find_sheet(name)._by_name, eval(example, {"theta": t}))
            assert not any(v.score for v in verdicts(name, student, answers).values()), example


@pytest.mark.parametrize(
    ("name", "question", "half", "nothing"),
    [
        ("collapse", "moments", 0.51, 0.49),
        ("stringer_panel", "wall_forces", 0.51, 0.49),
        ("slab_bounds", "field", 0.51, 0.49),
        ("membranes", "reinforcement", 1.99, 2),
    ],
)
def test_a_weak_bound_earns_nothing(name, question, half, nothing):
    for student in STUDENTS[:10]:
        right = worked(name, student)[question]
        for factor, score in (half, 0.5), (nothing, 0):
            answer = {k: factor * x for k, x in right.items()}
            assert alone(name, student, question, answer).score == score


def test_every_structure_is_a_bound_that_is_tested_or_has_no_part_marks():
    found = {(name, q) for name in sheet_names() for q in structures(name)}
    weak = {
        ("collapse", "moments"),
        ("stringer_panel", "wall_forces"),
        ("membranes", "reinforcement"),
        ("slab_bounds", "field"),
    }
    all_or_nothing = {("mohr", "pole"), ("virtual_work", "unit_field")}
    assert {(n, q) for n, q in found if q != "mechanism"} - weak - all_or_nothing == {
        ("interaction", "stress_field")
    }
    # There, all the steel in tension with the concrete to match carries less than half the moment.
    alpha = sp.Symbol("alpha")
    angle = sp.nsolve(alpha - sp.sin(2 * alpha) / 2 - sp.pi / 2 - 0.4, alpha, 1.8)
    verdict = alone("interaction", None, "stress_field", {"concrete": angle, "steel": 0})
    assert (verdict.score, "less than half" in verdict.feedback) == (0, True)


@pytest.mark.parametrize(
    ("name", "student", "question", "answer", "score", "words"),
    [
        ("collapse", "26-101-777", "moments", {1: -160, 2: 124, 3: 160, 4: -160}, 1, "Correct"),
        ("membranes", "26-202-888", "rigid_stress", -3, 1, "Correct"),
        ("truss", None, "collapse_load", 2.41 * N_y, 1, "Correct"),
        ("truss", None, "collapse_load", "(1 + √2) N_y = F_u", 1, "Correct"),
        ("truss", None, "collapse_load", "F/N_y = 2.414", 0, "Only the right side"),
        ("truss", None, "collapse_load", "F*l = 2.414 N_y", 0, "not solved"),
        ("virtual_work", None, "delta_10", "P*l^2/(8*E*I)", 1, "Correct"),
        ("virtual_work", None, "delta_10", "P*l^2/8/E*I", 0, "does not belong"),
        ("mohr", None, "sigma_1", "110 MPa", 1, "Correct"),
        ("truss", None, "collapse_load", 2.4 * N_y, 0, "rounding"),
        ("truss", None, "collapse_load", 24 * N_y, 0, "constant factor"),
        ("truss", None, "collapse_load", "2,414 Ny", 1, "2,414 was read as 2.414"),
        ("torsion", None, "curve", 1.33 - 0.333 / t**3, 1, "Correct"),
        ("virtual_work", None, "span_moment", (140, 1), 0, "decimal comma"),
        ("virtual_work", None, "span_moment", "140 kN", 0, "in kNm"),
        ("virtual_work", None, "delta_10", "P*l^2/8EI", 0, "two ways"),
        ("mohr", None, "direction", 1.249, 0, "radians"),
        ("mohr", None, "direction", 251.6, 0, "range"),
        ("mohr", None, "direction", -108.4, 0, "range"),
        ("collapse", None, "portal_factor", 1.875, 0, "does not govern"),
        ("truss", None, "reading_a", 421.3, 0, "diagonal"),
        (
            "hardening",
            None,
            "exact_shift",
            -460 + worked("hardening", None)["exact_shift"],
            0,
            "X itself",
        ),
        ("stringer_panel", None, "web_force", "T/a + P/2 + Q4", 0, "wrong sign"),
    ],
)
def test_answers_that_students_gave(name, student, question, answer, score, words):
    verdict = alone(name, student, question, answer)
    assert (verdict.score, words in verdict.feedback) == (score, True), verdict


def test_a_decimal_comma_in_the_call_gets_a_word(capsys):
    open_sheet("virtual_work").answer("span_moment", 153, 1)
    assert "decimal comma" in capsys.readouterr().out


def test_an_area_may_be_rounded_up_to_two_decimals():
    for student in STUDENTS[:30]:
        area = np.ceil(100 * worked("membranes", student)["reinforcement"]["a_sz"]) / 100
        assert alone("membranes", student, "reinforcement", {"a_sx": 0, "a_sz": area}).score == 1
