"""The world in which bodies, forces and burns are set out before a run."""

from collections.abc import Iterable, Sequence
from typing import Any

from orbitviz.physics.forces.air import AirMethods
from orbitviz.physics.forces.burns import BurnMethods
from orbitviz.physics.forces.central import CentralMethods
from orbitviz.physics.forces.constraints import ConstraintMethods
from orbitviz.physics.forces.custom import CustomMethods
from orbitviz.physics.forces.rockets import RocketMethods
from orbitviz.physics.forces.spread import SpreadMethods
from orbitviz.physics.grains.pile import PileMethods
from orbitviz.physics.grains.sand import SandMethods
from orbitviz.physics.grains.swarms import follow_swarms
from orbitviz.physics.integrate.driver import integrate
from orbitviz.physics.integrate.paths import Paths
from orbitviz.physics.model import checks, planets, world_units
from orbitviz.physics.model.api import public
from orbitviz.physics.model.bodies import Appearance, Body, Swarm
from orbitviz.physics.model.checks import Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.limits import MAX_STEPS
from orbitviz.physics.model.orbits import Orbit
from orbitviz.physics.model.planets import Planet
from orbitviz.physics.model.setup import Setup
from orbitviz.physics.run import Run
from orbitviz.support.errors import InputError
from orbitviz.support.guesses import Guessed
from orbitviz.support.unit_systems import InUnits

_OWN: Any = checks.LeftOut("the planet's")


@public
class World(
    InUnits,
    BurnMethods,
    RocketMethods,
    AirMethods,
    CentralMethods,
    ConstraintMethods,
    CustomMethods,
    SpreadMethods,
    PileMethods,
    SandMethods,
    Guessed,
):
    """Bodies under their mutual gravity. Add them, add any other forces, then call `run`.

    Args:
        G: the constant of gravitation, in m³/(kg s²). With another value, such as 1, every
            number is in units of your own.
        collisions: what two bodies with mass do when they touch. With "stick" they turn as a
            rigid pair. With "merge" they become one ball, and log a "merge" event.
        units: a length, a time and a mass, such as ("au", "year", "M_sun"), for every number in
            place of SI. G is then worked out, unless you give another in those units.

    Example:
        >>> world = ov.World()
        >>> sun = world.add(ov.SUN, fixed=True)
        >>> mars = world.add(ov.MARS, orbit=ov.Orbit.circular(sun, ov.MARS.distance))
        >>> run = world.run(2 * year)
    """

    _to_show = "ov.Show(world.run(duration))"

    def __init__(
        self, G: float = planets.G, *, units: Sequence[str] | None = None, collisions: str = "stick"
    ) -> None:
        if not isinstance(collisions, str) or collisions not in ("stick", "merge"):
            raise InputError(f'collisions is {collisions!r}. Give "stick" or "merge".')
        G, self._units = world_units.settled(G, units)
        self._setup = Setup(G, self._units, merging=collisions == "merge")

    @property
    def G(self) -> float:
        """The constant of gravitation in this world."""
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
        softening: float = 0,
        spin: float = 0,
        pole: Vector = (0, 0, 1),
        look: Appearance | None = None,
        color: str | None = None,
        label: str | None = None,
    ) -> Body:
        """Add a body, at a position and velocity or on an orbit.

        Args:
            name: unique in this world. A body named after a look, such as "Station", wears it:
                to change only the words on screen, give `label`.
            mass: in kg. With none it feels gravity and exerts none; a negative one repels.
            radius: in m.
            position: (x, y) or (x, y, z) at the start, in m.
            velocity: at the start, in m/s.
            fixed: True pins it in place.
            gm: G times its mass, in m³/s², in place of `mass`.
            orbit: an `Orbit` to start on, in place of `position` and `velocity`.
            solid: whether what reaches its surface stops there.
            softening: a length in m, within which its pull fades to nothing at the centre.
            spin: in rad/s, about `pole`. It turns the picture, `sand` and `Frame.ground`.
            pole: the direction of its north pole.
            look: a planet's or a craft's name, the path of a map, an `ov.Icon` or an `ov.Model`.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> ball = world.body("Ball", position=(0, 9000 * km), velocity=(5 * km, 0))
        """
        return self._setup.add_body(
            name,
            mass,
            radius,
            position,
            velocity,
            fixed,
            gm=gm,
            orbit=orbit,
            solid=solid,
            softening=softening,
            spin=spin,
            pole=pole,
            look=look,
            color=color,
            label=label,
        )

    def add(
        self,
        planet: Planet,
        *,
        name: str | None = None,
        position: Vector = (0, 0, 0),
        velocity: Vector = (0, 0, 0),
        orbit: Orbit | None = None,
        fixed: bool = False,
        mass: float = _OWN,
        gm: float | None = _OWN,
        radius: float = _OWN,
        solid: bool = True,
        softening: float = 0,
        spin: float = _OWN,
        pole: Vector = (0, 0, 1),
        look: Appearance | None = _OWN,
        color: str | None = None,
        label: str | None = None,
    ) -> Body:
        """Add the Sun, the Moon or a planet, with its own mass, size, spin and look.

        Args:
            planet: such as `ov.EARTH`.
            name: if not the planet's.
            position: (x, y) or (x, y, z) at the start, in m.
            velocity: at the start, in m/s.
            orbit: an `Orbit` to start on, in place of `position` and `velocity`.
            fixed: True pins it in place.
            mass: in kg, in place of its own.
            gm: G times its mass, in m³/s², in place of its own. With 0 it pulls on nothing.
            radius: in m, in place of its own.
            solid: whether what reaches its surface stops there.
            softening: a length in m, within which its pull fades to nothing at the centre.
            spin: in rad/s, in place of its own.
            pole: the direction of its north pole.
            look: in place of its own: a name, the path of a map, an `ov.Icon` or an `ov.Model`.
            color: of its label and trail: a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> venus = world.add(ov.VENUS, position=(0.3 * au, 0), fixed=True)
        """
        if not isinstance(planet, Planet):
            raise InputError(f"{planet!r} is not a planet. Give one such as ov.EARTH.")
        if gm is _OWN:
            gm = world_units.own_gm(planet, self.G, self._setup.units) if mass is _OWN else None
        return self.body(
            planet.name if name is None else name,
            0 if mass is _OWN else mass,
            planet.radius if radius is _OWN else radius,
            position,
            velocity,
            fixed,
            gm=gm,
            orbit=orbit,
            solid=solid,
            softening=softening,
            spin=planet.spin if spin is _OWN else spin,
            pole=pole,
            look=planet.look if look is _OWN else look,
            color=color,
            label=label,
        )

    def swarm(
        self,
        name: str,
        positions: Vector,
        velocities: Vector = (0, 0, 0),
        *,
        radius: float = 0,
        color: str | None = None,
        label: str | None = None,
    ) -> Swarm:
        """Add massless grains, which feel the bodies' gravity and stop on their surfaces.

        Args:
            name: unique in this world.
            positions: a row of (x, y, z) for each grain, in m; or one for them all.
            velocities: a row for each grain, in m/s; or one for them all.
            radius: the size at which a grain is drawn, in m. With 0 they are dots.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> spread = ov.ball_points(1000, radius=50 * km)
            >>> debris = world.swarm("Debris", orbit.position + spread, orbit.velocity)
        """
        return self._setup.add_swarm(
            Swarm, name, positions, velocities, radius, color=color, label=label
        )

    def watch(self, *triggers: Trigger) -> None:
        """Log an event each time that a trigger fires.

        Args:
            triggers: such as `ov.periapsis(craft, earth)`.

        Example:
            >>> world.watch(ov.apoapsis(craft, earth))
            >>> highest = world.run(6 * hour).event("apoapsis")
        """
        self._setup.watched += [self._setup.trigger(trigger) for trigger in triggers]

    def run(
        self,
        duration: float,
        until: Trigger | Iterable[Trigger] | None = None,
        *,
        max_steps: int = MAX_STEPS,
    ) -> Run:
        """Integrate, and return a `Run` that answers for any time. The world is left unchanged.

        Args:
            duration: in s.
            until: a trigger, or a list of them. The first to fire ends the run early.
            max_steps: the number of steps at which to give up, with an `InputError`.

        Example:
            >>> run = world.run(1 * day, until=ov.apoapsis(craft, earth))
        """
        setup = self._setup
        duration = checks.positive("The run's duration", duration)
        max_steps = checks.whole("max_steps", max_steps)
        if not setup.bodies and not setup.swarms:
            raise InputError("The world is empty. Add something with world.body or world.add.")
        if until is None:
            until = []
        many = isinstance(until, Iterable) and not isinstance(until, str)
        endings: Any = until if many else [until]
        log = integrate(setup, duration, [setup.trigger(t) for t in endings], max_steps)
        if isinstance(log.motion, Paths):  # a world with swarms never comes to that
            return Run(setup, log, {})
        return Run(setup, log, follow_swarms(setup, log.motion, log.history, max_steps))
