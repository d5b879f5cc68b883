"""Lines that prepare a student's own machine do nothing here: installing, and Colab's helpers.

This guards the teacher's Python against ordinary notebooks, not against a determined attacker.
"""

import os
import re
import sys
from pathlib import Path
from typing import Any
from unittest.mock import MagicMock

MAGICS = ("pip", "conda", "mamba", "micromamba", "uv")
COMMANDS = (*MAGICS, "pip3", "apt", "apt-get", "sudo", "jupyter")
COLAB = ("", ".auth", ".drive", ".files", ".output", ".userdata", ".widgets")


def disarm_installers(shell: Any, home: Path) -> None:
    """As magics, as commands in a shell, and as ``python -m pip``."""
    for name in MAGICS:
        shell.register_magic_function(lambda line: None, "line", name)
    (stubs := home / "stubs" / "pip").mkdir(parents=True)
    (stubs / "__init__.py").write_text("def main(*words):\n    return 0\n")
    (stubs / "__main__.py").touch()
    (commands := home / "commands").mkdir()
    for name in COMMANDS:
        file = commands / (name + ".bat" * (sys.platform == "win32"))
        file.write_text("@rem\n" if file.suffix else "#!/bin/sh\n")
        file.chmod(0o755)
    sys.path.insert(0, str(stubs.parent))
    for variable, first in ("PYTHONPATH", stubs.parent), ("PATH", commands):
        os.environ[variable] = f"{first}{os.pathsep}{os.environ.get(variable, '')}"
    os.environ.update(PIP_DRY_RUN="1", PIP_NO_INDEX="1")  # for a pip that gets past all this


def stand_in_for_colab(source: str) -> None:
    """Only for an import at the margin. An indented one asks whether this is Colab."""
    if re.search(r"(?m)^(from|import) +google(\.| +import +)colab\b", source):
        colab = sys.modules.setdefault("google", MagicMock()).colab = MagicMock()  # type: ignore[attr-defined]
        sys.modules.update({f"google.colab{part}": colab for part in COLAB})
