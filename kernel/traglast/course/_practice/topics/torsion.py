"""The sand heap on a solid or a hollow bar (lesson 08)."""

import math
from typing import Any

import shapely

from traglast import torsion
from traglast.course._practice.dice import Dice, below, need
from traglast.course._practice.figures import Outline, Titled
from traglast.course._practice.parts import Posed, Step, Working, n, number, shown, times

Shape = tuple[str, Any, float, float, float, str]
"""Its words and outline; the radius r of its largest circle; the area of its ends, pushed together;
the length of its ridge; and how r is found."""


def _shape(dice: Dice) -> Shape:
    kind = dice.pick(["rectangle", "right", "isosceles", "hexagon", "circle", "rounded"])
    d, more = dice.number(40, 160, 5), dice.number(20, 120, 5)
    half = "It is half the smaller width."
    if kind == "rectangle":
        return (
            f"a rectangle of {d + more:g} × {d:g} mm",
            shapely.box(0, 0, d + more, d),
            d / 2,
            d * d,
            more,
            half,
        )
    if kind == "hexagon":
        corners = [
            (d / 2 * math.cos(k * math.pi / 3), d / 2 * math.sin(k * math.pi / 3)) for k in range(6)
        ]
        r = d * math.sqrt(3) / 4
        return (
            f"a regular hexagon, {d:g} mm across its corners",
            shapely.Polygon(corners),
            r,
            1.5 * d * r,
            0,
            "It is the side times $\\sqrt3/2$.",
        )
    if kind in ("circle", "rounded"):
        ridge = more * (kind == "rounded")
        words = (
            f"{d + ridge:g} mm wide and {d:g} mm deep, with half circles as its ends"
            if ridge
            else f"a circle, {d:g} mm in diameter"
        )
        core = shapely.LineString([(0, 0), (ridge, 0)]) if ridge else shapely.Point(0, 0)
        return words, core.buffer(d / 2, quad_segs=45), d / 2, math.pi * d * d / 4, ridge, half
    base, height = d + 20, more + 40
    outline = shapely.Polygon([(0, 0), (base, 0), (base / 2 * (kind != "right"), -height)])
    words = (
        f"{'a right' if kind == 'right' else 'an isosceles'} triangle, with a base of {base:g} mm"
        f" and a height of {height:g} mm"
    )
    how = (
        "In a triangle, it is twice the area over the perimeter, whose three sides add up to"
        f" ${n(outline.length)}$ mm: ${times(base, height)}/{n(outline.length)}$."
    )
    return words, outline, base * height / outline.length, base * height / 2, 0, how


def pose(dice: Dice) -> Posed:
    words, outline, r, ends, ridge, how = _shape(dice)
    t, k = dice.pick([0, 1]) * dice.number(5, 25, 1), dice.number(120, 270, 5)
    arm, wanted = dice.number(0.2, 1.2, 0.05), dice.number(1.2, 3, 0.1)
    need(below(t, 0.62 * r), below(15, r))
    rise, inner = t or r, r - t if t else 0

    def area(radius: float) -> float:
        """Inside the level line whose largest circle has this radius."""
        return ends * (radius / r) ** 2 + 2 * radius * ridge

    def volume(radius: float) -> float:
        return k * radius * (ends * (radius / r) ** 2 / 3 + radius * ridge) / 1e6

    T = 2 * (volume(r) - volume(inner))
    rings = [list(outline.exterior.coords)[:-1]]
    rings += [list(outline.buffer(-t, join_style="mitre").exterior.coords)[:-1]] if t else []
    text = (
        f"The section of a bar is {words}. "
        + (f"It is hollow, with a wall of {t:g} mm all round. " if t else "It is solid. ")
        + f"Its steel yields in shear at $k = {k:g}$ N/mm²."
    )
    asks = [
        number(
            "radius",
            r,
            "mm",
            "Find the radius of the largest circle that fits into its outer outline",
            "Where that circle touches all sides, it is twice the area divided by the perimeter.",
            {"This is the diameter.": 2 * r},
        ),
        number(
            "height",
            k * rise,
            "N/mm",
            "Find the greatest height of its sand heap, the fully plastic stress function",
            "It rises with the slope $k$. Over a hole it is level.",
            {"Over the hole, the heap rises no further.": k * r},
            None if t else {"radius": lambda found: k * found},
        ),
        number(
            "torque",
            T,
            "kNm",
            "Find its plastic torque",
            "It is twice the volume. The heap is a pyramid or a cone, with a prism in the middle if"
            " it has a ridge. For a hole, take off its top, which is a smaller heap of the same"
            " shape.",
            {
                "The torque is twice the volume.": T / 2,
                "This is the torque of the solid bar.": 2 * volume(r),
            },
            {"height": lambda found: T * found / (k * rise)},
        ),
        number(
            "force",
            T / arm,
            "kN",
            f"The bar is twisted by a force on a lever of {arm:g} m. Find the force at collapse",
            "Ignore the bending that it causes.",
            None,
            {"torque": lambda found: found / arm},
        ),
        number(
            "scale",
            wanted ** (1 / 3),
            "",
            f"All sizes of the section{', and its wall,' * bool(t)} are to grow alike, until it"
            f" carries {wanted:g} times as much. Find their factor",
            "The heap grows in three directions.",
            {"The heap gets higher as well as wider.": math.sqrt(wanted)},
        ),
    ]

    def heap(radius: float) -> str:
        pyramid = f"\\tfrac13 \\cdot {times(ends * (radius / r) ** 2, k * radius)}"
        return pyramid + f" + \\tfrac12 \\cdot {times(2 * radius, ridge, k * radius)}" * bool(ridge)

    def steps() -> Working:
        yield Step(
            "The height of the heap",
            Titled(torsion.plastic(rings[0], k, rings[1:]), "The level lines of the heap"),
        )
        yield (
            f"The largest circle has the radius $r = {n(r)}$ mm. {how} The heap rises from the"
            " outline with the slope $k$, until it "
            + ("reaches the hole." if t else "reaches the centre of that circle.")
        )
        yield shown(f"\\phi_{{\\max}} = {times(k, rise)}", k * rise, "N/mm")

        parts = (
            f"Its two ends, pushed together, come to a point over ${n(ends)}$ mm². Between them"
            f" lies a prism, {ridge:g} mm long."
        )
        yield Step("Its volume")
        yield "Take the heap of the solid outline. " + (
            parts if ridge else f"It comes to a point over the area ${n(ends)}$ mm²."
        )
        yield f"Its peak has the height ${times(k, r)} = {n(k * r)}$ N/mm."
        yield shown("V = " + heap(r), 1e6 * volume(r), "N mm")
        if t:
            yield (
                "Over the hole lies a level lid, and the volume under it counts. So only the top"
                " above the lid is lost. That is a heap of the same shape, with the radius"
                f" ${n(inner)}$ mm and the height ${n(k * inner)}$ N/mm. Its pointed part stands on"
            )
            yield shown(f"{n(ends)} \\cdot ({n(inner)}/{n(r)})^2", ends * (inner / r) ** 2, "mm²")
            yield shown("V_{top} = " + heap(inner), 1e6 * volume(inner), "N mm")
        yield shown("T_u = 2\\," + ("(V - V_{top})" if t else "V"), T, "kNm")

        areas = [area(radius) for radius in (r, r - rise / 2, inner)]
        yield Step("The check, slice by slice")
        yield (
            "The level lines at the foot, at half height and at the top have the radii"
            f" {', '.join(map(n, [r, r - rise / 2, inner]))} mm. Found in the same way, their areas"
            f" are {', '.join(f'${n(x)}$' for x in areas)} mm². The area is a parabola over the"
            " height, so Simpson's rule is exact."
        )
        yield shown(
            f"T_u = 2 \\cdot {n(k * rise)} \\cdot ({n(areas[0])} + 4 \\cdot {n(areas[1])} +"
            f" {n(areas[2])})/6",
            k * rise * (areas[0] + 4 * areas[1] + areas[2]) / 3,
            "N mm",
        )

        yield Step("The force, and a larger bar")
        yield shown(f"F = {n(T)}/{n(arm)}", T / arm, "kN")
        yield "The volume of the heap grows with the cube of the size."
        yield shown(f"\\sqrt[3]{{{n(wanted)}}}", wanted ** (1 / 3))

    return Posed(text, [Outline(rings, t, "hexagon" not in words)], asks, steps, (rings, k))
