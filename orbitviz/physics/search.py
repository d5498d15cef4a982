"""Aiming and optimising, by trying one run after another."""

from collections.abc import Callable
from functools import cache

from orbitviz.errors import InputError


def solve(
    error: Callable[[float], float], low: float, high: float, *, otherwise: str | None = None
) -> float:
    """The value from `low` to `high` at which `error` is zero; it must change sign between them.

    `otherwise` is the message for when it does not.
    """
    from scipy.optimize import brentq

    error = cache(error)
    if not error(low) * error(high) <= 0:
        raise InputError(
            otherwise
            or f"No solution is bracketed: the error is {error(low):g} at {low:g} and "
            f"{error(high):g} at {high:g}. Give two ends at which its signs differ."
        )
    return float(brentq(error, low, high, xtol=1e-12 * abs(high - low)))


def minimise(cost: Callable[[float], float], low: float, high: float) -> float:
    """The value from `low` to `high` at which `cost` is least, if it has one dip there."""
    from scipy.optimize import minimize_scalar

    if not low < high:
        raise InputError(f"There is nothing to search from {low!r} to {high!r}. Swap them.")
    options = {"xatol": 1e-8 * (high - low)}
    return float(minimize_scalar(cost, bounds=(low, high), method="bounded", options=options).x)
