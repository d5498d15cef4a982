"""Ways to name a moment: a time, an event, or the instant just before or after one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, Protocol

from numpy.typing import NDArray

from orbitviz.physics.model.api import public
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits, UnitSystem


class Timed(Protocol):
    """An event, a hold, or what `before` and `after` return."""

    @property
    def time(self) -> float: ...


Instant = float | Timed
Instants = Sequence[Instant] | NDArray[Any]


@dataclass(frozen=True)
class Beside(InUnits):
    """The instant on one side of a moment: before it (−1), or after it (1)."""

    moment: Instant
    side: int

    def __post_init__(self) -> None:
        if not isinstance(time_of(self.moment), Real):
            raise InputError(f"{self.moment!r:.80} is not a moment. Give a time or an event.")

    @property
    def time(self) -> float:
        return math.nextafter(time_of(self.moment), self.side * math.inf)

    def _divided(self, units: UnitSystem) -> "Beside":
        return Beside(time_of(self.moment) / units.size_like("s"), self.side)


def time_of(moment: Any) -> Any:
    """The time of whatever has one. Numbers and arrays pass as they are."""
    return getattr(moment, "time", moment)


@public
def before(moment: Instant) -> Beside:
    """The instant just before a moment, for a run's `t` or a show's `at=` and `until=`.

    A run gives the state ahead of any burn then. In a film, what starts `before` a moment has
    fully arrived when the film gets there, and what lasts until `before` it has gone.

    Args:
        moment: a simulated time in s, an event or a hold.

    Example:
        >>> burn = run.event("burn")
        >>> round(run.speed(craft, burn) - run.speed(craft, ov.before(burn)))
        500
        >>> view.velocity(craft, until=ov.before(burn))
    """
    return Beside(moment, -1)


@public
def after(moment: Instant) -> Beside:
    """The instant just after a moment: in a film, when it moves on from every hold there.

    Args:
        moment: a simulated time in s, an event or a hold.

    Example:
        >>> pause = show.hold(0, 3, "Ready.")
        >>> show.caption("And away.", at=ov.after(0))
    """
    return Beside(moment, 1)
