"""Chooses a few times or events to stand for many, in a way that no lap can fall in step with."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from orbitviz.physics.model.events import Event
from orbitviz.picture import Array


def _scatter(count: int) -> Array:
    """Shares from 0 to 1 with no pattern, but always the same."""
    return np.random.default_rng(0).random(count)


def uneven(start: float, end: float, count: int) -> Array:
    """Nearly even times, with both ends."""
    times = np.linspace(start, end, count)
    times[1:-1] += (_scatter(count - 2) - 0.5) * 0.6 * (end - start) / (count - 1)
    return times


def some_steps(steps: Array, most: int, together: int = 1) -> Array:
    """All of them, or else from each stretch its shortest step and any `together` in a row."""
    if len(steps) <= most:
        return steps
    stretches = max(most // (together + 1), 1)
    edges = np.linspace(0, len(steps) - 1, stretches + 1).astype(int)
    starts, counts, lengths = edges[:-1], np.diff(edges), np.diff(steps)
    least = np.flatnonzero(lengths == np.repeat(np.minimum.reduceat(lengths, starts), counts))
    firsts = starts + (_scatter(stretches) * np.maximum(counts - together + 1, 0)).astype(int)
    rows = np.minimum(firsts[:, None] + np.arange(together), len(steps) - 1)
    return steps[np.union1d(least[np.searchsorted(least, starts)], rows)]


def some_events(events: Sequence[Event], most: int) -> list[Event]:
    """About `most`, in order. The commonest kinds are thinned first, and no kind is lost."""
    kinds = defaultdict(list)
    for event in events:
        kinds[event.name].append(event)
    chosen: list[Event] = []
    for done, kind in enumerate(sorted(kinds.values(), key=len)):
        share = min(max((most - len(chosen)) // (len(kinds) - done), 1), len(kind))
        chosen += [kind[round(i)] for i in np.linspace(0, len(kind) - 1, share)]
    return sorted(chosen, key=lambda event: (event.time, event.name))
