"""Film time against simulated time: an even pace, slowed and held where the scene asks."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.physics.model.moments import Beside, Instant, time_of
from orbitviz.picture import Array
from orbitviz.show.model.vectors import clamp, ease
from orbitviz.support.errors import InputError

FADE = 0.35  # film seconds for anything to come or go
_LEAST_MOTION = 0.25  # the share of a film that holds and slow motion always leave


@dataclass(frozen=True, eq=False)
class Hold:
    """A pause in the film, made by `Show.hold`.

    As `at=` it means its start, as `until=` its end, and as `during=` all of it.

    Attributes:
        time: the simulated time at which the film pauses, in s.
        seconds: for how long, in seconds of film.
    """

    time: float
    seconds: float

    @property
    def start(self) -> "Moment":
        """When the pause begins, for `until=`."""
        return Moment(self, 0.0)

    @property
    def end(self) -> "Moment":
        """When the pause is over, for `at=`."""
        return Moment(self, 1.0)


@dataclass(frozen=True)
class Moment:
    hold: Hold
    fraction: float

    @property
    def time(self) -> float:
        return self.hold.time


@dataclass(frozen=True)
class Slow:
    time: float
    factor: float
    seconds: float
    lasting: float = 0.0  # simulated seconds for which it stays at its slowest


When = Instant  # a simulated time, an event, a hold or one end of it, or `before` or `after` one
During = When | tuple[When | None, When | None]


def simulated(when: When, duration: float) -> float:
    """The simulated time that `when` names, which must lie within the run."""
    time = time_of(when)
    if not isinstance(time, int | float | np.number):
        raise InputError(
            f"{when!r:.80} is not a moment. Give a simulated time, an event such as "
            "run.event('impact'), or what show.hold() returned."
        )
    if not -1e-9 * duration <= time <= duration * (1 + 1e-9):
        raise InputError(f"The time {time:g} is outside the run, which lasts {duration:g}.")
    return clamp(float(time), 0.0, duration)


@dataclass(frozen=True)
class Span:
    """When something is on screen. None means from the start, or to the end."""

    at: When | None = None
    until: When | None = None

    @classmethod
    def of(cls, at: When | None, until: When | None, during: During | None) -> "Span":
        if during is None:
            return cls(at, until)
        if at is not None or until is not None:
            raise InputError(
                "`during` says both when to start and when to stop. Leave out at and until."
            )
        if not isinstance(during, tuple | list):
            return cls(during, during)
        if len(during) != 2:
            raise InputError(f"during={during!r:.80} will not do. Give a hold, or (start, end).")
        return cls(*during)

    def times(self, duration: float) -> tuple[float, float]:
        start = 0.0 if self.at is None else simulated(self.at, duration)
        end = duration if self.until is None else simulated(self.until, duration)
        return start, max(start, end)


@dataclass(frozen=True)
class Timing:
    """When a view or a chart is on screen, and for which part of that it is an inset."""

    span: Span = Span()
    inset: Span | None = None
    roomy: bool = False  # whether, as an inset, it needs more than the usual room


@dataclass(frozen=True)
class Leg:
    """The motion between two holds: when it starts, the motion before it, and its own."""

    film: float
    paced: float
    length: float


@dataclass(frozen=True)
class _Bump:
    """Film time added round a moment, or round a stretch from `start` to `end`."""

    start: float
    end: float
    width: float
    weight: float

    def added(self, t: Any) -> Any:
        inside = np.minimum(np.maximum(t, self.start), self.end)
        flanks = np.arcsinh((t - inside) / self.width) + math.asinh(self.start / self.width)
        return self.weight * (flanks + (inside - self.start) / self.width)

    def rate(self, t: Any) -> Any:
        inside = np.minimum(np.maximum(t, self.start), self.end)
        return self.weight / np.hypot(t - inside, self.width)


class Timeline:
    """Fits a run, its holds and its slow motion into `seconds` of film.

    Slow motion adds film time as asinh((t − t₀)/τ): each factor of ten nearer to the moment
    gets the same share, which is what a zoom through many decades needs.
    """

    def __init__(
        self, duration: float, seconds: float, holds: Sequence[Hold], slows: Sequence[Slow]
    ) -> None:
        self.duration, self.seconds = duration, seconds
        asked = sum(hold.seconds for hold in holds) + sum(slow.seconds for slow in slows)
        shrink = min(1.0, (1 - _LEAST_MOTION) * seconds / asked) if asked else 1.0
        self._even = (seconds - shrink * asked) / duration
        self._bumps = [self._bump(slow, shrink * slow.seconds) for slow in slows]
        self.slowest_times = [slow.time for slow in slows]
        self.moving = float(self.paced(duration))

        self._holds: dict[Hold, tuple[float, float]] = {}
        self._pieces: list[Hold | Leg] = []
        self._starts: list[float] = []
        film = paced = 0.0
        for hold in [*sorted(holds, key=lambda hold: hold.time), None]:
            length = float(self.paced(hold.time if hold else duration)) - paced
            if length > 0:
                self._pieces.append(Leg(film, paced, length))
                self._starts.append(film)
                film, paced = film + length, paced + length
            if hold:
                self._holds[hold] = film, film + shrink * hold.seconds
                self._pieces.append(hold)
                self._starts.append(film)
                film += shrink * hold.seconds

        self.legs = [piece for piece in self._pieces if isinstance(piece, Leg)]
        self.last_hold = max((start for start, _ in self._holds.values()), default=seconds)
        grids = [np.linspace(0, duration, 257)]
        for bump in self._bumps:
            reach = math.asinh(duration / bump.width)
            offsets = bump.width * np.sinh(np.linspace(-reach, reach, 1025))
            grids += [bump.start + offsets, bump.end + offsets]
        self._grid = np.unique(np.clip(np.concatenate(grids), 0, duration))
        self._paced_grid = self.paced(self._grid)

    def _bump(self, slow: Slow, seconds: float) -> "_Bump":
        """One that adds `seconds` and peaks at the factor."""
        peak, end = (slow.factor - 1) * self._even, min(slow.time + slow.lasting, self.duration)
        low, high = self.duration * 1e-15, self.duration * 10
        for _ in range(50):
            width = math.sqrt(low * high)
            reach = float(_Bump(slow.time, end, width, 1.0).added(self.duration))
            low, high = (width, high) if peak * width * reach < seconds else (low, width)
        return _Bump(slow.time, end, width, seconds / reach)

    def paced(self, t: Any) -> Any:
        """Film seconds of motion up to `t`, leaving out holds."""
        return self._even * t + sum(bump.added(t) for bump in self._bumps)

    def reached(self, paced: Any) -> Any:
        """The inverse of `paced`, nearly."""
        return np.interp(paced, self._paced_grid, self._grid)

    def slowness(self, t: Any) -> Any:
        """How many times slower than its even pace the film runs at `t`."""
        return 1 + sum((bump.rate(t) for bump in self._bumps), 0 * t) / self._even

    def pace(self, t: Any) -> Any:
        """Simulated seconds for each second of film."""
        return 1 / (self._even * self.slowness(t))

    def _piece(self, film: float) -> Hold | Leg:
        return self._pieces[max(bisect.bisect_right(self._starts, film) - 1, 0)]

    def motion(self, film: float) -> float:
        """Film seconds of motion so far."""
        piece = self._piece(film)
        if isinstance(piece, Hold):
            return float(self.paced(piece.time))
        return piece.paced + clamp(film - piece.film, 0, piece.length)

    def time(self, film: float) -> float:
        """The simulated time shown at `film`."""
        piece = self._piece(film)
        if isinstance(piece, Hold):
            return piece.time
        paced = self.motion(film)
        t = float(self.reached(paced))
        for _ in range(2 if self._bumps else 0):
            t -= float((self.paced(t) - paced) * self.pace(t))
        return clamp(t, 0.0, self.duration)

    def samples(self, count: int) -> Array:
        """Simulated times, as dense as the film dwells on them."""
        return self.reached(np.linspace(0, self.moving, count))

    def film(self, when: When, leaving: bool = False) -> float:
        """When the film reaches `when`, or, with `leaving`, when it moves on from there."""
        if isinstance(when, Beside):
            # A hold may stand at the very instant, as well as at the moment beside it.
            t = simulated(when, self.duration)
            held = t != time_of(when.moment) and any(hold.time == t for hold in self._holds)
            return self.film(t if held else when.moment, leaving=when.side > 0)
        if isinstance(when, Hold):
            when = when.end if leaving else when.start
        if isinstance(when, Moment):
            if when.hold not in self._holds:
                raise InputError("That hold belongs to another show. Use this show's own.")
            start, end = self._holds[when.hold]
            return start + when.fraction * (end - start)
        t = simulated(when, self.duration)
        there = [span for hold, span in self._holds.items() if hold.time == t]
        if there:
            return there[-1][1] if leaving else there[0][0]
        paced, legs = float(self.paced(t)), self.legs
        leg = legs[max(bisect.bisect_right([leg.paced for leg in legs], paced) - 1, 0)]
        return leg.film + clamp(paced - leg.paced, 0, leg.length)

    def cue(self, at: When, lead: float = FADE) -> float:
        """When something that takes `lead` to arrive sets out: early, if it is due `before`."""
        early = isinstance(at, Beside) and at.side < 0
        return max(self.film(at) - lead * early, 0.0)

    def window(self, span: Span, lead: float = FADE) -> tuple[float, float]:
        """The film times between which `span` is on screen."""
        start = 0.0 if span.at is None else self.cue(span.at, lead)
        return start, self.seconds if span.until is None else self.film(span.until, leaving=True)

    def presence(self, window: tuple[float, float], film: float) -> float:
        """Opacity at `film`. Nothing fades at the two ends of the film."""
        start, end = window
        coming = 1.0 if start <= 0 else ease((film - start) / FADE)
        return coming if end >= self.seconds - 1e-9 else coming * ease((end - film) / FADE)
