"""Runs the commands of the workflows in a shell, with the wheel that they install."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest
import yaml
from tests.support import ROOT, command

pytestmark = [pytest.mark.tour, pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")]
OURS = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


def jobs(folder, host):
    """Each job's commands and variables, with the matrix spread out."""
    if host == "github":
        for job in yaml.safe_load((folder / ".github/workflows/traglast.yml").read_text())[
            "jobs"
        ].values():
            shards = job.get("strategy", {}).get("matrix", {}).get("shard", [1])
            script = "\n".join(step["run"] for step in job["steps"] if "run" in step)
            for shard in shards:
                filled = script.replace("${{ matrix.shard }}", str(shard)).replace(
                    "${{ strategy.job-total }}", str(len(shards))
                )
                yield filled, {"GITHUB_STEP_SUMMARY": "step.md"}
    else:
        pipeline = yaml.safe_load((folder / ".gitlab-ci.yml").read_text())
        before = pipeline.pop("default", {}).get("before_script", [])
        for job in pipeline.values():
            for index in range(total := job.get("parallel", 1)):
                yield (
                    "\n".join(before + job["script"]),
                    {"CI_NODE_INDEX": str(index + 1), "CI_NODE_TOTAL": str(total)},
                )


@pytest.mark.parametrize("host", ["github", "gitlab"])
@pytest.mark.parametrize("role", ["student", "class"])
def test_the_workflow_marks(tmp_path, host, role):
    folder, site = tmp_path / "repository", tmp_path / "site"
    assert command("init", "--ci", folder, *["--class"] * (role == "class")).exit_code == 0
    shutil.copy(
        ROOT / "solutions/mohr.ipynb", folder / ("handins" if role == "class" else "exercises")
    )
    (folder / "roster.csv").write_text("student id\n26-1\n")
    # pip installs the repository's wheel alone, into a folder that comes first on the paths.
    pip = {"PIP_TARGET": str(site), "PIP_NO_DEPS": "1", "PIP_NO_INDEX": "1", "PIP_UPGRADE": "1"}
    paths = {
        "PYTHONPATH": str(site),
        "PATH": os.pathsep.join(
            [str(site / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
        ),
    }
    for script, variables in jobs(folder, host):
        subprocess.run(
            ["bash", "-ec", script],
            cwd=folder,
            env=os.environ | pip | paths | variables,
            check=True,
        )
    grades = json.loads((folder / "marks/grades.json").read_text())
    assert [e["score"] for e in grades["submissions"] if e["sheet"] == "mohr"] == [10]
    (copy,) = [e for e in grades["submissions"] if e["sheet"] == "mohr"]
    assert "copy of the worked solution" in copy["problems"][0]  # though the wheel has no notebooks
    assert ("roster" in grades) == (role == "class")
    assert (site / "bin/traglast").exists()
    assert host == "gitlab" or "10 of 10" in (folder / "step.md").read_text("utf-8")


@pytest.mark.parametrize("host", ["github", "gitlab"])
def test_a_new_class_repository_passes_while_it_is_empty(tmp_path, host):
    assert command("init", "--class", tmp_path).exit_code == 0
    (tmp_path / "due.txt").write_bytes(b"mohr\r\ncollapse\r\n")
    (tmp_path / "overrides.csv").write_text("student,question,score\n1,pole,1\n")
    for script, variables in jobs(tmp_path, host):
        script = script.replace("pip install ci/traglast-*.whl", "true")
        subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=OURS | variables, check=True)
    grades = json.loads((tmp_path / "marks/grades.json").read_text())
    assert (grades["submissions"], grades["due"]) == ([], {"mohr": 10, "collapse": 10})
    assert "fits no hand-in" in grades["remarks"][0]


def test_the_autograder_runs_in_the_layout_of_gradescope(tmp_path):
    root, key = tmp_path / "autograder", ROOT / "tests/released/05cdc2a/beam.py"
    words = "--sheet", "mohr", "--sheet", "beam", "--key", key
    assert command("init", tmp_path, "--gradescope", *words).exit_code == 0
    assert command("init", tmp_path, "--gradescope").exit_code == 2
    with zipfile.ZipFile(tmp_path / "autograder.zip") as archive:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        archive.extractall(root / "source")
    shutil.copy(root / "source/run_autograder", root)
    offline = {"PIP_NO_DEPS": "1", "PIP_NO_INDEX": "1"}
    subprocess.run(["bash", "source/setup.sh"], cwd=root, env=OURS | offline, check=True)
    (site,) = root.glob("venv/lib/*/site-packages")
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    def results():
        subprocess.run(["bash", "./run_autograder"], cwd=root, check=True)
        return json.loads((root / "results/results.json").read_text())

    assert "failed" in results()["output"]  # there is no submission/ at all
    (root / "submission").mkdir()
    assert (results()["score"], "no notebook" in results()["output"]) == (0, True)
    (root / "submission_metadata.json").write_text('{"users": [{"sid": "26-5"}]}')
    opening = "from traglast.course import open_sheet\n"
    for name, answer in [
        ("beam", "'load', '16 Mp/l^2'"),
        ("collapse", "'hinge_place', 0.5774"),
    ]:
        code = f"{opening}s = open_sheet({name!r})\nassert s.student == '26-5'\ns.answer({answer})"
        (root / f"submission/{name}_work.py").write_text(code)
    found = results()
    assert (found["score"], found["output"]) == (2, "No file answers the sheet mohr.")
    assert {test["visibility"] for test in found["tests"]} == {"after_due_date"}
