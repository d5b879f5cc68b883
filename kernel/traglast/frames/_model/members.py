"""Beams and bars."""

from dataclasses import dataclass
from typing import Literal

from traglast._core import checks
from traglast._core.errors import InputError
from traglast._core.exact.values import Value, positive, real
from traglast.frames._model.hardening_laws import ContinuousLaw, Law, PolygonalLaw
from traglast.frames._model.input_checks import Name, label

LAWS: tuple[type[Law], ...] = (PolygonalLaw, ContinuousLaw)
_property = checks.optional(positive)


@dataclass(frozen=True)
class Beam:
    """A member that bends, and forms a plastic hinge at ``±Mp``. Its axial force has no limit.

    Without ``EA`` it is axially rigid. ``release`` puts a hinge at its start, its end or both.
    ``hardening`` uses its ``law`` in place of ``Mp``.
    """

    start: Name
    end: Name
    EI: Value = None
    Mp: Value = None
    EA: Value = None
    release: Literal["start", "end", "both"] | None = None
    law: Law | None = None

    def __post_init__(self) -> None:
        checks.fields(self, start=label, end=label, EI=_property, Mp=_property, EA=_property)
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
    """A pin-ended member that yields at ``±Ny``. It was built too long by ``misfit``."""

    start: Name
    end: Name
    EA: Value = None
    Ny: Value = None
    misfit: Value = 0

    def __post_init__(self) -> None:
        checks.fields(self, start=label, end=label, EA=_property, Ny=_property, misfit=real)


Member = Beam | Bar


def clamped_ends(member: Member) -> tuple[bool, bool]:
    """Whether the start and the end pass a moment to their nodes."""
    release = member.release if isinstance(member, Beam) else "both"
    return release in (None, "end"), release in (None, "start")
