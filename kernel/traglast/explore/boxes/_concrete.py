"""What the explorers of concrete boxes share."""

from functools import lru_cache

from traglast import boxes
from traglast._core import checks
from traglast._core.checks import Floats
from traglast.boxes import BoxSection
from traglast.boxes._surface import Rays
from traglast.explore._engine.canvas import Values
from traglast.explore._engine.controls import Choice, Control, Slider

LIMITS = Choice("limits", "strut limits", ["off", "on"])


class Trapezoid:
    """The reader's box, or one whose top stringers and bottom width the controls set."""

    def __init__(self, box: BoxSection | None, restages: bool = False) -> None:
        self.controls: list[Control] = [LIMITS]
        if box is None:
            self.controls += [
                Slider("top", "stringers Zfo/Zfu", 0.2, 1, 0.02, 0.34, restages),
                Slider("bottom", "width au/ao", 0.3, 1, 0.05, 0.5, restages),
            ]
        else:
            checks.instance(box, "box", BoxSection)

        @lru_cache(maxsize=2)
        def built(
            limits: str, top: float = 0, bottom: float = 0, depth: float = 1 / 3
        ) -> tuple[BoxSection, Floats, Rays]:
            model = box or boxes.trapezoid(6, 6 * bottom, 6 * depth, 3000 * top, 3000, 400)
            return model, Rays(model, limits=False).reach, Rays(model, limits == "on")

        self._built = built

    def __call__(self, v: Values) -> tuple[BoxSection, Floats, Rays]:
        """The box, the thesis's reference values (Tp0, Mp0, Qp0), and its surface."""
        return self._built(*(getattr(v, control.name) for control in self.controls))
