"""Aiming and optimising, by trying one run after another."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise

from orbitviz.physics.model.api import public
from orbitviz.support.errors import InputError

_PIECES = 32


@public
def solve(
    error: Callable[[float], float], low: float, high: float, *, otherwise: str | None = None
) -> float:
    """Find where a function passes zero: to aim something, by trying one run after another.

    If its signs at the two ends are alike, the range is searched for the first place where it
    passes through zero rather than jumps.

    Args:
        error: a function of one number, which returns how far that number misses.
        low, high: the range to search, in whatever unit `error` takes.
        otherwise: the message of the `InputError` for when there is no such place.

    Example:
        >>> def miss(radius):
        ...     return ov.Orbit.circular(ov.EARTH, radius).period - 86_164.1
        >>> round(ov.solve(miss, 10_000 * km, 100_000 * km) / km)
        42164
    """
    from scipy.optimize import brentq

    error, tolerance = cache(error), 1e-12 * abs(high - low)
    if error(low) * error(high) <= 0:
        return float(brentq(error, low, high, xtol=tolerance))
    tries = [low + (high - low) * i / _PIECES for i in range(_PIECES + 1)]
    for a, b in pairwise(tries):
        if error(a) * error(b) <= 0:
            root = float(brentq(error, a, b, xtol=tolerance))
            if abs(error(root)) <= 1e-6 * abs(error(a) - error(b)):
                return root
    nearest = min(tries, key=lambda x: abs(error(x)))
    raise InputError(
        otherwise
        or f"The error never passes zero from {low:g} to {high:g}. The nearest that it came was "
        f"{error(nearest):g}, at {nearest:g}. Search around there, or change the set-up."
    )


@public
def minimise(cost: Callable[[float], float], low: float, high: float) -> float:
    """Find where a function is least, if it has one dip in a range.

    Args:
        cost: a function of one number, which returns another.
        low, high: the range to search, in whatever unit `cost` takes.

    Example:
        >>> round(ov.minimise(lambda r: 1 / (2 * r**2) - 1 / r, 0.2, 5), 6)
        1.0
    """
    from scipy.optimize import minimize_scalar

    if not low < high:
        raise InputError(f"There is nothing to search from {low!r} to {high!r}. Swap them.")
    options = {"xatol": 1e-8 * (high - low)}
    return float(minimize_scalar(cost, bounds=(low, high), method="bounded", options=options).x)
