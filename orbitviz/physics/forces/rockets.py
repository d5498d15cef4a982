"""Engines: steady burns with falling mass, in stages."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from orbitviz.physics.kernels import tables
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Trigger
from orbitviz.physics.model.force import Force, MidRun, Row
from orbitviz.physics.model.setup import SetsUp
from orbitviz.support.errors import InputError

# An aim has five parts: along the velocity, away from the centre, and a fixed x, y and z.
AIMS = {"prograde": (1, 0, 0, 0, 0), "retrograde": (-1, 0, 0, 0, 0), "radial": (0, 1, 0, 0, 0)}
# Thrust must beat weight by this factor to lift off, so that rounding cannot sink the rocket.
CLEAR = 1 + 1e-9
# Beyond this ratio of masses, the clock's last digit is too coarse for the end of a burn.
MAX_RATIO = 1e9


class RocketStage(NamedTuple):
    """The whole rocket's mass as a stage starts and as it ends, and the time between."""

    full: float
    empty: float
    seconds: float


class RocketMethods(SetsUp):
    """`World.engine`."""

    def engine(
        self,
        body: Body,
        *,
        exhaust_speed: float,
        stages: Iterable[Iterable[float]],
        payload: float = 0,
        direction: str | Vector = "prograde",
        about: Body | None = None,
        at: float | Trigger = 0,
    ) -> None:
        """Make a body a rocket, which burns its stages in turn and drops each as the next lights.

        It logs the events "ignition", "liftoff", "staging" and "burnout".

        Args:
            body: made without a mass, since that comes from the stages and the payload.
            exhaust_speed: in m/s.
            stages: for each, lowest first: its fuel in kg, dry mass in kg and burn time in s.
            payload: in kg.
            direction: "prograde", "retrograde", "radial", or a fixed (x, y, z).
            about: the body that directions are taken from; by default, the one that pulls hardest.
            at: when it lights: a time in s, or a trigger.

        Example:
            >>> world.engine(craft, exhaust_speed=3000, stages=[(800, 100, 120)], payload=200)
        """
        if self._setup.free(body).mass:
            raise InputError(
                f"{body.name!r} has a mass of {body.mass:g}, but a rocket's mass comes from its "
                "stages and payload. Make the body without one."
            )
        if any(isinstance(other, Engine) and other.body is body for other in self._setup.forces):
            raise InputError(f"{body.name!r} already has an engine. Give that one more stages.")
        if about is not None and self._setup.own(about) is body:
            raise InputError(f"{body.name!r} cannot steer about itself. Give another body.")
        self._setup.forces.append(
            Engine(
                body,
                self._setup.moment("ignition", at),
                checks.positive(f"The exhaust speed of {body.name!r}", exhaust_speed),
                _stack(body.name, stages, checks.not_negative("The payload", payload)),
                _aim(body.name, direction),
                about,
            )
        )


@dataclass(frozen=True, eq=False)
class Engine(Force):
    exhaust_speed: float
    stages: tuple[RocketStage, ...]
    aim: tuple[float, ...]
    about: Body | None

    def rows(self, system: MidRun, t: float) -> list[Row]:
        i = system.index[self.body]
        about = system.index[self.about] if self.about else system.strongest(i)
        self._check_ignition(system, about, t)
        rows: list[Row] = []
        times = self._times(t)
        for stage, start, end in zip(self.stages, times, times[1:], strict=False):
            if not end > start:
                raise InputError(
                    f"A burn of {stage.seconds:g} s is too brief to time at t = {start:g}. "
                    "Use world.burn for a sudden one."
                )
            flow = (stage.full - stage.empty) / (end - start)
            row = Row(
                tables.THRUST,
                i,
                -1 if about is None else about,
                (self.exhaust_speed * flow, flow, stage.empty, end, *self.aim),
                start,
                end,
                opens="staging" if rows else "ignition",
                closes="burnout" if end == times[-1] else "",
                lifts=partial(self._lifts, system, about, flow, stage.empty, end),
            )
            rows.append(row)
        return rows

    def mass(self, lit: float, t: Array) -> Array:
        """At times `t`, if it was lit at `lit`. At staging, the spent stage has gone."""
        mass, times = np.full(t.shape, self.stages[0].full), self._times(lit)
        for stage, start, end in zip(self.stages, times, times[1:], strict=False):
            if start < math.inf:
                burning = np.interp(t, (start, end), (stage.full, stage.empty))
                mass = np.where(t >= start, burning, mass)
        return mass

    def _times(self, lit: float) -> list[float]:
        return (lit + np.cumsum([0, *(stage.seconds for stage in self.stages)])).tolist()

    def _lifts(
        self,
        system: MidRun,
        about: int | None,
        flow: float,
        empty: float,
        end: float,
        up: Array,
        gravity: float,
    ) -> float:
        """When the rocket has become light enough for its thrust to raise it."""
        aim = np.array(self.aim[2:])
        if self.aim[1]:
            out = system.x[system.index[self.body]] - (0 if about is None else system.x[about])
            aim = out / math.hypot(*out)
        lift = self.exhaust_speed * flow * float(aim @ up)
        if lift <= 0:
            return math.inf
        return end - (lift / (gravity * CLEAR) - empty) / flow if gravity else 0.0

    def _check_ignition(self, system: MidRun, about: int | None, t: float) -> None:
        i, name = system.index[self.body], self.body.name
        if system.stowed[i]:
            raise InputError(f"{name!r} ignites at t = {t:g}, before its release. Make it later.")
        crashed = i in system.host and i not in system.parked
        for part, word, state in ((0, "prograde", system.v), (1, "radial", system.x)):
            relative = state[i] - (0 if about is None else state[about])
            if self.aim[part] and not relative.any() and not crashed:
                centre = "the origin" if about is None else repr(system.bodies[about].name)
                raise InputError(
                    f"At ignition (t = {t:g}), the motion of {name!r} relative to {centre} defines "
                    f"no {word} direction. Give direction=(x, y, z)."
                )


def _stack(name: str, stages: Any, payload: float) -> tuple[RocketStage, ...]:
    try:
        given = [(fuel, dry, seconds) for fuel, dry, seconds in stages]
    except (TypeError, ValueError):
        given = []
    if not given:
        raise InputError(
            f"The stages of {name!r} are {stages!r}. "
            "Give a list of one or more (fuel, dry_mass, burn_time), lowest first."
        )
    stack, above = [], payload
    for number, (fuel, dry, seconds) in reversed(list(enumerate(given, 1))):
        which = f"stage {number} of {name!r}"
        empty = above + checks.not_negative(f"The dry mass of {which}", dry)
        above = empty + checks.positive(f"The fuel of {which}", fuel)
        if above > MAX_RATIO * empty:
            raise InputError(
                f"After {which}, {empty:g} kg of {above:g} kg would be left, so its acceleration "
                "has no useful bound. Give it more dry mass, or a payload."
            )
        stack.append(
            RocketStage(above, empty, checks.positive(f"The burn time of {which}", seconds))
        )
    return tuple(reversed(stack))


def _aim(name: str, direction: Any) -> tuple[float, ...]:
    if isinstance(direction, str):
        if direction in AIMS:
            return AIMS[direction]
    elif (vector := checks.vector(f"The direction of {name!r}", direction)).any():
        return (0, 0, *(vector / math.hypot(*vector)))
    raise InputError(
        f"The direction of {name!r} is {direction!r}. "
        f"Give {', '.join(map(repr, AIMS))} or a vector like (0, 1, 0)."
    )
