"""Describes the workbook of a released commit: ``python -m tools.edition 05cdc2a``.

With it, later releases know that edition's solutions among hand-ins, and its unchanged files.
"""

import json
import subprocess
import sys

from traglast.cli._editions import PACKAGE, PARTS, described


def _git(*words: str) -> bytes:
    return subprocess.run(["git", *words], check=True, capture_output=True).stdout


if __name__ == "__main__":
    commit = sys.argv[1]
    names = _git("ls-tree", "-r", "--name-only", commit, *PARTS).decode().splitlines()
    description = described({name: _git("show", f"{commit}:{name}") for name in names})
    (PACKAGE / f"cli/editions/{commit}.json").write_text(json.dumps(description, indent=1) + "\n")
