"""``traglast release``."""

import json
from pathlib import Path

import click

from traglast import InputError
from traglast.cli._keys import forms_of, key_option, load_keys
from traglast.grading.gradebook.finding import read_file
from traglast.grading.running.cells import notebook_json


@click.command()
@click.argument("solutions", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="Where the exercises go.",
)
@key_option("A sheet of your own. It is handed out as NAME.json, without its key.")
def release(solutions: tuple[Path, ...], out: Path, keys: tuple[Path, ...]) -> None:
    """Make exercise notebooks from solutions, or from folders of them.

    Answers become "...", and cells tagged "solution" are left out.
    """
    from traglast.grading.answers import release as _release

    files = [f for p in solutions for f in (sorted(p.glob("*.ipynb")) if p.is_dir() else [p])]
    if not files:
        raise InputError(f"There is no notebook in {', '.join(map(str, solutions))}.")
    exercises = {}
    for file in files:
        target = out / file.name
        if target in exercises or (target.exists() and target.samefile(file)):
            raise InputError(f"{target} would overwrite a solution or its exercise. Change --out.")
        try:
            exercises[target] = _release.release(notebook_json(read_file(file)))
        except InputError as error:
            raise InputError(f"{file}: {error}.") from None
    forms = forms_of(load_keys(keys))
    out.mkdir(parents=True, exist_ok=True)
    for name, form in forms.items():
        (out / name).write_text(form, encoding="utf-8", newline="\n")
        click.echo(f"Wrote {out / name}")
    for target, exercise in exercises.items():
        text = json.dumps(exercise, indent=1, sort_keys=True, ensure_ascii=False) + "\n"
        target.write_text(text, encoding="utf-8", newline="\n")
        click.echo(f"Wrote {target}")
