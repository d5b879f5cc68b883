"""Beams and bars."""

from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.values import Value, positive, real
from traglast.frames._model.hardening_laws import ContinuousLaw, Law, PolygonalLaw
from traglast.frames._model.input_checks import Name, label
from traglast.frames._model.yield_polygon import convex_polygon

LAWS: tuple[type[Law], ...] = (PolygonalLaw, ContinuousLaw)
_property = checks.optional(positive)


def _magnitude(value: Any, name: str) -> Value:
    return value if value is None else real(value, name) and positive(value, name)


@dataclass(frozen=True)
class Beam:
    """A member that bends, and forms a plastic hinge at ``Mp``, or at ``-Mp_negative``.

    Without ``EA`` it is axially rigid. ``release`` puts a hinge at its start, its end or both.
    ``hardening`` uses its ``law`` in place of ``Mp``. The axial force has no limit, unless a convex
    polygon of (N, M) is given as its ``interaction``, also in place of ``Mp``.
    """

    start: Name
    end: Name
    EI: Value = None
    Mp: Value = None
    EA: Value = None
    release: Literal["start", "end", "both"] | None = None
    law: Law | None = None
    _: KW_ONLY
    Mp_negative: Value = None
    interaction: Any = None

    def __post_init__(self) -> None:
        checks.fields(self, start=label, end=label, EI=_property, Mp=_property, EA=_property)
        checks.fields(self, Mp_negative=_magnitude, interaction=checks.optional(convex_polygon))
        if self.interaction and (self.Mp, self.Mp_negative) != (None, None):
            raise InputError("The polygon of a beam stands in place of its Mp. Give one of them.")
        if self.Mp is None and self.Mp_negative is not None:
            raise InputError("The beam has Mp_negative, but no Mp for sagging. Give both.")
        if self.release is not None:
            checks.one_of(self.release, "Beam: release", ("start", "end", "both"))
        if self.law is not None and checks.instance(self.law, "Beam: law", *LAWS).EI is not None:
            if self.EI is not None and abs(checks.number(self.EI, "EI") / self.law.EI - 1) > 1e-6:  # type: ignore[operator]
                raise InputError(
                    f"The beam has EI = {self.EI}, but its law {self.law.EI}. Give one."
                )
            checks.store(self, EI=self.law.EI)


@dataclass(frozen=True)
class Bar:
    """A pin-ended member that yields at ``Ny``, or at ``-Ny_compression``, which may be zero.

    It was built too long by ``misfit``.
    """

    start: Name
    end: Name
    EA: Value = None
    Ny: Value = None
    misfit: Value = 0
    _: KW_ONLY
    Ny_compression: Value = None

    def __post_init__(self) -> None:
        checks.fields(self, start=label, end=label, EA=_property, Ny=_property, misfit=real)
        checks.fields(self, Ny_compression=_magnitude)
        if self.Ny is None and self.Ny_compression is not None:
            raise InputError("The bar has Ny_compression, but no Ny for tension. Give both.")


Member = Beam | Bar


def clamped_ends(member: Member) -> tuple[bool, bool]:
    """Whether the start and the end pass a moment to their nodes."""
    release = member.release if isinstance(member, Beam) else "both"
    return release in (None, "end"), release in (None, "start")
