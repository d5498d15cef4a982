"""Kernels that thin each mover's knots to those that its path needs, and read the path back.

A mover is a body or a grain. Two knots at one time are a break: the motion before, and after.
"""

import math

from orbitviz.physics.kernels.hermite import POSITION, hermite
from orbitviz.physics.kernels.native import entry, inlined, inner
from orbitviz.physics.kernels.radau import INNER
from orbitviz.physics.kernels.tables import KNOT, KNOT_A, KNOT_JERK, KNOT_V, KNOT_X
from orbitviz.physics.model.checks import Array, Indices

ROUNDING = 1e-15  # of a coordinate, after a few operations
PROBES = 3  # dropped knots that a longer interval is held against
WAITING = 12  # the most knots that a mover carries over, from its last kept one on


@inner
def _find(rows: Array, low: int, high: int, t: float) -> int:
    """The last row from `low`, and short of `high`, at or before t."""
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if rows[middle, 0] <= t else (low, middle)
    return low


@inlined
def _bend(rows: Array, i: int, j: int, axis: int, weights: tuple[float, ...]) -> float:
    """The part of the polynomial through two rows that their positions have no share in."""
    v, a, jerk = KNOT_V + axis, KNOT_A + axis, KNOT_JERK + axis
    early = weights[1] * rows[i, v] + weights[2] * rows[i, a] + weights[3] * rows[i, jerk]
    return early + weights[4] * rows[j, v] + weights[5] * rows[j, a] + weights[6] * rows[j, jerk]


@inner
def _spans(rows: Array, i: int, j: int, tolerance: float) -> bool:
    """Whether the polynomial through rows i and j can stand for those between them."""
    start, h = rows[i, 0], rows[j, 0] - rows[i, 0]
    for probe in range(1, PROBES + 1):
        t = start + h * probe / (PROBES + 1)
        k = _find(rows, i + 1, j, t)
        if k + 1 < j and rows[k + 1, 0] - t < t - rows[k, 0]:
            k += 1
        s = (rows[k, 0] - start) / h
        weights = hermite(s, h, POSITION)
        miss2 = pull2 = far = 0.0
        for axis in range(3):
            x = KNOT_X + axis
            moved = weights[0] * (rows[j, x] - rows[i, x]) + _bend(rows, i, j, axis, weights)
            miss2 += (moved - (rows[k, x] - rows[i, x])) ** 2
            pull2 += rows[k, KNOT_A + axis] ** 2
            far += abs(rows[i, x]) + abs(rows[j, x])
        shape = (4 * s * (1 - s)) ** 4  # of the error, which is greatest half way
        if not math.sqrt(miss2) <= tolerance * shape * math.sqrt(pull2) * h * h + ROUNDING * far:
            return False
    return True


@inner
def _reach(rows: Array, i: int, good: int, last: int, tolerance: float) -> int:
    """How far an interval from row i can stretch, beyond `good` and up to `last`."""
    bad, stride = last + 1, 1
    while bad - good > 1:
        j = min(good + stride, last) if bad > last else (good + bad) // 2
        if _spans(rows, i, j, tolerance):
            good, stride = j, 2 * stride
        else:
            bad = j
    return good


@inlined
def _copy(source: Array, i: int, target: Array, j: int) -> None:
    for column in range(KNOT):
        target[j, column] = source[i, column]


@inner
def _hold(rows: Array, first: int, last: int, waiting: Array) -> int:
    """Carry over both ends of an unfinished interval, and an even few of the rows between."""
    gap = (rows[last, 0] - rows[first, 0]) / (WAITING - 2)
    held = 0
    for k in range(first, last + 1):
        if k in (first, last) or (held < WAITING - 1 and rows[k, 0] - waiting[held - 1, 0] >= gap):
            _copy(rows, k, waiting, held)
            held += 1
    return held


@entry
def thin(
    fresh: Array,
    sizes: Indices,
    tolerance: float,
    waiting: Array,
    held: Indices,
    kept: Array,
    counts: Indices,
) -> int:
    """Fill `kept` with counts[mover] rows for each mover in turn, and return how many in all.

    Each has sizes[mover] new rows in `fresh`, after WAITING spare ones. The last row that it
    keeps stays in `waiting` until the interval after it is settled.
    """
    total = 0
    for mover in range(len(sizes)):
        rows, before = fresh[mover], total
        i, last = WAITING - held[mover], WAITING + sizes[mover] - 1
        for k in range(held[mover]):
            _copy(waiting[mover], k, rows, i + k)
        good = stop = max(i, WAITING - 1)
        while True:
            while stop < last and rows[stop + 1, 0] > rows[stop, 0]:
                stop += 1
            good = _reach(rows, i, max(good, min(i + 1, last)), stop, tolerance)
            if good == last:
                break
            _copy(rows, i, kept, total)
            i, total, stop = good, total + 1, max(stop, good)
        if i < last and rows[i, 0] == rows[last, 0]:
            _copy(rows, i, kept, total)
            i, total = last, total + 1
        held[mover], counts[mover] = _hold(rows, i, last, waiting[mover]), total - before
    return total


@entry
def gather_grains(
    times: Array, knots: Array, begin: float, landings: Array, fresh: Array, sizes: Indices
) -> None:
    """Turn a block's knots into rows for `thin`. A grain needs none past the step that lands it."""
    width = knots.shape[2] // 3
    skip = 0 if times[0] == begin else 1  # the last slice ended on the first
    for i in range(len(sizes)):
        sizes[i] = 0
        for k in range(skip, len(times)):
            if times[max(k - 1, 0)] > landings[i, 0]:
                break
            row = WAITING + sizes[i]
            fresh[i, row, 0] = times[k]
            for order in range(4):
                for axis in range(3):
                    fresh[i, row, KNOT_X + 3 * order + axis] = knots[k, order, axis * width + i]
            sizes[i] += 1


@inner
def _tie(step: Array, t: float, dt: float, span: float, row: Array) -> None:
    """Write the knot at time t, which is dt into one body's step."""
    s, row[0] = dt / span, t
    for axis in range(3):
        c = step[axis]
        x = v = a = jerk = 0.0
        for power in range(INNER, -1, -1):
            x = x * s + c[3 + power] / ((power + 1) * (power + 2))
            v = v * s + c[3 + power] / (power + 1)
            jerk = jerk * s + a
            a = a * s + c[3 + power]
        row[KNOT_X + axis] = c[0] + (c[1] + dt * (c[2] + dt * x))
        row[KNOT_V + axis], row[KNOT_A + axis] = c[2] + dt * v, a
        row[KNOT_JERK + axis] = jerk / span


@inlined
def _breaks(end: Array, step: Array, span: float, h: float, tolerance: float) -> bool:
    """Whether a body's step fails to carry on from `end`, which closes an interval of h."""
    jump = allowed = 0.0
    for axis in range(3):
        v, a, jerk = end[KNOT_V + axis], end[KNOT_A + axis], end[KNOT_JERK + axis]
        jump += abs(step[axis, 2] - v) / h + abs(step[axis, 3] - a)
        jump += abs(step[axis, 4] / span - jerk) * h / 10
        allowed += tolerance * abs(a) + ROUNDING * abs(v) / h
    return jump > allowed


@entry
def gather_bodies(
    starts: Array,
    spans: Array,
    terms: Array,
    count: int,
    tolerance: float,
    fresh: Array,
    sizes: Indices,
) -> None:
    """Turn the first `count` steps into rows for `thin`: the start of each, and its end too
    where a kick, a landing or a change of force parts it from the next."""
    for i in range(len(sizes)):
        row = WAITING
        for k in range(count):
            _tie(terms[k, i], starts[k], 0.0, spans[k], fresh[i, row])
            row += 1
            if k + 1 < len(starts):
                h = starts[k + 1] - starts[k]
                _tie(terms[k, i], starts[k + 1], h, spans[k], fresh[i, row])
                row += _breaks(fresh[i, row], terms[k + 1, i], spans[k + 1], h, tolerance)
        sizes[i] = row - WAITING


@inlined
def _travel(rows: Array, k: int, axis: int, h: float) -> float:
    """From row k to the next. Where the positions tell no more than the rates do, as over a very
    short time, it comes from the rates, so that rounding stays out of the derivatives."""
    x, v, a, jerk = KNOT_X + axis, KNOT_V + axis, KNOT_A + axis, KNOT_JERK + axis
    bend = (rows[k, a] - rows[k + 1, a]) / 10 + h * (rows[k, jerk] + rows[k + 1, jerk]) / 120
    summed = h * ((rows[k, v] + rows[k + 1, v]) / 2 + h * bend)
    travel = rows[k + 1, x] - rows[k, x]
    return float(summed if abs(travel - summed) <= ROUNDING * abs(rows[k, x]) else travel)


@entry
def sample(rows: Array, firsts: Indices, order: int, t: Array, out: Array) -> None:
    """Fill out[time, mover, axis]. A mover's rows run from its entry in `firsts` to the next."""
    place = 0  # neighbours often keep the same knots, so the last interval is tried first
    for row in range(len(t)):
        start = end = math.nan
        weights = hermite(0.0, 1.0, order)
        for mover in range(len(firsts) - 1):
            first, last = firsts[mover], firsts[mover + 1] - 1
            k = first + place
            if not (k < last and rows[k, 0] <= t[row] < rows[k + 1, 0]):
                k = _find(rows, first, last + 1, t[row])
                place = k - first
            if k == last:
                for axis in range(3):
                    out[row, mover, axis] = rows[k, KNOT_X + 3 * order + axis]
                continue
            if rows[k, 0] != start or rows[k + 1, 0] != end:
                start, end = rows[k, 0], rows[k + 1, 0]
                weights = hermite((t[row] - start) / (end - start), end - start, order)
            for axis in range(3):
                x, bend = rows[k, KNOT_X + axis], _bend(rows, k, k + 1, axis, weights)
                if order:
                    out[row, mover, axis] = weights[0] * _travel(rows, k, axis, end - start) + bend
                else:
                    travel = rows[k + 1, KNOT_X + axis] - x
                    out[row, mover, axis] = x + (weights[0] * travel + bend)
