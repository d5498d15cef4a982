"""Finds where triggers fire and bodies touch, inside steps that have just been taken."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise, permutations
from numbers import Real
from typing import NamedTuple

import numpy as np

from orbitviz.physics.integrate.system import SKIN, System
from orbitviz.physics.kernels import dense
from orbitviz.physics.kernels.tables import Steps
from orbitviz.physics.model.bodies import Body, stranger
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.events import Trigger
from orbitviz.support import notices
from orbitviz.support.errors import InputError

Look = tuple[float, float]  # a time, and a condition's value then


class Crossing(NamedTuple):
    """A gauge changing sides. From side 0 it has only left its starting value."""

    time: float
    gauge: int
    side: float
    before: float


@dataclass(frozen=True)
class Snapshot:
    """The state that a condition is shown."""

    _steps: Steps
    _index: dict[Body, int]
    _time: float

    def position(self, body: Body, relative_to: Body | None = None) -> Array:
        return self._read(body, relative_to, 0)

    def velocity(self, body: Body, relative_to: Body | None = None) -> Array:
        return self._read(body, relative_to, 1)

    def _read(self, body: Body, origin: Body | None, order: int) -> Array:
        out, other = np.empty(3), -1 if origin is None else self._find(origin)
        dense.sample(*self._steps, self._find(body), other, order, self._time, out)
        return out

    def _find(self, body: Body) -> int:
        if not isinstance(body, Body) or body not in self._index:
            raise stranger(body)
        return self._index[body]


class EventFinder:
    """Keeps a gauge for each pair that can collide, then one for each trigger that needs it."""

    def __init__(self, system: System, triggers: list[Trigger]) -> None:
        self.system = system
        self.contacts = system.contacts()
        solid = set(self.contacts)
        rows = [(dense.DISTANCE, a, b) for a, b in self.contacts]
        levels = [0.0] * len(rows)
        self.impacts: list[Trigger] = []  # these fire with a contact, and need no gauge
        self.triggers: dict[int, Trigger] = {}
        for trigger in triggers:
            pair = [system.index[body] for body in trigger.bodies]
            if trigger.kind == "impact" and (len(pair) == 1 or solid & set(permutations(pair))):
                self.impacts.append(trigger)
                continue
            self.triggers[len(rows)] = trigger
            if trigger.kind in ("distance", "impact"):
                rows.append((dense.DISTANCE, pair[0], pair[1]))
                levels.append(trigger.distance or sum(body.radius for body in trigger.bodies))
            else:
                a, b = pair or (-1, -1)  # a condition has no pair, and is followed in Python
                rows.append((dense.RANGE_RATE, a, b))
                levels.append(0.0)
        self.rows = np.array(rows, np.int64).reshape(-1, 3)
        self.levels = np.array(levels, dtype=float)
        self.sides = np.zeros(len(rows))
        self.conditions = [g for g, trigger in self.triggers.items() if trigger.condition]
        self._paired = np.flatnonzero(self.rows[:, 1] >= 0)
        self._awake, self._active = np.zeros(len(self._paired), bool), self._paired[:0]
        self._surfaces = self._paired < len(self.contacts)  # which gauges are set by radii
        entries = [g for g, trigger in self.triggers.items() if trigger.kind == "impact"]
        self._surfaces[np.searchsorted(self._paired, entries)] = True
        self._found = np.empty((64, 4))

    def refresh(self, before: Array) -> None:
        """Take account of kicks and landings. `before` holds the velocities ahead of them."""
        system, roots = self.system, self.system.roots()
        kind, a, b = self.rows[self._paired].T
        # A velocity that jumps has not passed through an apsis.
        jumped = (system.v != before).any(axis=1)
        self.sides[self._paired[(kind == dense.RANGE_RATE) & (jumped[a] | jumped[b])]] = 0
        awake = (roots[a] != roots[b]) & ~system.stowed[a] & ~system.stowed[b]
        if system.absorbed.any():
            awake &= ~(self._surfaces & (system.absorbed[a] | system.absorbed[b]))
        self._wake(self._paired[awake & ~self._awake])
        self._awake, self._active = awake, self._paired[awake]

    def grown(self, ball: int) -> list[tuple[int, int]]:
        """Take account of a ball's new place and size. Returns the contacts that it now makes."""
        system, roots = self.system, self.system.roots()
        _, a, b = self.rows[self._paired].T
        moved = self._surfaces & ((roots[a] == ball) | (roots[b] == ball))
        gauges, a, b = self._paired[moved], a[moved], b[moved]
        self.levels[gauges] = system.radius[a] + system.radius[b]
        contact, hidden = gauges < len(self.contacts), system.stowed | system.absorbed
        self._awake[gauges[contact]] = False
        touching = contact & (system.distances(a, b) < self.levels[gauges])
        touching &= (roots[a] != roots[b]) & ~hidden[a] & ~hidden[b] & (self.sides[gauges] >= 0)
        return [self.contacts[gauge] for gauge in gauges[touching]]

    def _wake(self, gauges: Indices) -> None:
        """Set the sides of gauges whose bodies have just become free of each other."""
        kind, a, b = self.rows[gauges].T
        gaps, levels = self.system.distances(a, b), self.levels[gauges]
        clear = (kind == dense.DISTANCE) & (np.abs(gaps - levels) > 1e-11 * levels)
        sides = np.sign(gaps - levels) * clear
        # What starts inside something, as a throw from a station does, is free to leave. What
        # only overlaps it stops if it sinks any deeper.
        contact, radii = gauges < len(self.contacts), self.system.radius[np.array([a, b])]
        outside = gaps >= radii.max(axis=0) * (1 - SKIN)
        touch = np.minimum(radii.sum(axis=0), np.where(outside, gaps, np.inf))
        self.levels[gauges] = np.where(contact, touch, levels)
        self.sides[gauges] = np.where(contact, np.where(outside, 1, -1), sides)

    def crossings(self, steps: Steps) -> list[Crossing]:
        """Every change of side during `steps`, in time order. `sides` is left to the caller."""
        found, active = [], self._active
        if len(active):
            gauges = self.rows[active], self.levels[active], self.sides[active]
            while (count := dense.scan(*steps, *gauges, self._found)) > len(self._found):
                self._found = np.empty((2 * count, 4))
            for t, row, side, before in self._found[:count].tolist():
                found.append(Crossing(t, int(active[int(row)]), side, before))
        for gauge in self.conditions:
            found.extend(self._follow(gauge, steps))
        return sorted(found)

    def _follow(self, gauge: int, steps: Steps) -> Iterator[Crossing]:
        """Look at a user's condition a few times in each step, and closer where it nears zero."""

        def value(t: float) -> float:
            return _evaluate(self.triggers[gauge], t, Snapshot(steps, self.system.index, t))

        looks = np.arange(1, dense.SAMPLES + 1) / dense.SAMPLES
        times = (steps.starts[:, None] + steps.spans[:, None] * looks).ravel().tolist()
        low, side = float(steps.starts[0]), self.sides[gauge]
        if low == 0:
            if abs(value(low)) <= 1e-9 * abs(value(times[0])):
                low = 1e-5 * times[0]  # it holds at the start: see which way it leaves
            side = np.sign(value(low))
            yield Crossing(0.0, gauge, side, 0)
        seen = [(t, value(t)) for t in (low, *times)]
        if sum(a * b < 0 for (_, a), (_, b) in pairwise(seen)) > 2 * len(steps.starts):
            self._tell_of_flicker(gauge, low)
        for high, found in sorted([*seen[1:], *_grazes(value, seen)]):
            new = np.sign(found)
            if new and new != side:
                t = low
                if side and value(low) * new < 0:
                    t = _bisect(value, low, high, new)
                yield Crossing(t, gauge, new, side)
                side = new
            low = high

    def _tell_of_flicker(self, gauge: int, t: float) -> None:
        name = self.triggers[gauge].name
        notices.tell(
            f"The condition {name!r} changes sign about as often as it is looked at, near "
            f"t = {t:g}, so some of its events may be missed. Run for less time.",
            about=f"the flicker of {name}",
        )


def _grazes(value: Callable[[float], float], seen: list[Look]) -> Iterator[Look]:
    """Where `value` is past zero, between two looks at which it is not."""
    change = max(abs(b - a) for (_, a), (_, b) in pairwise(seen))
    for (low, first), (high, last) in pairwise(seen):
        side, nudge = math.copysign(1.0, first), 1e-4 * (high - low)
        first, last = side * first, side * last
        if not 0 < min(first, last) < change:
            continue
        if side * value(low + nudge) >= first or side * value(high - nudge) >= last:
            continue
        for _ in range(50):  # close in on its nearest approach
            early, late = (2 * low + high) / 3, (low + 2 * high) / 3
            least, nearer = min((side * value(t), t) for t in (early, late))
            if least < -1e-9 * change:
                yield nearer, side * least
                break
            low, high = (low, late) if nearer == early else (early, high)


def _bisect(value: Callable[[float], float], low: float, high: float, side: float) -> float:
    """The first float at which `value` has left its side for `side`.

    Conditions may be booleans, on which nothing beats halving; and importing scipy's root
    finders would take longer than most runs.
    """
    while low < (middle := (low + high) / 2) < high:
        low, high = (low, middle) if value(middle) * side >= 0 else (middle, high)
    return high


def _evaluate(trigger: Trigger, t: float, state: Snapshot) -> float:
    assert trigger.condition is not None
    value = trigger.condition(t, state)
    if isinstance(value, bool | np.bool_):
        return 1.0 if value else -1.0
    if not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(
            f"The condition {trigger.name!r} returned {value!r} at t = {t:g}. "
            "Return one finite number that passes zero at the moment you want."
        )
    return float(value)
