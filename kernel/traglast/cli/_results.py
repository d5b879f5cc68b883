"""What ``grade`` and ``merge`` share: their options, and how they hand over the marks."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from traglast.grading.gradebook.grades_json import Grades
    from traglast.grading.gradebook.platforms.moodle import Worksheet

existing_file = click.Path(exists=True, dir_okay=False, path_type=Path)
paths_argument = click.argument(
    "paths", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path)
)
out_option = click.option(
    "--out",
    default="marks",
    show_default=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="Where the reports go.",
)
min_score_option = click.option(
    "--min-score",
    metavar="PERCENT",
    default=0.0,
    type=click.FloatRange(0, 100),
    help="Exit with 1 if a submission scores less.",
)
worksheet_option = click.option(
    "--worksheet", type=existing_file, help="Moodle's grading worksheet, to be filled in."
)


def report(grades: Grades, out: Path, worksheet: Worksheet | None) -> None:
    from traglast.grading.gradebook.output_folder import write, write_reports
    from traglast.grading.text import for_stdout, printable

    write_reports(grades, out)
    lines = [
        "\n    ".join([f"{m.score:g} of {m.max_score:g}  {m.path}", *m.problems])
        for m in grades.flagged
    ]
    if grades.absent:
        lines.append(f"On the roster, without a hand-in: {', '.join(grades.absent)}")
    if worksheet and grades.complete:
        text, warnings = worksheet.filled(grades.flagged)
        write(out / "moodle.csv", text)
        lines += warnings
    text = printable("\n".join([*lines, f"Marked {len(grades.marks)}. The reports are in {out}."]))
    click.echo(for_stdout(text))


def require_score(grades: Grades, min_score: float) -> None:
    if below := sum(marks.percent < min_score for marks in grades.marks):
        click.echo(f"Below {min_score:g} %: {below}.", err=True)
        raise SystemExit(1)
