"""The submission's process: runs cells in IPython's shell and reports as it goes.

Its job is a JSON file in its scratch folder. Events leave as lines of JSON; all that the cells
print is discarded.
"""

import json
import os
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

import psutil
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from traglast.grading.answers import sheet
from traglast.grading.running import set_up_lines
from traglast.grading.running.launcher import HOMES
from traglast.grading.running.submission import settled_id

MAX_WRITTEN = 200 * 2**20  # to one file


class _QuietShell(InteractiveShell):
    """Shows nothing, so that no time goes into figures, sliders or tracebacks."""

    def init_display_formatter(self) -> None:
        super().init_display_formatter()
        self.display_formatter.format = lambda *args, **options: ({}, {})  # type: ignore

    def _ignore(self, *args: Any, **options: Any) -> None:
        pass

    showtraceback = showsyntaxerror = ask_exit = enable_gui = _ignore

    def enable_matplotlib(self, gui: Any = None) -> tuple[None, str]:
        return None, "agg"


def quiet_shell() -> Any:
    """IPython formats each traceback for its history, which takes seconds unless it is minimal."""
    config = Config(
        {"HistoryManager": {"enabled": False}, "InteractiveShell": {"xmode": "Minimal"}}
    )
    return _QuietShell.instance(config=config)


def work(home: Path, descriptor: int) -> NoReturn:
    job, channel = json.loads((home / "job.json").read_bytes()), os.fdopen(descriptor, "wb")
    for standard in (0, 1, 2):
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    os.chdir(home / "work")
    os.environ.update(dict.fromkeys(HOMES, str(home)))
    tempfile.tempdir, dumps, own = None, json.dumps, os.getpid()

    def send(message: dict[str, Any]) -> None:
        # The leading newline ends whatever an interrupt may have left half written.
        channel.write(b"\n" + dumps(message).encode() + b"\n")
        channel.flush()

    sheet.outlet, shell = send, quiet_shell()
    sheet.settled = partial(settled_id, due=job["student"], ids=job["ids"])
    set_up_lines.disarm_installers(shell, home)
    shell.user_ns["__file__"] = str(home / "work" / "submission.py")
    sys.argv = ["submission.py"]
    sys.path.insert(0, "")
    _limit(job["memory"])
    _announce_imports(send, home / "work")
    reserve = [bytearray(2**22)]  # so that there is room to report that memory ran out
    for index, source in job["cells"]:
        send({"event": "cell", "index": index})
        with suppress(KeyboardInterrupt):
            signal.signal(signal.SIGINT, signal.default_int_handler)
            set_up_lines.stand_in_for_colab(source)
            result = shell.run_cell(source, store_history=True)
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            if os.getpid() != own:  # the cell forked
                os._exit(0)
            error = result.error_before_exec or result.error_in_exec
            if isinstance(error, MemoryError):
                reserve.clear()
                send({"event": "memory"})
            elif error is not None:
                send({"event": "error", "text": _describe(error)})
    send({"event": "done"})
    time.sleep(10)  # until the grader has found this process's children, and ends them all
    os._exit(0)


def _announce_imports(send: Callable[[dict[str, Any]], None], own: Path) -> None:
    """Say when a library is being imported, so that the clock stops. Own modules are not exempt."""
    machinery: Any = sys.modules["importlib._bootstrap"]  # each first import passes through here
    load, process, inside = machinery._find_and_load, os.getpid(), False

    def announced(name: str, *rest: Any) -> Any:
        nonlocal inside
        aside = os.getpid() != process or threading.current_thread() is not threading.main_thread()
        top = own / name.partition(".")[0]
        if inside or aside or name in sys.modules or top.is_dir() or Path(f"{top}.py").exists():
            return load(name, *rest)
        try:
            inside = True
            send({"event": "importing", "value": True})
            return load(name, *rest)
        finally:
            inside = False
            send({"event": "importing", "value": False})

    machinery._find_and_load = announced


def _limit(megabytes: int) -> None:
    if sys.platform != "win32":
        import resource

        room = psutil.Process().memory_info().vms + megabytes * 2**20
        for kind, most in (
            (resource.RLIMIT_AS, room),
            (resource.RLIMIT_FSIZE, MAX_WRITTEN),
            (resource.RLIMIT_CORE, 0),
        ):
            with suppress(ValueError, OSError, OverflowError):
                resource.setrlimit(kind, (most, most))


def _describe(error: BaseException) -> str:
    with suppress(Exception):
        return f"{type(error).__name__}: {error}"[:300]
    return type(error).__name__


if __name__ == "__main__":
    work(Path(sys.argv[1]), os.dup(1))
