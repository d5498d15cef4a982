"""Sand: a swarm that starts on a body's surface, and turns with whatever it lies on."""

from dataclasses import dataclass

import numpy as np

from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.limits import MAX_GRAINS
from orbitviz.physics.model.setup import SetsUp
from orbitviz.physics.model.shapes import ball_points
from orbitviz.support.errors import InputError


@dataclass(frozen=True, eq=False, repr=False)
class Sand(Swarm):
    """Marks a swarm whose landed grains follow their host's spin."""


class SandMethods(SetsUp):
    """`World.sand`."""

    def sand(
        self,
        name: str,
        on: Body,
        count: int = 1000,
        *,
        radius: float = 0,
        color: str | None = None,
        label: str | None = None,
    ) -> Swarm:
        """Strew massless grains over a solid body, moving with its surface as it spins.

        A grain lifts off whenever the net pull on it is upwards. Until then, and once it has
        landed, it neither slides nor bounces.

        Args:
            name: unique in this world.
            on: a solid body with a radius.
            count: of grains.
            radius: the size at which a grain is drawn, in m. With 0 they are dots.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> dust = world.sand("Dust", moon, count=500)
        """
        if not (self._setup.own(on).solid and on.radius):
            raise InputError(
                f"{on.name!r} has no surface for {name!r} to lie on. Give a solid radius."
            )
        offsets = ball_points(checks.whole(f"The count of {name!r}", count, most=MAX_GRAINS))
        offsets *= on.radius / np.linalg.norm(offsets, axis=1, keepdims=True)
        velocities = on.velocity + np.cross(on.spin * on.pole, offsets)
        positions = on.position + offsets
        return self._setup.add_swarm(
            Sand, name, positions, velocities, radius, color=color, label=label
        )


def turn_with(host: Body, landings: Array, order: int, times: Array) -> Array:
    """What the host's spin adds to the position (order 0), velocity (1) or acceleration (2) of
    grains with these rows of (time, body, offset), as (time, grain, axis)."""
    since = times[:, None, None] - landings[:, :1]
    ahead = np.cross(host.pole, landings[:, 2:])
    outward = np.cross(ahead, host.pole)
    angle = host.spin * since + order * np.pi / 2
    turned = host.spin**order * (np.cos(angle) * outward + np.sin(angle) * ahead)
    return np.where(since >= 0, turned if order else turned - outward, 0.0)
