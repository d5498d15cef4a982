"""The things in a world. They hold where they start; a `Run` knows where they go."""

from dataclasses import dataclass
from os import PathLike
from typing import Any, Protocol

from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.planets import Planet
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits


class Shaped(Protocol):
    """An `ov.Model`."""

    vertices: Array


Appearance = str | PathLike[str] | Shaped  # a look's name, a file, an `ov.Icon` or an `ov.Model`


@dataclass(frozen=True, eq=False, repr=False)
class Body(InUnits):
    """A sphere or a point, made by `World.body`, `World.add` or `World.release`.

    Attributes:
        name: unique in its world.
        gm: G times its mass, in m³/s².
        mass: in kg.
        radius: in m.
        fixed: whether it is pinned in place.
        solid: whether what reaches its surface stops there.
        softening: the length within which its pull fades, in m. A point mass has 0.
        spin: in rad/s, about `pole`.
        pole: the unit vector towards its north pole.
        position: at the start, in m. For later times, ask the `Run`.
        velocity: at the start, in m/s.
        look, color, label: how it appears, where they were given.
    """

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
    look: Appearance | None = None
    color: str | None = None
    label: str | None = None
    softening: float = 0.0

    def __repr__(self) -> str:
        return f"Body({self.name!r})"


@dataclass(frozen=True, eq=False, repr=False)
class Swarm(InUnits):
    """Massless grains, made by `World.swarm` or `World.sand`.

    Attributes:
        name: unique in its world.
        positions: a row of (x, y, z) for each grain at the start, in m.
        velocities: a row for each grain at the start, in m/s.
        radius: the size at which a grain is drawn, in m.
        look, color, label: how it appears, where they were given.
    """

    name: str
    positions: Array
    velocities: Array
    radius: float = 0.0
    look: Appearance | None = None
    color: str | None = None
    label: str | None = None

    @property
    def count(self) -> int:
        """The number of grains."""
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
