"""The public interface, a line for each name. ``python -m tests.interface`` prints it."""

import inspect
from dataclasses import fields, is_dataclass
from importlib import import_module

from tests.support import explorers

from traglast.cli import main
from traglast.course._practice.problem import Problem, Solution
from traglast.grading.answers.sheet import OpenSheet
from traglast.grading.answers.verdict import Verdict

TOPICS = [
    "boxes",
    "course",
    "explore",
    "explore.pads",
    "frames",
    "membranes",
    "sections",
    "slabs",
    "stress",
    "thinwalled",
    "torsion",
]


def public():
    modules = [import_module(name) for name in ("traglast", *(f"traglast.{t}" for t in TOPICS))]
    return {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def is_model(kind):
    """Users build models. Results are only read, so their constructors are not public."""
    return kind.__name__ in MODELS


MODELS = [
    "AreaLoad",
    "Bar",
    "Beam",
    "BoxSection",
    "Choice",
    "Clamp",
    "ContinuousLaw",
    "Drawn",
    "Fork",
    "Formula",
    "Frame",
    "Free",
    "Imposed",
    "Layer",
    "LineLoad",
    "Member",
    "Membrane",
    "NodalLoad",
    "OpenSection",
    "Pattern",
    "PlaneStress",
    "PointLoad",
    "PolygonalLaw",
    "Quantity",
    "Rebar",
    "Roller",
    "Section",
    "Sheet",
    "Slab",
    "StrainRate",
    "StringerCantilever",
    "Structure",
    "Support",
    "UniformLoad",
    "Variable",
    "WrongLine",
]
RETURNED = {"sheet": OpenSheet, "verdict": Verdict, "problem": Problem, "solution": Solution}


def lines():
    things = public() | {f"traglast.explore.{k}": v for k, v in explorers().items()}
    for name, thing in (things | RETURNED).items():
        if inspect.isclass(thing):
            yield name + (signature(thing) if is_model(thing) else "")
            own = {field.name for field in fields(thing)} if is_dataclass(thing) else set()
            ours = [kind for kind in thing.__mro__ if kind.__module__.startswith("traglast")]
            for member in sorted(m for m in own.union(*map(vars, ours)) if m[0] != "_"):
                value = inspect.getattr_static(thing, member, None)
                yield f"{name}.{member}" + (signature(value) if inspect.isfunction(value) else "")
        else:
            yield name + (signature(thing) if callable(thing) else "")
    for name, command in main.commands.items():
        yield from (f"$ traglast {name} {'/'.join(option.opts)}" for option in command.params)


if __name__ == "__main__":
    print("\n".join(lines()))
