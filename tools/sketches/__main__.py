"""Writes the sketches as SVG. Letters become outlines, and the white ground suits a dark theme."""

import sys
from pathlib import Path

import matplotlib

from tools.sketches import sketches

FOLDER = Path(__file__).parents[2] / "notebooks" / "figures"

chosen = {
    k: v for k, v in sketches().items() if k.split("_")[0] in (sys.argv[1:] or [k.split("_")[0]])
}
if not chosen:
    sys.exit(
        f"There are no sketches for {', '.join(sys.argv[1:])}. Name lessons by number, like 03."
    )
with matplotlib.rc_context({"svg.hashsalt": "traglast", "svg.fonttype": "path"}):
    for name, sketch in chosen.items():
        blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        sketch.figure().savefig(FOLDER / f"{name}.svg", bbox_inches="tight", metadata=blank)
print(f"Wrote {len(chosen)} sketches to {FOLDER}.")
