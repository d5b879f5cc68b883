"""``traglast book``."""

import json
import re
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from html import escape
from multiprocessing import get_context
from pathlib import Path

import click

from traglast import InputError
from traglast.cli._cores import cores
from traglast.cli._editions import PARTS, originals
from traglast.cli._workbook import FIRST_LESSON


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def book(folder: Path) -> None:
    """Write the lessons, sheets and docs to DIR as linked HTML pages, to read without Python.

    It takes a minute or two, since it computes the explorers' pictures. DIR is new, empty, or holds
    the book of an earlier call.
    """
    from traglast.cli._book import contents, pages
    from traglast.grading.files import write

    origin, index = originals(), folder / "index.html"
    files = (file for part in PARTS for file in sorted((origin / part).glob("[!.]*")))
    sources = {
        file.relative_to(origin).with_suffix(".html").as_posix(): file
        for file in files
        if file.suffix in (".ipynb", ".md")
    }
    start = FIRST_LESSON.replace(".ipynb", ".html")
    if not (index.is_file() and f'url={start}"'.encode() in index.read_bytes()):
        places = ["index.html", "notebooks/figures", *sources]
        if taken := next((folder / x for x in places if (folder / x).exists()), None):
            raise InputError(f"The book would overwrite {taken}. Name another folder.")
    forward = (
        f'<meta http-equiv="refresh" content="0; url={start}"><a href="{start}">Start here</a>'
    )
    write(index, pages.page("Traglast", forward))
    with ProcessPoolExecutor(min(cores(), 8), get_context("spawn")) as pool:
        made, quiet = pool.map(body_of, sources.values()), not sys.stderr.isatty()
        with click.progressbar(made, len(sources), "Writing", hidden=quiet, file=sys.stderr) as bar:
            bodies = dict(zip(sources, bar, strict=True))
    titles = {
        name: next(iter(re.findall(r"<h1.*?>(.*?)</h1>", body)), escape(Path(name).stem))
        for name, body in bodies.items()
    }
    for name, body in bodies.items():
        main = f"<main>{body}{contents.foot(titles, name)}</main>"
        whole = contents.bar(titles, name, body) + main + pages.script()
        write(folder / name, pages.page(titles[name], whole))
    shutil.copytree(origin / "notebooks/figures", folder / "notebooks/figures", dirs_exist_ok=True)
    click.echo(f"Wrote {len(sources)} pages. Open {index}.")


def body_of(source: Path) -> str:
    from traglast.cli._book import cells, prose

    try:
        text = source.read_text("utf-8")
        return (
            cells.notebook(json.loads(text)) if source.suffix == ".ipynb" else prose.markdown(text)
        )
    except Exception as error:  # a lesson's own code may raise anything
        raise InputError(f"{source} gives no page: {type(error).__name__}: {error}") from error
