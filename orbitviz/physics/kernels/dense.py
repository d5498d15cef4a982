"""Kernels that read stored steps: the state at any time, and where triggers cross."""

import math
from typing import Any

import numpy as np

from orbitviz.physics.kernels.hermite import POSITION, VELOCITY, hermite
from orbitviz.physics.kernels.native import entry, inlined, inner
from orbitviz.physics.kernels.radau import INNER
from orbitviz.physics.kernels.tables import BLOCK, TERMS, Steps
from orbitviz.physics.model.checks import Array, Indices

# These are numpy's integers, since numba compiles a kernel anew for each plain constant passed.
_CODES: Any = np.arange(-1, 2, dtype=np.int64)
ORIGIN = _CODES[0]  # in place of a second body
DISTANCE, RANGE_RATE = _CODES[1:]  # what a gauge measures between two bodies; the second is r·v
SAMPLES = 4  # looks at a gauge in each step, besides the turning points of the distance
NOISE = 1e-12  # a gauge must pass zero by this much of its scale to have crossed


@inner
def _find(starts: Array, t: float) -> int:
    """The last step that starts at or before t."""
    k, above = 0, len(starts)
    while above - k > 1:
        middle = (k + above) // 2
        k, above = (middle, above) if starts[middle] <= t else (k, middle)
    return k


@inner
def _read(step: Array, a: int, b: int, axis: int, dt: float, span: float) -> tuple[float, ...]:
    """Position, velocity and acceleration of body a, less those of b unless b is negative.

    The coefficients are subtracted first, so that nothing is rounded at the size of the orbit.
    """
    own, other, less = step[a, axis], step[max(b, 0), axis], 1.0 if b >= 0 else 0.0
    s, x, v, pull = dt / span, 0.0, 0.0, 0.0
    for power in range(INNER, -1, -1):
        c = own[3 + power] - less * other[3 + power]
        x = x * s + c * (1 / ((power + 1) * (power + 2)))
        v = v * s + c * (1 / (power + 1))
        pull = pull * s + c
    v0 = own[2] - less * other[2]
    shift = (own[1] - less * other[1]) + dt * (v0 + dt * x)
    return (own[0] - less * other[0]) + shift, v0 + dt * v, pull


@entry
def sample(
    starts: Array, spans: Array, terms: Array, a: int, b: int, order: int, t: float, out: Array
) -> None:
    """The position (order 0), velocity (1) or acceleration (2) of body a relative to b."""
    k = _find(starts, t)
    for axis in range(3):
        out[axis] = _read(terms[k], a, b, axis, t - starts[k], spans[k])[order]


@entry
def sample_many(
    starts: Array, spans: Array, terms: Array, a: int, b: int, order: int, t: Array, out: Array
) -> None:
    k = 0
    for row in range(len(t)):
        if not (k + 1 < len(starts) and starts[k] <= t[row] < starts[k + 1]):
            k = _find(starts, t[row])
        for axis in range(3):
            out[row, axis] = _read(terms[k], a, b, axis, t[row] - starts[k], spans[k])[order]


@inner
def _gauges(step: Array, a: int, b: int, dt: float, span: float) -> tuple[float, float, float]:
    """The distance, r·v and the relative speed."""
    r2 = rv = v2 = 0.0
    for axis in range(3):
        x, v, _ = _read(step, a, b, axis, dt, span)
        r2, rv, v2 = r2 + x * x, rv + x * v, v2 + v * v
    return math.sqrt(r2), rv, math.sqrt(v2)


@inner
def _root(
    step: Array, a: int, b: int, span: float, kind: int, level: float, low: float, high: float
) -> float:
    """When a gauge passes `level` on its way to its value at `high`."""
    above = _gauges(step, a, b, high, span)[kind] > level
    for _ in range(56):
        middle = 0.5 * (low + high)
        if (_gauges(step, a, b, middle, span)[kind] > level) == above:
            high = middle
        else:
            low = middle
    return high


@inlined
def _clearance(step: Array, a: int, b: int, span: float, level: float, side: float) -> float:
    """Positive if the distance is sure to stay on its side of `level` all through the step."""
    r2 = reach = 0.0
    for axis in range(3):
        own, other, pull = step[a, axis], step[b, axis], 0.0
        for term in range(3, TERMS):
            pull += abs(own[term] - other[term])
        r2 += (own[0] - other[0]) ** 2
        reach += abs(own[1] - other[1]) + span * (abs(own[2] - other[2]) + 0.5 * span * pull)
    return side * (math.sqrt(r2) - level) - reach


@entry
def scan(
    starts: Array,
    spans: Array,
    terms: Array,
    gauges: Indices,
    levels: Array,
    sides: Array,
    found: Array,
) -> int:
    """List each change of side of the gauges (kind, a, b) as (time, gauge, new side, old side).

    A side is 0 until the gauge first leaves the noise. Returns the count, even if `found` was
    too short to hold them all.
    """
    count = 0
    for gauge in range(len(gauges)):
        kind, a, b = gauges[gauge, 0], gauges[gauge, 1], gauges[gauge, 2]
        level, side = levels[gauge], sides[gauge]
        bracket = (-1, 0.0, 0.0, level)  # around the latest change of sign: step, low, high, level
        for k in range(len(starts)):
            step, span = terms[k], spans[k]
            if kind == DISTANCE and _clearance(step, a, b, span, level, side) > 0:
                continue
            far = fast = 0.0
            for axis in range(3):
                far += abs(step[a, axis, 0]) + abs(step[b, axis, 0])
                fast += abs(step[a, axis, 2]) + abs(step[b, axis, 2])
            low, look, turned = 0.0, 1, False
            before = _gauges(step, a, b, low, span)
            while look <= SAMPLES:
                high = span * look / SAMPLES
                after = _gauges(step, a, b, high, span)
                # Looking at the turning point too catches a graze that is over between looks.
                turned = kind == DISTANCE and not turned and before[1] * after[1] < 0
                if turned:
                    high = _root(step, a, b, span, RANGE_RATE, 0.0, low, high)
                    after = _gauges(step, a, b, high, span)
                else:
                    look += 1
                noise = NOISE * level + 1e-15 * far
                if kind == RANGE_RATE:
                    noise = NOISE * (after[0] * fast + 0.01 * after[2] * far)
                new = math.copysign(1.0, after[kind] - level)
                if (before[kind] - level) * new < 0:
                    bracket = (k, low, high, level)
                if abs(after[kind] - level) > noise and new != side:
                    if bracket[0] < 0:  # these steps began within the noise
                        bracket = (k, low, high, level + new * noise)
                    j, early, late, mark = bracket
                    if count < len(found):
                        dt = _root(terms[j], a, b, spans[j], kind, mark, early, late)
                        found[count, 0], found[count, 1] = starts[j] + dt, gauge
                        found[count, 2], found[count, 3] = new, side
                    count, side, bracket = count + 1, new, (-1, 0.0, 0.0, level)
                low, before = high, after
    return count


@inlined
def _blend(knots: Array, k: int, column: int, weights: tuple[float, ...]) -> float:
    first, second = knots[k, :, column], knots[k + 1, :, column]
    total = weights[0] * (second[0] - first[0])
    total += weights[1] * first[1] + weights[2] * first[2] + weights[3] * first[3]
    return total + weights[4] * second[1] + weights[5] * second[2] + weights[6] * second[3]


@inner
def _height(
    steps: Steps, body: int, times: Array, knots: Array, k: int, i: int, s: float, offset: Array
) -> tuple[float, float]:
    """The squared distance and r·v of grain i from a body, a fraction s through step k."""
    h = times[k + 1] - times[k]
    j = _find(steps.starts, times[k] + s * h)
    dt = times[k] - steps.starts[j] + s * h
    place, pace = hermite(s, h, POSITION), hermite(s, h, VELOCITY)
    r2 = rv = 0.0
    for axis in range(3):
        column = axis * BLOCK + i
        x, v, _ = _read(steps.terms[j], body, ORIGIN, axis, dt, steps.spans[j])
        offset[axis] = x = knots[k, 0, column] - x + _blend(knots, k, column, place)
        r2, rv = r2 + x * x, rv + x * (_blend(knots, k, column, pace) - v)
    return r2, rv


@entry
def land(
    steps: Steps, body: int, radius: float, times: Array, knots: Array, landings: Array, ends: Array
) -> None:
    """Note where a block's grains first reach a body, in rows of (time, body, offset).

    `ends` is scratch, for the body's position and velocity at both ends of a step.
    """
    for k in range(len(times) - 1):
        t, h = times[k], times[k + 1] - times[k]
        for end in range(2):
            j = _find(steps.starts, times[k + end])
            for axis in range(3):
                dt = times[k + end] - steps.starts[j]
                x, v, _ = _read(steps.terms[j], body, ORIGIN, axis, dt, steps.spans[j])
                ends[end, axis], ends[end, 3 + axis] = x, v
        far = abs(ends[0, 0]) + abs(ends[0, 1]) + abs(ends[0, 2])
        skin = (radius * (1 - NOISE) - 1e-15 * far) ** 2
        for i in range(BLOCK):
            r2 = v2 = before = after = 0.0
            for axis in range(3):
                column = axis * BLOCK + i
                x, v = knots[k, 0, column] - ends[0, axis], knots[k, 1, column] - ends[0, 3 + axis]
                before, v2 = before + x * v, v2 + v * v
                x = knots[k + 1, 0, column] - ends[1, axis]
                v = knots[k + 1, 1, column] - ends[1, 3 + axis]
                after, r2, v2 = after + x * v, r2 + x * x, v2 + v * v
            under = r2 < skin
            grazing = before < 0 < after and math.sqrt(r2) - h * math.sqrt(v2) < radius
            if landings[i, 0] <= t or not (under or grazing):
                continue
            # Bisect for the lowest point until a moment under the surface turns up, then for
            # the first such moment.
            low, high = 0.0, 1.0
            for _ in range(52):
                s = 0.5 * (low + high)
                r2, rv = _height(steps, body, times, knots, k, i, s, ends[2])
                if r2 < skin or (not under and rv > 0):
                    high, under = s, under or r2 < skin
                else:
                    low = s
            if under and t + high * h < landings[i, 0]:
                landings[i, 0], landings[i, 1] = t + high * h, body
                for axis in range(3):
                    landings[i, 2 + axis] = ends[2, axis] * radius / math.sqrt(r2)


@entry
def carry_grains(
    landings: Array, body: int, order: int, t: Array, carried: Array, out: Array
) -> None:
    """Give the grains that lie on a body its motion, `carried[time, axis]`."""
    for row in range(len(t)):
        for i in range(len(landings)):
            if landings[i, 0] <= t[row] and landings[i, 1] == body:
                for axis in range(3):
                    offset = landings[i, 2 + axis] if order == 0 else 0.0
                    out[row, i, axis] = carried[row, axis] + offset
