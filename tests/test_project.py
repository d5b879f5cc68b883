"""The package as it is shipped, and the notebooks and docs as they are committed."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from itertools import pairwise

import nbformat
import pytest
import yaml
from tests.support import ROOT

LESSONS = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("solutions/*.ipynb")])
PAGES = [*LESSONS, *sorted(ROOT.glob("exercises/*.ipynb")), *sorted(ROOT.glob("docs/*.md"))]


def python(*words, **options):
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_environment_yml_is_in_step_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert pip["pip"][-1] == "."
    wanted = [f"python{project['requires-python']}", "pip", *project["dependencies"]]
    assert sorted([*conda, *pip["pip"][:-1]]) == sorted(wanted)


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [
        ("traglast", "numpy"),
        ("traglast.cli", "numpy"),
        ("traglast.sections", "sympy scipy matplotlib"),
        ("traglast.course", "matplotlib nbformat IPython"),
    ],
)
def test_imports_load_only_what_they_need(module, unwanted):
    loaded = python("-c", f"import sys, {module}; print(*sys.modules)").split()
    assert not set(unwanted.split()) & set(loaded)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_works_outside_the_checkout(source, tmp_path):
    if source == "wheel":
        python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
        (what,) = tmp_path.glob("*.whl")
    elif shutil.which("git") and (ROOT / ".git").exists():
        what = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is no git checkout")
    site = tmp_path / "site"
    python(
        "-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "-t", site, what
    )
    assert (site / "traglast/py.typed").exists()
    elsewhere = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    assert str(site) in python("-c", "import traglast; print(traglast.__file__)", **elsewhere)
    python("-m", "traglast", "init", "book", **elsewhere)
    assert (tmp_path / "book/notebooks/00_start.ipynb").exists()
    marks = python("-m", "traglast", "grade", "book/solutions/interaction.ipynb", **elsewhere)
    assert marks.startswith("10 of 10")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_notebooks_read_well_without_a_kernel(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "widgets" not in notebook.metadata
    assert path.stat().st_size < 400_000
    for output in (output for cell in code for output in cell.outputs):
        data = output.get("data", {})
        assert output.get("name") != "stderr"
        assert not any("widget" in kind for kind in data)
        assert "image/png" in data or "<Explorer" not in data.get("text/plain", "")


@pytest.mark.parametrize("path", [*PAGES, ROOT / "README.md"], ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)", path.read_text("utf-8"))
    assert [link for link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_examples_run_and_print_what_they_say(page):
    for code in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
        promised = re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE)
        printed = python("-c", code, env={**os.environ, "MPLBACKEND": "agg"}).splitlines()
        assert printed == promised


def test_the_errata_name_tests_that_exist():
    tests = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/**/test_*.py"))
    named = re.findall(r"`(test_\w+)`", (ROOT / "docs/errata.md").read_text("utf-8"))
    assert named
    assert [name for name in named if f"def {name}(" not in tests] == []


def test_each_lesson_leads_to_the_next():
    lessons = sorted(ROOT.glob("notebooks/*.ipynb"))
    for lesson, following in pairwise(lessons):
        assert nbformat.read(lesson, 4).cells[-1].source.endswith(f"({following.name}).")


def test_no_folder_holds_more_than_sixteen_modules():
    for folder in (path.parent for path in ROOT.glob("kernel/**/__init__.py")):
        assert len(list(folder.glob("*.py"))) <= 16, folder
