"""Rods and strings, which supply whatever force keeps a body on them."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from orbitviz.physics.kernels import tables
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.force import Force, MidRun, Row
from orbitviz.physics.model.setup import SetsUp, Setup
from orbitviz.support.errors import InputError


class ConstraintMethods(SetsUp):
    """`World.rod` and `World.string`."""

    def rod(
        self,
        body: Body,
        *,
        through: Vector,
        direction: Vector,
        spin: float = 0,
        axis: Vector = (0, 0, 1),
        until: float | Trigger | None = None,
    ) -> None:
        """Thread a body on an endless frictionless rod. Only its velocity along the rod is kept.

        Args:
            body: it must start on the rod.
            through: a point of the rod at the start, in m.
            direction: of the rod at the start.
            spin: the rate at which it is carried round `axis`, in rad/s.
            axis: a direction, through the origin.
            until: when it lets go, with a "let_go" event: a time in s, or a trigger.

        Example:
            >>> world = ov.World()
            >>> bead = world.body("Bead", position=(0.1, 0))
            >>> world.rod(bead, through=(0, 0), direction=(1, 0), spin=2, until=1.5)
        """
        self._setup.free(body)
        along = _unit("The rod's direction", direction)
        gap = body.position - checks.vector("The point that the rod passes through", through)
        size = math.hypot(*body.position) + math.hypot(*gap)
        if (miss := math.hypot(*np.cross(gap, along))) > 1e-9 * size:
            raise InputError(
                f"{body.name!r} starts {miss:.3g} m from its rod. Start it on the rod, or give its "
                "position as through."
            )
        _hold(self._setup, body, tables.ROD, body.position, along, size or 1.0, spin, axis, until)

    def string(
        self,
        body: Body,
        *,
        anchor: Vector,
        spin: float = 0,
        axis: Vector = (0, 0, 1),
        until: float | Trigger | None = None,
    ) -> None:
        """Keep a body at its starting distance from an anchor, on a string that never goes slack.

        Args:
            body: the one on the string.
            anchor: the string's other end at the start, in m.
            spin: the rate at which it is carried round `axis`, in rad/s.
            axis: a direction, through the origin.
            until: when it lets go, with a "let_go" event: a time in s, or a trigger.

        Example:
            >>> world = ov.World()
            >>> stone = world.body("Stone", position=(1, 0), velocity=(0, 3))
            >>> world.string(stone, anchor=(0, 0), until=2)
        """
        point = checks.vector("The string's anchor", anchor)
        length = math.hypot(*(self._setup.free(body).position - point))
        if not length:
            raise InputError(
                f"{body.name!r} starts at its anchor. Start it a string's length away."
            )
        _hold(self._setup, body, tables.STRING, point, np.zeros(3), length, spin, axis, until)


def _unit(what: str, value: Vector) -> Array:
    vector = checks.vector(what, value)
    if not vector.any():
        raise InputError(f"{what} is {value!r}. Give a direction, like (0, 0, 1).")
    return vector / math.hypot(*vector)


def _hold(
    setup: Setup,
    body: Body,
    kind: int,
    point: Array,
    along: Array,
    length: float,
    spin: float,
    axis: Vector,
    until: float | Trigger | None,
) -> None:
    if any(isinstance(force, Constraint) and force.body is body for force in setup.forces):
        raise InputError(f"{body.name!r} is already on a rod or a string. Give it only one.")
    if any(kick.parent and kick.body is body for kick in setup.kicks):
        raise InputError(
            f"{body.name!r} is released by another body, so it cannot be held. "
            "Make it with world.body."
        )
    turning = checks.number("The spin", spin), _unit("The axis", axis)
    ending = [] if until is None else [LetGo(body, setup.moment("let_go", until))]
    setup.forces += [Constraint(body, 0.0, kind, point, along, length, *turning), *ending]


@dataclass(frozen=True, eq=False)
class Constraint(Force):
    kind: int
    point: Array
    along: Array
    length: float  # a string's; for a rod, only the scale of the motion
    spin: float
    axis: Array

    holds = True

    def rows(self, system: MidRun, t: float) -> list[Row]:
        self._jerk(system, t)
        settings = (*self.axis, self.spin, *self.along, self.length, *self.point)
        jerk = partial(self._jerk, system)
        return [Row(self.kind, system.index[self.body], settings=settings, jerk=jerk)]

    def _jerk(self, system: MidRun, t: float) -> None:
        """Take away, in an instant, the part of the velocity that is not allowed."""
        i = system.index[self.body]
        slip = system.v[i] - self.spin * np.cross(self.axis, system.x[i])
        if self.kind == tables.ROD:
            along = self._turned(self.along, t)
            excess = slip - (slip @ along) * along
        else:
            out = system.x[i] - self._turned(self.point, t)
            excess = (slip @ out) / (out @ out) * out
        system.v[system.roots() == i] -= excess

    def _turned(self, vector: Array, t: float) -> Array:
        side, angle = np.cross(self.axis, vector), self.spin * t
        return vector + math.sin(angle) * side + (1 - math.cos(angle)) * np.cross(self.axis, side)


@dataclass(frozen=True, eq=False)
class LetGo(Force):
    def rows(self, system: MidRun, t: float) -> list[Row]:
        """It has none of its own, but ends the row that holds its body."""
        for k, row in enumerate(system.forces):
            if row.jerk and row.body == system.index[self.body]:
                system.forces[k] = replace(row, end=t, closes="let_go")
        return []
