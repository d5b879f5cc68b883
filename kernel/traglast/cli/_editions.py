"""The workbook's files as they were shipped, in this release and in earlier ones.

``editions/`` holds a description of each earlier release. A wheel for CI has no notebooks, so it
gets one of this release too.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

PARTS = ("notebooks", "exercises", "solutions", "docs")
PACKAGE = Path(__file__).resolve().parents[1]
Description = dict[str, dict[str, str]]  # for each path, its "digest" and the marks of its "lines"


def originals() -> Path:
    """The copy inside the package, or the checkout if the package is installed editable."""
    return PACKAGE / "_workbook" if (PACKAGE / "_workbook").is_dir() else PACKAGE.parents[1]


def workbook_files() -> Iterator[tuple[str, bytes]]:
    origin = originals()
    for source in sorted(file for part in PARTS for file in (origin / part).rglob("*.*")):
        name = source.relative_to(origin)
        if source.is_file() and not any(part.startswith(".") for part in name.parts):
            yield name.as_posix(), source.read_bytes()


def digest(name: str, content: bytes) -> str:
    """Of what a student may change: not of outputs, metadata, empty cells or the ends of lines."""
    essence: Any = content if name.endswith(".png") else content.replace(b"\r\n", b"\n")
    if name.endswith(".ipynb"):
        try:
            cells = [(c["cell_type"], "".join(c["source"])) for c in json.loads(content)["cells"]]
            essence = json.dumps([(kind, text.strip()) for kind, text in cells if text.strip()])
        except (ValueError, KeyError, TypeError):
            essence = content
    return hashlib.sha256(ascii(essence).encode()).hexdigest()[:16]


def described(files: Mapping[str, bytes]) -> Description:
    from traglast.grading.gradebook.shipped import line_marks
    from traglast.grading.running.cells import of_notebook

    description = {name: {"digest": digest(name, content)} for name, content in files.items()}
    for name in (name for name in files if name.endswith(".ipynb")):
        description[name]["lines"] = " ".join(sorted(line_marks(of_notebook(files[name]))))
    return description


@cache
def earlier_editions() -> list[Description]:
    return [json.loads(f.read_bytes()) for f in sorted(PACKAGE.glob("cli/editions/*.json"))]


def this_edition() -> Description:
    """Of its notebooks. A wheel for CI has it among the earlier ones."""
    if (PACKAGE / "cli/editions/this.json").exists():
        return json.loads((PACKAGE / "cli/editions/this.json").read_bytes())
    return described({name: data for name, data in workbook_files() if name.endswith(".ipynb")})
