"""Triggers, which describe a moment to look for, and the events that they leave in a run."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, Protocol

from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.physics.model.checks import Array
from orbitviz.support.errors import InputError


@dataclass(frozen=True)
class Event:
    """Something that happened. Burns and releases carry their `delta_v` vector."""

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
    """A quantity passing zero: upwards (`direction` 1), downwards (−1) or either way (0)."""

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


def impact(
    body: Body, other: Body | None = None, *, name: str = "impact", count: int = 1
) -> Trigger:
    """`body` reaches the surface of `other`, or of anything solid."""
    trigger = Trigger("impact", name, count, (body,) if other is None else (body, other), -1)
    if other is not None and body.radius + other.radius == 0:
        raise InputError(
            f"Neither {body.name!r} nor {other.name!r} has a radius, so they cannot touch. "
            "Give one a radius, or use closest_approach."
        )
    return trigger


def periapsis(body: Body, about: Body, *, name: str = "periapsis", count: int = 1) -> Trigger:
    """`body` stops approaching `about`. A circle has no periapsis."""
    return Trigger("range_rate", name, count, (body, about), 1)


def apoapsis(body: Body, about: Body, *, name: str = "apoapsis", count: int = 1) -> Trigger:
    """`body` stops receding from `about`."""
    return Trigger("range_rate", name, count, (body, about), -1)


def closest_approach(
    a: Body,
    b: Body,
    within: float | None = None,
    *,
    name: str = "closest_approach",
    count: int = 1,
) -> Trigger:
    """The distance between two centres has a minimum, no greater than `within` if given."""
    limit = None if within is None else checks.positive("The distance 'within'", within)
    return Trigger("range_rate", name, count, (a, b), 1, limit)


def distance_reaches(
    a: Body, b: Body, distance: float, *, name: str = "distance_reaches", count: int = 1
) -> Trigger:
    """The distance between two centres passes `distance`, from either side."""
    return Trigger("distance", name, count, (a, b), 0, checks.positive("The distance", distance))


def when(fn: Condition, direction: int = 0, *, name: str = "condition", count: int = 1) -> Trigger:
    """`fn(t, state)` passes zero: rising (`direction` 1), falling (−1) or either (0).

    True counts as above zero, and False as below.
    """
    if not callable(fn):
        raise InputError(f"when() was given {fn!r}. Give a function of (t, state).")
    if direction not in (-1, 0, 1):
        raise InputError(f"The direction is {direction!r}. Give 1 (rising), -1 (falling) or 0.")
    return Trigger("condition", name, count, direction=direction, condition=fn)
