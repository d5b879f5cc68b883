"""The files that make a repository mark itself."""

import base64
import hashlib
import io
import zipfile
from importlib.metadata import distribution
from pathlib import Path

from traglast import __version__

PACKAGE = Path(__file__).resolve().parents[1]


def ci_files(role: str) -> dict[str, bytes]:
    """For the role "student" or "class", by their names in the repository."""
    templates = PACKAGE / "cli" / "workflows"
    files = {
        ".github/workflows/traglast.yml": (templates / f"{role}-github.yml").read_bytes(),
        ".gitlab-ci.yml": (templates / f"{role}-gitlab.yml").read_bytes(),
        f"ci/traglast-{__version__}-py3-none-any.whl": _wheel(),
    }
    return files | ({"handins/.gitkeep": b"", "keys/.gitkeep": b""} if role == "class" else {})


def _wheel() -> bytes:
    """This very installation without its notebooks, so that CI marks with the same code."""
    info, installed = f"traglast-{__version__}.dist-info", distribution("traglast")
    sources = [
        file
        for pattern in ("*.py", "*.yml", "*.js", "*.css")
        for file in sorted(PACKAGE.rglob(pattern))
    ]
    files = {file.relative_to(PACKAGE.parent).as_posix(): file.read_bytes() for file in sources}
    for name in "METADATA", "WHEEL", "entry_points.txt", "licenses/LICENSE":
        files[f"{info}/{name}"] = (installed.read_text(name) or "").encode()
    digests = {
        name: base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
        for name, data in files.items()
    }
    record = [f"{name},sha256={digests[name]},{len(data)}" for name, data in files.items()]
    files[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, data in files.items():
            wheel.writestr(name, data)
    return buffer.getvalue()
