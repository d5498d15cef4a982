"""Finds the points of whatever is on a plot, and says when some of them cannot be shown."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.picture import Array
from orbitviz.show.charts.axes import Scale
from orbitviz.show.charts.traces import Item
from orbitviz.show.model import sampling
from orbitviz.show.model.choosing import uneven
from orbitviz.show.model.numbers import Series
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Timeline

_SEEDS = 300
_COLUMNS = 600  # each narrower than a line is thick, so that many laps fill in as a band
_CELLS = 200  # along each axis, by which a path is seen to retrace itself
_MOST_POINTS = 5000  # of a path, beyond which what it retraces is left out


@dataclass(frozen=True)
class Points:
    """In SI. What is fixed has no times, and a level from edge to edge has no x."""

    times: Array
    x: Array
    y: Array
    held: tuple[Array, Array]  # the x and y that the axes must take in
    troubles: tuple[str, ...]  # each ends a sentence that starts with the item's name


def points_of(
    item: Item, roster: Roster, timeline: Timeline, scales: tuple[Scale, Scale]
) -> Points:
    if callable(item.y):
        return _followed(item, item.y, roster, timeline, scales)
    x, y = np.empty(0) if item.x is None else np.asarray(item.x), np.asarray(item.y)
    troubles: list[str] = []
    for values, scale in zip((x, y), scales, strict=True):
        gaps = np.isnan(values) if item.stroke else np.zeros(len(values), bool)
        meant = values if gaps.all() else values[~gaps]  # NaN is the usual way to break a curve
        troubles += _unshowable(meant, scale, 1)
    return Points(np.empty(0), x, y, (x, y), tuple(troubles))


def _followed(
    item: Item, y: Series, roster: Roster, timeline: Timeline, scales: tuple[Scale, Scale]
) -> Points:
    start, end = item.span.times(timeline.duration)
    functions, own = ([item.x, y], scales) if callable(item.x) else ([y], scales[1:])
    seeds, columns = uneven(start, end, _SEEDS), np.array([start, end])
    effort = sampling.PATH if item.stroke else sampling.RANGE
    if item.stroke and item.x is None:
        seeds = _across(seeds, scales[0])
        columns = _across(np.linspace(start, end, _COLUMNS), scales[0])
        effort = sampling.GRAPH
    if timeline.slowest_times:
        seeds = np.union1d(seeds, timeline.samples(_SEEDS).clip(start, end))
    shown = [_as_shown(function, scale) for function, scale in zip(functions, own, strict=True)]
    found = sampling.follow(roster, shown, seeds, columns, effort, [s.window for s in own])

    troubles = [] if found.complete or not item.stroke else [_incomplete(found)]
    for values, pole, scale in zip(found.values.T, found.poles, own, strict=True):
        # A value that only touches zero, as at the start, loses nothing on a logarithmic axis.
        troubles += _unshowable(scale.restored(values), scale, min(2, len(values)))
        if np.isfinite(pole) and not (scale.log or scale.limits):
            troubles.append(
                f"grows without limit, so it runs off the plot. Choose how much to show with "
                f"{scale.name}_range."
            )
    times, values = found.times, found.values
    if effort is sampling.GRAPH:
        kept = sampling.outlining(times, values, columns)
        times, values = times[kept], values[kept]
    elif item.stroke:
        times, values = _path(found, own)
    *xs, ys = (scale.restored(v) for v, scale in zip(values.T, own, strict=True))
    *x_held, y_held = (scale.restored(b) for b, scale in zip(found.bounds.T, own, strict=True))
    held = x_held[0] if x_held else times, y_held
    return Points(times, xs[0] if xs else times, ys, held, tuple(troubles))


def _across(times: Array, scale: Scale) -> Array:
    """These, and as many again over the axis if that shows time differently."""
    start, end, count = times[0], times[-1], len(times)
    low, high = np.clip(sorted(scale.limits or (start, end)), start, end)
    if scale.log and high > 0:
        low = low or min(times[1], high)
        return np.union1d(times, np.geomspace(low, high, count).clip(start, end))
    return np.union1d(times, uneven(low, high, count)) if scale.limits else times


def _as_shown(function: Series, scale: Scale) -> Series:
    def powers(t: Any) -> Any:
        return np.log10(np.maximum(function(t), 0.0))

    return powers if scale.log else function


def _path(found: sampling.Samples, scales: tuple[Scale, ...]) -> tuple[Array, Array]:
    """One quantity against another, with the pen lifted where it is unknown or only retraces."""
    times, values, drawn = found.times, found.values, ~found.unknown
    if len(times) > _MOST_POINTS:
        spans = np.fmin(found.bounds[1] - found.bounds[0], [scale.window for scale in scales])
        with np.errstate(all="ignore"):
            cells = np.round((values - found.bounds[0]) / spans * _CELLS)
        cells = np.nan_to_num(cells, posinf=0, neginf=0)
        fresh = np.zeros(len(times), bool)
        fresh[np.unique(cells[:, 0] + 1j * cells[:, 1], return_index=True)[1]] = True
        fresh[:_MOST_POINTS] = True
        drawn &= fresh[:-1] | fresh[1:]
    leaving, arriving = np.r_[drawn, False], np.r_[False, drawn]
    kept = leaving | arriving
    kept[0] = True
    times, values = times[kept], values[kept]
    lifts = np.flatnonzero(~leaving[kept]) + 1
    return np.insert(times, lifts, times[lifts - 1]), np.insert(values, lifts, np.nan, axis=0)


def _unshowable(values: Array, scale: Scale, in_a_row: int) -> Iterator[str]:
    def lasts(flags: Any) -> bool:
        return bool(len(flags)) and np.convolve(flags, np.ones(in_a_row)).max() >= in_a_row

    if lasts(~np.isfinite(values)) or np.isinf(values).any():
        yield (
            "has values that are NaN or infinite, which are left out. Look for a division by zero "
            "or the root of a negative number."
        )
    if scale.log and lasts(values <= 0):
        yield (
            "has values of zero or less, which a logarithmic axis leaves out. Plot their size "
            f"with abs(), or do without log_{scale.name}."
        )


def _incomplete(found: sampling.Samples) -> str:
    fix = "Show less of the run with until=."
    if not found.takes_arrays:
        fix = "Let its function take an array of times, as numpy's and the run's own do."
    return f"changes too often to be followed at every step, so it may miss a brief peak. {fix}"
