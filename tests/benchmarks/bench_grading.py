"""The solutions as hand-ins, on one core, beside a bare nbclient run and beside nbgrader."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import nbclient
import nbformat
import psutil
from tests.support import ROOT

SOLUTIONS = sorted((ROOT / "solutions").glob("*.ipynb"))
SHEETS = len(SOLUTIONS)


def hand_in(k):
    return SOLUTIONS[k % SHEETS].read_text("utf-8").replace("student=None", f"student='s{k}'")


def ours(folder, count):
    """Seconds per hand-in, start-up included, and the peak memory of the grader and its server."""
    (folder := folder / str(count)).mkdir()
    for k in range(count):
        (folder / f"{k}.ipynb").write_text(hand_in(k), "utf-8")
    words = [
        sys.executable,
        "-m",
        "traglast",
        "grade",
        folder,
        "--out",
        folder / "out",
        "--jobs",
        "1",
        "--min-score",
        "100",
    ]
    start, peak = time.perf_counter(), 0
    grader = psutil.Popen(words, stdout=subprocess.DEVNULL)
    while grader.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in (grader, *grader.children())))
        time.sleep(0.2)
    assert grader.returncode == 0
    return (time.perf_counter() - start) / count, peak


def bare():
    start = time.perf_counter()
    for k in range(SHEETS):
        nbclient.execute(nbformat.reads(hand_in(k), 4))
    return (time.perf_counter() - start) / SHEETS


def nbgrader(folder):
    """Each notebook gets one test cell, which asks for full marks."""

    def call(*words):
        subprocess.run(
            [sys.executable, "-m", "nbgrader", *words], cwd=folder, check=True, capture_output=True
        )

    test = nbformat.v4.new_code_cell(
        "assert all(v.verdict == 'correct' for v in sheet.verdicts.values())"
    )
    test.metadata.nbgrader = {
        "grade": True,
        "grade_id": "all",
        "points": 1,
        "locked": True,
        "solution": False,
        "schema_version": 3,
    }
    for k in range(SHEETS):
        notebook = nbformat.reads(hand_in(k), 4)
        notebook.cells.append(test)
        for place in "source", "submitted/s":
            (folder / place / "a").mkdir(parents=True, exist_ok=True)
            nbformat.write(notebook, folder / place / "a" / f"n{k}.ipynb")
    call("generate_assignment", "a")
    start = time.perf_counter()
    call("autograde", "a")
    seconds = time.perf_counter() - start
    marked = [
        json.loads(f.read_text("utf-8"))["cells"][-1] for f in folder.glob("autograded/s/a/*.ipynb")
    ]
    assert [cell["outputs"] for cell in marked] == [[]] * SHEETS
    return seconds / SHEETS


def compare():
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    with tempfile.TemporaryDirectory() as scratch:
        (small, small_peak), (large, large_peak) = (ours(Path(scratch), n) for n in (30, 300))
        yield "a hand-in, in a batch of 30 : nbclient", small, bare(), 5
        yield "a hand-in, in a batch of 30 : nbgrader", small, nbgrader(Path(scratch)), 10
        yield "a hand-in, in a batch of 300 : of 30", large, small, 1
        print(f"    memory at 30 and 300 hand-ins: {small_peak >> 20} and {large_peak >> 20} MB")
    os.sched_setaffinity(0, cores)
