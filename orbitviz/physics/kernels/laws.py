"""The compiled part of each force.

A law takes its row's settings, and the body's position and velocity relative to the row's `about`.
It returns an acceleration. Laws are smooth: what switches at a known time is two rows.
"""

import math

from orbitviz.physics.kernels import tables as at
from orbitviz.physics.kernels.native import call_python, inner
from orbitviz.physics.kernels.triples import Triple, add, cross, dot, norm
from orbitviz.physics.model.checks import Array, Indices


@inner
def _thrust(settings: Array, r: Triple, v: Triple, t: float, dt: float) -> Triple:
    thrust, flow, empty, end = settings[0], settings[1], settings[2], settings[3]
    # Counting back from burnout keeps the mass exact where it is smallest.
    size = thrust / (empty + flow * ((end - t) - dt))
    ahead = settings[4] / norm(v) if settings[4] else 0.0
    out = settings[5] / norm(r) if settings[5] else 0.0
    return (
        size * (ahead * v[0] + out * r[0] + settings[6]),
        size * (ahead * v[1] + out * r[1] + settings[7]),
        size * (ahead * v[2] + out * r[2] + settings[8]),
    )


@inner
def _drag(settings: Array, r: Triple, v: Triple) -> Triple:
    strength, level, fade = settings[0], settings[1], settings[2]
    rate = -strength * math.exp((level - norm(r)) * fade) * norm(v)
    return rate * v[0], rate * v[1], rate * v[2]


@inner
def _spread(settings: Array, mail: Array, r: Triple) -> Triple:
    """The gravity of equal uniform balls, less that of a cavity in each."""
    gm, radius, hollow = settings[0], settings[1], settings[5]
    total, parts = (0.0, 0.0, 0.0), 0.0
    for k in range(int(settings[6]), int(settings[7]), 3):
        gap = r[0] - mail[k], r[1] - mail[k + 1], r[2] - mail[k + 2]
        distance = norm(gap)
        outer = distance if distance > radius else radius
        pull = gm / (outer * outer * outer)
        total, parts = add(total, -pull, gap), parts + pull * distance
        if hollow:
            gap = gap[0] - settings[2], gap[1] - settings[3], gap[2] - settings[4]
            distance = norm(gap)
            ratio = hollow / (radius * (distance if distance > hollow else hollow))
            total = add(total, gm * ratio * ratio * ratio, gap)
    settings[at.PARTS] = abs(parts)
    return total


@inner
def _hold(
    settings: Array,
    on_rod: bool,
    x: Triple,
    shift: Triple,
    v: Triple,
    a: Triple,
    t: float,
    dt: float,
) -> Triple:
    """What a rod or a string adds to the acceleration `a` of a body at x + shift.

    The anchor (settings 8 to 10, with its low part in 11 to 13 and its time in 14) is carried from
    step to step just as a body is, so that a short string stays exact far from the origin.
    """
    axis, spin, length = (settings[0], settings[1], settings[2]), settings[3], settings[7]
    if t != settings[14]:
        anchor = settings[8], settings[9], settings[10]
        moved = _swing(anchor, axis, spin * (t - settings[14]))
        for k in range(3):
            small = moved[k] + settings[11 + k]
            settings[8 + k] = anchor[k] + small
            settings[11 + k] = small - (settings[8 + k] - anchor[k])
        settings[14] = t
    anchor, low = (
        (settings[8], settings[9], settings[10]),
        (settings[11], settings[12], settings[13]),
    )
    moved = add(low, 1.0, _swing(anchor, axis, spin * dt))
    gap = add(add(x, -1.0, anchor), 1.0, add(shift, -1.0, moved))
    # The velocity and the free acceleration, as the turning frame sees them.
    carried = cross(axis, add(x, 1.0, shift))
    slip = add(v, -spin, carried)
    free = add(a, -spin, cross(axis, add(v, 1.0, slip)))
    distance, size = norm(gap), norm(a) + norm(free)
    settings[at.PARTS] = size
    # What rounding lets stray is damped back, more slowly than anything moves.
    if on_rod:
        along = settings[4], settings[5], settings[6]
        along = add(along, 1.0, _swing(along, axis, spin * (t + dt)))
        rate = 0.5 * math.sqrt(spin * spin + size / (length + distance))
        excess = add(add(free, 2 * rate, slip), rate * rate, gap)
        return cross(along, cross(along, excess))
    whirl = dot(slip, slip) / distance
    rate = 0.5 * math.sqrt((whirl + size) / length)
    pull = dot(add(free, 2 * rate, slip), gap) / distance + rate * rate * (distance - length)
    return add((0.0, 0.0, 0.0), -(pull + whirl) / distance, gap)


@inner
def _swing(u: Triple, axis: Triple, angle: float) -> Triple:
    """How far u moves as it turns about a unit axis."""
    side, half = cross(axis, u), math.sin(0.5 * angle)
    return add(add((0.0, 0.0, 0.0), math.sin(angle), side), 2 * half * half, cross(axis, side))


@inner
def push(w: Array, forces: Indices, settings: Array, mail: Array, t: float, dt: float) -> None:
    """Add each row's acceleration at time t + dt to PULL, in order, after gravity."""
    n = w.shape[1] // 3
    for row in range(len(forces)):
        kind, body, about = forces[row, 0], forces[row, 1], forces[row, 2]
        for axis in range(3):
            k = axis * n + body
            x, shift, speed, boost = w[at.X, k], w[at.SHIFT, k], w[at.V, k], w[at.BOOST, k]
            if about >= 0:  # large parts first, as for gravity
                k = axis * n + about
                x, shift = x - w[at.X, k], shift - w[at.SHIFT, k]
                speed, boost = speed - w[at.V, k], boost - w[at.BOOST, k]
            mail[1 + axis], mail[4 + axis] = x + shift, speed + boost
        r, v = (mail[1], mail[2], mail[3]), (mail[4], mail[5], mail[6])
        own = settings[row]
        if kind == at.THRUST:
            a = _thrust(own, r, v, t, dt)
        elif kind == at.DRAG:
            a = _drag(own, r, v)
        elif kind == at.POWER:
            a = add((0.0, 0.0, 0.0), -own[0] * math.pow(norm(r), own[1] - 2), r)
        elif kind == at.RELATIVITY:
            spin, r2 = cross(r, v), dot(r, r)
            a = add((0.0, 0.0, 0.0), -3 * own[0] * dot(spin, spin) / (r2 * r2 * norm(r)), r)
        elif kind == at.SPREAD:
            a, body = _spread(own, mail, r), forces[row, 3]
        elif kind != at.PYTHON:
            i, j, k = body, n + body, 2 * n + body
            large = w[at.X, i], w[at.X, j], w[at.X, k]
            small = w[at.SHIFT, i], w[at.SHIFT, j], w[at.SHIFT, k]
            so_far = w[at.PULL, i], w[at.PULL, j], w[at.PULL, k]
            a = _hold(own, kind == at.ROD, large, small, v, so_far, t, dt)
        else:
            mail[0] = t + dt
            call_python(forces[row, 3])
            a = mail[7], mail[8], mail[9]
        w[at.PULL, body] += a[0]
        w[at.PULL, n + body] += a[1]
        w[at.PULL, 2 * n + body] += a[2]
