"""Every number printed by Arnaout (2008) and Rubin (2008), or its corrected value.

The publications count u against x, multiply displacements by E, and turn the other way round,
which reverses the twist, the torques, omega and the bimoment. Places on a plate count inward.
"""

import csv
from dataclasses import replace
from decimal import Decimal
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from traglast import thinwalled as tw
from traglast.thinwalled._theory.series import hyperbolic, powers

with Path(__file__).with_name("published.csv").open() as file:
    ROWS = list(csv.DictReader(file))
NAMES = [
    "minus_Eu",
    "Ew",
    "Ew1",
    "Ev",
    "Ev1",
    "Etheta",
    "Etheta1",
    "Mw",
    "MT",
    "Mz",
    "Qy",
    "My",
    "Qz",
    "N",
]
SIGNS = np.array([-1, 1, 1, 1, 1, -1, -1, -1, -1, 1, 1, 1, 1, 1])
FLIP = np.array([1, 1, 1, -1])
SHARE = 1 / np.sqrt(1.01)


@cache
def member(case):
    if case == "cantilever":
        return tw.rubin_cantilever()
    if case.endswith("unit"):
        load = tw.LineLoad(qx=0.001 * SHARE, qz=0.01 * SHARE, node=0 if "2b" in case else 7)
        return replace(tw.footbridge(), loads=[load])
    return tw.footbridge(None if case == "bridge_section" else case.removeprefix("bridge_"))


def printed_state(state, E):
    return state * SIGNS * np.repeat([E, 1], 7)


@cache
def of_section(case):
    m = member(case)
    s, k = m.section, tw.constants(m.section)
    # Their I_1 belongs to the axis within 45 degrees of y, and their angle runs towards -z.
    swapped = abs(k.angle) > np.pi / 4
    alpha = -(k.angle - np.sign(k.angle) * np.pi / 2 * swapped)
    d, star = s.D_inverse * np.outer(FLIP, FLIP), k.I_T * m.G / m.E
    return {
        "y": s.A[:, 2],
        "z": s.A[:, 1],
        "omega": -s.A[:, 3],
        "B": s.B,
        "D": np.pad(s.D * np.outer(FLIP, FLIP), (1, 0)),
        "d": np.pad(d, (1, 0)),
        "plate_width": s._widths,
        "plate_area": s._areas,
        "point_area_radius": np.sqrt(s.point_areas.get(6, 0) / np.pi),
        "IT": k.I_T,
        "IT_star": star,
        "K": star * d[3, 3],
        "epsilon": tw.solve(m).epsilon,
        "A": k.area,
        "yS": k.centroid[0],
        "zS": k.centroid[1],
        "Iy": k.I_y,
        "Iz": k.I_z,
        "Iyz": k.I_yz,
        "I1": k.I_2 if swapped else k.I_1,
        "I2": k.I_1 if swapped else k.I_2,
        "alpha": alpha,
        "alpha_deg": np.degrees(alpha),
        "yM": k.shear_centre[0],
        "zM": k.shear_centre[1],
        "omega0": -k.omega[0],
        "Iw": k.I_w,
    }


@cache
def of_loads(case):
    """The loads per length, read from what they do over a short stretch."""
    drop = dict(zip(NAMES, -SIGNS * tw.load_vector(member(case), 1e-8) / 1e-8, strict=True))
    weight = tw.load_vector(member("bridge_1"), 1)
    left, right = tw.influence_width(0)
    return {
        "qx": drop["N"],
        "qz": drop["Qz"],
        "mT": drop["MT"],
        "mz": -drop["Mz"],
        "line_load": np.hypot(drop["N"], drop["Qz"]),
        "eccentricity": drop["MT"] / (drop["Qz"] or 1),
        "loaded_width": right - left,
        "zero_crossing": -160 - left,
        "slope_deg": np.degrees(np.arctan(weight[13] / weight[12])),
    }


@cache
def of_cut(case, x, method):
    m = member(case)
    cut = tw.solve(m, method).at(x)
    values = dict(zip(NAMES, printed_state(cut.state, m.E), strict=True))
    for name, stresses in ("kappa", cut.sigma), ("dkappa", cut.sigma_gradient):
        kappa = np.linalg.lstsq(m.section.A * FLIP, stresses, rcond=None)[0]
        values |= {f"{name}{r + 1}": kappa[r] for r in range(4)}
    return values | {
        "MTp": -cut.MTp,
        "MTs": -cut.MTs,
        "minus_U": -cut.U,
        "V": cut.V,
        "W": cut.W,
        "sigma": cut.sigma,
        "dsigma": cut.sigma_gradient,
        "T": cut.shear_flow,
        "dT": -np.diff(cut.shear_flow)[:, 0],
        "xi0": 1 - cut.extreme_at,
        "T_extreme": cut.extreme_flow,
        "tau_extreme": cut.tau_flow,
        "tau_primary": cut.tau_primary,
    }


@cache
def unit_load(case, x, name):
    loads = {
        "mT": [tw.LineLoad(mT=-1)],
        "mz": [tw.LineLoad(qx=-0.1, node=1), tw.LineLoad(qx=0.1, node=0)],
        "Pz": [tw.PointLoad(6, 0, Pz=1)],
    }.get(name) or [tw.LineLoad(**{name: 1}, node=0)]
    return tw.load_vector(replace(member(case), loads=loads), x)


def computed(row, method):
    case, name, x, m = row["case"], row["quantity"], float(row["x"] or 0), member(row["case"])
    if name in ("F", "F_load", "load_vector"):
        if name == "F":
            column = NAMES.index(row["col"])
            state = tw.transfer_matrix(m, x)[:, column] / printed_state(np.ones(14), m.E)[column]
        else:
            state = unit_load(case, x, row["col"]) if name == "F_load" else tw.load_vector(m, x)
        return printed_state(state, m.E)[NAMES.index(row["row"])]
    if name[0] in "ab" and name[1:].isdigit():
        functions = (
            powers(np.array(x), 7)
            if name[0] == "a"
            else hyperbolic(of_section(case)["K"] ** 0.5, x, 7)
        )
        return functions[int(name[1:])]
    value = (of_cut(case, x, method) if row["x"] else of_section(case) | of_loads(case))[name]
    if row["plate"]:
        ends = tuple(map(int, row["plate"].split("-")))
        value = value[[plate[:2] for plate in m.section.plates].index(ends)]
        return value[ends.index(int(row["node"]))] if row["node"] else value
    if row["row"]:
        return value[int(row["row"]), int(row["col"])]
    return value[int(row["node"])] if row["node"] else value


def allowance(row):
    """One and a half units of the last significant digit; seven digits of a corrected value."""
    if row["corrected"]:
        return 1e-7 * abs(float(row["corrected"])) or 1e-9
    if row["printed"] == "-7.92497e-13":  # the thesis's own round-off, for a torque of zero
        return 1e-9
    digits = Decimal(row["printed"].replace("3765.9500", "3765.95"))  # padded with zeros
    return 1.5 * 10.0 ** digits.as_tuple().exponent


@pytest.mark.parametrize("method", ["coupled", "uncoupled"])
@pytest.mark.parametrize("case", sorted({row["case"] for row in ROWS}))
def test_every_published_value(case, method):
    misses = [
        (row, value)
        for row in ROWS
        if row["case"] == case
        and not abs((value := computed(row, method)) - float(row["corrected"] or row["printed"]))
        <= allowance(row)
    ]
    assert misses == []


def test_the_table_is_whole():
    assert (len(ROWS), sum(bool(row["corrected"]) for row in ROWS)) == (1646, 101)
