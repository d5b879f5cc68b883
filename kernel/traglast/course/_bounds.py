"""An admissible answer is as good as its bound."""

from traglast.grading.answers import Mark

TOLERANCE = 0.005


def upper_bound(bound: float, exact: float) -> Mark:
    excess = bound / exact - 1
    if excess > 1e6:
        return 0, "The loads do no work on this mechanism, so it gives no bound."
    if excess <= TOLERANCE:
        return 1, "Correct: the mechanism is compatible, and none gives a lower load."
    return 0.5, f"A valid upper bound, {_percent(excess)} % high. Another mechanism governs."


def lower_bound(bound: float, exact: float) -> Mark:
    shortfall = 1 - bound / exact
    if shortfall > 1 - 1e-9:
        return 0, "These forces balance no load, or loads in the opposite direction."
    if shortfall <= TOLERANCE:
        return 1, "Correct: in equilibrium, nowhere beyond yield, and no other field carries more."
    return 0.5, f"A valid lower bound, {_percent(shortfall)} % low. Another field carries more."


def _percent(share: float) -> str:
    return f"{100 * share:.{1 if share < 0.1 else 0}f}"
