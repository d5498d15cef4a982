"""What the integrator needs to know of any force."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.events import Trigger


@dataclass(frozen=True, eq=False)
class Row:
    """One law acting on one body from `start` to `end`, at both of which a step ends."""

    kind: int
    body: int
    about: int = -1  # the law is given the state relative to this body, or else to the origin
    settings: tuple[float, ...] = ()
    start: float = 0.0
    end: float = math.inf
    opens: str = ""  # the names of events to log at the start and at the end
    closes: str = ""
    central: bool = False  # whether it grows near `about`, so that no step may leap past that
    call: Callable[[], None] | None = None
    # Given an upward unit vector and the gravity there, when it can first lift the body.
    lifts: Callable[..., float] | None = None
    # A constraint acts after all else. Given the time, this makes the velocity one that it allows.
    jerk: Callable[[float], None] | None = None


class MidRun(Protocol):
    """The bodies as a force finds them when it begins. `integrate.system.System` is one."""

    bodies: list[Body]
    index: dict[Body, int]
    x: Array
    v: Array
    mail: Array  # through which a Python force is asked, and answers
    forces: list[Row]
    host: dict[int, int]  # what each body that is not free rides on
    parked: set[int]  # on the ground from the start
    stowed: NDArray[np.bool_]  # awaiting release

    def roots(self) -> Indices: ...

    def strongest(self, i: int) -> int | None: ...


@dataclass(frozen=True, eq=False)
class Force(ABC):
    """A force as a world holds it, which becomes rows when `at` comes."""

    body: Body
    at: float | Trigger

    opaque: ClassVar[bool] = False  # whether it can change without warning
    holds: ClassVar[bool] = False  # whether it is a constraint

    @abstractmethod
    def rows(self, system: MidRun, t: float) -> list[Row]:
        """Its rows for the rest of a run, given that it begins at `t`."""
