"""Turns what users pass into clean numbers and vectors, or says what is wrong with it."""

import math
from numbers import Integral, Real
from pathlib import PurePath
from typing import Any

import numpy as np
import numpy.typing as npt

from orbitviz.support import files, notices
from orbitviz.support.errors import InputError

Array = npt.NDArray[np.float64]
Indices = npt.NDArray[np.int64]
Vector = npt.ArrayLike

# Cubes of lengths and squares of accelerations must stay inside the range of a float.
LARGEST = 1e60


class LeftOut:
    """A default that no one could pass by mistake, as they could None. `help` shows its meaning."""

    def __init__(self, meaning: str) -> None:
        self._meaning = meaning

    def __repr__(self) -> str:
        return f"<{self._meaning}>"


def number(what: str, value: Any) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, Real) or not abs(float(value)) <= LARGEST:
        raise InputError(
            f"{what} is {value!r}. Give a finite number in SI units, at most {LARGEST:g} in size."
        )
    return float(value)


def positive(what: str, value: Any) -> float:
    if number(what, value) <= 0:
        raise InputError(f"{what} is {float(value):g}. It must be more than zero.")
    return float(value)


def not_negative(what: str, value: Any) -> float:
    if number(what, value) < 0:
        raise InputError(f"{what} is {float(value):g}. It must be zero or more.")
    return float(value)


def whole(what: str, value: Any, least: int = 1, most: float = math.inf) -> int:
    exact = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if not exact or not least <= int(value) <= most:
        span = f"of {least:,} or more" if math.isinf(most) else f"from {least:,} to {most:,}"
        raise InputError(f"{what} is {value!r}. Give a whole number {span}.")
    return int(value)


def text(what: str, value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{what} is {value!r}. Give some text in quotes.")
    return value


def vectors(what: str, value: Any, ranks: tuple[int, ...] = (1, 2)) -> Array:
    """A read-only copy whose last axis is x, y, z. Pairs get z = 0."""
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError):
        array = np.empty(0)
    if array.ndim not in ranks or array.shape[-1] not in (2, 3):
        form = "(x, y) or (x, y, z)" if ranks == (1,) else "rows of (x, y) or (x, y, z)"
        raise InputError(f"{what} is {_brief(value)}. Give {form}, as numbers in SI units.")
    if not (np.abs(array) <= LARGEST).all():
        raise InputError(
            f"{what} is {_brief(value)}. Each part must be finite, at most {LARGEST:g} in size."
        )
    if array.shape[-1] == 2:
        array = np.concatenate([array, np.zeros((*array.shape[:-1], 1))], axis=-1)
    array.flags.writeable = False
    return array


def vector(what: str, value: Any) -> Array:
    return vectors(what, value, ranks=(1,))


def _brief(value: Any) -> str:
    shown = " ".join(repr(value).split())
    return shown if len(shown) <= 80 else f"{shown[:77]}..."


def look(name: str, given: object) -> None:
    """Mention a missing file now. A show refuses it, but only when the run is over."""
    if isinstance(given, str | PurePath) and "." in str(given) and not files.find(str(given)):
        notices.tell(f"There is no file {str(given)!r} for the look of {name!r}. Check the path.")
