"""Common sections. Each is centred on y = 0 and reaches from z = -h/2 (top) to z = +h/2."""

import math
from collections.abc import Sequence

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.polygons import MAX_CORNERS, Point
from traglast.sections._model import Rebar, Section


def rectangle(
    b: float, h: float, *, fc: float, bars: Sequence[Rebar] = (), ft: float = 0.0
) -> Section:
    """A rectangle of width ``b`` and depth ``h``."""
    b, h = checks.positives(b=b, h=h)
    return Section(_block(b, h), fc=fc, bars=bars, ft=ft)


def t_section(
    b: float,
    h: float,
    web: float,
    flange: float,
    *,
    fc: float,
    bars: Sequence[Rebar] = (),
    ft: float = 0.0,
) -> Section:
    """A T of overall size ``b`` by ``h``, flange on top; ``web`` and ``flange`` are thicknesses."""
    b, h, web, flange = checks.positives(b=b, h=h, web=web, flange=flange)
    if _solid("web <= b and flange <= h", web / b, flange / h):
        return rectangle(b, h, fc=fc, bars=bars, ft=ft)
    half = [(b / 2, -h / 2), (b / 2, flange - h / 2), (web / 2, flange - h / 2), (web / 2, h / 2)]
    return Section(_mirrored(half), fc=fc, bars=bars, ft=ft)


def i_section(
    b: float,
    h: float,
    web: float,
    flange: float,
    *,
    fc: float,
    bars: Sequence[Rebar] = (),
    ft: float = 0.0,
) -> Section:
    """An I with two equal flanges. For a steel profile give ``fc = ft = fy``."""
    b, h, web, flange = checks.positives(b=b, h=h, web=web, flange=flange)
    if _solid("web <= b and 2 flange <= h", web / b, 2 * flange / h):
        return rectangle(b, h, fc=fc, bars=bars, ft=ft)
    upper = [(b / 2, -h / 2), (b / 2, flange - h / 2), (web / 2, flange - h / 2)]
    half = upper + [(y, -z) for y, z in reversed(upper)]
    return Section(_mirrored(half), fc=fc, bars=bars, ft=ft)


def box(
    b: float,
    h: float,
    web: float,
    flange: float,
    *,
    fc: float,
    bars: Sequence[Rebar] = (),
    ft: float = 0.0,
) -> Section:
    """A hollow rectangle with two webs, each ``web`` thick, and two flanges."""
    b, h, web, flange = checks.positives(b=b, h=h, web=web, flange=flange)
    if _solid("2 web <= b and 2 flange <= h", 2 * web / b, 2 * flange / h):
        return rectangle(b, h, fc=fc, bars=bars, ft=ft)
    return Section(_block(b, h), [_block(b - 2 * web, h - 2 * flange)], fc=fc, bars=bars, ft=ft)


def circle(
    r: float,
    *,
    fc: float,
    As: float = 0.0,
    fs: float | None = None,
    cover: float = 0.0,
    bars: Sequence[Rebar] = (),
    ft: float = 0.0,
    segments: int = 720,
) -> Section:
    """A circle, with the steel area ``As`` smeared along a ring of radius ``r - cover``.

    The circle is a polygon of equal area, and the ring is one small bar per segment. The error
    falls with the square of ``segments``; by default it is below 1e-5 of the peak moment.
    """
    r, As = checks.positive(r, "r"), checks.magnitude(As, "As")
    cover = checks.magnitude(cover, "cover")
    _fits(cover < r, "cover < r")
    segments = checks.count(segments, "segments", 8, MAX_CORNERS)
    step = 2 * math.pi / segments
    ring = []
    if As:
        if fs is None:
            raise InputError("The ring of steel needs its yield stress: give fs as well as As.")
        places = _around(r - cover, segments, offset=0.5)
        ring = [Rebar(y, z, As / segments, fs) for y, z in places]
    outline = _around(r * math.sqrt(step / math.sin(step)), segments, offset=0.0)
    return Section(outline, fc=fc, bars=[*ring, *checks.sequence(bars, "bars")], ft=ft)


def _around(radius: float, segments: int, offset: float) -> list[Point]:
    # Angles from the top, between -pi and pi, so that mirror images get the very same z.
    steps = [k + offset - segments * (2 * (k + offset) > segments) for k in range(segments)]
    angles = [2 * math.pi * step / segments for step in steps]
    return [(radius * math.sin(angle), -radius * math.cos(angle)) for angle in angles]


def _block(b: float, h: float) -> list[Point]:
    return _mirrored([(b / 2, -h / 2), (b / 2, h / 2)])


def _mirrored(right_half: list[Point]) -> list[Point]:
    return right_half + [(-y, z) for y, z in reversed(right_half)]


def _solid(rule: str, *shares: float) -> bool:
    """Whether webs or flanges fill the whole rectangle, as at the end of a sweep of their size."""
    _fits(max(shares) <= 1 + 1e-12, rule)
    return max(shares) >= 1 - 1e-12


def _fits(condition: bool, rule: str) -> None:
    if not condition:
        raise InputError(f"These sizes do not fit together: the shape needs {rule}.")
