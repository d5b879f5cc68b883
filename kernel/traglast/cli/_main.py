"""The command group."""

from typing import Any

import click

from traglast import InputError, __version__
from traglast.cli._assign import assign
from traglast.cli._book.command import book
from traglast.cli._grade import grade
from traglast.cli._merge import merge
from traglast.cli._release import release
from traglast.cli._update import update
from traglast.cli._workbook import init, lab


class _Commands(click.Group):
    """Bad input and unusable paths end with a sentence and exit code 2, not with a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (InputError, OSError) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


@click.group(
    cls=_Commands,
    commands=[lab, init, update, book, grade, merge, release, assign],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="traglast")
def main() -> None:
    """A workbook on structural plasticity and torsion. Start with: traglast lab"""
