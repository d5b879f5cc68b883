"""``traglast grade``."""

import hashlib
import math
import os
import pkgutil
import re
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import click

import traglast
from traglast import InputError
from traglast.cli._keys import forms_of, key_option, load_keys
from traglast.cli._results import (
    existing_file,
    min_score_option,
    out_option,
    paths_argument,
    report,
    require_score,
    worksheet_option,
)


@click.command()
@paths_argument
@out_option
@click.option("--jobs", type=click.IntRange(1), help="Notebooks run at once. [default: all cores]")
@click.option(
    "--timeout",
    metavar="SECONDS",
    default=30.0,
    show_default=True,
    type=click.FloatRange(0, min_open=True),
    help="The time that one cell may take. Imports do not count, nor, on Linux, does waiting for a "
    "busy processor.",
)
@click.option(
    "--memory",
    metavar="MB",
    default=2048,
    show_default=True,
    type=click.IntRange(256),
    help="The memory that one submission may take. Only Linux enforces it.",
)
@min_score_option
@key_option("A sheet of your own.")
@click.option(
    "--roster", type=existing_file, help="A CSV that ties each hand-in to its student id."
)
@worksheet_option
@click.option(
    "--shard", metavar="I/N", help="Mark only every N-th hand-in, starting with the I-th."
)
def grade(
    paths: tuple[Path, ...],
    out: Path,
    jobs: int | None,
    timeout: float,
    memory: int,
    min_score: float,
    keys: tuple[Path, ...],
    roster: Path | None,
    worksheet: Path | None,
    shard: str | None,
) -> None:
    """Run and mark notebooks, scripts, folders or zip files.

    This runs the code in them with your rights. It is no sandbox. After an interruption, the same
    command goes on where it stopped.
    """
    from traglast.course._catalogue import find_sheet
    from traglast.grading.gradebook.finding import find
    from traglast.grading.gradebook.grades_json import Grades, Shard
    from traglast.grading.gradebook.marking import Marks, mark
    from traglast.grading.gradebook.platforms.moodle import Worksheet
    from traglast.grading.gradebook.roster import Roster
    from traglast.grading.running.batch import run_all
    from traglast.grading.running.journal import Journal
    from traglast.grading.running.process import Conditions

    if math.isnan(timeout) or math.isnan(min_score):
        raise InputError("--timeout and --min-score must be numbers, not NaN.")
    index, count = _share(shard or "1/1")
    own, students, moodle = (
        load_keys(keys),
        Roster(roster) if roster else None,
        Worksheet(worksheet) if worksheet else None,
    )
    if not (everyone := find(paths)):
        raise InputError(f"There is no notebook in {', '.join(map(str, paths))}.")
    digest = hashlib.sha256(ascii([s.path for s in everyone]).encode()).hexdigest()[:16]
    submissions = everyone[index - 1 :: count]
    out.mkdir(parents=True, exist_ok=True)
    journal, marked = Journal(out), list[Marks]()
    if len(journal):
        click.echo(f"Going on from an unfinished run, which got through {len(journal)}.")
    runs = run_all(
        submissions,
        Conditions(timeout, memory, forms_of(own)),
        journal,
        jobs or _cores(),
        _preloaded(),
    )
    bar = click.progressbar(
        runs,
        len(submissions),
        "Marking",
        show_pos=True,
        hidden=not sys.stderr.isatty(),
        file=sys.stderr,
    )
    with _until_interrupted(), closing(runs), bar:
        for run, submission in zip(bar, submissions, strict=True):
            marked.append(
                mark(submission.path, run, lambda name: own.get(name) or find_sheet(name), students)
            )
    grades = Grades(
        marked,
        students.ids if students else (),
        Shard(index, count, digest) if shard else None,
        len(marked) == len(submissions),
    )
    report(grades, out, moodle)
    if not grades.complete:
        click.echo("Interrupted. Run the same command again to go on.", err=True)
        raise SystemExit(130)
    journal.discard()
    require_score(grades, min_score)


def _share(shard: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,6})/(\d{1,6})", shard)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise InputError(f"--shard must be I/N with I from 1 to N, such as 2/4, not {shard}.")
    return int(match[1]), int(match[2])


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _preloaded() -> list[str]:
    """The whole package, except the command line and the 3D viewer."""
    modules = (module.name for module in pkgutil.walk_packages(traglast.__path__, "traglast."))
    return [
        name
        for name in modules
        if not re.search(r"\.(cli|grading|__main__|_engine.viewer_3d)", name)
    ]


@contextmanager
def _until_interrupted() -> Iterator[None]:
    """Ctrl-C, or the SIGTERM of a cancelled job, ends the block quietly."""
    main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler) if main else None
    try:
        yield
    except KeyboardInterrupt:
        pass
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)
