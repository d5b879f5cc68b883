"""The sections on offer."""

from typing import Any

import numpy as np


def outline_of(shape: str, ratio: float) -> Any:
    """Of area one, and with ``ratio`` as the slenderness."""
    if shape == "ellipse":
        turn = np.linspace(0, 2 * np.pi, 72, endpoint=False)
        return np.column_stack([ratio * np.cos(turn), np.sin(turn)]) / np.sqrt(np.pi * ratio)
    if shape == "rectangle":
        return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (ratio, 1) / (2 * ratio**0.5)
    leg = (ratio + 1.5) / 1.5
    return (
        np.array([(0, 0), (1, 0), (1, leg - 1), (leg, leg - 1), (leg, leg), (0, leg)]) - leg / 2
    ) / np.sqrt(2 * leg - 1)
