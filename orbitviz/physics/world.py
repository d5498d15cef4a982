"""The stage on which bodies, forces and burns are set out before a run."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from orbitviz.physics.forces.methods import Forces
from orbitviz.physics.grains.pile import pile
from orbitviz.physics.grains.sand import sand
from orbitviz.physics.grains.swarms import follow_swarms
from orbitviz.physics.integrate.driver import Driver
from orbitviz.physics.model import checks, planets
from orbitviz.physics.model.bodies import Body, Swarm, stranger
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.limits import MAX_BODIES, MAX_GRAINS, MAX_STEPS
from orbitviz.physics.model.orbits import Orbit
from orbitviz.physics.model.planets import Planet
from orbitviz.physics.model.setup import Kick, Setup
from orbitviz.physics.run import Run
from orbitviz.support.errors import InputError


class World(Forces):
    """Bodies under their mutual gravity. Everything is SI unless `G` says otherwise."""

    pile = pile
    sand = sand

    def __init__(self, G: float = planets.G) -> None:
        self._setup = Setup(checks.positive("G", G))

    @property
    def G(self) -> float:
        return self._setup.G

    def body(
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
        spin: float = 0,
        pole: Vector = (0, 0, 1),
        look: str | None = None,
        color: str | None = None,
    ) -> Body:
        """Add a body, at a position and velocity or on an `orbit`.

        Without mass it feels gravity and exerts none. What reaches its surface stops there,
        unless `solid` is false. `spin` about `pole` turns its picture, and nothing else.
        """
        self._check_new(name)
        mass = checks.number(f"The mass of {name!r}", mass)
        if gm is None:
            gm = self.G * mass
        elif mass:
            raise InputError(f"{name!r} has both mass={mass:g} and gm={gm!r}. Give only one.")
        else:
            gm = checks.number(f"The GM of {name!r}", gm)
            mass = gm / self.G
        place = checks.vector(f"The position of {name!r}", position)
        motion = checks.vector(f"The velocity of {name!r}", velocity)
        if orbit is not None:
            if place.any() or motion.any():
                raise InputError(f"{name!r} has an orbit and a position or velocity. Give one.")
            place, motion = self._place(name, orbit, gm)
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
            spin=checks.number(f"The spin of {name!r}", spin),
            pole=checks.vector("The pole", axis / math.hypot(*axis)),
            position=place,
            velocity=motion,
            look=look,
            color=color,
        )
        self._setup.bodies.append(body)
        return body

    def add(self, planet: Planet, *, name: str | None = None, **overrides: Any) -> Body:
        """Add the Sun, the Moon or a planet. Any keyword of `body` places or alters it."""
        if not isinstance(planet, Planet):
            raise InputError(f"{planet!r} is not a planet. Give one such as ov.EARTH.")
        known: dict[str, Any] = {"radius": planet.radius, "spin": planet.spin, "look": planet.look}
        if "mass" not in overrides:
            known["gm"] = planet.gm
        return self.body(planet.name if name is None else name, **(known | overrides))

    def swarm(
        self,
        name: str,
        positions: Vector,
        velocities: Vector = (0, 0, 0),
        *,
        radius: float = 0,
        color: str | None = None,
    ) -> Swarm:
        """Add massless grains. One position, or one velocity, may serve for all of them."""
        self._check_name(name)
        places = np.atleast_2d(checks.vectors(f"The positions of {name!r}", positions))
        motions = np.atleast_2d(checks.vectors(f"The velocities of {name!r}", velocities))
        sizes = len(places), len(motions)
        if 0 in sizes or (1 not in sizes and sizes[0] != sizes[1]):
            raise InputError(
                f"{name!r} has {sizes[0]:,} positions and {sizes[1]:,} velocities. "
                "Give one of each for every grain, or one for them all."
            )
        total = max(sizes) + sum(map(len, self._setup.swarms))
        if total > MAX_GRAINS:
            raise InputError(
                f"{name!r} makes {total:,} grains, and the limit is {MAX_GRAINS:,}. Use fewer."
            )
        shape = max(sizes), 3
        swarm = Swarm(
            name,
            np.broadcast_to(places, shape),
            np.broadcast_to(motions, shape),
            radius=checks.not_negative(f"The radius of {name!r}", radius),
            color=color,
        )
        self._setup.swarms.append(swarm)
        return swarm

    def burn(
        self,
        body: Body,
        at: float | Trigger = 0,
        *,
        prograde: float = 0,
        radial: float = 0,
        normal: float = 0,
        delta_v: Vector | None = None,
        about: Body | None = None,
        name: str = "burn",
    ) -> None:
        """Change a body's velocity in an instant, at a time or a trigger.

        `prograde` is along its velocity relative to `about`, `radial` straight away from `about`,
        and `normal` along its angular momentum. `about` defaults to the body that pulls hardest.
        """
        if self._own(body).fixed:
            raise InputError(f"{body.name!r} is fixed, so it cannot burn. Free it.")
        checks.text("A burn's name", name)
        terms = self._kick_terms(name, at, prograde, radial, normal, delta_v, about)
        self._setup.kicks.append(Kick(name, body, None, *terms))

    def release(
        self,
        name: str,
        parent: Body,
        at: float | Trigger = 0,
        *,
        prograde: float = 0,
        radial: float = 0,
        normal: float = 0,
        delta_v: Vector | None = None,
        about: Body | None = None,
        look: str | None = None,
        color: str | None = None,
    ) -> Body:
        """Add a massless body that rides with `parent`, then leaves it as in a `burn`."""
        self._own(parent)
        terms = self._kick_terms(name, at, prograde, radial, normal, delta_v, about)
        body = self.body(name, 0, 0, parent.position, parent.velocity, look=look, color=color)
        self._setup.kicks.append(Kick("release", body, parent, *terms))
        return body

    def watch(self, *triggers: Trigger) -> None:
        """Log an event each time that one of `triggers` fires."""
        self._setup.watched += [self._trigger(trigger) for trigger in triggers]

    def run(
        self,
        duration: float,
        until: Trigger | Iterable[Trigger] | None = None,
        *,
        max_steps: int = MAX_STEPS,
    ) -> Run:
        """Integrate for `duration`, or to the first of `until`. The world is left unchanged."""
        duration = checks.positive("The run's duration", duration)
        max_steps = checks.whole("max_steps", max_steps)
        if not self._setup.bodies and not self._setup.swarms:
            raise InputError("The world is empty. Add something with world.body or world.add.")
        if until is None:
            until = []
        many = isinstance(until, Iterable) and not isinstance(until, str)
        endings: Any = until if many else [until]
        driver = Driver(self._setup, duration, [self._trigger(t) for t in endings], max_steps)
        log = driver.integrate()
        return Run(self._setup, log, follow_swarms(self._setup, log.steps, max_steps))

    def _check_name(self, name: str) -> None:
        checks.text("The name", name)
        things: list[Body | Swarm] = [*self._setup.bodies, *self._setup.swarms]
        if any(thing.name == name for thing in things):
            raise InputError(f"The name {name!r} is already taken in this world. Choose another.")

    def _check_new(self, name: str) -> None:
        self._check_name(name)
        if len(self._setup.bodies) >= MAX_BODIES:
            raise InputError(
                f"{name!r} is one more than the limit of {MAX_BODIES} bodies. "
                "Use world.swarm for many massless ones."
            )

    def _own(self, body: Body) -> Body:
        if not isinstance(body, Body) or body not in self._setup.bodies:
            raise stranger(body)
        return body

    def _free(self, body: Body) -> Body:
        if self._own(body).fixed:
            raise InputError(f"{body.name!r} is fixed, so no force can move it. Free it.")
        return body

    def _moment(self, name: str, at: float | Trigger) -> float | Trigger:
        if isinstance(at, Trigger):
            return self._trigger(at)
        return checks.not_negative(f"The time of {name!r}", at)

    def _trigger(self, trigger: Trigger) -> Trigger:
        if not isinstance(trigger, Trigger):
            raise InputError(f"{trigger!r} is not a trigger. Give one like ov.impact(ball, earth).")
        for body in trigger.bodies:
            self._own(body)
        return trigger

    def _kick_terms(
        self,
        name: str,
        at: float | Trigger,
        prograde: float,
        radial: float,
        normal: float,
        delta_v: Vector | None,
        about: Body | None,
    ) -> tuple[float | Trigger, float, float, float, Array, Body | None]:
        return (
            self._moment(name, at),
            checks.number(f"The prograde speed of {name!r}", prograde),
            checks.number(f"The radial speed of {name!r}", radial),
            checks.number(f"The normal speed of {name!r}", normal),
            checks.vector(f"The delta_v of {name!r}", (0, 0) if delta_v is None else delta_v),
            None if about is None else self._own(about),
        )

    def _place(self, name: str, orbit: Orbit, gm: float) -> tuple[Array, Array]:
        """Where a body of this GM starts, to be on `orbit`."""
        if not isinstance(orbit, Orbit):
            raise InputError(f"The orbit of {name!r} is {orbit!r}. Give an ov.Orbit.")
        # An orbit about a planet's data belongs to the body that was made from them.
        alike = [body for body in self._setup.bodies if body.gm == orbit.gm]
        if orbit.about is None and len(alike) != 1:
            return orbit.position, orbit.velocity
        about = alike[0] if orbit.about is None else self._own(orbit.about)
        pull = (about.gm + gm) / orbit.gm if orbit._shaped and not about.fixed else 1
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
