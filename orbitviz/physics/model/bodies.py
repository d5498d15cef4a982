"""The things in a world. They hold where they start; a `Run` knows where they go."""

from dataclasses import dataclass
from typing import Any

from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.planets import Planet
from orbitviz.support.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class Body:
    """A sphere or a point, made by `World.body`, `World.add` or `World.release`."""

    name: str
    gm: float
    mass: float
    radius: float
    fixed: bool
    solid: bool
    spin: float
    pole: Array
    position: Array
    velocity: Array
    look: str | None = None
    color: str | None = None

    def __repr__(self) -> str:
        return f"Body({self.name!r})"


@dataclass(frozen=True, eq=False, repr=False)
class Swarm:
    """Massless grains, made by `World.swarm`. `radius` is only the size that they are drawn."""

    name: str
    positions: Array
    velocities: Array
    radius: float = 0.0
    look: str | None = None
    color: str | None = None

    @property
    def count(self) -> int:
        return len(self.positions)

    def __len__(self) -> int:
        return self.count

    def __repr__(self) -> str:
        return f"Swarm({self.name!r}, {self.count} grains)"


def stranger(thing: Any) -> InputError:
    """The error for something that was given where one of a world's bodies is needed."""
    if isinstance(thing, Body):
        return InputError(f"{thing.name!r} is not in this world. Use a body that it made.")
    if isinstance(thing, Swarm):
        return InputError(f"{thing.name!r} is a swarm, and a body of this world is needed here.")
    if isinstance(thing, Planet):
        return InputError(
            f"{thing.name!r} is a planet's data, not a body. Use what world.add(...) returned."
        )
    return InputError(f"{thing!r} is not a body. Use what world.body(...) returned.")
