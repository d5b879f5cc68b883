"""Who handed a file in, as Moodle and Canvas write it into the path."""

import re
from dataclasses import dataclass, field

_MOODLE = re.compile(r"(?P<name>.*?)(?:_(?P<number>\d+))?_assignsubmission_[a-z]+_?(?P<file>.*)")
_UPLOAD = r"_(?:\d{3,}_(?P<file>.+\.\w+)|(?:text|link)\.html)"
_ANONYMOUS = re.compile(r"(?P<late>LATE_)?(?P<name>anon)_(?P<number>[A-Za-z0-9]+)" + _UPLOAD)
_CANVAS = re.compile(
    r"(?!.*_\d\d_\d{3}_\d{3}\.\w+$)"  # a student id, as in beam_26_912_345.ipynb
    r"(?P<name>[^A-Z]+?)(?P<late>_LATE|_late)?_(?P<number>\d+)" + _UPLOAD
)


@dataclass(frozen=True)
class Owner:
    """``number`` is Canvas's number of the user, or its token for an anonymous one.

    On Moodle it is that of a group, or of a participant in this one assignment. ``file`` is the
    path as the student named it.
    """

    name: str
    number: str
    late: bool = field(default=False, compare=False)
    moodle: bool = field(default=False, compare=False)
    file: str = field(default="", compare=False)


def owner_of(path: str) -> Owner | None:
    """The outermost match counts, since students choose the inner names."""
    parts = path.split("/")
    for patterns in [_MOODLE], [_ANONYMOUS, _CANVAS]:
        for k, part in enumerate(parts):
            for match in filter(None, (pattern.fullmatch(part) for pattern in patterns)):
                late, file = bool(match.groupdict().get("late")), [match["file"], *parts[k + 1 :]]
                moodle = match.re is _MOODLE
                inside = "/".join(filter(None, file))
                return Owner(match["name"], match["number"] or "", late, moodle, inside)
    return None
