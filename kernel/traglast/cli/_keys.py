"""The option ``--key``, for a teacher's own sheets."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from traglast import InputError

if TYPE_CHECKING:
    from traglast.course import Sheet


def key_option(purpose: str) -> Callable[[Callable[..., None]], Any]:
    return click.option(
        "--key",
        "keys",
        metavar="FILE",
        multiple=True,
        type=click.Path(exists=True, path_type=Path),
        help=f"{purpose} Repeat it, or give a folder.",
    )


def load_keys(paths: Sequence[Path]) -> dict[str, Sheet]:
    from traglast.course._catalogue import load_key

    sheets = [load_key(f) for p in paths for f in (sorted(p.glob("*.py")) if p.is_dir() else [p])]
    if len({sheet.name for sheet in sheets}) < len(sheets):
        raise InputError("Two keys define a sheet of the same name.")
    return {sheet.name: sheet for sheet in sheets}


def forms_of(sheets: Mapping[str, Sheet]) -> dict[str, str]:
    """The files that open these sheets without their keys."""
    from traglast.grading.answers.withheld import form_of

    return {f"{name}.json": form_of(sheet) for name, sheet in sheets.items()}
