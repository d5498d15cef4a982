"""Sudden changes of velocity: burns, and releases from a parent."""

from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Appearance, Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.setup import Kick, SetsUp, Setup
from orbitviz.support.errors import InputError


class BurnMethods(SetsUp):
    """`World.burn` and `World.release`."""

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
        """Change a body's velocity in an instant.

        No mass is spent and nothing recoils. Whatever has landed on the body goes with it.

        Args:
            body: the one that burns.
            at: a time in s, or a trigger.
            prograde: in m/s, along the velocity relative to `about`.
            radial: in m/s, straight away from `about`.
            normal: in m/s, along the angular momentum about `about`.
            delta_v: (x, y, z) in m/s, added to the three above.
            about: the body that directions are taken from; by default, the one that pulls hardest.
            name: of the event that it leaves in the run.

        Example:
            >>> world.burn(craft, at=ov.apoapsis(craft, earth), prograde=470, name="circularise")
        """
        setup = self._setup
        if setup.own(body).fixed:
            raise InputError(f"{body.name!r} is fixed, so it cannot burn. Free it.")
        checks.text("A burn's name", name)
        terms = _terms(setup, name, at, prograde, radial, normal, delta_v, about)
        setup.kicks.append(Kick(name, body, None, *terms))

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
        look: Appearance | None = None,
        color: str | None = None,
        label: str | None = None,
    ) -> Body:
        """Add a massless body that rides with another, then leaves it with a "release" event.

        Since it has no mass, the parent does not recoil.

        Args:
            name: unique in this world.
            parent: the body that carries it until then.
            at: a time in s, or a trigger.
            prograde: in m/s, along the velocity relative to `about`.
            radial: in m/s, straight away from `about`.
            normal: in m/s, along the angular momentum about `about`.
            delta_v: (x, y, z) in m/s, added to the three above.
            about: the body that directions are taken from; by default, the one that pulls hardest.
            look: a planet's or a craft's name, the path of a map, an `ov.Icon` or an `ov.Model`.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> sandwich = world.release("Sandwich", craft, at=10 * minute, prograde=-130)
        """
        setup = self._setup
        setup.own(parent)
        terms = _terms(setup, name, at, prograde, radial, normal, delta_v, about)
        body = setup.add_body(
            name, 0, 0, parent.position, parent.velocity, look=look, color=color, label=label
        )
        setup.kicks.append(Kick("release", body, parent, *terms))
        return body


def _terms(
    setup: Setup,
    name: str,
    at: float | Trigger,
    prograde: float,
    radial: float,
    normal: float,
    delta_v: Vector | None,
    about: Body | None,
) -> tuple[float | Trigger, float, float, float, Array, Body | None]:
    return (
        setup.moment(name, at),
        checks.number(f"The prograde speed of {name!r}", prograde),
        checks.number(f"The radial speed of {name!r}", radial),
        checks.number(f"The normal speed of {name!r}", normal),
        checks.vector(f"The delta_v of {name!r}", (0, 0) if delta_v is None else delta_v),
        None if about is None else setup.own(about),
    )
