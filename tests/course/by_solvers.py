"""The keys of a practice problem, found from its model by the solvers and not by hand.

Each function takes the model and the problem's text, and has the name of its topic.
"""

import math
import re
from dataclasses import replace
from functools import cache

import numpy as np
import shapely
from scipy.optimize import brentq

import traglast as tl
from traglast import thinwalled as tw


def stated(pattern, text):
    return float(re.search(pattern.replace("#", r"(-?[\d.]+\d|-?\d)"), text)[1])


def virtual_work(frame, text):
    state, span = tl.frames.elastic(frame), frame.members["BC"]
    hinged = replace(frame, members=frame.members | {"BC": replace(span, release="start")})
    released = tl.frames.elastic(hinged)
    kink = released.displacement("B")[2] - released.rotation("BC", 0)
    return {
        "delta_10": kink * span.EI,
        "redundant": state.moment("BC", 0),
        "reaction": state.reaction("C")[1],
        "span_moment": state.moment("BC", 0.5),
        "deflection": -1000 * state.deflection("BC", 0.5)[1],
    }


def trusses(frame, text):
    history = tl.frames.history(frame)
    return {
        "redundant": tl.frames.elastic(frame).axial(list(frame.members)[-1], 0),
        "yield_factor": history.first_yield_factor,
        "load_factor": tl.frames.collapse(frame).load_factor,
        "residual": history.unloaded.axial(history.events[0].member, 0),
    }


def hinges(model, text):
    section, span = model
    top, I = tl.sections.interaction(section).state(0), tl.sections.properties(section).Iy
    first = section.fc * I / max(abs(z - section.centroid[1]) for _, z in section.outline)
    return {
        "centroid": section.centroid[1],
        "yield_moment": first / 1e6,
        "axis": section.centroid[1] - top.eps_m / top.chi,
        "plastic_moment": top.M / 1e6,
        "zone": span - 2 * first / (2 * top.M / span),
    }


def frames(frame, text):
    factor = tl.frames.collapse(frame).load_factor
    # Only the trial's sections may turn in it, so it has just one shape.
    nodes = re.search(r"hinges are at ([\d, ]+\d)", text)[1].split(", ")
    clamps = dict.fromkeys(frame.supports, "fixed") if "beam mechanism" in text else frame.supports
    weakest = min(member.Mp for member in frame.members.values())
    return {
        "trial": (
            tl.frames.collapse(_weak_only_at(replace(frame, supports=clamps), nodes)).load_factor
        ),
        "load_factor": factor,
        "needed": weakest * stated(r"fails at \$.lambda = #", text) / factor,
    }


def _weak_only_at(frame, nodes):
    """Strong members, with a short piece of the true strength beside each of these nodes."""
    places, members = dict(frame.nodes), {}
    for name, member in frame.members.items():
        a, b = (np.array(places[k], dtype=float) for k in (member.start, member.end))
        places |= {name + "a": tuple(a + (b - a) / 2000), name + "b": tuple(b + (a - b) / 2000)}
        chain = member.start, name + "a", name + "b", member.end
        for k, weak in enumerate([member.start in nodes, False, member.end in nodes]):
            members[f"{name}.{k}"] = tl.frames.Beam(
                *chain[k : k + 2], Mp=member.Mp * (1 if weak else 100)
            )
    return replace(frame, nodes=places, members=members)


def hardening(frame, text):
    state, node = tl.frames.hardening(frame), frame.loads[0].node
    beam, length = frame.members["AB"], lambda k: math.dist(*map(frame.nodes.get, k))
    peak = max(abs(state.moment("AB", at)) for at in (0, 1))
    limit, softer = stated("M_y = #", text), stated("E/#", text)
    return {
        "zone": sum((z.end - z.start) * length(z.member) for z in state.zones),
        "curvature": 1000 * (limit + softer * (peak - limit) - peak) / beam.EI,
        "elastic": -1000 * tl.frames.elastic(frame).displacement(node)[1],
        "residual": -1000 * state.unloaded.displacement(node)[1],
        "deflection": -1000 * state.displacement(node)[1],
    }


@cache
def _unit_bar(ratio):
    """J and T/tau of a section whose smaller width is 1, by finite elements."""
    circle = shapely.Point(0, 0).buffer(0.5, quad_segs=60)
    outline = shapely.box(0, 0, ratio, 1) if ratio else circle
    result = tl.torsion.elastic(list(outline.exterior.coords)[:-1])
    return result.J, 1 / result.peak_stress


def shafts(model, text):
    bar, T = model
    sizes = [np.ptp(ring, axis=0) for ring in bar.rings]
    units = [
        _unit_bar(round(b / t) * (len(r) == 4)) for (b, t), r in zip(sizes, bar.rings, strict=True)
    ]
    J, W = np.transpose([(j * t**4, w * t**3) for (j, w), (_, t) in zip(units, sizes, strict=True)])
    k1, k2 = 81e3 * J / bar.lengths
    stiffness = [[k1 + k2, -k2], [-k2, k2]]
    B, C = (1e6 * T / (k1 + k2), 0) if bar.held else np.linalg.solve(stiffness, [0, 1e6 * T])
    return {
        "J_1": J[0] / 1e4,
        "J_2": J[1] / 1e4,
        "twist": math.degrees(max(B, C)),
        "stress_1": k1 * B / W[0],
        "stress_2": k2 * abs(C - B) / W[1],
    }


def torsion(model, text):
    """By the areas of level lines. The exact solver takes too long for a polygon of 180 sides."""
    (outline, *holes), k = model
    shape = shapely.Polygon(outline)
    radius = _inradius(shape)
    rise = shape.exterior.distance(shapely.Point(holes[0][0])) if holes else radius
    places, weights = np.polynomial.legendre.leggauss(3)
    areas = [shape.buffer(-rise * (1 + x) / 2).area for x in places]
    torque = k * rise * weights @ areas
    if len(outline) < 7:
        assert math.isclose(tl.torsion.plastic(outline, k, holes).torque, torque, rel_tol=1e-3)
    return {
        "radius": radius,
        "height": k * rise,
        "torque": torque / 1e6,
        "force": torque / 1e6 / stated("lever of #", text),
        "scale": stated("carries # times", text) ** (1 / 3),
    }


def _inradius(shape):
    low, high = 0, 200
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (low, middle) if shape.buffer(-middle).is_empty else (middle, high)
    return low


def sections(model, text):
    section, N = model
    diagram = tl.sections.interaction(section)
    state, forces = diagram.state(1000 * N), np.linspace(*diagram.axial_range, 801)
    return {
        "centroid": section.centroid[1],
        "squash_load": forces[0] / 1000,
        "depth": section.centroid[1] - state.eps_m / state.chi,
        "moment": state.M / 1e6,
        "largest": diagram.moment_range(forces)[1].max() / 1e6,
    }


def mohr(model, text):
    state, cut, fs = model
    tensor, turn = np.array([[state.sx, state.txz], [state.txz, state.sz]]), math.radians(cut)
    (values, vectors), normal = np.linalg.eigh(tensor), np.array([math.cos(turn), math.sin(turn)])
    return {
        "sigma_1": values[1],
        "sigma_3": values[0],
        "direction": math.degrees(math.atan(vectors[1, 1] / vectors[0, 1])),
        "on_cut": normal @ tensor @ normal,
        "tresca": fs / tl.stress.tresca(state),
        "von_mises": fs / tl.stress.von_mises(state),
    }


def membranes(model, text):
    wall, load = model
    if "design values" in text:
        given = {"h": wall.h, "fcd": wall.fc, "fsd": 500, "kc": 1}
        chosen = tl.membranes.design(*load, **given, cot_alpha=stated("alpha = #", text))
        best = tl.membranes.design(*load, **given)
        return {
            "a_sx": chosen.a_sx,
            "a_sz": chosen.a_sz,
            "thickness": chosen.usage * wall.h,
            "best_k": best.cot_alpha,
            "least_steel": best.a_sx + best.a_sz,
        }
    true, uncrushed = (tl.membranes.capacity(w, *load) for w in (wall, replace(wall, fc=1e3)))
    return {
        "regime_1": uncrushed.load_factor,
        "struts": -wall.h * (uncrushed.concrete.sx + uncrushed.concrete.sz),
        "load_factor": true.load_factor,
        "cot_alpha": true.cot_alpha,
        "bar_stress": min(true.steel),
    }


def slabs(model, text):
    slab, panels = model
    roof = tl.slabs.upper_bound(slab, panels)
    (a, b), (lower, right, upper, left) = slab.outline[2], slab.edges
    across = _strip(b, lower, upper, slab.m[1], slab.m_hogging)
    return {
        "volume": roof.work,
        "dissipation": roof.dissipation,
        "upper": roof.load_factor,
        "strips": across,
        "lower": across + _strip(a, left, right, slab.m[0], slab.m_hogging),
    }


def _strip(l, start, end, sagging, hogging):
    if (start, end) == ("simple", "free"):
        return 0
    kinds = {"simple": "pinned", "clamped": "fixed"}
    held = {k: kinds[edge] for k, edge in zip("AB", (start, end), strict=True) if edge != "free"}
    beam = tl.frames.Beam("A", "B", Mp=sagging, Mp_negative=hogging)
    strip = tl.frames.Frame(
        {"A": (0, 0), "B": (l, 0)}, {"AB": beam}, held, [tl.frames.LineLoad("AB", qy=-1)]
    )
    return tl.frames.collapse(strip).load_factor


def stringers(model, text):
    girder, e = model
    free, even = (tl.boxes.collapse(girder, P=1, T=e, share=share) for share in (None, 0.5))
    return {
        "flow": 100 * even.wall_forces[0] / even.load_factor / girder.a,
        "stringer": 100 * even.stringer_forces[0] / even.load_factor,
        "even_load": even.load_factor,
        "load": free.load_factor,
        "web_force": free.wall_forces[0],
    }


def boxes(model, text):
    box, loads = model
    held = tl.boxes.resistance(box, **loads, strut_limits=False)
    widths = np.linalg.norm(box.corners - np.roll(box.corners, 1, axis=0), axis=1)[[1, 2, 3, 0]]
    flows, width = np.divide(held.wall_forces, widths) / held.load_factor, widths[0]

    def overload(factor):
        """Of the stringers that a design needs if its stirrups are ours."""
        cot = factor * np.abs(flows) / box.stirrups
        needed = tl.boxes.design(
            box.corners,
            **{k: factor * x for k, x in loads.items()},
            cot_alpha=cot,
            strut_limits=False,
        )
        return max(np.divide(needed.stringers, box.stringers)) - 1

    flow = flows[0]
    return {
        "flow": flow,
        "thrust": flow**2 * width / box.stirrups[0],
        "free_end": brentq(overload, 0.5, 4),
        "held_ends": held.load_factor,
        "cot_alpha": held.cot_alpha[0],
    }


def warping(bar, text):
    constants, solved = tw.constants(bar.section), tw.solve(bar)
    cuts = [solved.at(x) for x in (0, bar.length / 2, bar.length)]
    return {
        "omega": np.abs(constants.omega).max() / 100,
        "warping_constant": constants.I_w / 1e6,
        "kl": bar.length * math.sqrt(constants.I_T / constants.I_w / 2.6),
        "bimoment": (
            max(abs(cut.sigma).max() for cut in cuts)
            * constants.I_w
            / np.abs(constants.omega).max()
            / 1e9
        ),
        "stress": max(abs(cut.sigma).max() for cut in cuts),
        "twist": math.degrees(max(abs(cut.theta) for cut in cuts)),
    }
