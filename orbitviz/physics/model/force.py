"""What the integrator needs to know of any force."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.events import Trigger

if TYPE_CHECKING:
    from orbitviz.physics.integrate.system import System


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


@dataclass(frozen=True, eq=False)
class Force(ABC):
    """A force as a world holds it, which becomes rows when `at` comes."""

    body: Body
    at: float | Trigger

    opaque: ClassVar[bool] = False  # whether it can change without warning
    holds: ClassVar[bool] = False  # whether it is a constraint

    @abstractmethod
    def rows(self, system: "System", t: float) -> list[Row]:
        """Its rows for the rest of a run, given that it begins at `t`."""
