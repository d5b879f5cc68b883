import json

import pytest
from tests.support import ROOT, command, write_notebook

from traglast.cli._workbook import lab_command


def test_init_never_overwrites(tmp_path):
    assert command("init", tmp_path).exit_code == 0
    mine, lost = tmp_path / "exercises/interaction.ipynb", tmp_path / "notebooks/00_start.ipynb"
    mine.write_text("my work")
    lost.unlink()
    assert "1 files written" in command("init", tmp_path).output
    assert mine.read_text() == "my work"
    assert lost.read_bytes() == (ROOT / "notebooks/00_start.ipynb").read_bytes()


def test_lab_binds_to_localhost_unless_told_otherwise(tmp_path):
    words = lab_command(tmp_path, ["--port", "9999"])
    assert "--ServerApp.ip=localhost" in words
    assert words[-2:] == ["--port", "9999"]
    assert not any("token" in word for word in words[1:] if str(tmp_path) not in word)
    assert "--ServerApp.ip=localhost" not in lab_command(tmp_path, ["--ip=127.0.0.2"])


def test_min_score_sets_the_exit_code(tmp_path):
    cell = """from traglast.course import open_sheet
open_sheet("interaction").answer("squash_load", -5890)"""
    notebook = write_notebook(tmp_path / "a.ipynb", cell)
    assert command("grade", notebook, "--out", tmp_path, "--min-score", 10).exit_code == 0
    assert command("grade", notebook, "--out", tmp_path, "--min-score", 11).exit_code == 1


@pytest.mark.parametrize(
    "words",
    [
        "grade",
        "grade absent.ipynb",
        "grade empty",
        "grade a.ipynb --jobs 0",
        "grade a.ipynb --timeout nan",
        "grade a.ipynb --min-score 101",
        "grade a.ipynb --out a.ipynb/marks",
        "release a.ipynb --out exercises",
        "release empty --out exercises",
        "init a.ipynb",
        "lab a.ipynb",
    ],
)
def test_a_wrong_call_exits_with_2(words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_notebook(tmp_path / "a.ipynb", "1")
    (tmp_path / "empty").mkdir()
    result = command(*words.split())
    assert result.exit_code == 2
    assert "Error" in result.output


def test_release_blanks_answers_and_drops_the_working(tmp_path):
    open_cell = 'é = 1; sheet.answer(\n    "a",\n    f(é, ")"),\n)  # kept'
    path = write_notebook(tmp_path / "s.ipynb", open_cell, 'k = 2\nsheet.answer("b", value=k)', "k")
    solution = json.loads(path.read_text("utf-8"))
    for cell in solution["cells"][1:]:
        cell["metadata"]["tags"] = ["solution"]
    solution["cells"][0]["outputs"] = [{"output_type": "stream", "text": "the key"}]
    path.write_text(json.dumps(solution))
    assert command("release", path, "--out", tmp_path).exit_code == 2
    assert command("release", path, "--out", tmp_path / "out").exit_code == 0
    cells = json.loads((tmp_path / "out/s.ipynb").read_text("utf-8"))["cells"]
    sources = ["".join(cell["source"]) for cell in cells]
    assert sources == ['é = 1; sheet.answer("a", ...)  # kept', 'sheet.answer("b", ...)']
    assert not any(cell["outputs"] for cell in cells)


def test_a_workbook_without_solutions_stays_so(tmp_path):
    for words in ["--no-solutions"], []:
        assert command("init", tmp_path, *words).exit_code == 0
        assert (tmp_path / "exercises/mohr.ipynb").exists()
        assert not (tmp_path / "solutions").exists()


def released(tmp_path, *cells, tags=()):
    opening = 'from traglast.course import open_sheet\nsheet = open_sheet("beam")\ng = sheet.given'
    path = write_notebook(tmp_path / "beam.ipynb", opening, *cells)
    notebook = json.loads(path.read_text())
    notebook["cells"][1]["metadata"]["tags"] = list(tags)
    path.write_text(json.dumps(notebook))
    key = ROOT / "tests/released/05cdc2a/beam.py"
    return command("release", path, "--key", key, "--out", tmp_path / "out")


WORKING, ANSWER = "q = 16 * g.Mp / g.l**2\n", 'sheet.answer("load", q)\n'


@pytest.mark.parametrize(
    ("cell", "tags"),
    [
        (WORKING + ANSWER, ["Solution"]),
        (WORKING + ANSWER, [" solutions"]),
        (f"### BEGIN SOLUTION\n{WORKING}### END SOLUTION\n{ANSWER}", []),
        (f"# begin solution\n{WORKING}{ANSWER}# end solution", []),
        (
            f"def f():\n    # BEGIN SOLUTION\n    return {WORKING[4:]}    # END SOLUTION\n{ANSWER}",
            [],
        ),
        (WORKING.replace("\n", "  # SOLUTION\n") + ANSWER, []),
    ],
)
def test_release_knows_the_usual_marks_of_working(tmp_path, cell, tags):
    result = released(tmp_path, cell, tags=tags)
    assert (result.exit_code, "no place to answer number" in result.output) == (0, True)
    code = "".join(json.loads((tmp_path / "out/beam.ipynb").read_text())["cells"][1]["source"])
    assert ("16" in code, 'sheet.answer("load", ...)' in code) == (False, True)
    compile(code, "cell", "exec")


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ([WORKING + ANSWER], "cell 2 would hand out the working for q"),
        ([WORKING, "r = q", ANSWER.replace("q)", "r.subs(g.l, 1))")], "working for r"),
        (["q = 53.3", ANSWER], "working for q"),
        (["q: float = round(16 * g.span)", ANSWER.replace("q)", "float(q))")], "working for q"),
        (["r = frames.collapse(beam)", ANSWER.replace("q)", "r.load_factor)")], "working for r"),
        (["q = (  # SOLUTION\n    16 * g.Mp\n)", ANSWER], "one line only"),
        (['sheet.check("load", 16 * g.Mp / g.l**2)', ANSWER], "give a key away"),
        ([f"### BEGIN SOLUTION\n{WORKING}", ANSWER], "no END SOLUTION"),
        (['sheet.answer("numbr", 1)'], "numbr is unknown"),
    ],
)
def test_release_hands_out_no_working_by_accident(tmp_path, cells, words):
    result = released(tmp_path, *cells)
    assert (result.exit_code, words in result.output) == (2, True), result.output
    assert not (tmp_path / "out").exists()


def test_release_warns_of_arithmetic_that_leads_to_an_answer(tmp_path):
    result = released(
        tmp_path, "D = 16 * g.Mp", f"# BEGIN SOLUTION\nq = D\n# END SOLUTION\n{ANSWER}"
    )
    assert (result.exit_code, "cell 2 is handed out, and may hold" in result.output) == (0, True)


def test_release_keeps_working_that_is_given_on_purpose(tmp_path):
    assert released(tmp_path, WORKING, ANSWER, tags=["given"]).exit_code == 0
    assert "16 * g.Mp" in (tmp_path / "out/beam.ipynb").read_text()
