"""CSV as Excel really saves it, and CSV that Excel opens without running anything."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from traglast._core.errors import InputError
from traglast.grading.text import decode

MAX_TABLE = 20 * 2**20


def read_rows(path: Path) -> list[list[str]]:
    """The rows that hold something, trimmed and of one length. The separator is detected."""
    if path.stat().st_size > MAX_TABLE:
        raise InputError(f"{path} is larger than {MAX_TABLE // 2**20} MB.")
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path} is a workbook. Save it as CSV.")
    text, separators = unicodedata.normalize("NFC", decode(data)).rstrip("\x1a\0"), ";\t,|"
    if declared := re.match(r'"?sep=(.)"?\s*[\r\n]', text, re.IGNORECASE):
        text, separators = text[declared.end() :], declared[1]
    try:
        rows = max((_split(text, separator) for separator in separators), key=_regularity)
    except csv.Error as error:
        raise InputError(f"{path} cannot be read as CSV: {error}.") from None
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def _split(text: str, separator: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    trimmed = ([_plain(cell) for cell in row] for row in rows)
    return [row for row in trimmed if "".join(row).strip(";,|\t ")]


def _plain(cell: str) -> str:
    """Without padding, and without the ="007" by which Excel keeps leading zeros."""
    return re.sub(r'^="(.*)"$', r"\1", cell.replace("\u200b", "").strip())


def _regularity(rows: list[list[str]]) -> int:
    """How many rows have the commonest number of columns, if that is two or more."""
    widths = [len(row) for row in rows if len(row) > 1]
    return max(map(widths.count, set(widths)), default=0)


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    """With a byte-order mark, by which Excel knows UTF-8. No cell starts like a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        ["'" * cell.lstrip().startswith(("=", "+", "-", "@")) + cell for cell in row]
        for row in rows
    )
    return "\ufeff" + text.getvalue()
