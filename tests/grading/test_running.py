"""One bad cell or file never costs other answers."""

import json
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest
from tests.support import grade, write_notebook

from traglast.grading.gradebook.grades_json import SHARED_ID
from traglast.grading.running import batch

OPEN = """from sympy import *
from traglast.course import open_sheet
sheet = open_sheet("interaction", student="26-912-345")
alpha, omega = symbols("alpha omega")"""
FIRST = 'sheet.answer("m_steel", 2 * omega * sin(alpha))'
LAST = 'sheet.answer("m_concrete", 2 * sin(alpha)**3 / 3)'
STUBBORN = "while True:\n    try:\n        while True: pass\n    except BaseException: pass"


@pytest.fixture(params=[True, False], ids=["forked", "spawned"])
def forked(request, monkeypatch):
    monkeypatch.setattr(batch, "WORTH_A_SERVER", 1 if request.param else 10**6)


BAD_CELLS = [
    ("1 / 0", "raised ZeroDivisionError"),
    ("def f(:", "raised SyntaxError"),
    ("input()", "raised EOFError"),
    ("raise SystemExit", "raised SystemExit"),
    ("while True: pass", "cell 3 (while True: pass) ran past 2 s"),
    (STUBBORN, "ran past 2 s"),
    ("import os; os._exit(1)", "ended the Python process"),
    (f"{FIRST}\nimport os; os.abort()", "ended the Python process"),
    ("hog = []\nwhile True: hog.append(bytearray(2**24))", "needed more than 256 MB"),
    ("import numpy; numpy.ones(10**10)", "needed more than 256 MB"),
    ("def f(): f()\nf()", "raised RecursionError"),
    ("import time; time.sleep(60)", "ran past 2 s"),
]


def test_a_bad_cell_is_named_and_the_rest_counts(tmp_path, forked):
    for k, (cell, _) in enumerate(BAD_CELLS):
        cells = OPEN.replace("345", str(k)), "" if FIRST in cell else FIRST, cell, LAST
        write_notebook(tmp_path / f"in/{k:02d}.ipynb", *cells)
    entries = grade(tmp_path / "out", tmp_path / "in", "--timeout", 2, "--memory", 256)
    for entry, (cell, problem) in zip(entries, BAD_CELLS, strict=True):
        (reported,) = entry["problems"]
        assert (entry["score"], reported[:7], problem in reported) == (2, "cell 3 ", True), cell


def test_ordinary_notebook_habits_do_no_harm(tmp_path, forked):
    cells = [
        "%matplotlib inline\n%time x = 1\n!echo hello",
        "json = open = print = None",
        "import sys; sys.stdout.write('x' * 50_000_000)",
        "from traglast import explore\nexplore.sections.neutral_axis()",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2]); plt.show()",
        'sheet.answer("m_steel", 0)',
    ]
    notebook = write_notebook(tmp_path / "a.ipynb", OPEN, *cells, FIRST, LAST)
    (entry,) = grade(tmp_path / "out", notebook)
    assert (entry["score"], entry["problems"]) == (2, [])


def test_only_answers_count_not_verdicts_or_outputs(tmp_path):
    cheat = "import traglast.grading.answers.questions as q\nq.Formula._mark = lambda *a: q.RIGHT"
    path = write_notebook(tmp_path / "a.ipynb", OPEN, cheat, 'sheet.answer("m_steel", 1)')
    notebook = json.loads(path.read_text())
    notebook["cells"][2]["outputs"] = [{"output_type": "stream", "text": "✓ m_steel: 1 of 1."}]
    notebook["cells"][2]["metadata"] = {"score": 1}
    path.write_text(json.dumps(notebook))
    (entry,) = grade(tmp_path / "out", path)
    assert entry["questions"]["m_steel"]["verdict"] == "wrong"


@pytest.mark.skipif(not Path("/proc").exists(), reason="looks for the child in /proc")
def test_scratch_folder_clean_environment_and_no_child_left(tmp_path, monkeypatch, forked):
    monkeypatch.setenv("GRADER_SECRET", "x")
    note = tmp_path / "note.json"
    cell = f"""import json, os, pathlib, subprocess
child = subprocess.Popen(["sleep", "60"], start_new_session=True)
facts = [child.pid, os.getpid(), os.getcwd(), list(os.environ)]
pathlib.Path({str(note)!r}).write_text(json.dumps(facts))"""
    grade(tmp_path / "out", write_notebook(tmp_path / "a.ipynb", OPEN, cell))
    child, process, folder, variables = json.loads(note.read_text())
    assert process != os.getpid()
    assert not Path(folder).exists()
    assert "GRADER_SECRET" not in variables
    time.sleep(0.2)
    state = Path(f"/proc/{child}/stat")
    assert not state.exists() or state.read_text().split()[2] == "Z"


def test_folders_zips_encodings_and_unreadable_files(tmp_path):
    folder = tmp_path / "class"
    text = write_notebook(folder / "Zoë Müller.ipynb", OPEN, "# Prüfung", FIRST).read_text("utf-8")
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        (folder / f"{encoding}.ipynb").write_text(text, encoding=encoding, newline="\r\n")
    write_notebook(folder / ".ipynb_checkpoints" / "old.ipynb", OPEN)
    with zipfile.ZipFile(folder / "more.zip", "w") as archive:
        archive.writestr("../escape.ipynb", text)
        archive.writestr("__MACOSX/._escape.ipynb", "litter")
    bad = {"cut.ipynb": text[:99], "empty.ipynb": "", "list.ipynb": "[1]", "broken.zip": "PK"}
    for name, content in bad.items():
        (folder / name).write_text(content, encoding="utf-8")
    entries = {Path(entry["path"]).name: entry for entry in grade(tmp_path / "out", folder)}
    assert len(entries) == 9
    for name, entry in entries.items():
        assert (entry["score"], len(entry["problems"])) == ((0, 1) if name in bad else (1, 1))
        assert (entry["problems"] == [SHARED_ID]) == (name not in bad)
    assert not list(tmp_path.rglob("escape.ipynb"))


def test_no_sheet_and_two_ids(tmp_path):
    again = 'sheet = open_sheet("interaction", student="other")'
    write_notebook(tmp_path / "in" / "a.ipynb", "1 + 1")
    write_notebook(tmp_path / "in" / "b.ipynb", OPEN, FIRST, again, LAST)
    nothing, two = grade(tmp_path / "out", tmp_path / "in")
    assert nothing["problems"] == ["the notebook opens no sheet"]
    assert (two["student"], two["score"]) == ("other", 1)
    assert "26-912-345 were not marked" in two["problems"][0]


def test_no_state_passes_to_the_next_submission(tmp_path):
    spoil = """import builtins, os, sympy
sympy.sin, builtins.leak, os.environ["LEAK"] = sympy.cos, 1, "1"
open("leak.txt", "w").close()"""
    look = """import builtins, os
assert not ("LEAK" in os.environ or os.listdir() or hasattr(builtins, "leak"))"""
    write_notebook(tmp_path / "in/a.ipynb", spoil)
    write_notebook(tmp_path / "in/b.ipynb", look, OPEN, FIRST)
    write_notebook(tmp_path / "in/c.ipynb", "")
    _, second, _ = grade(tmp_path / "out", tmp_path / "in", "--jobs", 1)
    assert (second["score"], second["problems"]) == (1, [])


def test_cells_copied_and_out_of_order(tmp_path):
    wrong = 'sheet.answer("m_concrete", 0)'
    notebook = write_notebook(tmp_path / "a.ipynb", FIRST, wrong, OPEN, LAST, OPEN, LAST, "nowhere")
    (entry,) = grade(tmp_path / "out", notebook)
    assert entry["score"] == 2
    assert ["run last" in problem for problem in entry["problems"]] == [True, True, False]


def test_old_formats_broken_metadata_and_scripts(tmp_path):
    folder = tmp_path / "in"
    broken = json.loads(write_notebook(folder / "widgets.ipynb", OPEN, FIRST).read_text())
    broken["metadata"] = {"widgets": {"application/vnd.jupyter.widget-state+json": None}}
    broken["cells"] = [
        None,
        *({"cell_type": "code", "source": c["source"]} for c in broken["cells"]),
    ]
    old = {
        "nbformat": 3,
        "worksheets": [{"cells": [{"cell_type": "code", "input": [OPEN, "\n", FIRST]}]}],
    }
    (folder / "widgets.ipynb").write_text(json.dumps(broken))
    (folder / "old.ipynb").write_text(json.dumps(old))
    (folder / "helper.py").write_text("x = 1")
    (folder / "good.py").write_text(
        f"# Prüfung\n{OPEN}\n1 / 0\nif __name__ == '__main__':\n    {FIRST}\n",
        "utf-16",
        newline="\r\n",
    )
    (folder / "bad.py").write_text(f'{OPEN}\ndef f(:\ntext = """\nlong\n"""\n{FIRST}\n', "cp1252")
    entries = {Path(e["path"]).name: e for e in grade(tmp_path / "out", folder)}
    assert {name: e["score"] for name, e in entries.items()} == dict.fromkeys(
        ["bad.py", "good.py", "old.ipynb", "widgets.ipynb"], 1
    )
    assert entries["good.py"]["problems"][0].startswith("line 6 (1 / 0) raised ZeroDivisionError")
    assert [p[:6] for p in entries["bad.py"]["problems"]] == ["line 5", SHARED_ID[:6]]


def test_limits_refuse_without_running(tmp_path):
    folder = tmp_path / "in"
    write_notebook(folder / "cells.ipynb", *["1"] * 2001)
    with (folder / "large.ipynb").open("wb") as file:
        file.truncate(101 * 2**20)
    (folder / "nested.ipynb").write_text("[" * 10**6)
    with zipfile.ZipFile(folder / "swollen.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.ipynb", bytes(101 * 2**20))
    with zipfile.ZipFile(folder / "many.zip", "w") as archive:
        for k in range(20_001):
            archive.writestr(f"{k}.ipynb", "")
    problems = [entry["problems"][0] for entry in grade(tmp_path / "out", folder)]
    for problem, words in zip(
        problems, ["2,000 cells", "100 MB", "too many", "no notebook", "100 MB"], strict=True
    ):
        assert words in problem


@pytest.mark.skipif(sys.platform == "win32", reason="sends signals")
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_run_goes_on(tmp_path, how):
    log, gate, out = tmp_path / "log", tmp_path / "gate", tmp_path / "out"
    for name in "abc":
        note = f"import os, time\nwith open({str(log)!r}, 'a') as f: f.write({name!r})"
        wait = f"while {name == 'c'} and not os.path.exists({str(gate)!r}): time.sleep(0.1)"
        write_notebook(
            tmp_path / f"in/{name}.ipynb", OPEN.replace("26-912-345", name), note, wait, FIRST
        )
    words = [
        sys.executable,
        "-m",
        "traglast",
        "grade",
        tmp_path / "in",
        "--out",
        out,
        "--jobs",
        "1",
    ]
    with subprocess.Popen(
        words, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as first:
        while first.poll() is None and not (log.exists() and "c" in log.read_text()):
            time.sleep(0.1)
        first.send_signal(getattr(signal, how))
    assert how == "SIGKILL" or (
        first.returncode == 130 and json.loads((out / "grades.json").read_text())["unfinished"]
    )
    gate.touch()
    assert [entry["score"] for entry in grade(out, tmp_path / "in")] == [1, 1, 1]
    assert log.read_text() == "abcc"
    assert not (out / "unfinished.jsonl").exists()


def test_a_cell_that_is_run_last_still_overrides_an_earlier_answer(tmp_path):
    cells = OPEN, 'sheet.answer("m_steel", 0)', FIRST.replace("2 *", "two *"), "two = 2"
    assert grade(tmp_path / "out", write_notebook(tmp_path / "a.ipynb", *cells))[0]["score"] == 1


def test_code_runs_as_it_does_at_home(tmp_path, forked):
    write_notebook(tmp_path / "in/a.ipynb", "%%writefile own.py\nK = 2", "import own", OPEN)
    script = "import argparse\nargparse.ArgumentParser().parse_args()\nx = (1,\n 2); y = 3\n"
    (tmp_path / "in/b.py").write_text(script + OPEN.replace("26-", "27-"))
    assert [entry["problems"] for entry in grade(tmp_path / "out", tmp_path / "in")] == [[], []]


def test_a_slow_import_is_not_charged_but_an_endless_own_module_is(tmp_path, forked):
    (tmp_path / "slow.py").write_text("import time; time.sleep(3)")
    library = f"import sys; sys.path.append({str(tmp_path)!r}); import slow\n{FIRST}"
    cells = OPEN, library, "%%writefile own.py\nwhile True: pass", "import own", LAST
    notebook = write_notebook(tmp_path / "in/a.ipynb", *cells)
    (entry,) = grade(tmp_path / "out", notebook, "--timeout", 2)
    assert (entry["score"], entry["problems"]) == (2, ["cell 4 (import own) ran past 2 s"])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells waiting from sleeping")
def test_waiting_for_a_processor_is_not_charged(tmp_path):
    """The cell needs 1 s of one processor, which it shares with four others."""
    core = max(os.sched_getaffinity(0))
    pin = f"import os, time; os.sched_setaffinity(0, [{core}])"
    cell = f"{pin}\nend = time.process_time() + 1\nwhile time.process_time() < end: pass\n{FIRST}"
    busy = [sys.executable, "-c", f"{pin}\nwhile time.process_time() < 60: pass"]
    others = [subprocess.Popen(busy, start_new_session=True) for _ in range(4)]
    try:
        notebook = write_notebook(tmp_path / "a.ipynb", OPEN, cell)
        (entry,) = grade(tmp_path / "out", notebook, "--timeout", 2)
    finally:
        for process in others:
            process.kill()
            process.wait()
    assert (entry["score"], entry["problems"]) == (1, [])


def test_modules_and_data_go_with_a_notebook_that_names_them(tmp_path):
    cells = [
        OPEN,
        "import os, tools\nfrom pack.deep import three",
        'two = float(open("data/" + "two.txt").read()) * tools.one()',
        'sheet.answer("m_concrete", two * sin(alpha)**3 / three)',
        'assert not [f for f in os.listdir() if f.startswith(("oth", "ros"))]',
    ]
    files = {
        "a.ipynb": write_notebook(tmp_path / "a.ipynb", *cells).read_text(),
        "tools.py": 'def one():\n    return int(open("one.csv").read())',
        "one.csv": "1",
        "data/two.txt": "2",
        "pack/deep.py": "three = 3",
        "other.py": "",
        "roster.xlsx": "",
    }
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, text in files.items():
            (tmp_path / "in" / name).parent.mkdir(exist_ok=True, parents=True)
            (tmp_path / "in" / name).write_text(text)
            archive.writestr(f"Ada_1_assignsubmission_file/{name}", text)
            archive.writestr(f"Ben_2_assignsubmission_file_{name}", text)
    entries = grade(tmp_path / "out", tmp_path / "in", tmp_path / "all.zip")
    assert [(e["score"], e["problems"]) for e in entries] == [(1, [SHARED_ID])] * 3


def test_on_canvas_a_module_is_its_owners_alone_and_sizes_are_limited(tmp_path):
    text = write_notebook(tmp_path / "a.ipynb", OPEN, "from tools import k", FIRST + " if k else 0")
    with zipfile.ZipFile(tmp_path / "all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("ada_1_5001_a.ipynb", text.read_text())
        archive.writestr("ada_1_5002_tools-1.py", "k = 1  # 'huge.dat'")
        archive.writestr("ada_1_5003_huge.dat", bytes(21 * 2**20))
        archive.writestr("ben_2_5004_a.ipynb", text.read_text())
    ada, ben = grade(tmp_path / "out", tmp_path / "all.zip")
    assert (ada["score"], ben["score"]) == (1, 0)
    assert "huge.dat was left out" in ada["problems"][0]


def test_installing_and_colab_do_nothing(tmp_path, forked):
    """A real pip would put the wheel into the folder that its variable names."""
    wheel, site = tmp_path / "stray-1-py3-none-any.whl", tmp_path / "site"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("stray.py", "")
        archive.writestr(
            "stray-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: stray\nVersion: 1"
        )
        archive.writestr("stray-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        archive.writestr("stray-1.dist-info/RECORD", "")
    install = f"install --no-index --target {site} {wheel}"
    cells = [
        f"import os, subprocess, sys\n%pip {install}\n%conda list\n!pip {install}",
        f"!{{sys.executable}} -m pip {install}\n!{{sys.executable}} -I -m pip {install}",
        f"subprocess.check_call([sys.executable, '-m', 'pip', *{install.split()}])",
        f"assert os.system('pip3 {install}') == 0",
        "try:\n    import google.colab\n    1 / 0\nexcept ImportError:\n    pass",
        f"from google.colab import output, drive\noutput.enable_custom_widget_manager()\n{OPEN}",
    ]
    (entry,) = grade(tmp_path / "out", write_notebook(tmp_path / "a.ipynb", *cells, FIRST))
    assert (entry["score"], entry["problems"]) == (1, [])
    assert not list(site.glob("stray*"))
