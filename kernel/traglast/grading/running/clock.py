"""The time that a submission has used, which does not depend on how busy the machine is.

It is charged for computing and for sleeping, but not for waiting its turn at a processor. Only
Linux tells the two kinds of waiting apart; elsewhere both count.
"""

import sys
import time
from contextlib import suppress

import psutil

FREE_IMPORTS = 60.0  # seconds of importing libraries that a process is not charged for
LONGEST_LOOK = 0.25  # a process that is found asleep may have been awake before that
WAITING = 0.01  # the share of any other wait that counts, so that even a stuck disk ends a cell


class Clock:
    def __init__(self, pid: int) -> None:
        self._pid, self._looked = pid, time.monotonic()
        self._used, self._computed = 0.0, dict[int, float]()
        self._importing, self._free = False, FREE_IMPORTS

    def importing(self, value: bool) -> None:
        self.now()
        self._importing = value

    def now(self) -> float:
        """Seconds so far. Ask several times a second."""
        passed, self._looked = time.monotonic() - self._looked, time.monotonic()
        charge = self._own_share(passed) if sys.platform == "linux" else passed
        forgiven = min(charge, self._free) * self._importing
        self._free -= forgiven
        self._used += charge - forgiven
        return self._used

    def _own_share(self, passed: float) -> float:
        computed, awake = 0.0, False
        with suppress(psutil.Error):
            worker = psutil.Process(self._pid)
            alone = passed < 0.05 or _awake(worker)  # finding children is slow
            for process in [worker] if alone else [worker, *worker.children(recursive=True)]:
                before = self._computed.get(process.pid, 0.0)
                self._computed[process.pid] = sum(process.cpu_times()[:2])
                computed += self._computed[process.pid] - before
                awake = awake or _awake(process)
        return max(computed, WAITING * passed if awake else min(passed, LONGEST_LOOK))


def _awake(process: psutil.Process) -> bool:
    threads = (psutil.Process(thread.id) for thread in process.threads())
    return any(t.status() in (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP) for t in threads)
