"""What a world hands to the integrator: its contents, and what is to happen to them."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from orbitviz.physics.model import checks, world_units
from orbitviz.physics.model.bodies import Body, Swarm, stranger
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.force import Force
from orbitviz.physics.model.limits import MAX_BODIES, MAX_GRAINS
from orbitviz.physics.model.mass_spread import Spread
from orbitviz.physics.model.orbits import Orbit, keeps_shape
from orbitviz.physics.model.softening import enclosed
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import SI, UnitSystem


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
    """All that a world holds, with the checks that everything added to it goes through."""

    G: float
    units: UnitSystem = SI
    merging: bool = False
    bodies: list[Body] = field(default_factory=list)
    swarms: list[Swarm] = field(default_factory=list)
    kicks: list[Kick] = field(default_factory=list)
    forces: list[Force] = field(default_factory=list)
    spreads: dict[Body, Spread] = field(default_factory=dict)
    watched: list[Trigger] = field(default_factory=list)

    def add_body(
        self,
        name: str,
        mass: float = 0,
        radius: float = 0,
        position: Vector = (0, 0, 0),
        velocity: Vector = (0, 0, 0),
        fixed: bool = False,
        *,
        gm: float | None = None,
        orbit: Orbit | None = None,
        solid: bool = True,
        softening: float = 0,
        spin: float = 0,
        pole: Vector = (0, 0, 1),
        **appearance: Any,
    ) -> Body:
        """Check a body's numbers, and add it. `appearance` is its look, color and label."""
        self.check_name(name)
        if len(self.bodies) >= MAX_BODIES:
            raise InputError(
                f"{name!r} is one more than the limit of {MAX_BODIES} bodies. "
                "Use world.swarm for many massless ones."
            )
        mass = checks.number(f"The mass of {name!r}", mass)
        if gm is None:
            gm = self.G * mass
        elif mass:
            raise InputError(f"{name!r} has both mass={mass:g} and gm={gm!r}. Give only one.")
        else:
            gm = checks.number(f"The GM of {name!r}", gm)
            mass = gm / self.G
        softening = checks.not_negative(f"The softening of {name!r}", softening)
        place, motion = self.start(name, position, velocity, orbit, gm, softening)
        if fixed and motion.any():
            raise InputError(
                f"{name!r} is fixed, yet has a speed of {math.hypot(*motion):g}. "
                "Free it, or give it only a position."
            )
        axis = checks.vector(f"The pole of {name!r}", pole)
        if not axis.any():
            raise InputError(f"The pole of {name!r} is {pole!r}. Give a direction, like (0, 0, 1).")
        body = Body(
            name=name,
            gm=gm,
            mass=mass,
            radius=checks.not_negative(f"The radius of {name!r}", radius),
            fixed=bool(fixed),
            solid=bool(solid),
            softening=softening,
            spin=checks.number(f"The spin of {name!r}", spin),
            pole=checks.vector("The pole", axis / math.hypot(*axis)),
            position=place,
            velocity=motion,
            **appearance,
        )
        world_units.check_spin(name, body.spin, gm, body.radius, self.units)
        self.bodies.append(body)
        return body

    def add_swarm(
        self,
        kind: type[Swarm],
        name: str,
        positions: Vector,
        velocities: Vector,
        radius: float,
        **appearance: Any,
    ) -> Swarm:
        """Check a swarm's numbers, and add it. `appearance` is its color and label."""
        self.check_name(name)
        places = np.atleast_2d(checks.vectors(f"The positions of {name!r}", positions))
        motions = np.atleast_2d(checks.vectors(f"The velocities of {name!r}", velocities))
        sizes = len(places), len(motions)
        if 0 in sizes or (1 not in sizes and sizes[0] != sizes[1]):
            raise InputError(
                f"{name!r} has {sizes[0]:,} positions and {sizes[1]:,} velocities. "
                "Give one of each for every grain, or one for them all."
            )
        total = max(sizes) + sum(map(len, self.swarms))
        if total > MAX_GRAINS:
            raise InputError(
                f"{name!r} makes {total:,} grains, and the limit is {MAX_GRAINS:,}. Use fewer."
            )
        shape = max(sizes), 3
        swarm = kind(
            name,
            np.broadcast_to(places, shape),
            np.broadcast_to(motions, shape),
            radius=checks.not_negative(f"The radius of {name!r}", radius),
            **appearance,
        )
        self.swarms.append(swarm)
        return swarm

    def start(
        self,
        name: str,
        position: Vector,
        velocity: Vector,
        orbit: Orbit | None,
        gm: float,
        softening: float = 0.0,
    ) -> tuple[Array, Array]:
        """The checked position and velocity of something that is given those, or an orbit."""
        place = checks.vector(f"The position of {name!r}", position)
        motion = checks.vector(f"The velocity of {name!r}", velocity)
        if orbit is None:
            return place, motion
        if place.any() or motion.any():
            raise InputError(f"{name!r} has an orbit and a position or velocity. Give one.")
        return self._place(name, orbit, gm, softening)

    def check_name(self, name: str) -> None:
        checks.text("The name", name)
        things: list[Body | Swarm] = [*self.bodies, *self.swarms]
        if any(thing.name == name for thing in things):
            raise InputError(f"The name {name!r} is already taken in this world. Choose another.")

    def own(self, body: Body) -> Body:
        if not isinstance(body, Body) or body not in self.bodies:
            raise stranger(body)
        return body

    def free(self, body: Body) -> Body:
        if self.own(body).fixed:
            raise InputError(f"{body.name!r} is fixed, so no force can move it. Free it.")
        return body

    def moment(self, name: str, at: float | Trigger) -> float | Trigger:
        if isinstance(at, Trigger):
            return self.trigger(at)
        return checks.not_negative(f"The time of {name!r}", at)

    def trigger(self, trigger: Trigger) -> Trigger:
        if not isinstance(trigger, Trigger):
            raise InputError(f"{trigger!r} is not a trigger. Give one like ov.impact(ball, earth).")
        for body in trigger.bodies:
            self.own(body)
        return trigger

    def _place(self, name: str, orbit: Orbit, gm: float, softening: float) -> tuple[Array, Array]:
        """Where a body of this GM and softening starts, to be on `orbit`."""
        if not isinstance(orbit, Orbit):
            raise InputError(f"The orbit of {name!r} is {orbit!r}. Give an ov.Orbit.")
        # An orbit about a planet's data belongs to the body that was made from them.
        alike = [body for body in self.bodies if body.gm == orbit.gm]
        if orbit.about is None and len(alike) != 1:
            return orbit.position, orbit.velocity
        about = alike[0] if orbit.about is None else self.own(orbit.about)
        pull = 1.0
        if keeps_shape(orbit):
            share = enclosed(math.hypot(*orbit.position), max(about.softening, softening))
            pull = (about.gm if about.fixed else about.gm + gm) * share / orbit.gm
        if pull <= 0:
            raise InputError(
                f"{name!r} cannot orbit {about.name!r}: their masses add up to no more than zero. "
                "Give it a position and a velocity instead."
            )
        faster = math.sqrt(pull)
        return (
            checks.vector(f"The position of {name!r}", about.position + orbit.position),
            checks.vector(f"The velocity of {name!r}", about.velocity + faster * orbit.velocity),
        )


class SetsUp:
    """The base of each group of `World`'s methods."""

    _setup: Setup
