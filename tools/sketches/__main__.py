"""Writes the sketches. Letters become outlines, and the white ground suits a dark theme.

A sheet travels alone, so its sketches are attachments. JupyterLab shows no SVG there, hence PNG.
"""

import base64
import io
import sys
from pathlib import Path

import matplotlib
import nbformat
from PIL import Image

from tools.sketches import Sketch, sheet_sketches, sketches

ROOT = Path(__file__).parents[2]


def write_svg(name: str, sketch: Sketch) -> None:
    blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    with matplotlib.rc_context({"svg.hashsalt": "traglast", "svg.fonttype": "path"}):
        target = ROOT / f"notebooks/figures/{name}.svg"
        sketch.figure().savefig(target, bbox_inches="tight", metadata=blank)


def png(sketch: Sketch) -> str:
    sketch.figure().savefig(full := io.BytesIO(), format="png", dpi=105, bbox_inches="tight")
    picture = Image.open(full).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
    picture.save(small := io.BytesIO(), "png", optimize=True)
    return base64.b64encode(small.getvalue()).decode()


def attach(sheet: str, found: dict[str, Sketch]) -> None:
    notebook = nbformat.read(path := ROOT / f"solutions/{sheet}.ipynb", as_version=4)
    for cell in notebook.cells:
        if shown := [name for name in found if f"(attachment:{name}.png)" in cell.source]:
            cell.attachments = {f"{name}.png": {"image/png": png(found[name])} for name in shown}
    nbformat.write(notebook, path)


lessons, sheets = sketches(), sheet_sketches()
known = {name.split("_")[0] for name in lessons} | set(sheets)
wanted = set(sys.argv[1:]) or known
if wanted - known:
    sys.exit(f"There are no sketches for {', '.join(wanted - known)}. Name them like 03 or truss.")
for name in (name for name in lessons if name.split("_")[0] in wanted):
    write_svg(name, lessons[name])
for name in wanted & set(sheets):
    attach(name, sheets[name])
