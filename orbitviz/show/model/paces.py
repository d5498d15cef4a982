"""What the clock says of the film's pace: "paused", "slowed 20×", or nothing."""

import math
from itertools import pairwise

import numpy as np

from orbitviz.picture import Array
from orbitviz.show.model.timeline import Leg, Timeline
from orbitviz.show.model.vectors import clamp

_NOTICEABLE = 1.1  # times slower than the film at its fastest
_LEAST = 0.4  # film seconds for which a word or a figure stays, or stays away
_LOOK = 0.02  # film seconds


class Paces:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._fastest = float(np.min(timeline.slowness(timeline.samples(200))))
        pauses = [(a.film + a.length, b.film) for a, b in pairwise(timeline.legs)]
        self._pauses = [(start, end) for start, end in pauses if end - start >= _LEAST]
        self._spells = [spell for leg in timeline.legs for spell in self._slow_spells(leg)]

    def words(self, film: float) -> str:
        if any(start <= film < end for start, end in self._pauses):
            return "paused"
        for start, end, deepest, depth in self._spells:
            if start <= film < end:
                # The figure is read off at even beats, of which one falls on the deepest moment.
                first = math.ceil((start - deepest) / _LEAST)
                last = max(math.floor((end - deepest) / _LEAST - 1e-9), 0)
                beat = clamp(round((film - deepest) / _LEAST), first, last)
                t = self._timeline.time(deepest + beat * _LEAST)
                return _slowed(self._timeline.slowness(t) / self._fastest if beat else depth)
        return ""

    def _slow_spells(self, leg: Leg) -> list[tuple[float, float, float, float]]:
        """Each as its start and end, the film time at which it is slowest, and how slow that is."""
        if leg.length < _LEAST:
            return []
        timeline = self._timeline
        into = np.linspace(0, leg.length, min(math.ceil(leg.length / _LOOK), 5000) + 1)
        marked = [float(timeline.paced(t)) - leg.paced for t in timeline.slowest_times]
        into = np.union1d(into, np.clip(marked, 0, leg.length))
        slowness = timeline.slowness(timeline.reached(leg.paced + into)) / self._fastest
        spells = []
        for start, end in _lasting(into, slowness >= _NOTICEABLE):
            deepest = int(np.argmax(slowness * ((into >= start) & (into <= end))))
            start, end, at = (leg.film + float(x) for x in (start, end, into[deepest]))
            spells.append((start, end, at, float(slowness[deepest])))
        return spells


def _lasting(into: Array, slow: Array) -> list[tuple[float, float]]:
    """The stretches that are `slow`, lengthened until neither they nor their gaps are brief."""
    length, stretches = float(into[-1]), list[tuple[float, float]]()
    for first, after in np.flatnonzero(np.diff(np.r_[False, slow, False])).reshape(-1, 2):
        start, end = float(into[first]), float(into[after - 1])
        spare = max(_LEAST - (end - start), 0.0) / 2
        start = 0.0 if start - spare < _LEAST else min(start - spare, length - _LEAST)
        end = length if end + spare > length - _LEAST else max(end + spare, _LEAST)
        if stretches and start - stretches[-1][1] < _LEAST:
            start = stretches.pop()[0]
        stretches.append((start, end))
    return stretches


def _slowed(slowness: float) -> str:
    if slowness < 1.95:
        return f"slowed {max(slowness, _NOTICEABLE):.1f}×"
    return f"slowed {float(f'{slowness:.1g}'):,.0f}×"
