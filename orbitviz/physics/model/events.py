"""Triggers, which describe a moment to look for, and the events that they leave in a run."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, Protocol

from orbitviz.physics.model import checks
from orbitviz.physics.model.api import public
from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.physics.model.checks import Array
from orbitviz.support.errors import InputError


@dataclass(frozen=True)
class Event:
    """Something that happened in a run. It serves wherever a time does.

    Attributes:
        name: such as "impact", or the name of the trigger or burn.
        time: in s.
        bodies: those involved.
        delta_v: for a burn or a release, the change of velocity, in m/s.
    """

    name: str
    time: float
    bodies: tuple[Body, ...] = ()
    delta_v: Array | None = field(default=None, compare=False)


class State(Protocol):
    """The bodies at one moment, as a `when` condition sees them."""

    def position(self, body: Body, relative_to: Body | None = None) -> Array: ...

    def velocity(self, body: Body, relative_to: Body | None = None) -> Array: ...


Condition = Callable[[float, State], float]


@dataclass(frozen=True, eq=False)
class Trigger:
    """A moment to look for, made by `ov.impact`, `ov.periapsis`, `ov.when` and their like.

    Give one to `World.watch`, or as `at=` or `until=` to a burn, an engine or a run.
    """

    kind: Literal["impact", "range_rate", "distance", "condition"]
    name: str
    count: int
    bodies: tuple[Body, ...] = ()
    direction: int = 0
    distance: float | None = None
    condition: Condition | None = None

    def __post_init__(self) -> None:
        checks.text("A trigger's name", self.name)
        checks.whole(f"The count of {self.name!r}", self.count)
        for body in self.bodies:
            if not isinstance(body, Body):
                raise stranger(body)
        if len(set(self.bodies)) < len(self.bodies):
            raise InputError(
                f"{self.name!r} was given {self.bodies[0].name!r} twice. Give two different bodies."
            )


@public
def impact(
    body: Body, other: Body | None = None, *, name: str = "impact", count: int = 1
) -> Trigger:
    """The moment when a body touches a surface.

    Args:
        body: the one that falls.
        other: the one that it touches; by default, anything solid.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> run = world.run(1 * day, until=ov.impact(craft, earth))
    """
    trigger = Trigger("impact", name, count, (body,) if other is None else (body, other), -1)
    if other is not None and body.radius + other.radius == 0:
        raise InputError(
            f"Neither {body.name!r} nor {other.name!r} has a radius, so they cannot touch. "
            "Give one a radius, or use closest_approach."
        )
    return trigger


@public
def periapsis(body: Body, about: Body, *, name: str = "periapsis", count: int = 1) -> Trigger:
    """The moment when a body stops approaching another. A circle has none.

    Args:
        body: the one in orbit.
        about: the one that it goes round.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> world.watch(ov.periapsis(craft, earth))
    """
    return Trigger("range_rate", name, count, (body, about), 1)


@public
def apoapsis(body: Body, about: Body, *, name: str = "apoapsis", count: int = 1) -> Trigger:
    """The moment when a body stops receding from another. A circle has none.

    Args:
        body: the one in orbit.
        about: the one that it goes round.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> run = world.run(1 * day, until=ov.apoapsis(craft, earth, count=2))
    """
    return Trigger("range_rate", name, count, (body, about), -1)


@public
def closest_approach(
    a: Body,
    b: Body,
    within: float | None = None,
    *,
    name: str = "closest_approach",
    count: int = 1,
) -> Trigger:
    """The moment when the distance between two centres has a minimum.

    Args:
        a, b: the two bodies.
        within: passes farther apart than this do not count, in m.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> world.watch(ov.closest_approach(craft, moon, within=60_000 * km, name="flyby"))
    """
    limit = None if within is None else checks.positive("The distance 'within'", within)
    return Trigger("range_rate", name, count, (a, b), 1, limit)


@public
def distance_reaches(
    a: Body, b: Body, distance: float, *, name: str = "distance_reaches", count: int = 1
) -> Trigger:
    """The moment when the distance between two centres passes a value, from either side.

    Args:
        a, b: the two bodies.
        distance: in m.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> run = world.run(1 * day, until=ov.distance_reaches(craft, earth, 9000 * km))
    """
    return Trigger("distance", name, count, (a, b), 0, checks.positive("The distance", distance))


@public
def when(fn: Condition, direction: int = 0, *, name: str = "condition", count: int = 1) -> Trigger:
    """The moment when a function of your own passes zero.

    Args:
        fn: a function of the time in s and a state, which has `position(body)` in m and
            `velocity(body)` in m/s. It returns a number, or True for above zero.
        direction: 1 for rising only, −1 for falling only, or 0 for either.
        name: of the events that it leaves in the run.
        count: as `at=` or `until=`, the occurrence that it waits for: 2 is the second.

    Example:
        >>> crossing = ov.when(lambda t, state: state.position(craft)[1], -1, name="half way")
    """
    if not callable(fn):
        raise InputError(f"when() was given {fn!r}. Give a function of (t, state).")
    if direction not in (-1, 0, 1):
        raise InputError(f"The direction is {direction!r}. Give 1 (rising), -1 (falling) or 0.")
    return Trigger("condition", name, count, direction=direction, condition=fn)
