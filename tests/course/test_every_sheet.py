import pytest
from tests.support import ROOT, command, grade

from traglast.course import open_sheet, sheet_names
from traglast.course._catalogue import find_sheet
from traglast.grading.answers.plain_data import encode
from traglast.grading.gradebook.marking import COPY

pytestmark = pytest.mark.parametrize("name", sheet_names())

# Students keep their numbers in every release. Never change an entry here.
PINNED = {
    "slab_bounds": {
        "length": 6.5,
        "width": 5.5,
        "along": 16,
        "across": 50,
        "top": 15,
        "twist": -11,
    },
    "biaxial": {"width": 80, "depth": 150, "strong": 35, "weak": 40, "force": 1500, "height": 1.6},
    "hinge": {"flange": 90, "web": 200, "plate": 12, "strength": 275, "span": 6},
    "torsion": {"radius": 48, "f_y": 355, "twist": 1.8, "width": 100},
    "slab_strip": {"resistance": 80, "edge": 0.1, "inner": 1.4},
    "thin_walled": {"depth": 190, "width": 75, "length": 1800, "torque": 210000, "crowd": 9},
    "stringer_panel": {"length": 17, "weakness": 5, "load": 25, "torque": 200},
    "box_girder": {
        "stirrups": 400,
        "top": 1000,
        "bottom": 2400,
        "moment": 2300,
        "shear": 900,
        "torque": 3800,
    },
    "mohr": {"sx": 35, "sz": 160, "txz": 25, "strength": 275},
    "membranes": {
        "thickness": 210,
        "area_x": 2.1,
        "area_z": 1.0,
        "shear": 310,
        "tension": 80,
        "compression": 640,
    },
    "hardening": {"span": 7, "limit": 340, "stiffness": 30000, "softness": 5, "overload": 1.15},
    "virtual_work": {"span": 6, "ratio": 0.6, "load": 120, "stiffness": 80000},
    "truss": {"side": 2500, "strength": 380, "stiffness": 260000},
    "collapse": {"length": 3.5, "strength": 100, "horizontal": 10, "vertical": 24},
    "interaction": {
        "radius": 200,
        "strength": 20,
        "ratio": 0.32,
        "force": 280,
        "eccentricity": 400,
    },
}


def test_a_students_numbers_never_change(name):
    given = open_sheet(name, "26-912-345").given
    assert {k: v for k, v in given.items() if isinstance(v, int | float)} == PINNED[name]


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """All solutions under three ids, and all exercises, in one run."""
    folder = tmp_path_factory.mktemp("class")
    for name in sheet_names():
        solution = (ROOT / f"solutions/{name}.ipynb").read_text("utf-8")
        assert "student=None" in solution
        for student in (None, "26-912-345", "b"):
            text = solution.replace("student=None", f"student={student!r}")
            (folder / f"{name}_{student}.ipynb").write_text(text, "utf-8")
    blanks = (ROOT / f"exercises/{name}.ipynb" for name in sheet_names())
    return grade(tmp_path_factory.mktemp("out"), folder, *blanks)


def test_the_solution_scores_all_for_any_student_and_the_exercise_nothing(name, graded):
    *solved, blank = (entry for entry in graded if entry["sheet"] == name)
    assert {entry["student"] for entry in solved} == {None, "26-912-345", "b"}
    for entry in solved:
        assert (entry["score"], entry["problems"]) == (entry["max_score"], [COPY]), entry
    assert (blank["sheet"], blank["score"], blank["problems"]) == (name, 0, [])
    assert {question["verdict"] for question in blank["questions"].values()} == {"missing"}


def test_the_exercise_is_the_released_solution(name, tmp_path):
    command("release", ROOT / f"solutions/{name}.ipynb", "--out", tmp_path)
    exercise = (ROOT / f"exercises/{name}.ipynb").read_text("utf-8")
    assert (tmp_path / f"{name}.ipynb").read_text("utf-8") == exercise
    questions = find_sheet(name).questions
    assert 6 <= len(questions) <= 10
    assert exercise.count("<summary>Hint") == exercise.count("sheet.answer(") == len(questions)


def test_typical_mistakes_are_recognised(name):
    sheet = find_sheet(name)
    for student in (None, *"abcde"):
        given = sheet._given(student)
        for question in (q for q in sheet.questions if hasattr(q, "key")):
            assert question.mistakes
            assert question._judge(encode(question.key(given)), given).verdict == "correct"
            for explanation, mistake in question.mistakes.items():
                results = mistake(given)
                for result in results if isinstance(results, tuple) else [results]:
                    verdict = question._judge(encode(result), given)
                    assert verdict.feedback == explanation, (student, question.name)
