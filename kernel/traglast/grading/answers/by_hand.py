"""Questions that the teacher marks: the answer is words, a picture, or both."""

import base64
import io
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from traglast._core.errors import InputError
from traglast.grading.answers.givens import Given
from traglast.grading.answers.plain_data import MAX_PICTURE, MAX_WORDS, Tree, is_missing
from traglast.grading.answers.questions import Question
from traglast.grading.answers.verdict import Verdict

LONGEST_SIDE = 1400  # pixels


@dataclass(frozen=True)
class ByHand(Question):
    """Answered by a text, by one picture, or by both, and marked with ``grade --overrides``.

    A picture is a figure or an axes of matplotlib, an image of Pillow or IPython, or the name of a
    PNG or JPEG file.
    """

    def _encoded(self, value: Any) -> Tree:
        parts = _parts(value)
        figures = {id(getattr(p, "figure", p)): p for p in parts if _is_picture(p)}
        pictures = list(map(_picture, figures.values()))
        words = "\n".join(str(part) for part in parts if not _is_picture(part)).strip()
        if len(pictures) > 1 or len(words) > MAX_WORDS:
            raise InputError(f"An answer holds at most one picture and {MAX_WORDS:,} characters.")
        return ["written", words, "".join(pictures)] if words or pictures else ["missing"]

    def _judge(self, answer: Tree, given: Given) -> Verdict:
        if is_missing(answer):
            return super()._judge(answer, given)
        return Verdict(self.name, "recorded", 0, self.points, "Your teacher marks this by hand.")


def _parts(value: Any) -> list[Any]:
    if isinstance(value, ModuleType) or value is None:
        raise InputError("This is no answer. For a drawing, give its figure or its axes.")
    if isinstance(value, list | tuple) or getattr(value, "dtype", None) == "object":
        return [part for item in value for part in _parts(item)]
    return [] if value is ... else [value]


def _is_picture(part: Any) -> bool:
    if isinstance(part, str):
        named = len(part) < 200 and part.lower().endswith((".png", ".jpg", ".jpeg"))
        return named and (len(part.split()) < 3 or Path(part).is_file())
    shows_itself = hasattr(part, "_repr_png_") and not hasattr(part, "_repr_latex_")
    return isinstance(part, Path) or hasattr(part, "figure") or shows_itself


def _picture(part: Any) -> str:
    """As a small PNG, or a JPEG if that is too large, in Base64 and without any metadata."""
    from PIL import Image, ImageOps

    source: Any = part
    if hasattr(part, "figure"):
        part.figure.savefig(source := io.BytesIO(), format="png", dpi=110)
    elif isinstance(getattr(part, "data", None), bytes):
        source = io.BytesIO(part.data)
    try:
        opened = part if isinstance(part, Image.Image) else Image.open(source)
        image = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
    except (OSError, AttributeError, Image.DecompressionBombError):
        raise InputError(
            f"{str(part)[:80]} cannot be read as a picture. Use a PNG or a JPEG, and hand it in "
            "beside the notebook."
        ) from None
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", image.size, "white")
    paper.paste(image, mask=image)
    for kind, quality in ("PNG", 0), ("JPEG", 75), ("JPEG", 10):
        paper.save(saved := io.BytesIO(), kind, quality=quality)
        if len(text := base64.b64encode(saved.getvalue()).decode()) <= MAX_PICTURE:
            break
    return text
