"""The extremes over combinations of load cases."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from traglast._core import checks
from traglast._core.checks import Floats
from traglast._core.errors import InputError


def envelope(permanent: ArrayLike, *groups: Sequence[ArrayLike]) -> tuple[Floats, Floats]:
    """The least and the greatest sum of the permanent case and at most one case of each group.

    A case is any result that is linear in the loads, such as ``cut.sigma`` or ``cut.W``.

    >>> envelope(10, [4, -1], [2, -2])
    (7.0, 16.0)
    """
    low: Any = checks.numbers(permanent, "permanent")
    high = low
    for i, group in enumerate(groups, start=1):
        cases = [
            checks.numbers(case, f"Group {i}") for case in checks.sequence(group, f"Group {i}")
        ]
        if any(case.shape != low.shape for case in cases):
            raise InputError(f"Group {i} must be a list of cases, each of the shape {low.shape}.")
        low = low + np.min([0 * low, *cases], axis=0)
        high = high + np.max([0 * high, *cases], axis=0)
    return checks.plain(low), checks.plain(high)
