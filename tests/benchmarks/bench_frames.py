"""A tall frame beside an OpenSees pushover, and three symbolic spans beside SymPy's Beam."""

import ctypes
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import sympy as sp
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam
from tests.benchmarks.timing import peak_memory, race
from tests.frames.systems import spans, tower

from traglast import frames


def opensees():
    """On Linux it needs the libraries that it bundles, so load them first."""
    if spec := find_spec("openseespylinux"):
        for library in sorted(Path(spec.origin).parent.glob("lib/*")) * 3:
            with suppress(OSError):
                ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
    import openseespy.opensees as ops

    return ops


def pushover(ops, frame):
    """Elastic members between rotational springs that all but stop hardening; 200 steps."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    tags = iter(range(1, 10**6))

    def node(point):
        ops.node(tag := next(tags), *map(float, point))
        return tag

    def hinged(joint, member):
        twin, tag = node(ops.nodeCoord(joint)), next(tags)
        ops.uniaxialMaterial("Steel01", tag, float(member.Mp), 1e2 * member.EI, 1e-7)
        ops.element("zeroLength", tag, joint, twin, "-mat", tag, "-dir", 3)
        ops.equalDOF(joint, twin, 1, 2)
        return twin

    joints = {name: node(point) for name, point in frame.nodes.items()}
    for name in frame.supports:
        ops.fix(joints[name], 1, 1, 1)
    for name, member in frame.members.items():
        ends = [hinged(joints[member.start], member), hinged(joints[member.end], member)]
        if name.startswith("b"):
            (x0, y), (x1, _) = frame.nodes[member.start], frame.nodes[member.end]
            ops.load(middle := node(((x0 + x1) / 2, y)), 0.0, -1.0, 0.0)
            ends[1:1] = middle, hinged(middle, member)
        for a, b in zip(ends[::2], ends[1::2], strict=True):
            ops.element("elasticBeamColumn", next(tags), a, b, member.EA, 1.0, member.EI, 1)
    for storey in range(1, 11):
        ops.load(joints[f"0,{storey}"], 0.5, 0.0, 0.0)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-6, 100)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", joints["0,10"], 1, 0.01)
    ops.analysis("Static")
    assert ops.analyze(200) == 0
    return ops.getLoadFactor(1)


l, EI, q = sp.symbols("l EI q", positive=True)


def ours():
    clear_cache()
    state = frames.force_method(spans(3, [frames.LineLoad(k, qy=-q) for k in range(3)], l, EI))
    return [state.reaction(k)[1] for k in range(4)], state.deflection(1, sp.S.Half)[1]


def sympy_beam():
    clear_cache()
    beam, reactions = Beam(3 * l, EI, 1), sp.symbols("R:4")
    for k, reaction in enumerate(reactions):
        beam.apply_load(reaction, k * l, -1)
    beam.apply_load(-q, 0, 0, end=3 * l)
    beam.bc_deflection = [(k * l, 0) for k in range(4)]
    beam.solve_for_reaction_loads(*reactions)
    return [beam.reaction_loads[R] for R in reactions], beam.deflection().subs(
        beam.variable, 3 * l / 2
    )


def compare():
    ops = opensees()
    assert abs(pushover(ops, tower()) / 65 - 1) < 0.01
    assert abs(frames.history(tower()).collapse_factor / 65 - 1) < 1e-9
    for analyse, target in [(frames.collapse, 25), (frames.history, 10)]:
        times = race(lambda f=analyse: f(tower()), lambda: pushover(ops, tower()), rounds=5)
        yield f"{analyse.__name__}, 10 storeys : OpenSees", *times, target
    assert ours() == sympy_beam()
    yield "three symbolic spans : SymPy's Beam", *race(ours, sympy_beam), 5
    small, large = tower(), tower(52, 10)
    memory = [peak_memory(frames.collapse, frame) for frame in (small, large)]
    times = race(lambda: frames.collapse(small), lambda: frames.collapse(large))
    print(
        f"collapse with {len(large.members) / len(small.members):.1f} times the members:", end=" "
    )
    print(f"time x {times[1] / times[0]:.1f}, memory x {memory[1] / memory[0]:.1f}")
