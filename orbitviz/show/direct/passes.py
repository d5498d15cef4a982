"""Finds close passes: two bodies that come far nearer than they were, and swing round."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.direct.survey import Survey
from orbitviz.show.model.vectors import size

_MOST_BODIES = 16  # in a crowd, no one pass is the story
_MOST_OF_A_PAIR = 60
_DEPTH = 6.0  # how many times nearer than before or after
_LEAST_SWING = 0.03  # GM / rv², which is about half the deflection in radians
_SEEN = 0.04  # of the whole action: the least distance that a wide view can show


@dataclass(frozen=True)
class Pass:
    time: float
    light: Body
    heavy: Body
    distance: float
    lasts: float  # simulated seconds from the closest until what can be seen of it is over
    worth_a_look: bool  # whether a close-up would show more than two dots


def close_passes(survey: Survey) -> list[Pass]:
    roster = survey.roster
    if not 1 < len(survey.bodies) <= _MOST_BODIES:
        return []
    times = roster.times(0, roster.duration, 2000)
    paths = {body: roster.position(body, times) for body in survey.bodies}
    found: list[Pass] = []
    for pair in combinations(survey.bodies, 2):
        light, heavy = sorted(pair, key=lambda body: body.gm)
        if heavy.gm > 0 and heavy in roster.run_of(light).bodies:
            found += _of_pair(survey, light, heavy, times, size(paths[light] - paths[heavy]))
    return found


def _of_pair(survey: Survey, light: Body, heavy: Body, times: Array, gaps: Array) -> Iterator[Pass]:
    roster, (start, end) = survey.roster, survey.flying(light)
    flying = (times >= start) & (times <= end)
    times, gaps = times[flying], gaps[flying]
    if len(gaps) < 3 or gaps.max() < _DEPTH * gaps.min():
        return
    walled = np.concatenate([[np.inf], gaps, [np.inf]])
    lows = np.flatnonzero((gaps < walled[:-2]) & (gaps <= walled[2:]))
    if len(lows) > _MOST_OF_A_PAIR:
        lows = lows[:1] if light in survey.circuits else np.sort(lows[gaps[lows].argsort()[:8]])
    worth_a_look = heavy.radius > 0 or heavy.gm > 100 * light.gm
    whole = float(survey.separations[1].max())
    for k in lows.tolist():
        time, gap = _closest(survey, light, heavy, times[max(k - 1, 0) : k + 2])
        speed = size(roster.velocity(light, time) - roster.velocity(heavy, time))
        swings = heavy.gm + light.gm > _LEAST_SWING * gap * speed**2 or gap < 10 * heavy.radius
        seen = gap if worth_a_look else max(gap, _SEEN * whole)
        if gap > 0.999 * heavy.radius and speed and swings and _rise(gaps, k) > _DEPTH * seen:
            beyond = np.abs(times[gaps > 2 * seen] - time).min()
            lasts = gap / speed if seen == gap else beyond / 2
            yield Pass(time, light, heavy, gap, min(lasts, beyond), worth_a_look)


def _rise(gaps: Array, k: int) -> float:
    """How far apart they get, before or after sample k, until they are next as close."""
    sides = gaps[:k][::-1], gaps[k + 1 :]
    return max(side[np.minimum.accumulate(side) >= gaps[k]].max(initial=0.0) for side in sides)


def _closest(survey: Survey, a: Body, b: Body, around: Array) -> tuple[float, float]:
    for _ in range(4):
        times = np.linspace(around[0], around[-1], 17)
        gaps = size(survey.roster.position(a, times) - survey.roster.position(b, times))
        k = int(gaps.argmin())
        around = times[max(k - 1, 0) : k + 2]
    return float(times[k]), float(gaps[k])
