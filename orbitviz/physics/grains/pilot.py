"""Tries a few grains of each swarm first, to learn how much memory the paths of them all need."""

from contextlib import suppress

import numpy as np

from orbitviz.physics.grains.block import Block, Surroundings
from orbitviz.physics.integrate.pace import SPARE, round_down, span_words
from orbitviz.physics.integrate.paths import KNOT_BYTES, LOOSE, TIGHT, Thinner
from orbitviz.physics.kernels.tables import BLOCK
from orbitviz.physics.model import limits
from orbitviz.physics.model.bodies import Swarm
from orbitviz.support import progress
from orbitviz.support.errors import InputError

ODD = 2  # this many of the costliest grains may be flukes, and stand only for themselves


class Pilot:
    """A block of grains from all through a swarm. For a small swarm, it is the whole."""

    def __init__(self, around: Surroundings, swarm: Swarm) -> None:
        self.swarm, self.whole = swarm, len(swarm) <= BLOCK
        size = min(len(swarm), BLOCK)
        self.block = Block(around, swarm, (2 * np.arange(size) + 1) * len(swarm) // (2 * size))
        self.thinners = {tolerance: Thinner(size, tolerance) for tolerance in (TIGHT, LOOSE)}
        self.reached = 1.0  # the share of the run after which it had passed the limit

    def fly(self) -> None:
        # Grains that are together only here may meet a limit that their own blocks will not.
        with suppress(*([] if self.whole else [InputError])):
            for batch in self.block.batches():
                for thinner in self.thinners.values():
                    thinner.add(batch)
                if self.needs(TIGHT) > limits.MODEST_BYTES:
                    self.thinners.pop(TIGHT, None)
                done = self.block.now / self.block.around.duration
                if self.needs(LOOSE) > limits.MAX_BYTES:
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


def choose_tolerance(around: Surroundings, pilots: list[Pilot]) -> float:
    """The tight one if it fits in modest memory, or else the loose one if that fits at all."""
    for pilot in pilots:
        pilot.fly()
    if sum(pilot.needs(TIGHT) for pilot in pilots) <= limits.MODEST_BYTES:
        return TIGHT
    needed = sum(pilot.needs(LOOSE) for pilot in pilots)
    if needed > limits.MAX_BYTES:
        raise too_large(around, [pilot.swarm for pilot in pilots], needed)
    progress.notice("To save memory, the grains' paths are kept to about 8 digits.")
    return LOOSE


def too_large(around: Surroundings, swarms: list[Swarm], needed: float) -> InputError:
    grains, share = sum(map(len, swarms)), SPARE * limits.MAX_BYTES / needed
    fix = f"Shorten the run to about {span_words(share * around.duration, around.G)}"
    if fewer := int(round_down(share * grains)):
        fix += f", or use about {fewer:,} grains"
    return InputError(
        f"The paths of the {grains:,} grains of {' and '.join(repr(s.name) for s in swarms)} need "
        f"about {float(f'{needed / 1e9:.3g}'):,g} GB, and the limit is "
        f"{limits.MAX_BYTES / 1e9:g} GB. {fix}."
    )
