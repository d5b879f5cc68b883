"""What a long search says while it runs."""

import sys
from collections.abc import Callable
from time import monotonic

from traglast._core import checks

QUIET_SECONDS = 8


def reporter(progress: bool | None) -> Callable[[str], None]:
    """It prints always, never, or with ``None`` once some seconds have passed."""
    wanted, started = checks.optional(checks.flag)(progress, "progress"), monotonic()

    def say(line: str) -> None:
        if wanted or (wanted is None and monotonic() - started > QUIET_SECONDS):
            print(line, file=sys.stderr)

    return say
