"""Vectors as tuples, which kernels can make without allocating."""

import math

from orbitviz.physics.kernels.native import inner

Triple = tuple[float, float, float]


@inner
def add(u: Triple, times: float, v: Triple) -> Triple:
    return u[0] + times * v[0], u[1] + times * v[1], u[2] + times * v[2]


@inner
def cross(u: Triple, v: Triple) -> Triple:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@inner
def dot(u: Triple, v: Triple) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@inner
def norm(u: Triple) -> float:
    return math.sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2])
