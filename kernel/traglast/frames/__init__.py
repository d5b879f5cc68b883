"""Plane frames and trusses, from virtual work to collapse.

x runs to the right and y up; couples and rotations are anticlockwise. A moment is positive with
tension on the right, walking from a member's start to its end. Theory is of the first order.

Read ``_model`` and ``_statics`` first. Then come ``_elastic``, ``_limit``, and last ``_history``
and ``_hardening``; each imports only those before it.
"""

from traglast.frames._elastic.force_method import ForceMethodState, force_method
from traglast.frames._elastic.solver import elastic
from traglast.frames._elastic.unit_load import castigliano, unit_load
from traglast.frames._hardening.corrections import Corrections, corrections
from traglast.frames._hardening.solver import HardeningState, hardening, ultimate
from traglast.frames._hardening.yielding_zones import Zone
from traglast.frames._history.cycle import History, history
from traglast.frames._history.event_log import Event
from traglast.frames._history.path import Path
from traglast.frames._limit.basic_mechanisms import basic_mechanisms, critical_sections, mechanism
from traglast.frames._limit.collapse import Collapse, collapse
from traglast.frames._limit.inequalities import inequalities
from traglast.frames._limit.load_polygon import Interaction, Side, interaction
from traglast.frames._limit.shakedown import Shakedown, shakedown
from traglast.frames._limit.trial_bounds import MomentField, Trial, moment_field, trial
from traglast.frames._limit.work_equation import Hinge, Mechanism
from traglast.frames._model.frame import Frame
from traglast.frames._model.hardening_laws import ContinuousLaw, PolygonalLaw
from traglast.frames._model.loads import Imposed, LineLoad, NodalLoad, PointLoad
from traglast.frames._model.members import Bar, Beam
from traglast.frames._model.supports import Roller, Support
from traglast.frames._statics.state import State

__all__ = [
    "Bar",
    "Beam",
    "Collapse",
    "ContinuousLaw",
    "Corrections",
    "Event",
    "ForceMethodState",
    "Frame",
    "HardeningState",
    "Hinge",
    "History",
    "Imposed",
    "Interaction",
    "LineLoad",
    "Mechanism",
    "MomentField",
    "NodalLoad",
    "Path",
    "PointLoad",
    "PolygonalLaw",
    "Roller",
    "Shakedown",
    "Side",
    "State",
    "Support",
    "Trial",
    "Zone",
    "basic_mechanisms",
    "castigliano",
    "collapse",
    "corrections",
    "critical_sections",
    "elastic",
    "force_method",
    "hardening",
    "history",
    "inequalities",
    "interaction",
    "mechanism",
    "moment_field",
    "shakedown",
    "trial",
    "ultimate",
    "unit_load",
]
