"""workbook.zip is the workbook of release 05cdc2a, less the outputs of its cells."""

import json
import shutil
import zipfile

import pytest
from tests.support import ROOT, command, grade

from traglast.cli import _update
from traglast.cli._editions import workbook_files

OLD = ROOT / "tests/released/05cdc2a"
LESSON = "notebooks/03_limit_theorems.ipynb"


def edit(file, change):
    notebook = json.loads(file.read_bytes())
    change(notebook["cells"])
    file.write_text(json.dumps(notebook))


def note(cells):
    cells.insert(2, {"cell_type": "markdown", "metadata": {}, "source": "Ask about the sign."})


def run(cells):
    cell = next(cell for cell in cells if cell["cell_type"] == "code")
    cell["outputs"] = [{"output_type": "stream", "name": "stdout", "text": "1"}]
    cells.append({**cell, "source": [], "outputs": []})


def contents(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


@pytest.fixture
def old(tmp_path):
    folder = tmp_path / "workbook"
    zipfile.ZipFile(OLD / "workbook.zip").extractall(folder)
    shutil.copy(OLD / "handins/collapse.ipynb", folder / "exercises")
    edit(folder / LESSON, note)
    edit(folder / "notebooks/04_frames.ipynb", run)
    (folder / "notebooks/05_hardening.ipynb").write_text('{"cells": [<<<<<<< a merge gone wrong')
    (folder / "notebooks/03_limit_theorems_mine.ipynb").write_text("an earlier copy")
    (folder / "docs/errata.md").write_bytes((folder / "docs/errata.md").read_bytes() + b"Mine.")
    return folder


MOVED = {
    LESSON: "notebooks/03_limit_theorems_mine_2.ipynb",
    "notebooks/05_hardening.ipynb": "notebooks/05_hardening_mine.ipynb",
    "docs/errata.md": "docs/errata_mine.md",
}


def check(folder, before):
    after, new = contents(folder), dict(workbook_files())
    new["new_exercises/collapse.ipynb"] = new["exercises/collapse.ipynb"]
    stays = "exercises/collapse.ipynb", "notebooks/03_limit_theorems_mine.ipynb"
    mine = {MOVED.get(name, name): before[name] for name in [*MOVED, *stays]}
    del after[".traglast.json"]
    assert after == new | mine


@pytest.mark.parametrize("opened_first", [False, True])
def test_all_is_renewed_and_nothing_is_lost(old, opened_first):
    before = contents(old)
    if opened_first:
        assert command("init", old).output.count("traglast update") == 1
    said = command("update", old).output
    check(old, before)
    assert all(name in said for name in [*MOVED.values(), "new_exercises/collapse.ipynb"])
    assert "traglast update" not in command("init", old).output
    assert ": 0 files written" in command("update", old).output
    check(old, before)


def test_the_answered_sheet_keeps_its_marks(old, tmp_path):
    command("update", old)
    marks = grade(tmp_path / "all", old / "exercises")
    stored = json.loads((OLD / "grades.json").read_bytes())["submissions"]
    now, then = ([m["score"] for m in ms if m["sheet"] == "collapse"] for ms in (marks, stored))
    assert now == then != [0]
    assert not any("practice" in m["path"] for m in marks)


@pytest.mark.parametrize("after", [0, 7, 30])
def test_a_run_that_is_cut_short_is_finished_by_the_next(old, after, monkeypatch):
    before, write, written = contents(old), _update.write, []

    def until_the_disk_is_full(file, content):
        if len(written) >= after and file.suffix == ".ipynb":
            raise OSError("No space left")
        written.append(write(file, content))

    with monkeypatch.context() as patch:
        patch.setattr(_update, "write", until_the_disk_is_full)
        assert command("update", old).exit_code == 2
    command("update", old)
    check(old, before)


@pytest.mark.parametrize("record", [True, False])
def test_work_in_a_current_workbook_is_left_alone(record, tmp_path, monkeypatch):
    command("init", tmp_path)
    for name in LESSON, "exercises/mohr.ipynb":
        edit(tmp_path / name, note)
    if not record:
        (tmp_path / ".traglast.json").unlink()
    before = contents(tmp_path)
    assert "traglast update" not in command("init", tmp_path).output
    monkeypatch.chdir(tmp_path)
    assert ": 0 files written" in command("update").output
    assert contents(tmp_path).items() >= before.items()


def test_another_folder_is_refused(tmp_path):
    result = command("update", tmp_path)
    assert (result.exit_code, "is no workbook" in result.output) == (2, True)
    assert not any(tmp_path.iterdir())


def test_a_copy_of_a_workbook_without_solutions_gets_none(tmp_path):
    command("init", tmp_path, "--no-solutions")
    (tmp_path / ".traglast.json").unlink()
    assert "0 files written" in command("update", tmp_path).output
