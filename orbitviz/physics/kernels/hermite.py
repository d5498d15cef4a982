"""The polynomial that joins two knots."""

from typing import Any

import numpy as np

from orbitviz.physics.kernels.native import inner

# These are numpy's integers, since numba compiles a kernel anew for each plain constant passed.
_ORDERS: Any = np.arange(2, dtype=np.int64)
POSITION, VELOCITY = _ORDERS


@inner
def hermite(s: float, h: float, order: int) -> tuple[float, ...]:
    """The polynomial of degree 7 through two knots, or its first or second derivative: the
    weights of x₁ − x₀, then of velocity, acceleration and jerk at the first knot and the second."""
    s2, s3, s4, s5 = s * s, s * s * s, (s * s) * (s * s), (s * s) * (s * s * s)
    if order == 0:
        unit, powers = 1.0, (s, s2, s3, s4, s5, s3 * s3, s3 * s4)
    elif order == 1:
        unit, powers = 1 / h, (1.0, 2 * s, 3 * s2, 4 * s3, 5 * s4, 6 * s5, 7 * s3 * s3)
    else:
        unit, powers = 1 / (h * h), (0.0, 2.0, 6 * s, 12 * s2, 20 * s3, 30 * s4, 42 * s5)
    p1, p2, p3, p4, p5, p6, p7 = powers
    v, a, j = unit * h, unit * h * h / 2, unit * h * h * h / 6
    return (
        unit * (35 * p4 - 84 * p5 + 70 * p6 - 20 * p7),
        v * (p1 - 20 * p4 + 45 * p5 - 36 * p6 + 10 * p7),
        a * (p2 - 10 * p4 + 20 * p5 - 15 * p6 + 4 * p7),
        j * (p3 - 4 * p4 + 6 * p5 - 4 * p6 + p7),
        v * (-15 * p4 + 39 * p5 - 34 * p6 + 10 * p7),
        a * (5 * p4 - 14 * p5 + 13 * p6 - 4 * p7),
        j * (-p4 + 3 * p5 - 3 * p6 + p7),
    )
