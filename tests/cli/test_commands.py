import json
import re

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


def test_the_book_is_whole_linked_and_needs_no_script(tmp_path):
    assert command("book", tmp_path).exit_code == 0
    assert len(list(tmp_path.glob("notebooks/*.html"))) == len(list(ROOT.glob("notebooks/*.ipynb")))
    for page in tmp_path.rglob("*.html"):
        text = page.read_text("utf-8")
        for link in re.findall(r'(?:href|src)="(?!data:|https?:)([^"]*)"', text):
            name, _, anchor = link.partition("#")
            target = (page.parent / name if name else page).read_text("utf-8")
            assert not anchor or f'id="{anchor}"' in target
        prose = re.sub(r"<(pre|code)\b.*?</\1>", "", text, flags=re.DOTALL)
        assert not re.search(r"<script|<mi>&</mi>|<mi>&amp;|\$|\\[a-zA-Z]", prose), page.name
    lesson = (tmp_path / "notebooks/13_yield_lines.html").read_text("utf-8")
    assert all(part in lesson for part in ("<mfrac>", "<img", "<details>", "14_box_girder.html"))
