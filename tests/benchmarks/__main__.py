"""Every speed target beside its peer: ``python -m tests.benchmarks [TOPIC...]``.

Each ``bench_<topic>.py`` checks that the answers agree, and yields its times from ``compare``.
"""

import sys
from importlib import import_module
from pathlib import Path

topics = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*"))
topics.sort(key=lambda topic: topic != "explorers")  # the headline
if unknown := set(sys.argv[1:]) - set(topics):
    sys.exit(f"Unknown: {', '.join(unknown)}. The topics are {', '.join(topics)}.")

print(f"{'':58}{'ours, ms':>10}{'peer, ms':>10}{'ratio':>8}{'target':>8}")
for topic in sys.argv[1:] or topics:
    for name, ours, peer, target in import_module(f"tests.benchmarks.bench_{topic}").compare():
        missed = "  MISSED" if peer / ours < target else ""
        times = f"{1e3 * ours:10.2f}{1e3 * peer:10.1f}"
        print(f"{name:58}{times}{peer / ours:8.1f}{target:8g}{missed}", flush=True)
