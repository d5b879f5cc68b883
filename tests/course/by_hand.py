"""Every sheet, worked as on paper without the library. ``r`` rounds each line that is written down.

A later line uses the rounded earlier ones. Formulas are typed as text, with rounded coefficients.
"""

from math import asin, atan2, cos, cosh, degrees, hypot, pi, sin, sqrt, tan, tanh

from scipy.optimize import brentq

# What the sheets let a student take from the library: the portal's elastic moments over 2 H l and
# over V l, and the footbridge's constants.
ELASTIC = (-5 / 11, 7 / 22, 1 / 22, -5 / 22), (3 / 88, -3 / 22, 61 / 176, -15 / 88)
BRIDGE = {
    "I_y": 1518000.0,
    "I_z": 5001300.0,
    "I_yz": -633000.0,
    "I_T": 1885.0,
    "I_w": 4573800000.0,
    "y_M": -146.04,
    "node 3": (131.38, 6.6667, 1961.2),
    "node 10": (-78.621, 56.667, 2964.2),
}


def virtual_work(g, r):
    gap = r(g.load * g.span**2 / 8)
    X = r(-gap / r(g.span * (3 + 2 * g.ratio) / 3))
    return {
        "delta_10": "P*l^2/(8*EI)",
        "delta_11": f"l (1 + {r(2 / 3)} gamma)/EI",
        "support_moment": "X = -3Pl/(8(3 + 2γ))",
        "energy": f"({r(1 / 96)} P² l³ + X P l²/8 + X² l (0.5 + {r(1 / 3)} gamma))/EI",
        "unit_field": {
            "B": r(X / g.load),
            "centre": r(g.span / 4 + X / g.load),
            "C": r(X / g.load),
        },
        "deflection": "P l^3/EI * (1/48 - 3/(64 (3 + 2 gamma)))",
        "span_moment": r(g.load * g.span / 4 + X),
        "outer_lift": r(-1e3 * X * (g.ratio * g.span) ** 2 / (16 * g.stiffness)),
    }


def hinge(g, r):
    t, flange, web = g.plate, g.flange * g.plate, g.web * g.plate
    centroid = r((flange * t / 2 + web * (t + g.web / 2)) / (flange + web))
    I = r(
        flange * t**2 / 3
        + t * ((t + g.web) ** 3 - t**3) / 3
        - (flange + web) * ((flange * t / 2 + web * (t + g.web / 2)) / (flange + web)) ** 2
    )
    first, below = r(g.strength * I / r(t + g.web - centroid) / 1e6), (flange + web) / 2 / t
    above = g.web - below
    full = r(g.strength * (flange * (above + t / 2) + t * (above**2 + below**2) / 2) / 1e6)
    return {
        "diamond_yield": "f_y b h²/24",
        "diamond_plastic": f"{r(1 / 12)} fy b h^2",
        "centroid": centroid,
        "yield_moment": first,
        "plastic_axis": t + above,
        "plastic_moment": full,
        "yielded_length": r(g.span * sqrt(1 - first / full)),
        "rotation": "M_p l/(24 EI)",
        "why": "c",
    }


def truss(g, r):
    root, share = r(sqrt(2)), r(1 - sqrt(2) / 2)
    stretch = r(g.strength * g.side / g.stiffness)
    e_A, e_B = r(stretch / sqrt(2)), r(0.5 * stretch / share)
    return {
        "elastic_force": f"{share} F",
        "yield_load": "2 Ny",
        "mechanism": {"2": r(sqrt(0.5)), "3": r(sqrt(0.5)), "5": 1},
        "collapse_load": f"{r(1 + root)} N_y",
        "collapse_deflection": f"{r(1 + root)} N_y l/EA",
        "residual_force": f"{share} N_y",
        "assembly_force": f"-{share} EA e/l",
        "prestressed_yield_load": f"2 N_y - {r(sqrt(2) * share)} EA e/l",
        "reading_a": r(2 * g.strength - r(sqrt(2) * share * g.stiffness * e_A / g.side)),
        "reading_b": r(r((1 + sqrt(2)) * stretch) + e_B),
    }


def collapse(g, r):
    Mu, H, V = g.strength, g.horizontal * 2 * g.length, g.vertical * g.length
    turns = (0, -1, 2, -1), (-1, 1, 0, -1), (-1, 0, 2, -2)
    factor, k = min(
        (r(n * Mu / work), k) for k, (n, work) in enumerate([(4, V), (3, H), (5, H + V)])
    )
    H_u, V_u = r(factor * H), r(factor * V)
    moments = [
        (r(-H_u), -Mu, Mu, -Mu),
        (-Mu, Mu, r(V_u / 2), -Mu),
        (-Mu, r(H_u - 2 * Mu), Mu, -Mu),
    ][k]
    wind, snow = ELASTIC
    elastic = [(r(h * H), r(v * V)) for h, v in zip(wind, snow, strict=True)]
    limits = [2 * Mu / max(abs(h) + abs(v) for h, v in elastic)]
    for row in turns:
        worst = sum(max(t * M, 0) for t, pair in zip(row, elastic, strict=True) for M in pair)
        limits.append(Mu * sum(map(abs, row)) / worst)
    xi = r(1 / sqrt(3))
    return {
        "trial_upper": "32 M_u/(q l^2)",
        "trial_lower": f"{r(32 / r(32 / (9 * sqrt(3)) - 1))} M_u/(q l^2)",
        "upper_bound": "12 Mu/(q l² ξ (1 - ξ²))",
        "hinge_place": xi,
        "beam_factor": f"{r(12 / (xi * (1 - xi**2)))} M_u/(q l^2)",
        "mechanism": {s: r(t / 3) for s, t in zip("1234", turns[k], strict=True)},
        "moments": dict(zip("1234", moments, strict=True)),
        "portal_factor": factor,
        "combined_side": "H = 2,5 M_u/l - V/2",
        "shakedown_factor": r(min(limits)),
    }


def hardening(g, r):
    l, Mp, e = g.span, g.limit, g.softness
    P, X_e = r(g.overload * 16 * Mp / (3 * l)), r(-g.overload * Mp)

    def zone(shift):
        return (-X_e - shift - Mp) / (P / 2 - (X_e + shift) / l)

    def step(a):
        """Closes the gap for a zone of this length."""
        soft = r(e * a / 2 * (1 - a / (3 * l)))
        return r(-soft * (X_e + Mp) / (l / 3 + soft))

    frozen = shift = step(r(zone(0)))
    for _ in range(8):
        shift = step(a := r(zone(shift)))
    kept, zone_part = r(shift * l**2 / 16), r(e * (X_e + shift + Mp) * a**2 / 12)
    return {
        "stiffness": "E A h^2/2",
        "curvature": "(M + e1 (M - Mp))/EI",
        "first_yield": f"{r(16 / 3)} M_p/l",
        "zone_length": "(-X - M_p)/(P/2 - X/l)",
        "elastic_gap": f"({r(1 / 3)} X l + P l^2/16)/EI",
        "plastic_gap": "e_1 (X + M_p) a/(2 EI) * (1 - a/(3 l))",
        "frozen_step": frozen,
        "exact_shift": shift,
        "residual_moment": r(shift / 2),
        "permanent_set": r(1e3 * (kept + zone_part) / g.stiffness),
    }


def interaction(g, r):
    w, kN = g.ratio, r(g.radius**2 * g.strength / 1e3)

    def n(a):
        return w * (pi - 2 * a) - a + sin(a) * cos(a)

    def m(a):
        return 2 * w * sin(a) + 2 * sin(a) ** 3 / 3

    alpha = r(brentq(lambda a: n(a) + r(g.force / kN), 0, pi))
    on_ray = r(brentq(lambda a: m(a) + n(a) * r(g.eccentricity / g.radius), 0.1, pi))
    return {
        "n_steel": "ω(π − 2α)",
        "m_steel": "2ω sin(α)",
        "n_concrete": "sin(alpha) cos(alpha) - alpha",
        "m_concrete": f"{r(2 / 3)} sin^3(alpha)",
        "slope": "-cos(alpha)",
        "M_peak": f"({r(2 / 3)} + 2 omega) r^3 fc",
        "squash_load": r(-pi * (1 + w) * kN),
        "stress_field": {"concrete": alpha, "steel": alpha},
        "moment": r(r(m(alpha)) * kN * g.radius / 1e3),
        "eccentric_load": r(r(m(on_ray)) * kN * g.radius / g.eccentricity),
    }


def membranes(g, r):
    A, B, C, t = r(435 * g.area_x), r(435 * g.area_z), 11 * g.thickness, g.shear

    def both_yield(n):
        return r((r(sqrt((B * n) ** 2 + 4 * A * B * t**2)) - B * n) / (2 * t**2))

    crushing, k = r(sqrt(B * (C - B)) / t), r(g.compression / t)
    pressed = both_yield(-g.compression) if A + crushing * g.compression + B < C else crushing
    return {
        "shear_resistance": "√((Sx - n) Sz)",
        "strut_angle": "cot(α) = sqrt((S_x - n)/S_z)",
        "crushing_begins": "C - S_x - S_z",
        "factor_in_tension": both_yield(g.tension),
        "factor_in_compression": pressed,
        "rigid_stress": min(r((r(C - B) - r(pressed * g.compression)) / g.area_x), 435),
        "total_steel": "n + t (k + 1/k)",
        "reinforcement": {"a_sx": 0, "a_sz": r(r(g.tension + t / k) / 435)},
        "least_thickness": r(t * (k + 1 / k) / 11),
        "limited_stirrups": r(r(g.tension + t / 1.5) / 435),
    }


def mohr(g, r):
    centre, half = (g.sx + g.sz) / 2, (g.sx - g.sz) / 2
    radius = r(hypot(half, g.txz))
    s1, s3 = r(centre + radius), r(centre - radius)
    return {
        "shear_field": "a (h²/8 - z²/2)",
        "airy_factor": "-0,2",
        "airy_shear": "-6cxz^2",
        "joint_shear": "-σ/2 · sin(2φ)",
        "sigma_1": f"{s1} N/mm2",
        "direction": f"{r(degrees(atan2(g.txz, half)) / 2)}°",
        "pole": {"sigma": g.sx, "tau": -g.txz},
        "strain_rate": r(centre - r(hypot(half, g.txz / 2))),
        "tresca_factor": r(g.strength / max(s1, s1 - s3)),
        "mises_factor": r(g.strength / r(sqrt(s1**2 - s1 * s3 + s3**2))),
    }


def slab_strip(g, r):
    def fan(edge, inner):
        phi = r(asin(sqrt((1 + edge) / (1 + inner))))
        return r(4 * (1 + inner) * phi + 4 * (1 + edge) / tan(phi))

    phi = r(asin(sqrt((1 + g.edge) / (1 + g.inner))))
    radius, angles = r(1 / sin(phi)), [phi * k / 4 for k in range(-4, 5)]
    rim = [(r(s * radius * cos(a)), r(s * radius * sin(a)), 0) for s in (1, -1) for a in angles]
    return {
        "pyramid": "4m((1 + λ_e) a/b + (1 + λ_i) b/a)",
        "best_ratio": "a/b = sqrt((1 + lambda_i)/(1 + lambda_e))",
        "best_pyramid": "8 m sqrt((1 + lambda_e)(1 + lambda_i))",
        "fan": "4m((1 + λ_i) φ + (1 + λ_e) cot(φ))",
        "best_angle": "arcsin(sqrt((1 + lambda_e)/(1 + lambda_i)))",
        "no_top_steel": fan(0, 0),
        "simple_edges": fan(0, 1),
        "clamped": fan(1, 1),
        "strong_edges": r(r(2 * pi * (1 + g.inner)) * g.resistance),
        "pattern": [[rim[k - 1], rim[k], (0, 0, 1)] for k in range(len(rim))],
    }


def stringer_panel(g, r):
    l, Q4, web = g.length, r(200 / g.weakness), g.torque / 2 + g.load / 2
    factor = r(r(2 * Q4 + 600 * 2 / l) / web)
    return {
        "constant_flow": "T/(2a²)",
        "web_force": "T/a + P/2 - Q4",
        "stringer_force": "l/a * (T/a + P/2 - 2 Q_4)",
        "shear_limit": "a (Q_f + Q_f/ν - P/2)",
        "warping_limit": "a (2 Qf/nu + Zf a/l - P/2)",
        "wall_forces": {
            "Q2": r(Q4 + 600 * 2 / l),
            "Q4": Q4,
            "Q6": r(factor * (web - g.load) - Q4),
            "Q8": Q4,
        },
        "mechanism": {"v": r(-l / 4), "w": r(l / 12), "theta": r(l / 12), "u1": r(1 / 3)},
        "load_factor": factor,
        "without_diaphragm": r(r(600 * 2 / l) / web),
    }


def box_girder(g, r):
    t, s = r(g.torque / 16), r(g.shear / 4)
    flows = [r(t + s), t, r(t - s), t]
    thrusts = [r(S**2 * b / g.stirrups) for S, b in zip(flows, (2, 4, 2, 4), strict=True)]
    strengths, bounds = (g.top, g.bottom, g.bottom, g.top), {}
    for k in range(4):  # the two stringers of wall k stretch
        j = (k + 1) % 4
        a = r(thrusts[k] + (thrusts[k - 1] + thrusts[j]) / 2)
        b, c = g.moment / 2 * (0, 1, 0, -1)[k], strengths[k] + strengths[j]
        bounds["1357"[k], "1357"[j]] = r((r(sqrt(b**2 + 4 * a * c)) - b) / (2 * a))
    least = min(bounds.values())
    tied = [axis for axis, bound in bounds.items() if bound == least]
    return {
        "stringer_force": "M/h + Q²/(2bh)",
        "wall_tension": r(2 * g.top - 75),
        "pure_torsion": f"{r(2 * sqrt(2))} a h sqrt(Z_f b/(a + h))",
        "torsion_struts": f"{r(sqrt(2))} sqrt(Z_f/(b (a + h)))",
        "torsion_with_bending": "2ah sqrt((2 Z_f - M/h) b/(a + h))",
        "web_flow": flows[0],
        "mechanism": dict.fromkeys(tied[0], r(1 / 3)),
        "load_factor": least,
        "stirrups_needed": r(flows[0] / 1.5),
        "stringer_needed": r(g.moment / 4 + r(0.75 * (2 * flows[0] + 4 * t))),
    }


def thin_walled(g, r):
    h, b, l, T = g.depth, g.width, g.length, g.torque
    I_w, I_T = r(5 * b**3 * h**2 * (b + 2 * h) / (12 * (2 * b + h))), r((h + 2 * b) * 125 / 3)
    epsilon = r(l * sqrt(I_T / (2.6 * I_w)))
    bimoment = r(-T * l * tanh(epsilon) / epsilon)
    web = r(b**2 * h / (2 * (2 * b + h)))
    tip = r(web - b * h / 2)

    def stress(y, z, omega, at, q):
        """In the footbridge, from its constants as they are printed."""
        c = BRIDGE
        lever = r((c["I_z"] * z - c["I_yz"] * y) / (c["I_y"] * c["I_z"] - c["I_yz"] ** 2))
        K = r(c["I_T"] / (2.6 * c["I_w"]))
        share = r((1 - 1 / cosh(sqrt(K) * 1500)) / K)
        return r(q * 3000**2 / 8 * lever) + r(q * (at - c["y_M"]) * share * omega / c["I_w"])

    left, right = (r(stress(*BRIDGE["node 10"], at, 1)) for at in (-240, 0))
    return {
        "omega": "-bh",
        "D_44": f"{r(1 / 3)} t b³ h²",
        "warping_constant": "t b^3 h^2 (b + 2h)/(12 (2b + h))",
        "bimoment": "-T tanh(kl)/k",
        "epsilon": epsilon,
        "twist": r((T * l + bimoment) / r(210e3 / 2.6 * I_T)),
        "tip_stress": r(bimoment * tip / I_w),
        "flange_flow": r(T * (web + tip) / 2 * 5 * b / I_w),
        "bridge_stress": r(stress(*BRIDGE["node 3"], 10, g.crowd / 100)),
        "influence": r(-240 * right / (right - left)),
    }


def torsion(g, r):
    k, ratio = r(g.f_y / sqrt(3)), r((4 - g.twist**-3) / 3)
    return {
        "phi": "T/(π a b) * (1 - y²/a² - z²/b²)",
        "tau_xz": f"{r(2 / pi)} T y/(a^3 b)",
        "J": "pi a^3 b^3/(a^2 + b^2)",
        "peak": f"{r(2 / pi)} T/(a b^2)",
        "warping": "-T (a² - b²) y z/(π G a³ b³)",
        "first_yield": f"{r(pi / 2)} r^3 k",
        "curve": f"{r(4 / 3)} - {r(1 / 3)}/t^3",
        "torque": r(ratio * r(pi / 2 * g.radius**3 * k / 1e6)),
        "residual": r(k * (1 - ratio)),
        "rectangle": r(k * r(40**2 * (3 * g.width - 40) / 6) / 1e6),
    }


def biaxial(g, r):
    squash = r(235 * g.width * g.depth / 1e3)
    strong, weak = r(235 * g.width * g.depth**2 / 4e6), r(235 * g.depth * g.width**2 / 4e6)
    m_y, m_z = r(g.strong / strong), r(g.weak / weak)
    factor = r(brentq(lambda x: m_z * x + 0.75 * (m_y * x) ** 2 - 1, 0, 9))
    arm = r(0.05 * g.height / strong)
    return {
        "steep_branch": "1 - 0.75 m_y^2",
        "factor": factor,
        "tilt": r(degrees(atan2(g.depth / 2, r(0.75 * factor * m_y * g.width)))),
        "reduced_moment": r(strong * (1 - r(g.force / squash) ** 2)),
        "post": r(brentq(lambda P: arm * P + (P / squash) ** 2 - 1, 0, squash)),
        "corner": "4.5 f_c (b/2 - e_y) (h/2 - e_z)",
        "arch": "4 H (h - H/(b f_c))/l",
        "why": "b",
    }


def slab_bounds(g, r):
    a, b, twist = g.length, g.width, r(min(g.top, sqrt(g.along * g.across)))
    strips = r(8 * g.along / a**2) + r(8 * g.across / b**2)
    limit = min(g.along / 6, g.across / 20)
    return {
        "strips": r(strips),
        "field_load": "8 A/a^2 + 8 B/b^2 + 8 C/(a b)",
        "design": 6 + abs(g.twist),
        "point_factor": r(
            brentq(lambda x: (g.along - 6 * x) * (g.across - 20 * x) - (g.twist * x) ** 2, 0, limit)
        ),
        "field": {"A": g.along, "B": g.across, "C": twist},
        "lower": r(strips + 8 * twist / (a * b)),
        "upper": r(r(4 * (g.across * a + g.along * b) / b) / r(b * (a - b) / 2 + b**2 / 3)),
        "why": "c",
    }
