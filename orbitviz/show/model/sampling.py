"""Samples a function of time so that nothing happens unseen between the samples.

It starts from the integrator's steps and both sides of each event, and halves every interval that
is bent. Time is divided into columns, and where there is more detail than a column can show, it
climbs only to the highest and the lowest value in each.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array
from orbitviz.show.model.choosing import some_events, some_steps, uneven
from orbitviz.show.model.numbers import Series
from orbitviz.show.model.probes import Probe
from orbitviz.show.model.roster import Roster

Flags = NDArray[np.bool_]

_SAG = 5e-4  # of a function's range: how far a chord may miss it
_ROUNDS = 20
_INSTANT = 1e-12  # of the time: from one side of an event to the other
_IN_A_ROW = 64  # steps taken together, where a path must be drawn through only some


@dataclass(frozen=True)
class Effort:
    """The most steps to look at. Halving may cost twice as many calls again."""

    with_arrays: int
    singly: int
    least: int  # however crowded the world, which makes each call dearer


GRAPH = Effort(6_000_000, 20_000, 1000)
PATH = Effort(200_000, 20_000, 1000)
RANGE = Effort(50_000, 100, 100)


@dataclass(frozen=True)
class Samples:
    times: Array
    values: Array  # a row for each time
    bounds: Array  # a row of the least values and a row of the greatest, leaving out any pole
    poles: Array  # for each component, a time at which it grows without limit, or NaN
    unknown: Flags  # for each interval, whether it is bent and spans steps that were skipped
    complete: bool  # False if the limit on effort may have cost a peak
    takes_arrays: bool


def extremes(
    roster: Roster, function: Series, start: float, end: float, count: int = 40
) -> Samples:
    """At least `count` samples, among which are each component's least and greatest."""
    ends = np.array([start, end])
    return follow(roster, [function], uneven(start, end, count), ends, RANGE)


def greatest(roster: Roster, function: Series, start: float, end: float) -> float:
    """The largest size that any component reaches."""
    return float(np.nan_to_num(np.abs(extremes(roster, function, start, end).bounds)).max())


def follow(
    roster: Roster,
    functions: Sequence[Series],
    seeds: Array,
    columns: Array,
    effort: Effort,
    windows: Sequence[float] = (np.inf,),
) -> Samples:
    """From the first of the `seeds` to the last. `columns` are times that divide that up.

    With the effort `PATH`, every bend is followed. `windows` says how much of each component's
    range is in view.
    """
    start, end, crowding = float(seeds[0]), float(seeds[-1]), roster.crowding
    probes = [Probe(f, start, end, max(int(100_000 / crowding), 8)) for f in functions]
    arrays = all(probe.takes_arrays for probe in probes)
    most = max(int((effort.with_arrays if arrays else effort.singly) / crowding), effort.least)

    def measure(times: Array) -> Array:
        return np.hstack([probe(times) for probe in probes])

    steps = roster.steps(start, end)
    chosen = some_steps(steps, most, _IN_A_ROW if effort is PATH else 1)
    times = np.unique(np.concatenate([seeds, chosen, _beside_events(roster, start, end, most)]))
    values = measure(times)
    complete = len(chosen) == len(steps) or not _bent(times, values, windows).any()
    if effort is GRAPH and len(times) > 100 * len(columns):
        kept = _widened(_widened(outlining(times, values, columns)))
        times, values = times[kept], values[kept]

    calls, early = 2 * max(most, 200), _bounds(values)
    for done in range(_ROUNDS + 1):
        bent = _bent(times, values, windows)
        if done == _ROUNDS or not bent.any():
            break
        split = bent
        if effort is not PATH or 2 * bent.sum() > calls:
            peaks = _peaks(times, values, columns)
            split = bent & (peaks[:-1] | peaks[1:] | _wide(times, columns))
        which = np.flatnonzero(split)
        calls -= len(which)
        if not len(which) or calls < 0:
            complete &= calls >= 0
            break
        middles = (times[which] + times[which + 1]) / 2
        times = np.insert(times, which + 1, middles)
        values = np.insert(values, which + 1, measure(middles), axis=0)
        if done < _ROUNDS / 2:
            early = _bounds(values)

    skipped = np.searchsorted(steps, times[1:]) > np.searchsorted(steps, times[:-1], "right")
    bounds, poles = _without_poles(times, values, bent, early)
    return Samples(times, values, bounds, poles, bent & skipped, complete, arrays)


def outlining(times: Array, values: Array, columns: Array) -> Flags:
    """The samples that draw the same graph: each column's ends and peaks, and the edges of gaps."""
    kept, starts = _peaks(times, values, columns), _starts(times, columns)
    kept[starts] = kept[starts - 1] = True
    edges = np.flatnonzero(np.diff(np.isfinite(values).all(axis=1)))
    kept[edges] = kept[edges + 1] = True
    return kept


def _beside_events(roster: Roster, start: float, end: float, most: int) -> Array:
    events = [e for run in roster.runs for e in run.events if start <= e.time <= end]
    times = [event.time for event in some_events(events, most // 4)]
    return np.outer(times, [1 - _INSTANT, 1]).ravel().clip(start, end)


def _bent(times: Array, values: Array, windows: Sequence[float]) -> Flags:
    """The intervals whose chords miss the function, to judge by the corners at their ends."""
    if len(times) < 3:
        return np.zeros(len(times) - 1, bool)
    low, high = _bounds(values)
    largest = np.maximum(np.abs(low), np.abs(high))
    scale = np.minimum(np.where(high - low > 1e-9 * largest, high - low, largest), windows)
    widths = np.diff(times)[:, None]
    widths[widths[:, 0] < 2 * _INSTANT * times[1:]] = np.nan  # a known jump is no bend
    with np.errstate(all="ignore"):
        slopes = np.diff(_finite(values), axis=0) / widths
        curvature = np.abs(np.diff(slopes, axis=0)) / (widths[:-1] + widths[1:])
        either = np.fmax(np.r_[curvature[:1], curvature], np.r_[curvature, curvature[-1:]])
        return ((either * widths**2 / 4 > _SAG * scale) & np.isfinite(slopes)).any(axis=1)


def _peaks(times: Array, values: Array, columns: Array) -> Flags:
    """The samples at which a component is least or greatest in its column."""
    starts, peaks = _starts(times, columns), np.zeros(len(times), bool)
    counts = np.diff(starts, append=len(times))
    for component in _finite(values).T:
        for pick in (np.fmin, np.fmax):
            found = np.flatnonzero(component == np.repeat(pick.reduceat(component, starts), counts))
            first = np.searchsorted(found, starts)
            peaks[found[first[first < len(found)]]] = True
    return peaks


def _starts(times: Array, columns: Array) -> NDArray[np.intp]:
    return np.unique(np.searchsorted(times, columns[:-1]))


def _wide(times: Array, columns: Array) -> Flags:
    """The intervals that take up over a quarter of a column."""
    return np.diff(np.interp(times, columns, np.arange(len(columns)))) > 0.25


def _widened(flags: Flags) -> Flags:
    return flags | np.r_[flags[1:], False] | np.r_[False, flags[:-1]]


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def _bounds(values: Array) -> Array:
    known = _finite(values)
    return np.array([np.fmin.reduce(known), np.fmax.reduce(known)])


def _without_poles(times: Array, values: Array, bent: Flags, early: Array) -> tuple[Array, Array]:
    """A peak that is still growing after so much halving has no top. Keep to what is usual."""
    bounds, poles = _bounds(values), np.full(values.shape[1], np.nan)
    for side, k in np.argwhere(np.abs(bounds - early) > 0.1 * (early[1] - early[0])):
        at = int(np.argmax(values[:, k] == bounds[side, k]))
        if bent[max(at - 1, 0) : at + 1].any():
            usual = np.interp(uneven(times[0], times[-1], 200), times, values[:, k])
            bounds[side, k], poles[k] = _bounds(usual)[side], times[at]
    return bounds, poles
