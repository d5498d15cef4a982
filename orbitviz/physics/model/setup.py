"""What a world hands to the integrator: its contents, and what is to happen to them."""

from dataclasses import dataclass, field

from orbitviz.physics.forces.spread import Spread
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.force import Force


@dataclass(frozen=True, eq=False)
class Kick:
    """A sudden change of velocity: a burn or, with a `parent`, a release."""

    name: str
    body: Body
    parent: Body | None
    at: float | Trigger
    prograde: float
    radial: float
    normal: float
    delta_v: Array
    about: Body | None


@dataclass
class Setup:
    G: float
    bodies: list[Body] = field(default_factory=list)
    swarms: list[Swarm] = field(default_factory=list)
    kicks: list[Kick] = field(default_factory=list)
    forces: list[Force] = field(default_factory=list)
    spreads: dict[Body, Spread] = field(default_factory=dict)
    watched: list[Trigger] = field(default_factory=list)
