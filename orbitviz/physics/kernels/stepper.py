"""The adaptive Gauss–Radau stepper, for bodies and for blocks of grains alike."""

import math

from orbitviz.physics.kernels import tables as at
from orbitviz.physics.kernels.laws import push
from orbitviz.physics.kernels.native import entry, inlined, inner, summing
from orbitviz.physics.kernels.radau import INNER, NODES, TO_POSITION, TO_POWERS, TO_VELOCITY
from orbitviz.physics.kernels.rigid import turn, weigh
from orbitviz.physics.kernels.tables import (
    BLOCK,
    BOOST,
    PULL,
    SHIFT,
    A,
    B,
    D,
    Dynamics,
    Steps,
    V,
    X,
)
from orbitviz.physics.model.checks import Array, Indices

PACE = 0.14  # a step, over the time in which the acceleration changes
GRAIN_PACE = 0.175  # the same for grains, where memory counts for more than the last digit
APPROACH = 0.3  # the longest step, over the time to reach or fall onto anything with mass
OPENING = 0.05  # the same for a first step, which has no last one to judge by
DEFECT = 1e-9  # the most that the polynomial may miss the acceleration at the step's end
SETTLED = 1e-32  # squared relative error at which the iteration stops


@inner
def _place_sources(model: Dynamics, past: Steps, t: float, dt: float) -> None:
    """Read the sources' positions and velocities at t + dt from their dense output."""
    k, above = 0, len(past.starts)
    while above - k > 1:
        middle = (k + above) // 2
        k, above = (middle, above) if past.starts[middle] - t <= dt else (k, middle)
    dt += t - past.starts[k]
    s = dt / past.spans[k]
    for source in range(len(model.sources)):
        for axis in range(3):
            c = past.terms[k, model.sources[source], axis]
            x = v = 0.0
            for power in range(INNER, -1, -1):
                x = x * s + c[3 + power] * (1 / ((power + 1) * (power + 2)))
                v = v * s + c[3 + power] * (1 / (power + 1))
            model.places[source, axis] = c[0] + (c[1] + dt * (c[2] + dt * x))
            model.places[source, 3 + axis] = c[2] + dt * v


@inner
def _pull_grains(w: Array, places: Array, spheres: Array) -> None:
    for source in range(len(places)):
        sx, sy, sz, gm = places[source, 0], places[source, 1], places[source, 2], spheres[source, 0]
        soft2 = spheres[source, 2]
        for i in range(BLOCK):
            dx = (sx - w[X, i]) - w[SHIFT, i]
            dy = (sy - w[X, BLOCK + i]) - w[SHIFT, BLOCK + i]
            dz = (sz - w[X, 2 * BLOCK + i]) - w[SHIFT, 2 * BLOCK + i]
            r2 = dx * dx + dy * dy + dz * dz + soft2
            pull = gm / (r2 * math.sqrt(r2)) if w[at.LIVE, i] else 0.0
            w[PULL, i] += pull * dx
            w[PULL, BLOCK + i] += pull * dy
            w[PULL, 2 * BLOCK + i] += pull * dz


@inlined
def _gap(w: Array, i: int, j: int) -> float:
    """Subtracting the large parts first keeps close pairs exact far from the origin."""
    return (w[X, j] - w[X, i]) + (w[SHIFT, j] - w[SHIFT, i])


@inlined
def _accelerate(w: Array, model: Dynamics, past: Steps, t: float, dt: float) -> None:
    """Fill PULL for the state in SHIFT and BOOST, at time t + dt."""
    n = w.shape[1] // 3
    for k in range(w.shape[1]):
        w[PULL, k] = 0.0
    if len(model.sources):
        _place_sources(model, past, t, dt)
        _pull_grains(w, model.places, model.spheres)
    for pair in range(len(model.pairs)):
        # Telling the compiler that no index is negative saves a test at each use.
        i, j = max(model.pairs[pair, 0], 0), max(model.pairs[pair, 1], 0)
        dx, dy, dz = _gap(w, i, j), _gap(w, n + i, n + j), _gap(w, 2 * n + i, 2 * n + j)
        r2 = dx * dx + dy * dy + dz * dz + model.pulls[pair, 2]
        inverse_cube = 1 / (r2 * math.sqrt(r2))
        i, j = max(model.pairs[pair, 2], 0), max(model.pairs[pair, 3], 0)
        on_i, on_j = model.pulls[pair, 0] * inverse_cube, model.pulls[pair, 1] * inverse_cube
        w[PULL, i] += on_i * dx
        w[PULL, n + i] += on_i * dy
        w[PULL, 2 * n + i] += on_i * dz
        w[PULL, j] -= on_j * dx
        w[PULL, n + j] -= on_j * dy
        w[PULL, 2 * n + j] -= on_j * dz
    if len(model.forces):
        push(w, model.forces, model.settings, model.mail, t, dt)
    if len(model.clumps):
        turn(w, model.clumps, model.members)
    if len(model.riders):
        _carry(w, model.riders)


@inner
def _carry(w: Array, riders: Indices) -> None:
    """Give riders the acceleration of what they ride on."""
    n = w.shape[1] // 3
    for row in range(len(riders)):
        for axis in range(3):
            w[PULL, axis * n + riders[row, 0]] = w[PULL, axis * n + riders[row, 1]]


@inner
def _survey(w: Array, model: Dynamics) -> tuple[float, bool]:
    """Set WEIGHT. Return the shortest time for anything to reach or fall onto a mass, so that
    no step leaps over an encounter, and whether a grain is under a surface."""
    n, rate2, buried = w.shape[1] // 3, 0.0, False
    for i in range(n):
        w[at.GROSS, i] = 0.0
    for pair in range(len(model.pairs)):
        i, j, r2, v2 = model.pairs[pair, 0], model.pairs[pair, 1], 0.0, 0.0
        for axis in range(3):
            p, q = axis * n + i, axis * n + j
            r2 += ((w[X, q] - w[X, p]) + (w[at.X_LOW, q] - w[at.X_LOW, p])) ** 2
            v2 += (w[V, q] - w[V, p]) ** 2
        r2 += model.pulls[pair, 2]
        on_i, on_j = model.pulls[pair, 0] / r2, model.pulls[pair, 1] / r2
        w[at.GROSS, model.pairs[pair, 2]] += abs(on_i)
        w[at.GROSS, model.pairs[pair, 3]] += abs(on_j)
        rate2 = max(rate2, max(v2 / r2, (abs(on_i) + abs(on_j)) / math.sqrt(r2)))
    for source in range(len(model.sources)):
        gm, radius = abs(model.spheres[source, 0]), model.spheres[source, 1]
        for i in range(n):
            r2 = v2 = 0.0
            for axis in range(3):
                r2 += (model.places[source, axis] - w[X, axis * n + i]) ** 2
                v2 += (model.places[source, 3 + axis] - w[V, axis * n + i]) ** 2
            if w[at.LIVE, i]:
                buried |= r2 < radius * radius
                r2 += model.spheres[source, 2]
                w[at.GROSS, i] += gm / r2
                rate2 = max(rate2, max(v2, gm / math.sqrt(r2)) / r2)
    for row in range(len(model.forces)):
        i = model.forces[row, 1]
        size = math.sqrt(w[A, i] ** 2 + w[A, n + i] ** 2 + w[A, 2 * n + i] ** 2)
        w[at.PEAK, i] = max(w[at.PEAK, i], size)
        w[at.GROSS, i] += model.settings[row, at.PARTS]
    if len(model.clumps):
        rate2 = max(rate2, weigh(w, model.clumps, model.members))
    for i in range(n):
        # Where forces cancel, what is left is mostly rounding, and no scale to judge errors by.
        least = 0.1 * w[at.GROSS, i] + 1e-3 * w[at.PEAK, i] + 1e-70
        size = math.sqrt(w[A, i] ** 2 + w[A, n + i] ** 2 + w[A, 2 * n + i] ** 2)
        w[at.WEIGHT, i] = w[at.WEIGHT, n + i] = w[at.WEIGHT, 2 * n + i] = 1 / max(size, least)
    for row in range(len(model.riders)):
        for axis in range(3):
            w[at.WEIGHT, axis * n + model.riders[row, 0]] = w[at.WEIGHT, model.riders[row, 1]]
    return 1 / math.sqrt(rate2), buried


@inner
def _predict(w: Array, ratio: float) -> None:
    """Guess D by carrying on the last step's polynomial, for a step `ratio` times as long."""
    for node in range(INNER):
        s = 1 + ratio * NODES[node]
        for k in range(w.shape[1]):
            ahead = now = 0.0
            for power in range(INNER - 1, -1, -1):
                ahead = (ahead + w[B + power, k]) * s
                now += w[B + power, k]
            w[D + node, k] = ahead - now if ratio else 0.0


@inlined
def _move(w: Array, node: int, h: float, with_velocity: bool) -> None:
    """Integrate the polynomial up to a node, into SHIFT and BOOST."""
    s = NODES[node]
    for k in range(w.shape[1]):
        bend = 0.0
        for j in range(INNER):
            bend += TO_POSITION[node, j] * w[D + j, k]
        small = h * (s * w[at.V_LOW, k] + h * (bend + 0.5 * s * s * w[A, k])) + w[at.X_LOW, k]
        w[SHIFT, k] = s * h * w[V, k] + small
    if with_velocity:
        for k in range(w.shape[1]):
            gain = 0.0
            for j in range(INNER):
                gain += TO_VELOCITY[node, j] * w[D + j, k]
            w[BOOST, k] = s * h * w[A, k] + (h * gain + w[at.V_LOW, k])


@summing
def _correct(w: Array, node: int) -> float:
    """Take PULL as the node's acceleration. Return the squared relative change."""
    change = 0.0
    for k in range(w.shape[1]):
        new = w[PULL, k] - w[A, k]
        change += ((new - w[D + node, k]) * w[at.WEIGHT, k]) ** 2
        w[D + node, k] = new
    return change


@inner
def _solve(w: Array, model: Dynamics, past: Steps, t: float, h: float) -> None:
    """Sweep the nodes until D settles, then fill B, and SHIFT, BOOST and PULL for the end."""
    change = before = 0.0
    node, sweeps = 0 if h else INNER, 0
    while True:
        _move(w, node, h, node == INNER or len(model.forces) + len(model.clumps) > 0)
        _accelerate(w, model, past, t, NODES[node] * h)
        if node == INNER:
            break
        change += _correct(w, node)
        node += 1
        if node == INNER:
            sweeps += 1
            # The changes shrink geometrically, so the next one can be foreseen.
            settled = change <= SETTLED or change * change <= SETTLED * before
            stuck = sweeps > 2 and not change < before
            if not (settled or stuck or sweeps == 12):
                node, before, change = 0, change, 0.0
    for power in range(INNER):
        for k in range(w.shape[1]):
            total = 0.0
            for j in range(INNER):
                total += TO_POWERS[power, j] * w[D + j, k]
            w[B + power, k] = total


@inner
def _judge(w: Array, h: float, pace: float) -> tuple[float, float]:
    """The step's error over what is allowed, and the factor by which the next may be longer.

    The time scale from acceleration, jerk and snap sets the pace. The error is the gap between
    the polynomial and the true acceleration at the end, which exposes a jump anywhere in the step.
    """
    n, rate2, error2 = w.shape[1] // 3, 0.0, 0.0
    for i in range(n):
        a2 = jerk2 = snap2 = miss2 = v2 = 0.0
        for axis in range(3):
            k = axis * n + i
            rise = jerk = snap = 0.0
            for power in range(INNER):
                rise += w[B + power, k]
                jerk += (power + 1) * w[B + power, k]
                snap += (power + 1) * power * w[B + power, k]
            a2, jerk2, snap2 = a2 + w[PULL, k] ** 2, jerk2 + jerk**2, snap2 + snap**2
            miss2, v2 = miss2 + (w[PULL, k] - w[A, k] - rise) ** 2, v2 + w[V, k] ** 2
        if not miss2 < math.inf:
            return math.inf, 0.25
        a2 = max(a2, 1 / w[at.WEIGHT, i] ** 2)
        rate2 = max(rate2, (jerk2 + math.sqrt(a2 * snap2)) / (2 * a2))
        # A jump passes once the step is too short for it to matter to the velocity.
        error2 = max(error2, miss2 / (DEFECT**2 * a2 + (1e-13 / h) ** 2 * v2))
    factor = min(pace / math.sqrt(rate2), math.sqrt(math.sqrt(math.sqrt(0.2 / math.sqrt(error2)))))
    return math.sqrt(error2), min(max(factor, 0.25), 4.0)


@inner
def _commit(w: Array) -> None:
    """Move to the step's end, keeping what each sum loses to rounding."""
    for k in range(w.shape[1]):
        x, v = w[X, k] + w[SHIFT, k], w[V, k] + w[BOOST, k]
        w[at.X_LOW, k], w[at.V_LOW, k] = w[SHIFT, k] - (x - w[X, k]), w[BOOST, k] - (v - w[V, k])
        w[X, k], w[V, k], w[A, k] = x, v, w[PULL, k]


@inner
def _store(w: Array, terms: Array) -> None:
    n = len(terms)
    for i in range(n):
        for axis in range(3):
            c, k = terms[i, axis], axis * n + i
            c[0], c[1], c[2], c[3] = w[X, k], w[at.X_LOW, k], w[V, k], w[A, k]
            for power in range(INNER):
                c[4 + power] = w[B + power, k]


@inner
def _tie(w: Array, knot: Array, s: float, h: float) -> None:
    """Write a knot: the present state, and the jerk a fraction s through the step just solved."""
    for k in range(w.shape[1]):
        jerk = 0.0
        for power in range(INNER - 1, -1, -1):
            jerk = jerk * s + (power + 1) * w[B + power, k]
        knot[0, k], knot[1, k], knot[2, k], knot[3, k] = w[X, k], w[V, k], w[A, k], jerk / h


@entry
def advance(
    w: Array, clock: Array, model: Dynamics, past: Steps, out: Steps, knots: Array
) -> tuple[int, int]:
    """Step until END or until `out` is full. Return the number of steps, and why no more.

    Bodies leave their polynomials in `out.terms`. Grains, which read the bodies from `past`, leave
    the end of step k in `knots[k + 1]`, and pause when one is under a surface. A LAST_STEP of zero
    says that the state has been changed from outside.
    """
    t, end = clock[at.NOW], clock[at.END]
    if clock[at.LAST_STEP] == 0:
        for k in range(w.shape[1]):
            w[A, k] = 0.0
        _predict(w, 0.0)
        _solve(w, model, past, t, 0.0)  # a step of no length finds the acceleration
        _commit(w)
    count = 0
    while count < len(out.starts) and t < end:
        encounter, buried = _survey(w, model)
        if buried and count:
            break
        shortest = 1e-15 * t + 1e-24 * clock[at.LONGEST]
        if not APPROACH * encounter > shortest:
            return count, at.STALLED
        h = (APPROACH if clock[at.LAST_STEP] else OPENING) * encounter
        h = min(h, min(clock[at.STEP], clock[at.LONGEST]))
        while True:
            h = max(h, shortest)
            forced = h == shortest
            arrival = min(t + h, end)
            h = arrival - t  # exact, so the clock never drifts
            ratio = h / clock[at.LAST_STEP]
            _predict(w, ratio if ratio < 5 else 0.0)
            _solve(w, model, past, t, h)
            error, factor = _judge(w, h, GRAIN_PACE if len(knots) else PACE)
            if forced and error == math.inf:
                return count, at.NOT_FINITE
            if forced or error <= 1:
                break
            clock[at.LAST_STEP] = 0.0
            h *= min(factor, 0.7)
        out.starts[count], out.spans[count] = t, h
        if len(knots) == 0:
            _store(w, out.terms[count])
        elif t == clock[at.BEGIN]:
            _tie(w, knots[0], 0.0, h)
        _commit(w)
        if len(knots):
            _tie(w, knots[count + 1], NODES[INNER], h)
        t = clock[at.NOW] = arrival
        clock[at.STEP], clock[at.LAST_STEP] = h * factor, h
        count += 1
    return count, at.PAUSED
