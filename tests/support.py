"""What several test modules need."""

import json
import pkgutil
from importlib import import_module
from pathlib import Path

from click.testing import CliRunner

import traglast.explore
from traglast.cli import main

ROOT = Path(__file__).parents[1]


def write_notebook(path, *sources, kernel=False):
    cells = [
        {"cell_type": "code", "metadata": {}, "execution_count": None, "outputs": [], "source": s}
        for s in sources
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}} if kernel else {}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    path.write_text(json.dumps(notebook, ensure_ascii=False, indent=1), encoding="utf-8")
    return path


def command(*words):
    return CliRunner().invoke(main, [str(word) for word in words], catch_exceptions=False)


def grade(out, *words):
    """The entries of grades.json after a run that must succeed."""
    result = command("grade", *words, "--out", out)
    assert result.exit_code == 0, result.output
    return json.loads((out / "grades.json").read_text(encoding="utf-8"))["submissions"]


def explorers():
    """Every explorer's function, by its dotted name."""
    topics = [m.name for m in pkgutil.iter_modules(traglast.explore.__path__) if m.name[0] != "_"]
    topics.remove("pads")
    modules = {topic: import_module(f"traglast.explore.{topic}") for topic in topics}
    return {f"{t}.{name}": getattr(m, name) for t, m in modules.items() for name in m.__all__}
