"""Open thin-walled bars with warping torsion, by Rubin's coupled method (Arnaout 2008).

x runs along the bar, y to the right and z downward; twist and torques turn +y towards +z. The
resultants (N, My, Mz, Mw) are the integrals of sigma times (1, z, y, omega), so each moment is
positive when it stretches the side of its positive coordinate. They and the displacements of the
state vector refer to one node of the section, not to the centroid or the shear centre.

Read ``_section``, ``_bar``, ``_theory`` and ``_analysis`` in this order, and then ``_examples``.
"""

from traglast.thinwalled._analysis.cut import Cut
from traglast.thinwalled._analysis.envelope import envelope
from traglast.thinwalled._analysis.solver import Solution, solve
from traglast.thinwalled._bar.loads import AreaLoad, LineLoad, PointLoad
from traglast.thinwalled._bar.member import Clamp, Fork, Free, Member
from traglast.thinwalled._examples import footbridge, influence_width, rubin_cantilever
from traglast.thinwalled._section.constants import Constants, constants
from traglast.thinwalled._section.plates import OpenSection
from traglast.thinwalled._section.profiles import angle, channel, i_section, t_section, z_section
from traglast.thinwalled._theory.differential_equations import derive_transfer
from traglast.thinwalled._theory.state_vector import STATE
from traglast.thinwalled._theory.transfer import load_vector, transfer_matrix

__all__ = [
    "STATE",
    "AreaLoad",
    "Clamp",
    "Constants",
    "Cut",
    "Fork",
    "Free",
    "LineLoad",
    "Member",
    "OpenSection",
    "PointLoad",
    "Solution",
    "angle",
    "channel",
    "constants",
    "derive_transfer",
    "envelope",
    "footbridge",
    "i_section",
    "influence_width",
    "load_vector",
    "rubin_cantilever",
    "solve",
    "t_section",
    "transfer_matrix",
    "z_section",
]
