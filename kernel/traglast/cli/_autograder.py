"""What Gradescope's ``run_autograder`` does: marks one submission, in its layout of folders."""

import csv
import json
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path


def main(root: Path) -> None:
    settings = json.loads((root / "source/settings.json").read_bytes())
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        shutil.copytree(root / "submission", work / "submission", symlinks=True)
        words = ["--out=marks", *(f"--sheet={name}" for name in settings["sheets"])]
        words += [f"--key={file}" for file in sorted(root.glob("source/keys/*.py"))]
        if student := _student(root):
            with (work / "roster.csv").open("w", encoding="utf-8", newline="") as roster:
                csv.writer(roster).writerows([["student id", "folder"], [student, "submission"]])
            words.append("--roster=roster.csv")
        command = [sys.executable, "-m", "traglast", "grade", "submission", *words]
        done = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace")
        print(done.stdout, done.stderr)  # only the teacher sees this
        if (written := work / "marks/results.json").exists():
            results = json.loads(written.read_bytes())
        elif "There is no notebook" in done.stderr:
            results = {"score": 0, "output": "The hand-in holds no notebook."}
        else:
            return
    for test in results.get("tests", ()):  # instant marks would give a withheld key away
        withheld = test["name"].partition(":")[0] in settings["withheld"]
        test["visibility"] = "after_due_date" if withheld else "visible"
    (root / "results/results.json").write_text(json.dumps(results, indent=1) + "\n")


def _student(root: Path) -> str:
    """The id on Gradescope's own roster, if it has one and this is no group."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        (user,) = json.loads((root / "submission_metadata.json").read_bytes())["users"]
        return str(user["sid"] or "")
    return ""


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
