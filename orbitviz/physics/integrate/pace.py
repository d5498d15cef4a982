"""How far a run will get, judged from how it has gone so far, and how to say so."""

import math

import numpy as np

from orbitviz import units
from orbitviz.physics.model import limits, planets
from orbitviz.support.quantities import format_quantity

WELL_PAST = 1.25  # a run that heads this far beyond a limit is refused before it gets there
SPARE = 0.9  # advice leaves some room, since a pace is never quite even
_UNITS = (("years", units.year), ("days", units.day), ("hours", units.hour), ("s", units.second))


class Pace:
    """The time that a run had reached after various numbers of steps."""

    def __init__(self) -> None:
        self._counts, self._times = [0], [0.0]
        self.disturbed = 0  # the steps before the latest kick, landing or change of force

    def note(self, count: int, now: float) -> None:
        if count > 1.02 * self._counts[-1]:
            self._counts.append(count)
            self._times.append(now)

    def steady(self) -> bool:
        """Whether each quarter of the steps covered much the same time, the last undisturbed."""
        quarters = np.linspace(0, self._counts[-1], 5)
        gains = np.diff(np.interp(quarters, self._counts, self._times))
        return bool(self.disturbed < quarters[3] and gains.max() < WELL_PAST * gains.min())


def round_down(value: float) -> float:
    """To two figures."""
    if value <= 0:
        return 0.0
    digit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return math.floor(value / digit) * digit


def span_words(time: float, G: float) -> str:
    """A time, rounded down, in a unit that suits it. With another G, the unit is the user's own."""
    if G != planets.G:
        return format_quantity(round_down(time))
    name, size = next((unit for unit in _UNITS if time >= 2 * unit[1]), _UNITS[-1])
    return f"{format_quantity(round_down(time / size))} {name}"


def step_advice(count: int, now: float, max_steps: int, G: float) -> str:
    """What to do about a run that has reached `now` in `count` steps, and has too many to go."""
    fits = span_words(SPARE * now * max_steps / count, G)
    return f"Shorten the run to about {fits}, or raise max_steps."


def too_many_steps(count: int, done: float, max_steps: int) -> str:
    return (
        f"The run would take about {format_quantity(round_down(count / done))} steps, "
        f"and the limit is {max_steps:,} steps."
    )


def too_many_bytes(needed: float) -> str:
    return (
        f"need about {format_quantity(needed / 1e9, digits=3)} GB, "
        f"over the limit of {limits.MAX_BYTES / 1e9:g} GB"
    )
