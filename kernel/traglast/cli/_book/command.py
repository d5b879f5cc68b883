"""``traglast book``."""

import json
import re
import shutil
import sys
from pathlib import Path

import click

from traglast.cli._editions import PARTS, originals
from traglast.cli._workbook import FIRST_LESSON


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def book(folder: Path) -> None:
    """Write the lessons, sheets and docs to DIR as linked HTML pages, to read without Python.

    It takes a few minutes, since it computes the explorers' pictures. Pages from an earlier call
    are replaced.
    """
    from traglast.cli._book import contents, pages

    origin, bodies = originals(), {}
    files = (file for part in PARTS for file in sorted((origin / part).glob("[!.]*")))
    sources = [file for file in files if file.suffix in (".ipynb", ".md")]
    folder.mkdir(parents=True, exist_ok=True)
    quiet = not sys.stderr.isatty()
    with click.progressbar(sources, label="Writing", hidden=quiet, file=sys.stderr) as progress:
        for source in progress:
            text, path = source.read_text("utf-8"), source.relative_to(origin).with_suffix(".html")
            is_notebook = source.suffix == ".ipynb"
            body = pages.notebook(json.loads(text)) if is_notebook else pages.markdown(text)
            bodies[path.as_posix()] = body
    titles = {name: re.findall(r"<h1.*?>(.*?)</h1>", body)[0] for name, body in bodies.items()}
    for name, body in bodies.items():
        main = f"<main>{body}{contents.foot(titles, name)}</main>"
        whole = contents.bar(titles, name, body) + main + pages.script()
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(pages.page(titles[name], whole), "utf-8")
    shutil.copytree(origin / "notebooks/figures", folder / "notebooks/figures", dirs_exist_ok=True)
    start = FIRST_LESSON.replace(".ipynb", ".html")
    forward = (
        f'<meta http-equiv="refresh" content="0; url={start}"><a href="{start}">Start here</a>'
    )
    (folder / "index.html").write_text(pages.page("Traglast", forward), "utf-8")
    click.echo(f"Wrote {len(sources)} pages. Open {folder / 'index.html'}.")
