"""``traglast book``."""

import json
import re
import shutil
from html import escape
from pathlib import Path

import click

from traglast.cli._editions import PARTS, originals
from traglast.cli._workbook import FIRST_LESSON


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def book(folder: Path) -> None:
    """Write the lessons, sheets and docs to DIR as linked HTML pages, to read without Python.

    Pages from an earlier call are replaced.
    """
    from traglast.cli import _book_pages as pages

    origin = originals()
    lessons = sorted(origin.glob("notebooks/*.ipynb"))
    sources = [
        f
        for part in PARTS
        for f in sorted((origin / part).glob("[!.]*"))
        if f.suffix in (".ipynb", ".md")
    ]
    for source in sources:
        text = source.read_text("utf-8")
        body = (
            pages.notebook(json.loads(text)) if source.suffix == ".ipynb" else pages.markdown(text)
        )
        links = {"Contents": lessons[0]}
        if source in lessons:
            k = lessons.index(source)
            links |= {
                word: lessons[i]
                for word, i in (("Previous", k - 1), ("Next", k + 1))
                if 0 <= i < len(lessons)
            }
        menu = " ".join(
            f'<a href="../notebooks/{escape(f.stem)}.html">{word}</a>' for word, f in links.items()
        )
        title = re.findall(r"<h1.*?>(.*?)</h1>", body)[0]
        target = folder / source.relative_to(origin).with_suffix(".html")
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(
            pages.page(title, f"<nav>{menu}</nav>\n{body}\n<nav>{menu}</nav>"), "utf-8"
        )
    shutil.copytree(origin / "notebooks/figures", folder / "notebooks/figures", dirs_exist_ok=True)
    start = FIRST_LESSON.replace(".ipynb", ".html")
    forward = (
        f'<meta http-equiv="refresh" content="0; url={start}"><a href="{start}">Start here</a>'
    )
    (folder / "index.html").write_text(pages.page("Traglast", forward), "utf-8")
    click.echo(f"Wrote {len(sources)} pages. Open {folder / 'index.html'}.")
