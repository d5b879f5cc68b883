"""A teacher's own sheet, with each kind of question."""

from traglast.course import Drawn, Formula, Pattern, Quantity, Sheet, Structure, Variable

SHEET = Sheet(
    "beam",
    {
        "Mp": Variable("plastic moment", force=1, length=1),
        "l": Variable("span", low=2, high=10, length=1),
        "span": Drawn("span of your beam", published=6, choices=(5, 6, 7, 8), unit="m"),
    },
    [
        Formula("load", symbols=["Mp", "l"], key=lambda g: 16 * g.Mp / g.l**2, points=2),
        Quantity("number", key=lambda g: 16 * 120 / g.span**2),
        Structure(
            "turns", mark=lambda a, g: (float(a["A"] == a["B"]), "Seen."), required=["A", "B"]
        ),
        Pattern("places", mark=lambda a, g: (len(a) / 4, "Seen.")),
    ],
)
