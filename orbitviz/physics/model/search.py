"""Aiming and optimising, by trying one run after another."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import pairwise

from orbitviz.physics.model.api import public
from orbitviz.support import notices
from orbitviz.support.errors import InputError

Function = Callable[[float], float]

_PIECES = 32
_GLANCES = 6  # pieces of a range, each of which must have been tried before a dip is trusted
_SURVEY = 128  # pieces of a range that has several dips
_MOST_DIPS = 8


@public
def solve(error: Function, low: float, high: float, *, otherwise: str | None = None) -> float:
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
    jump = None
    if error(low) * error(high) <= 0:
        jump = float(brentq(error, low, high, xtol=tolerance))
        if abs(error(jump)) <= 1e-3 * abs(error(low) - error(high)):
            return jump
    even = [low + (high - low) * i / _PIECES for i in range(_PIECES + 1)]
    for tries in (even, [low, *_scattered(low, high, _PIECES), high]):
        for a, b in _brackets(error, tries):
            root = float(brentq(error, a, b, xtol=tolerance))
            if abs(error(root)) <= 1e-6 * abs(error(a) - error(b)):
                return root
    if jump is not None:
        notices.tell(
            f"ov.solve found no zero. The error jumps across it at {jump:g}, so that is the "
            "answer given. For a true zero, search another range.",
            about="a jump",
        )
        return jump
    nearest = min(even, key=lambda x: abs(error(x)))
    raise InputError(
        otherwise
        or f"The error never passes zero from {low:g} to {high:g}. The nearest that it came was "
        f"{error(nearest):g}, at {nearest:g}. Search around there, or change the set-up."
    )


@public
def minimise(cost: Function, low: float, high: float) -> float:
    """Find where a function is least. If it shows several dips, the deepest is searched for.

    Args:
        cost: a function of one number, which returns another.
        low, high: the range to search, in whatever unit `cost` takes.

    Example:
        >>> round(ov.minimise(lambda r: 1 / (2 * r**2) - 1 / r, 0.2, 5), 6)
        1.0
    """
    if not low < high:
        raise InputError(f"There is nothing to search from {low!r} to {high!r}. Swap them.")
    tried: dict[float, float] = {}

    def noted(x: float) -> float:
        if x not in tried:
            tried[x] = cost(x)
        return tried[x]

    def glance(places: Sequence[float]) -> list[tuple[float, float]]:
        """Try some more, and give the neighbours of every dip so far, the deepest first."""
        for x in places:
            try:
                noted(x)
            except (InputError, ArithmeticError, ValueError):
                continue  # it need not have a value far from its dip
        return _dips(tried, low, high)

    best, piece = _bottom(noted, low, high), (high - low) / _GLANCES
    seen = {int((x - low) / piece) for x in tried}
    unseen = [x for i, x in enumerate(_scattered(low, high, _GLANCES)) if i not in seen]
    if len(glance(unseen)) <= 1 and noted(best) <= min(tried.values()) + _noise(tried):
        return best
    dips = glance(_scattered(low, high, _SURVEY))
    for a, b in dips[:_MOST_DIPS]:
        other = _bottom(noted, a, b)
        if noted(other) < noted(best) - _noise(tried) or math.isnan(noted(best)):
            best = other
    if len(dips) > _MOST_DIPS:
        notices.tell(
            f"ov.minimise met {len(dips)} dips from {low:g} to {high:g}, and may have missed the "
            "deepest. Search a narrower range.",
            about="many dips",
        )
    return best


def _bottom(cost: Function, low: float, high: float) -> float:
    from scipy.optimize import minimize_scalar

    options = {"xatol": 1e-8 * (high - low)}
    return float(minimize_scalar(cost, bounds=(low, high), method="bounded", options=options).x)


def _scattered(low: float, high: float, pieces: int) -> list[float]:
    """A place in each piece of a range, so uneven that no period can fall in step with them."""
    shares = (0.1 + 0.8 * ((i + 1) ** 2 * math.sqrt(2) % 1) for i in range(pieces))
    return [low + (high - low) * (i + share) / pieces for i, share in enumerate(shares)]


def _brackets(error: Function, tries: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Pairs on either side of zero, in order. A dip towards zero may hide one between tries."""
    for i, (a, b) in enumerate(pairwise(tries)):
        if error(a) * error(b) <= 0:
            yield a, b
            continue
        before = tries[max(i - 1, 0)]
        side = math.copysign(1.0, error(a))
        left, here, right = (side * error(x) for x in (before, a, b))
        if (here <= left and here < right) or (b == tries[-1] and right < here):
            bottom = _bottom(partial(_signed, error, side), *sorted((before, b)))
            if side * error(bottom) <= 0:
                yield before, bottom


def _signed(error: Function, side: float, x: float) -> float:
    return side * error(x)


def _noise(tried: dict[float, float]) -> float:
    """The least difference of cost that counts."""
    costs = sorted(cost for cost in tried.values() if math.isfinite(cost)) or [0.0]
    return 1e-6 * (costs[3 * len(costs) // 4] - costs[0]) + 1e-9 * abs(costs[0])


def _dips(tried: dict[float, float], low: float, high: float) -> list[tuple[float, float]]:
    """The tries on either side of each dip that is more than noise, the deepest first."""
    places = [low, *sorted(x for x, cost in tried.items() if math.isfinite(cost)), high]
    costs, noise = [math.inf, *(tried[x] for x in places[1:-1]), math.inf], _noise(tried)
    bottoms, turn, falling = [], 0, True
    for i, cost in enumerate(costs):
        onward = costs[turn] - cost if falling else cost - costs[turn]
        if onward > 0:
            turn = i
        elif onward < -noise:
            bottoms += [turn] * falling
            turn, falling = i, not falling
    return [(places[i - 1], places[i + 1]) for i in sorted(bottoms, key=costs.__getitem__)]
