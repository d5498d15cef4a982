"""The compiled part of each force.

A law takes its row's settings, and the body's position and velocity relative to the row's `about`.
It returns an acceleration. Laws are smooth: what switches at a known time is two rows.
"""

import math

from orbitviz.physics import tables as at
from orbitviz.physics.checks import Array, Indices
from orbitviz.physics.native import call_python, inner

Triple = tuple[float, float, float]


@inner
def _thrust(settings: Array, r: Triple, v: Triple, t: float, dt: float) -> Triple:
    thrust, flow, empty, end = settings[0], settings[1], settings[2], settings[3]
    # Counting back from burnout keeps the mass exact where it is smallest.
    size = thrust / (empty + flow * ((end - t) - dt))
    ahead = settings[4] / _length(v) if settings[4] else 0.0
    out = settings[5] / _length(r) if settings[5] else 0.0
    return (
        size * (ahead * v[0] + out * r[0] + settings[6]),
        size * (ahead * v[1] + out * r[1] + settings[7]),
        size * (ahead * v[2] + out * r[2] + settings[8]),
    )


@inner
def _drag(settings: Array, r: Triple, v: Triple) -> Triple:
    strength, level, fade = settings[0], settings[1], settings[2]
    rate = -strength * math.exp((level - _length(r)) * fade) * _length(v)
    return rate * v[0], rate * v[1], rate * v[2]


@inner
def _length(u: Triple) -> float:
    return math.sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2])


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
        if kind == at.THRUST:
            a = _thrust(settings[row], r, v, t, dt)
        elif kind == at.DRAG:
            a = _drag(settings[row], r, v)
        else:
            mail[0] = t + dt
            call_python(forces[row, 3])
            a = mail[7], mail[8], mail[9]
        w[at.PULL, body] += a[0]
        w[at.PULL, n + body] += a[1]
        w[at.PULL, 2 * n + body] += a[2]
