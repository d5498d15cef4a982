"""Tries a few grains of each swarm first, to learn how much memory the paths of them all need."""

from contextlib import suppress

import numpy as np

from orbitviz.physics.grains.block import Block, Surroundings
from orbitviz.physics.integrate.pace import SPARE, WELL_PAST, round_down, span_words, too_many_bytes
from orbitviz.physics.integrate.paths import KNOT_BYTES, Thinner, tell_of_thinning
from orbitviz.physics.kernels.tables import BLOCK
from orbitviz.physics.model import limits
from orbitviz.physics.model.bodies import Swarm
from orbitviz.support import progress
from orbitviz.support.errors import InputError

TOLERANCES = (1e-11, 1e-9, 1e-7)
LOOSEST = TOLERANCES[-1]
ODD = 2  # this many of the costliest grains may be flukes, and stand only for themselves


class Pilot:
    """A block of grains from all through a swarm. For a small swarm, it is the whole."""

    def __init__(self, around: Surroundings, swarm: Swarm) -> None:
        self.swarm, self.whole = swarm, len(swarm) <= BLOCK
        size = min(len(swarm), BLOCK)
        self.block = Block(around, swarm, (2 * np.arange(size) + 1) * len(swarm) // (2 * size))
        self.thinners = {tolerance: Thinner(size, tolerance) for tolerance in TOLERANCES}
        self.reached = 1.0  # the share of the run that it flew, if that was enough to refuse it

    def fly(self) -> None:
        # Grains that are together only here may meet a limit that their own blocks will not.
        with suppress(*([] if self.whole else [InputError])):
            for batch in self.block.batches():
                for thinner in self.thinners.values():
                    thinner.add(batch)
                for tolerance in TOLERANCES[:-1]:
                    if self.needs(tolerance) > limits.MODEST_BYTES:
                        self.thinners.pop(tolerance, None)
                done = self.block.now / self.block.around.duration
                if self._hopeless(done):
                    self.reached = done
                    return
                progress.report(f"Moving {self.swarm.name}", done * self.whole)

    def needs(self, tolerance: float) -> float:
        """The bytes that the whole swarm's paths will take."""
        if tolerance not in self.thinners:
            return np.inf
        counts = np.sort(self.thinners[tolerance].counts) + 2  # the last two are yet to be kept
        usual = counts.clip(max=counts[-1 - min(ODD, len(counts) - 1)]).mean()
        knots = counts.sum() + usual * (len(self.swarm) - len(counts))
        return float(knots * KNOT_BYTES / self.reached)

    def _hopeless(self, done: float) -> bool:
        """Whether the memory has run out, or is going to before the steps do."""
        block, used = self.block, self.needs(LOOSEST) / limits.MAX_BYTES
        heading_over = used > max(WELL_PAST * done, block.count / block.around.max_steps)
        return used > 1 or (heading_over and block.foreseeable())


def choose_tolerance(around: Surroundings, pilots: list[Pilot]) -> float:
    """The tightest that fits in modest memory, or else the loosest if that fits at all."""
    for pilot in pilots:
        pilot.fly()
    for tolerance in TOLERANCES:
        if (needed := sum(pilot.needs(tolerance) for pilot in pilots)) <= limits.MODEST_BYTES:
            break
    if needed > limits.MAX_BYTES:
        raise too_large(around, [pilot.swarm for pilot in pilots], needed)
    if tolerance != TOLERANCES[0]:
        tell_of_thinning("grains", tolerance)
    return tolerance


def too_large(around: Surroundings, swarms: list[Swarm], needed: float) -> InputError:
    grains, share = sum(map(len, swarms)), SPARE * limits.MAX_BYTES / needed
    fix = f"Shorten the run to about {span_words(share * around.duration, around.G)}"
    if fewer := int(round_down(share * grains)):
        fix += f", or use about {fewer:,} grains"
    names = " and ".join(repr(swarm.name) for swarm in swarms)
    return InputError(
        f"The paths of the {grains:,} grains of {names} {too_many_bytes(needed)}. {fix}."
    )
