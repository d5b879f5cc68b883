"""The lower bound beside the search for yield lines, which it may exceed five times."""

import resource

from tests.benchmarks.timing import race
from tests.slabs.cases import CASES

from traglast import slabs


def compare():
    for name, slab in CASES.items():
        lower, upper = (f(slab).load_factor for f in (slabs.lower_bound, slabs.yield_lines))
        assert lower <= upper * (1 + 1e-6)
        ours, peer = race(
            lambda s=slab: slabs.lower_bound(s), lambda s=slab: slabs.yield_lines(s), 3
        )
        yield f"{name}, {lower:.5g} to {upper:.5g} : yield_lines", ours, peer, 0.2
    slabs.lower_bound(CASES["clamped square"], 48, progress=False)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"The whole process, with a field near the limit of triangles: {peak:.0f} MB")
