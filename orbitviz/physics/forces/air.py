"""Quadratic drag in a still atmosphere."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from orbitviz.physics.kernels import tables
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.force import Force, Row
from orbitviz.support.errors import InputError

if TYPE_CHECKING:
    from orbitviz.physics.integrate.system import System
    from orbitviz.physics.world import World


def drag(
    world: "World",
    body: Body,
    about: Body | None = None,
    *,
    density: float,
    ballistic: float,
    scale_height: float | None = None,
    altitude: float = 0,
) -> None:
    """Slow a body by density × speed² / (2 × `ballistic`), in air that moves with `about`.

    `ballistic` is mass over drag coefficient times area, in kg/m². The air has this `density` at
    `altitude`, and thins by a factor e with each `scale_height`; without one it is uniform.
    """
    world._free(body)
    if about is not None and world._own(about) is body:
        raise InputError(f"{body.name!r} is given as its own atmosphere. Give the planet.")
    if about is None and scale_height is not None:
        raise InputError("A scale height needs a surface to count from. Give the planet as about.")
    strength = checks.not_negative("The air's density", density) / (
        2 * checks.positive(f"The ballistic coefficient of {body.name!r}", ballistic)
    )
    level = checks.number("The air's altitude", altitude) + (about.radius if about else 0)
    fade = 0 if scale_height is None else 1 / checks.positive("The scale height", scale_height)
    world._setup.forces.append(Drag(body, 0.0, about, (strength, level, fade)))


@dataclass(frozen=True, eq=False)
class Drag(Force):
    about: Body | None
    settings: tuple[float, float, float]

    def rows(self, system: "System", t: float) -> list[Row]:
        about = system.index[self.about] if self.about else -1
        layered = self.settings[2] > 0
        return [Row(tables.DRAG, system.index[self.body], about, self.settings, central=layered)]
