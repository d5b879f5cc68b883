"""Sliders for the components of a plane stress."""

from collections.abc import Sequence

from traglast.explore._engine.controls import Control, Slider


def stress_sliders(size: float, unit: str, defaults: Sequence[float]) -> list[Control]:
    names = {"sx": "σx", "sz": "σz", "txz": "τxz"}
    return [
        Slider(name, f"{label} {unit}", -reach, reach, size / 100, default)
        for (name, label), default, reach in zip(
            names.items(), defaults, (size, size, 0.6 * size), strict=True
        )
    ]
