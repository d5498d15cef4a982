"""Drives the stepper from start to end, stopping it for each kick, impact and change of force."""

import math
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from orbitviz.physics.integrate import hits
from orbitviz.physics.integrate.budget import Budget
from orbitviz.physics.integrate.clumps import Clumps
from orbitviz.physics.integrate.event_finder import Crossing, EventFinder, Snapshot
from orbitviz.physics.integrate.history import History
from orbitviz.physics.integrate.paths import Paths, tell_of_thinning
from orbitviz.physics.integrate.store import TOLERANCE, Store
from orbitviz.physics.integrate.system import System
from orbitviz.physics.kernels import dense, tables
from orbitviz.physics.kernels.stepper import advance
from orbitviz.physics.kernels.tables import Steps
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.events import Event, Trigger
from orbitviz.physics.model.force import Force
from orbitviz.physics.model.setup import Kick, Setup
from orbitviz.support import progress
from orbitviz.support.errors import InputError

NO_KNOTS = np.empty((0, 4, 0))
# A force that takes this many steps to add a millionth to the time will never finish.
CRAWL = 2000
SINKING = {tables.DRAG, tables.THRUST, tables.PYTHON}  # forces that may bring a body down
OFF_PIECES = "Keep bodies off the pieces of an extended body, which are point masses."


@dataclass
class Log:
    """What an integration leaves behind. The last of its steps has no length, and holds the end."""

    history: History
    step_times: Array = field(init=False)
    motion: Steps | Paths = field(init=False)
    events: list[Event] = field(default_factory=list)
    released: dict[Body, float] = field(default_factory=dict)
    landed: dict[Body, float] = field(default_factory=dict)
    begun: dict[Force, float] = field(default_factory=dict)


def integrate(setup: Setup, duration: float, until: list[Trigger], max_steps: int) -> Log:
    """Move a world's bodies. Their steps are thinned only if they cannot all be kept."""
    driver = Driver(setup, duration, until, max_steps, may_thin=True)
    log = driver.integrate()
    if isinstance(log.motion, Steps):
        return log
    if len(log.step_times) - 1 > driver.store.room:
        tell_of_thinning("bodies", TOLERANCE)
        return log
    del log, driver  # it ended early or slowed its pace, so there was room after all
    return Driver(setup, duration, until, max_steps, may_thin=False).integrate()


class Driver:
    """One integration of a world's bodies.

    The stepper knows nothing of events. It takes a slice of steps, the event finder searches them,
    and whatever lies beyond the first event that changes the motion is thrown away.
    """

    def __init__(
        self, setup: Setup, duration: float, until: list[Trigger], max_steps: int, may_thin: bool
    ) -> None:
        self.duration, self.until, self.max_steps = duration, until, max_steps
        self.system = System(setup)
        self.pending: list[Kick | Force] = [*setup.kicks, *setup.forces]
        self.stops: list[float] = []  # the known times ahead at which something changes
        cues = [cue.at for cue in self.pending if isinstance(cue.at, Trigger)]
        self.watched = set(setup.watched)
        self.finder = EventFinder(self.system, list(dict.fromkeys([*setup.watched, *cues, *until])))
        self.fired: Counter[Trigger] = Counter()
        self.log = Log(History(setup.bodies))
        self.log.released = {kick.body: math.inf for kick in setup.kicks if kick.parent}
        self.logged: set[Event] = set()
        self.store = Store(len(setup.bodies), may_thin)
        self.budget = Budget(setup, self.store, duration, max_steps)
        self.clumps = Clumps(self.system, self.store, self.log.history)
        self.clock = np.zeros(tables.CLOCK)
        # Python functions can change without warning, so they are looked at more often.
        self.opaque = any(force.opaque for force in setup.forces) or bool(self.finder.conditions)
        self.clock[tables.LONGEST] = duration / (256 if self.opaque else 32)
        self.clock[tables.STEP] = self.clock[tables.LONGEST]

    @property
    def now(self) -> float:
        return float(self.clock[tables.NOW])

    def integrate(self) -> Log:
        for a, b in self.system.resting(self.finder.contacts):
            self._meet(a, b)
        self.system.parked = set(self.system.host) - set(self.system.parent)
        self._act([])
        size = 1
        while self.now < self.duration and not any(map(self._due, self.until)):
            progress.report("Integrating", self.now / self.duration)
            # Slices start short, since the next event may be near, and stay short enough for
            # Ctrl-C. Users' functions are kept from straying far past the end of the motion.
            work = len(self.model.pairs) + len(self.system.bodies) + len(self.finder.rows)
            size = 1 if self.opaque else min(max(2 * size, 16), 1 + 50_000 // (work + 4))
            if self._slice(size):
                size = 1
        self.budget.check_swarms(self.now, self._why)
        self._close()
        progress.report("Integrating", 1.0)
        return self.log

    def _slice(self, size: int) -> bool:
        """Take up to `size` steps. Returns whether an event interrupted them."""
        self.budget.check(self.now, self.calm, self._why)
        size = min(size, self.max_steps - self.store.count)
        if len(self.model.forces) and self.store.count > CRAWL:
            self._check_pace()
        self.clock[tables.END] = min([self.duration, *self.stops])
        out = self.store.reserve(size, self.now / self.duration)
        taken, status = advance(self.system.work, self.clock, self.model, out, out, NO_KNOTS)
        steps = out.between(0, taken)
        cut, touches = self._review(steps) if taken else (None, [])
        if cut is not None:
            self._rewind(steps, cut)
        else:
            self.store.count += taken
            if status != tables.PAUSED:
                raise self._stalled(status)
            if self.system.summed:
                self._check_pieces(taken)
            if self.now not in self.stops:
                return False
        self._act(touches)
        return True

    def _review(self, steps: Steps) -> tuple[float | None, list[tuple[int, int]]]:
        """Log events up to the first that changes the motion. Return its time, and who touches."""
        cut, horizon, touches = None, math.inf, []
        for crossing in self.finder.crossings(steps):
            if crossing.time > horizon:
                break
            t = min(crossing.time, self.now) if cut is None else cut
            self.finder.sides[crossing.gauge] = crossing.side
            if crossing.gauge >= len(self.finder.contacts):
                acts = self._pass(crossing, t, steps)
            elif acts := crossing.side < 0:
                touches.append(self.finder.contacts[crossing.gauge])
                self._touch(*touches[-1], t)
            if acts and cut is None:
                # What differs only by rounding happens at the same instant.
                cut, horizon = t, t * (1 + 1e-12)
        return cut, touches

    def _pass(self, crossing: Crossing, t: float, steps: Steps) -> bool:
        trigger = self.finder.triggers[crossing.gauge]
        if not crossing.before or trigger.direction not in (0, crossing.side):
            return False
        if trigger.kind == "range_rate" and trigger.distance is not None:
            gap = Snapshot(steps, self.system.index, t).position(*trigger.bodies)
            if math.hypot(*gap) > trigger.distance:
                return False
        return self._fire(trigger, t, trigger.bodies)

    def _touch(self, a: int, b: int, t: float) -> None:
        pair = self.system.bodies[a], self.system.bodies[b]
        self._record(Event("impact", t, pair))
        for trigger in self.finder.impacts:
            if set(trigger.bodies) <= set(pair):
                self._fire(trigger, t, pair)

    def _fire(self, trigger: Trigger, t: float, bodies: tuple[Body, ...]) -> bool:
        """Count an occurrence. Returns whether a kick, a force or the end was waiting for it."""
        self.fired[trigger] += 1
        if trigger in self.watched or self.fired[trigger] <= trigger.count:
            self._record(Event(trigger.name, t, bodies))
        awaited = trigger in self.until or any(cue.at is trigger for cue in self.pending)
        return awaited and self._due(trigger)

    def _record(self, event: Event) -> None:
        if event not in self.logged:  # two triggers may describe the same thing
            self.logged.add(event)
            self.log.events.append(event)

    def _due(self, at: float | Trigger) -> bool:
        return self.fired[at] >= at.count if isinstance(at, Trigger) else at <= self.now

    def _rewind(self, steps: Steps, t: float) -> None:
        """Go back to time t within `steps`, and keep only those that start before it."""
        k = int(np.searchsorted(steps.starts, t, "right")) - 1
        rows, step = self.system.rows, steps.between(k, k + 1)
        start = step.terms[0, :, :, 0]
        moved = step._replace(terms=step.terms.copy())
        moved.terms[..., 0] = 0  # the shift alone, so that its low bits survive
        shift, velocity = np.empty_like(start), np.empty_like(start)
        for i in range(len(start)):
            dense.sample(*moved, i, -1, 0, t, shift[i])
            dense.sample(*moved, i, -1, 1, t, velocity[i])
        rows[tables.X] = start + shift
        rows[tables.X_LOW] = shift - (rows[tables.X] - start)
        rows[tables.V], rows[tables.V_LOW] = velocity, 0
        self.clock[tables.NOW], self.clock[tables.STEP] = t, steps.spans[k]
        self.store.count += k + int(t > steps.starts[k])

    def _act(self, touches: list[tuple[int, int]]) -> None:
        """Carry out the landings, kicks and changes of force that fall at this instant."""
        before = self.system.v.copy()
        self.clumps.read_spins()
        if touches and any(map(self._due, self.until)):
            for a, b in touches:
                self._land(a, b)
            self.system.v[:] = before  # a run that ends in an impact ends with the speed of it
            self.clock[tables.LAST_STEP] = 0  # and its acceleration, found anew in _close
            return
        for a, b in touches:
            self._meet(a, b)
        if touches:
            self.finder.refresh(before)  # a lift-off at this same instant starts its gauges anew
        for cue in [cue for cue in self.pending if self._due(cue.at)]:
            self.pending.remove(cue)
            if isinstance(cue, Kick):
                self._kick(cue)
            else:
                self.system.forces += cue.rows(self.system, self.now)
                self.log.begun[cue] = self.now
        self.system.restrain(self.now, before)
        self.stops = [cue.at for cue in self.pending if not isinstance(cue.at, Trigger)]
        self.stops += self._switch()
        self.model = self.clumps.dynamics(self.now)
        self.calm, self.budget.pace.disturbed = self._calm_until(), self.store.count
        self.finder.refresh(before)
        self.clock[tables.LAST_STEP] = 0

    def _switch(self) -> list[float]:
        """Log the forces that start or end now, and lift what they can. Return when more will."""
        system, times = self.system, []
        for row in system.forces:
            for name, time in ((row.opens, row.start), (row.closes, row.end)):
                times.append(time)
                if name and time == self.now:
                    self._record(Event(name, time, (system.bodies[row.body],)))
        for i, time in system.liftoffs(self.now).items():
            # A time that was waited for may come out a hair later when worked out again.
            if time <= self.now * (1 + 1e-12):
                self._record(Event("liftoff", self.now, (system.bodies[i],)))
                self.log.landed.pop(system.bodies[i], None)
                system.leave(i)
            else:
                times.append(time)
        return [time for time in times if time > self.now]

    def _meet(self, a: int, b: int) -> None:
        """Merge two bodies if the world asks for that and they can, or else stick them."""
        system = self.system
        if not (system.setup.merging and hits.can_merge(system, a, b)):
            self._land(a, b)
            return
        merger = hits.merge(system, a, b, self.now)
        pair = system.bodies[merger.absorbed], system.bodies[merger.survivor]
        self.log.history.mergers.append(merger)
        self.log.landed[pair[0]] = self.now
        self._record(Event("merge", self.now, pair))
        for one, other in self.finder.grown(merger.survivor):
            roots = system.roots()
            if roots[one] != roots[other]:
                self._touch(one, other, self.now)
                ball = roots[merger.survivor]
                hits.unbury(system, other if roots[one] == ball else one, ball)
                self._meet(one, other)

    def _land(self, a: int, b: int) -> None:
        rider = hits.stick(self.system, a, b, self.now)
        if rider is not None:
            self.log.landed[self.system.bodies[rider]] = self.now

    def _kick(self, kick: Kick) -> None:
        change = self.system.kick(kick, self.now)
        if change is None:
            return
        bodies = (kick.body,) if kick.parent is None else (kick.body, kick.parent)
        self.log.events.append(Event(kick.name, self.now, bodies, change))
        self.log.landed.pop(kick.body, None)
        if kick.parent is not None:
            self.log.released[kick.body] = self.now

    def _close(self) -> None:
        last = self.store.reserve(1, 1.0)
        none = last.between(0, 0)
        advance(self.system.work, self.clock, self.model, none, none, NO_KNOTS)  # refreshes A
        last.starts[0], last.spans[0], last.terms[0] = self.now, 1.0, 0.0
        for term, row in enumerate((tables.X, tables.X_LOW, tables.V, tables.A)):
            last.terms[0, :, :, term] = self.system.rows[row]
        self.store.count += 1
        self.log.step_times, self.log.motion = self.store.finish()
        self.log.history.motion = self.log.motion

    def _tightest(self) -> tuple[str, float, float]:
        """The pair that falls together soonest: their names, distance and time to fall."""
        system, pairs = self.system, self.model.pairs[:, :2]
        if not len(pairs):
            return "", math.inf, math.inf
        gaps, pulls = system.distances(*pairs.T), self.model.pulls
        with np.errstate(divide="ignore"):
            falls = np.sqrt((gaps**2 + pulls[:, 2]) ** 1.5 / np.abs(pulls[:, :2]).sum(axis=1))
        a, b = pairs[tightest := int(falls.argmin())]
        names = f"{system.bodies[a].name!r} and {system.bodies[b].name!r}"
        return names, gaps[tightest], falls[tightest]

    def _forced(self) -> str:
        names = (repr(self.system.bodies[i].name) for i in self.model.forces[:, 1])
        return " or ".join(dict.fromkeys(names))

    def _stalled(self, status: int) -> InputError:
        if status == tables.NOT_FINITE and len(self.model.forces):
            fix = "Make it weaker, or keep the body where it is defined."
            if tables.SPREAD in self.model.forces[:, 0]:
                fix = OFF_PIECES
            if tables.PYTHON in self.model.forces[:, 0]:
                fix = "Look in it for a division by zero or the root of a negative number."
            return InputError(
                f"The force on {self._forced()} is not finite at t = {self.now:g}. {fix}"
            )
        names, gap, _ = self._tightest()
        return InputError(
            f"{names} meet at t = {self.now:g} ({gap:.3g} m apart), where the gravity of a point "
            "mass is infinite. Give one a solid radius, softening=, or some sideways speed."
        )

    def _check_pieces(self, taken: int) -> None:
        """Steps that stay as short as the clock allows mean a fall onto a point mass."""
        recent = self.store.latest(taken + 4)
        pointlike = any(not spread.radius for spread in self.system.setup.spreads.values())
        brief = recent.starts[recent.spans < 1e-14 * recent.starts]
        if pointlike and len(brief) > 4:
            raise InputError(
                f"At t = {brief[0]:g}, the pull on {self._forced()} has no bound. {OFF_PIECES}"
            )

    def _check_pace(self) -> None:
        gained = self.now - self.store.start(self.store.count - CRAWL)
        if gained < 1e-6 * self.now and self._tightest()[2] > gained:  # gravity is not the cause
            fix = "A retrograde engine does that once it has stopped the body: burn for less time."
            if tables.PYTHON in self.model.forces[:, 0]:
                fix = "Smooth it, for example with tanh in place of sign."
            elif tables.SPREAD in self.model.forces[:, 0]:
                fix = OFF_PIECES
            elif tables.THRUST not in self.model.forces[:, 0]:
                fix = "Make it weaker."
            raise InputError(
                f"The run is stuck at t = {self.now:g}: {CRAWL:,} steps have hardly moved the "
                f"clock, because the force on {self._forced()} keeps switching or is noisy. {fix}"
            )

    def _calm_until(self) -> float:
        """The first time at which anything could end the run or change its pace."""
        awaited = self.until or any(isinstance(cue.at, Trigger) for cue in self.pending)
        sinks = not SINKING.isdisjoint(self.model.forces[:, 0].tolist()) and self.finder.contacts
        return self.now if awaited or sinks else min([self.duration, *self.stops])

    def _why(self) -> str:
        """What sets the length of the steps."""
        step = float(np.median(self.store.latest(100).spans))
        names, gap, fall = self._tightest()
        why = f"{names} are {gap:.3g} m apart, and" if names else "Its"
        if len(self.model.forces) and step < 1e-3 * fall:
            why = f"The force on {self._forced()} is stiff, noisy or keeps switching, and"
        root, spin = self.clumps.fastest()
        if spin * step > 0.02:
            name, lap, fix = self.system.bodies[root].name, math.tau / spin, ""
            if not self.system.setup.merging:
                fix = ' (collisions="merge" would make them one)'
            why = f"{name!r} and what has stuck to it turn once in {lap:.3g} s{fix}, and"
        return f"{why} steps are about {step:.3g} s long."
