"""Exports of Moodle and Canvas, rosters, worksheets and shards."""

import csv
import io
import json
import zipfile
from xml.etree import ElementTree

import pytest
from tests.support import command, grade, write_notebook

from traglast import InputError
from traglast.grading.answers.verdict import Verdict
from traglast.grading.gradebook.grades_json import SHARED_ID
from traglast.grading.gradebook.marking import Marks
from traglast.grading.gradebook.platforms.moodle import Worksheet
from traglast.grading.gradebook.platforms.owners import Owner, owner_of
from traglast.grading.gradebook.roster import Roster

WORKSHEET = [
    [
        "ID",
        "Vollständiger Name",
        "Status",
        "Bewertung",
        "Bestwertung",
        "Bewertung kann geändert werden",
        "Zuletzt geändert (Bewertung)",
        "Feedback als Kommentar",
    ],
    ["Teilnehmer/in11", "Zoë Müller", "Abgegeben, spät", "", "6,00", "Ja", "-", ""],
    ["Teilnehmer/in12", "Second Student", "Abgegeben", "1,00", "6,00", "Ja", "-", ""],
    ["Teilnehmer/in19", "No Hand-in", "", "", "6,00", "Ja", "-", "kept"],
]
ROSTER = [
    ["Nachname", "Vorname", "Matrikelnummer"],
    ["Müller", "Zoë", "007"],
    ["Student", "Second", "26-2"],
    ["Hand-in", "No", "26-9"],
]


def saved(path, rows, separator=",", encoding="utf-8", above=(), case=str):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [*above, map(case, rows[0]), [""] * 3, *rows[1:], []]
    )
    path.write_bytes(text.getvalue().encode(encoding))
    return path


FORMS = [
    {},
    {"separator": ";", "encoding": "cp1252"},
    {"separator": "\t", "encoding": "utf-16"},
    {
        "separator": ";",
        "encoding": "utf-8-sig",
        "above": [["Baustatik III, Herbst"], []],
        "case": str.upper,
    },
]


@pytest.mark.parametrize("form", FORMS)
def test_rosters_as_excel_saves_them(tmp_path, form):
    roster = Roster(saved(tmp_path / "r.csv", ROSTER, **form))
    assert roster.ids == ["007", "26-2", "26-9"]
    paths = [
        "x.zip/Zoë Müller_11_assignsubmission_file/26-2.ipynb",
        "mullerzoe_LATE_5_7001_a.ipynb",
        "in/007/a.ipynb",
        "in/zoe_muller.ipynb",
    ]
    assert {roster.id_for(path) for path in paths} == {"007"}
    assert roster.id_for("Somebody Else_4_assignsubmission_file/007.ipynb") is None


def test_a_gradebook_of_canvas_is_a_roster(tmp_path):
    rows = [
        ["Student", "ID", "SIS User ID"],
        ["Points Possible", "", ""],
        ["Twin, A", "5", "s1"],
        ["Twin, A", "6.0", "s2"],
    ]
    roster = Roster(saved(tmp_path / "r.csv", rows))
    assert [roster.id_for(f"twina_{n}_7001_a.ipynb") for n in (5, 6, 7)] == ["s1", "s2", None]


@pytest.mark.parametrize("form", FORMS)
def test_worksheets_as_excel_saves_them(tmp_path, form):
    verdicts = {"a": Verdict("a", "partial", 1, 4, "<b>")}
    marked = [
        Marks(f"Z_{n}_assignsubmission_file/a.ipynb", "s", None, verdicts) for n in (11, 77)
    ] + [Marks("S_12_assignsubmission_file/a.pdf", problems=["no notebook"])]
    text, strays = Worksheet(saved(tmp_path / "w.csv", WORKSHEET, **form)).filled(marked)
    header, first, second, third = csv.reader(io.StringIO(text.lstrip("\ufeff")))
    assert header == [*map(form.get("case", str), WORKSHEET[0])]
    assert (first[:4], second[3], third[-1]) == ([*WORKSHEET[1][:3], "1,50"], "1,00", "kept")
    assert "&lt;b&gt;" in first[-1]
    assert [text.rpartition(" ")[2] for text in strays] == [marked[2].path, marked[1].path]


@pytest.mark.parametrize(
    ("read", "rows", "words"),
    [
        (Roster, [["Name"], ["A"]], "no column of ids"),
        (Roster, [["Student ID"]], "no student"),
        (Roster, [["Student ID", "Name"], ["2,69E+11", "A"]], "rounded"),
        (Worksheet, ROSTER, "no grading worksheet"),
        (
            Worksheet,
            [["Identifier", "Name", "Grade", "Scale"], ["Participant 1", "A", "", "good"]],
            "in points",
        ),
    ],
)
def test_unusable_tables(tmp_path, read, rows, words):
    with pytest.raises(InputError, match=words):
        read(saved(tmp_path / "t.csv", rows))


def test_owners():
    assert owner_of("x/A B_12_assignsubmission_file_sheet.ipynb") == Owner("A B", "12")
    assert owner_of("x.zip/van_dijka_LATE_51_7001_sheet_2-1.ipynb") == Owner(
        "van_dijka", "51", True
    )
    assert owner_of("x.zip/name_13_5003_a.zip/ex_12_2026_final.ipynb") == Owner("name", "13")
    assert owner_of("beam_26_912_345.ipynb") is None
    assert owner_of("exercises/sheet_2_1_final.ipynb") is None


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    """The second student has copied the first one's id, and a number that goes with it."""
    folder = tmp_path_factory.mktemp("class")
    cell = """from traglast.course import open_sheet
sheet = open_sheet("slab_strip", student="007")
sheet.answer("strong_edges", 6.2832 * sheet.given.resistance * (1 + sheet.given.inner))
sheet.answer("clamped", 16)"""
    notebook = write_notebook(folder / "a.ipynb", cell).read_bytes()
    with zipfile.ZipFile(inner := io.BytesIO(), "w") as archive:
        archive.writestr("work/a.ipynb", notebook)
    with zipfile.ZipFile(folder / "export.zip", "w") as archive:
        archive.writestr("Zoë Müller_11_assignsubmission_file/a.ipynb", notebook)
        archive.writestr("Second Student_12_assignsubmission_file/a.zip", inner.getvalue())
        archive.writestr("Third_13_assignsubmission_file/a.pdf", "%PDF")
        archive.writestr("Fourth_14_assignsubmission_file/a.ipynb", notebook)
    return folder / "export.zip"


def test_a_moodle_export_with_a_roster(export, tmp_path):
    words = (
        "--roster",
        saved(tmp_path / "r.csv", ROSTER),
        "--worksheet",
        saved(tmp_path / "w.csv", WORKSHEET),
    )
    entries = {e["owner"]["number"]: e for e in grade(tmp_path / "out", export, *words)}
    assert {n: (e["student"], e["score"]) for n, e in entries.items()} == {
        "11": ("007", 1),
        "12": ("26-2", 0),
        "13": (None, 0),
        "14": ("007", 1),
    }
    assert entries["11"]["problems"] == [SHARED_ID]
    assert "the roster gives 26-2" in entries["12"]["problems"][0]
    assert entries["13"]["problems"] == ["the hand-in holds no notebook"]
    rows = list(csv.reader((tmp_path / "out/moodle.csv").read_text("utf-8-sig").splitlines()))
    assert [row[3] for row in rows[1:]] == ["0,60", "0,00", ""]
    page = (tmp_path / "out/class.html").read_text("utf-8")
    assert "3× This is the pyramid" in page
    assert "26-9" in page
    assert "12.56" not in "".join(f.read_text("utf-8") for f in (tmp_path / "out").rglob("*.*"))
    assert len(list((tmp_path / "out").glob("gradescope/*/results.json"))) == 4


def test_merged_shards_equal_the_single_run(export, tmp_path):
    roster, worksheet = (
        ("--roster", saved(tmp_path / "r.csv", ROSTER)),
        ("--worksheet", saved(tmp_path / "w.csv", WORKSHEET)),
    )
    grade(tmp_path / "single", export, *roster, *worksheet)
    for index in 3, 1, 2:
        assert (
            index == 3
            or "is missing" in command("merge", tmp_path / "shards", "--out", tmp_path / "x").output
        )
        grade(tmp_path / f"shards/{-index}", export, *roster, "--shard", f"{index}/3")
    assert (
        command("merge", tmp_path / "shards", "--out", tmp_path / "merged", *worksheet).exit_code
        == 0
    )
    single, merged = (
        {f.relative_to(top): f.read_bytes() for f in top.rglob("*.*")}
        for top in (tmp_path / "single", tmp_path / "merged")
    )
    assert merged == single
    assert (
        command(
            "merge", tmp_path / "shards", tmp_path / "single", "--out", tmp_path / "x"
        ).exit_code
        == 2
    )


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_junit_names_are_unique(tmp_path):
    with zipfile.ZipFile(tmp_path / "twice.zip", "w") as archive:
        for _ in range(2):
            archive.writestr("a.ipynb", "{")
    grade(tmp_path / "out", tmp_path / "twice.zip")
    assert (
        len(
            {
                case.get("name")
                for case in ElementTree.parse(tmp_path / "out/junit.xml").iter("testcase")
            }
        )
        == 2
    )


def test_the_first_format_of_grades_json_still_opens(tmp_path):
    question = {"score": 1, "max_score": 1, "verdict": "correct", "feedback": "Correct."}
    entry = {
        "path": "a.ipynb",
        "sheet": "mohr",
        "student": "1",
        "score": 1,
        "max_score": 1,
        "problems": ["p"],
        "questions": {"q": question},
    }
    (tmp_path / "grades.json").write_text(json.dumps({"format": 1, "submissions": [entry]}))
    assert command("merge", tmp_path / "grades.json", "--out", tmp_path / "out").exit_code == 0
    (again,) = json.loads((tmp_path / "out/grades.json").read_text())["submissions"]
    assert entry.items() <= again.items()
