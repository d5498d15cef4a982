"""The bodies of a show: which run moves each, and its style."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.events import Event
from orbitviz.physics.run import Run
from orbitviz.picture import Array
from orbitviz.show.model import shown_units
from orbitviz.show.model.choosing import some_steps, uneven
from orbitviz.show.model.numbers import length_unit, time_unit
from orbitviz.show.model.shown_units import Measured
from orbitviz.show.model.styles import Paint, Style, Subject, checked_color, first_styles
from orbitviz.show.model.timeline import During, Span, When
from orbitviz.show.model.vectors import size
from orbitviz.support import progress
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import SI, units_of

_MOST_ATTRACTORS = 4
_MOST_SEEDS = 16_000


@dataclass
class Daylight:
    towards: Array | None = None  # where the scene has put the light, if it has
    usual: Array = field(default_factory=lambda: np.array([0, 0, 1.0]))  # where it is otherwise


class Roster:
    """Answers for every body of several runs. A run that ends early stands still."""

    spatial = True  # whether its positions are places, and not, say, velocities
    space = "m"  # and what they measure

    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs = tuple(runs)
        self.duration = max(run.duration for run in runs)
        self.units = units_of(runs[0])
        self.physical = self.units == SI
        self.revision = 0  # counts changes to the show, so that what was derived can be redone
        self._run_of: dict[Subject, Run] = {}
        for run in runs:
            moved: list[Subject] = [*run.bodies, *run.swarms]
            for subject in moved:
                self._run_of.setdefault(subject, run)
        self.subjects = list(self._run_of)
        self.keys = {subject: f"body:{i}:{subject.name}" for i, subject in enumerate(self.subjects)}
        self._attractors: dict[Body, list[Body]] = {}
        mergers = [event for run in runs for event in run.events if _is_merger(event, run)]
        self._absorbed: dict[Subject, float] = {e.bodies[0]: e.time for e in mergers}
        self._growing = {event.bodies[1] for event in mergers}
        self.struck = {body: times for run in runs for body, times in _strikes(run).items()}
        self._told: set[str] = set()
        # About how many times dearer a sum over this world is than one over a few bodies.
        pairs = max(sum(bool(body.gm) for body in run.bodies) for run in runs) ** 2 / 2
        grains = sum(len(swarm) for run in runs for swarm in run.swarms)
        self.crowding = max(1.0, pairs / 10 + grains / 100)
        self.daylight = Daylight()
        self.styles = first_styles(self.subjects)

    def touch(self) -> None:
        self.revision += 1

    def tell(self, text: str) -> None:
        """Give a notice, unless this show already has."""
        if text not in self._told:
            self._told.add(text)
            progress.notice(text)

    def span(self, at: When | None, until: When | None, during: During | None) -> Span:
        """When something is on screen. A bad time is reported at the line that gave it."""
        span = Span.of(at, until, during)
        span.times(self.duration)
        return span

    def radius(self, subject: Subject, t: float = 0.0) -> float:
        if subject in self._growing:
            run = self.run_of(subject)
            return float(run.radius(subject, _within(t, run)))
        return 0.0 if self.absorbed(subject, t) else subject.radius

    def absorbed(self, subject: Subject, t: float) -> bool:
        """Whether it has become part of another by then."""
        return subject in self._absorbed and t >= self._absorbed[subject]

    def present(self, subject: Subject, t: float) -> bool:
        return self.life(subject)[0] <= t and not self.absorbed(subject, t)

    def axes(self, body: Body, t: float) -> Array:
        """Where hits have turned its x, y and z to."""
        run = self.run_of(body)
        return run.axes(body, _within(t, run))

    def spin(self, body: Body, t: float) -> Array:
        run = self.run_of(body)
        return run.spin(body, _within(t, run))

    def unit_for(self, size: float) -> str:
        """The unit in which a person would give a distance like this."""
        return shown_units.chosen(size, self.units, "m", length_unit)

    def time_unit(self) -> str:
        return shown_units.chosen(self.duration, self.units, "s", time_unit)

    def unit(self, unit: str, argument: str = "unit", measured: Measured | None = None) -> str:
        """A unit that a script asked for, checked and sized for this world's numbers."""
        return shown_units.asked_for(unit, self.units, argument, measured)

    def run_of(self, subject: Subject) -> Run:
        if not isinstance(subject, Body | Swarm) or subject not in self._run_of:
            name = getattr(subject, "name", subject)
            raise InputError(
                f"{name!r:.80} is not a body of this show's run. "
                "Pass what world.body() or world.add() returned."
            )
        return self._run_of[subject]

    def position(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.position(subject, _within(t, run))

    def velocity(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.velocity(subject, _within(t, run))

    def acceleration(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.acceleration(subject, _within(t, run))

    def life(self, subject: Subject) -> tuple[float, float]:
        """From its release to the end of its run, or until it is absorbed."""
        run = self.run_of(subject)
        start = run.released_at(subject) if isinstance(subject, Body) else 0.0
        return start, self._absorbed.get(subject, run.duration)

    def attractors(self, body: Body) -> list[Body]:
        """The few heaviest bodies that are beneath this one throughout: it never goes inside."""
        if self.spatial and body not in self._attractors:
            times = self.times(0, self.duration, int(_MOST_SEEDS / self.crowding) + 40, even=40)
            others = [b for b in self.run_of(body).bodies if b.gm > max(body.gm, 0.0)]
            self._attractors[body] = [
                other
                for other in sorted(others, key=lambda other: -other.gm)[:_MOST_ATTRACTORS]
                if size(self.position(body, times) - self.position(other, times)).min()
                > 0.98 * other.radius
            ]
        return self._attractors[body] if self.spatial else []

    def steps(self, start: float, end: float) -> Array:
        """When the integrator's steps start, in order. They are short where much happens."""
        each = [_between(run.step_times, start, end) for run in self.runs]
        return each[0] if len(each) == 1 else np.unique(np.concatenate(each))

    def times(self, start: float, end: float, count: int, even: int | None = None) -> Array:
        """Up to `count` of the integrator's steps, and as many nearly even times, or `even`."""
        steps = some_steps(self.steps(start, end), count)
        return np.union1d(uneven(start, end, even or count), steps)

    def seeds(self, start: float, end: float) -> Array:
        """Times from which to draw a path, so that no lap or close pass falls between two."""
        return self.times(start, end, _MOST_SEEDS, even=48)

    def color(self, wanted: str | Subject | None, otherwise: str | Subject = "ink") -> Paint:
        """A colour given by name, or as the body that wears it."""
        chosen = otherwise if wanted is None else wanted
        if isinstance(chosen, str):
            return Style(checked_color(chosen), "")
        self.run_of(chosen)
        return self.styles[chosen]


def _strikes(run: Run) -> dict[Body, list[float]]:
    """For each body that a hit has turned, the times of all the run's hits."""
    times = sorted({event.time for event in run.events if event.name in ("impact", "merge")})
    moments = np.array(times)
    return {body: times for body in run.bodies if times and run.spin(body, moments).any()}


def _is_merger(event: Event, run: Run) -> bool:
    """A user's own trigger may bear the same name."""
    if event.name != "merge" or len(event.bodies) != 2:
        return False
    return bool(event.bodies[0].mass) and not run.mass(event.bodies[0], event)


def _between(times: Array, start: float, end: float) -> Array:
    return times[np.searchsorted(times, start, "right") : np.searchsorted(times, end)]


def _within(t: Any, run: Run) -> Any:
    return min(t, run.duration) if isinstance(t, float) else np.minimum(t, run.duration)
