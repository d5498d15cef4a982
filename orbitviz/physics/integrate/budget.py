"""Holds the bodies' run to its limits of steps and memory, and says how much to cut."""

from collections.abc import Callable

from orbitviz.physics.integrate import pace
from orbitviz.physics.integrate.store import Store
from orbitviz.physics.model import limits
from orbitviz.physics.model.setup import Setup
from orbitviz.support.errors import InputError

Why = Callable[[], str]  # a sentence on what sets the length of the steps


class Budget:
    """What one integration has used, and may use."""

    def __init__(self, setup: Setup, store: Store, duration: float, max_steps: int) -> None:
        self.setup, self.store = setup, store
        self.duration, self.max_steps = duration, max_steps
        self.pace = pace.Pace()

    def check(self, now: float, calm: float, why: Why) -> None:
        """Stop at a limit, or sooner if one will be well passed by `calm`, the first time at
        which anything could change the pace."""
        store, G = self.store, self.setup.G
        self.pace.note(store.count, now)
        if store.count >= self.max_steps:
            raise InputError(
                f"The run stopped at the limit of {self.max_steps:,} steps, at t = {now:g} of "
                f"{self.duration:g}. {self._step_advice(now, why)}"
            )
        if store.count <= store.room:  # a guess never stops a run that may yet fit in full
            return
        self.check_swarms(now, why)
        steps, memory = store.count / self.max_steps, store.thinned_bytes / limits.MAX_BYTES
        heading_over = max(steps, memory) * calm > pace.WELL_PAST * now and self.pace.steady()
        if memory < 1 and not heading_over:
            return
        done = now / self.duration
        if steps > memory:
            cause = pace.too_many_steps(store.count, done, self.max_steps)
            raise InputError(f"{cause} {self._step_advice(now, why)}")
        raise InputError(
            f"The bodies' paths {pace.too_many_bytes(store.thinned_bytes / done)}. {why()} "
            f"Shorten the run to about {pace.span_words(pace.SPARE * now / memory, G)}."
        )

    def check_swarms(self, now: float, why: Why) -> None:
        store, setup = self.store, self.setup
        if setup.swarms and store.count > store.room:
            fits = pace.span_words(pace.SPARE * store.start(store.room), setup.G)
            needed = limits.MAX_BYTES * store.count / store.room * self.duration / now
            raise InputError(
                f"To move {setup.swarms[0].name!r}, the bodies' steps are kept in full, and they "
                f"{pace.too_many_bytes(needed)}. {why()} Shorten the run to about {fits}, "
                "or use massless bodies in place of a swarm."
            )

    def _step_advice(self, now: float, why: Why) -> str:
        advice = pace.step_advice(self.store.count, now, self.max_steps, self.setup.G)
        return f"{why()} {advice}"
