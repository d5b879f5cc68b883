"""One of everything that can be drawn."""

import numpy as np
import sympy as sp
from tests.frames.systems import beam, portal, random_frame, tower, triangular, truss

from traglast import boxes, frames, membranes, sections, slabs, stress, thinwalled, torsion

COLUMN = sections.box(400, 600, 80, 90, fc=20, bars=[sections.Rebar(0, 250, 2000, 435)])
DIAGRAM = sections.interaction(COLUMN)
LAW = frames.PolygonalLaw([(1, 0.2)])
SKEW = membranes.Membrane(1, 1, [membranes.Layer(0.1, 1, angle) for angle in (0, 1)])
BOX = boxes.trapezoid(6, 3, 2, 1000, 3000, 400)
GIRDER = boxes.StringerCantilever(2, 8, [600] * 4, [100, 200, 200, 200])
BRIDGE = thinwalled.solve(thinwalled.footbridge("1"))
ELL = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
FLOOR = slabs.Slab(
    [(0, 0), (8, 0), (8, 5), (0, 5)],
    ["free", "symmetry", "simple", "clamped"],
    (40, 30),
    loads=[slabs.UniformLoad(10), slabs.LineLoad((6, 1), (6, 4), 8)],
    holes=[[(1, 3), (2.5, 3), (2.5, 4), (1, 4)]],
    columns=[(4, 1)],
)
SLAB = slabs.Slab(ELL, ["clamped", "simple", "free"] * 2, loads=[slabs.PointLoad(0.5, 0.5, 1)])
L, CHANNEL = sp.Symbol("l", positive=True), thinwalled.channel(300, 100, 8, 12)
L_BEAM = sections.Section(
    [(0, 0), (900, 0), (900, 120), (300, 120), (300, 600), (0, 600)],
    fc=20,
    bars=[sections.Rebar(y, 550, 491, 435) for y in (50, 115, 185, 250)],
)
CURVE = sections.moment_curvature(L_BEAM, 30e3, -2e5, 200e3, 0.003)
SPRUNG = frames.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
    {a + b: frames.Beam(a, b, 5e3, 80, 1e6, Mp_negative=120) for a, b in ("AB", "BC", "CD")},
    {
        "A": frames.Support(True, True, 4000),
        "D": frames.Support(y=True, rotation=True, settlement=(0, -0.01, 0)),
        "C": frames.Support(x=50),
    },
    [
        frames.LineLoad("BC", qy=(-5, -12), over=(0.25, 0.75)),
        frames.NodalLoad("B", fx=10),
        frames.Imposed("BC", curvature=1e-4),
    ],
)
DIAMOND = [(400, 0), (0, 100), (-400, 0), (0, -100)]
THINGS = [
    SPRUNG,
    frames.collapse(SPRUNG),
    beam(
        frames.Support(x=True, rotation=True),
        frames.Support(y=50),
        frames.LineLoad("AB", qy=-1, over=(0, 0.5)),
        l=5,
    ),
    frames.collapse(
        beam(
            "fixed",
            "roller",
            frames.PointLoad("AB", 0.5, fy=-1),
            frames.NodalLoad("B", fx=-2),
            l=5,
            Mp=None,
            interaction=DIAMOND,
        )
    ),
    sections.properties(L_BEAM),
    sections.biaxial(L_BEAM),
    sections.biaxial(L_BEAM).state(0, 1, 0),
    CURVE,
    CURVE.first_yield,
    sections.moment_curvature(sections.rectangle(100, 200, fc=235, ft=235), 210e3).state(3e-5),
    torsion.elastic(ELL),
    torsion.plastic(ELL),
    torsion.elastic_plastic(ELL, 2),
    SLAB,
    slabs.yield_lines(SLAB, 4),
    FLOOR,
    slabs.yield_lines(FLOOR, 8),
    slabs.lower_bound(FLOOR, 8),
    BRIDGE,
    BRIDGE.member,
    BRIDGE.member.section,
    BRIDGE.constants,
    BRIDGE.at(500),
    COLUMN,
    DIAGRAM,
    sections.steel_set(COLUMN),
    DIAGRAM.state(-1e6, "bottom"),
    DIAGRAM.flow(1, 0),
    random_frame(7),
    truss(*sp.symbols("l EA N F")),
    frames.elastic(random_frame(7)),
    frames.force_method(triangular(*sp.symbols("l q"))),
    frames.collapse(random_frame(7)),
    frames.collapse(truss()).mechanism,
    frames.history(truss()),
    frames.corrections(beam("fixed", "roller", frames.LineLoad("AB", qy=-10), law=LAW)),
    LAW,
    stress.PlaneStress(3, -1, 2),
    stress.mohr(stress.StrainRate(3, -1, 2)),
    stress.principal(stress.PlaneStress(3, -1, 2)),
    SKEW,
    BOX,
    boxes.resistance(BOX, T=1),
    boxes.torsional_strength(BOX, 2),
    boxes.surface(BOX, 41),
    GIRDER,
    boxes.collapse(GIRDER, P=1),
    membranes.capacity(SKEW, nxz=1),
    membranes.design(1, 2, 3, h=1, fcd=20, fsd=5),
    frames.ContinuousLaw(1, 2, ultimate=3),
    frames.history(portal()).unloading(),
    frames.shakedown(portal(between=(0, 1))),
    frames.interaction(portal()),
    frames.trial(triangular(), ["A", ("AB", 0.5), "B"]),
    portal(*sp.symbols("l H V M_p")),
    frames.collapse(portal(4, 30, 20, 100)),
    frames.basic_mechanisms(portal(*sp.symbols("l H V M_p")))[1],
    frames.elastic(truss()),
    beam(
        "fixed",
        "roller",
        frames.PointLoad("AB", sp.Symbol("a") / L, fy=-sp.Symbol("P")),
        frames.LineLoad("AB", qy=(0, -sp.Symbol("q"))),
        l=L,
    ),
    frames.collapse(tower(5, 3)),
    stress.mohr(stress.PlaneStress(80, -20, 40)),
    membranes.Membrane(200, 10, [membranes.Layer(2, 500), membranes.Layer(1, 500, np.pi / 2)]),
    torsion.elastic_plastic([(0, 0), (2, 0), (2, 1), (0, 1)], 1.6),
    thinwalled.Member(
        CHANNEL,
        3000,
        210e3,
        0.3,
        thinwalled.Clamp(),
        thinwalled.Free(),
        [thinwalled.PointLoad(3000, 0, Py=-2, Pz=5, MT=1e5)],
    ),
    thinwalled.constants(CHANNEL),
    sections.interaction(sections.t_section(1000, 600, 300, 150, fc=20)).state(-2e6),
]
