"""Quadratic drag in a still atmosphere."""

from dataclasses import dataclass

from orbitviz.physics.kernels import tables
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.force import Force, MidRun, Row
from orbitviz.physics.model.setup import SetsUp
from orbitviz.support.errors import InputError


class AirMethods(SetsUp):
    """`World.drag`."""

    def drag(
        self,
        body: Body,
        about: Body | None = None,
        *,
        density: float,
        ballistic: float,
        scale_height: float | None = None,
        altitude: float = 0,
    ) -> None:
        """Slow a body in air, by density × speed² / (2 × `ballistic`).

        Args:
            body: the one that is slowed.
            about: the planet that the air moves with. Without one, the air is at rest.
            density: of the air at `altitude`, in kg/m³.
            ballistic: the body's mass over its drag coefficient times its area, in kg/m².
            scale_height: the climb that thins the air by a factor e, in m. Else it is uniform.
            altitude: the height above the surface at which `density` is given, in m.

        Example:
            >>> world.drag(craft, earth, density=1.225, scale_height=8.5 * km, ballistic=100)
        """
        self._setup.free(body)
        if about is not None and self._setup.own(about) is body:
            raise InputError(f"{body.name!r} is given as its own atmosphere. Give the planet.")
        if about is None and scale_height is not None:
            raise InputError(
                "A scale height needs a surface to count from. Give the planet as about."
            )
        strength = checks.not_negative("The air's density", density) / (
            2 * checks.positive(f"The ballistic coefficient of {body.name!r}", ballistic)
        )
        level = checks.number("The air's altitude", altitude) + (about.radius if about else 0)
        fade = 0 if scale_height is None else 1 / checks.positive("The scale height", scale_height)
        self._setup.forces.append(Drag(body, 0.0, about, (strength, level, fade)))


@dataclass(frozen=True, eq=False)
class Drag(Force):
    about: Body | None
    settings: tuple[float, float, float]

    def rows(self, system: MidRun, t: float) -> list[Row]:
        about = system.index[self.about] if self.about else -1
        layered = self.settings[2] > 0
        return [Row(tables.DRAG, system.index[self.body], about, self.settings, central=layered)]
