"""Who handed a file in, as Moodle and Canvas write it into the path."""

import re
from dataclasses import dataclass

_MOODLE = re.compile(r"(?P<name>.*)_(?P<number>\d+)_assignsubmission_file.*")
_CANVAS = re.compile(
    r"(?P<name>[^A-Z]+?)(?P<late>_LATE|_late)?_(?P<number>\d+)_\d{3,}_(?!\d+\.).+\.\w+"
)


@dataclass(frozen=True)
class Owner:
    """``number`` is Moodle's number of the participant, or Canvas's of the user."""

    name: str
    number: str
    late: bool = False


def owner_of(path: str) -> Owner | None:
    """The outermost match counts, since students choose the inner names."""
    parts = path.split("/")
    for match in filter(None, [*map(_MOODLE.fullmatch, parts), *map(_CANVAS.fullmatch, parts)]):
        return Owner(match["name"], match["number"], bool(match.groupdict().get("late")))
    return None
