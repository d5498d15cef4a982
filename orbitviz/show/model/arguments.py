"""Checks a script's arguments against their annotations, at the line that gave them.

Most are not used until a frame is drawn, when an error could no longer point to that line.
"""

import functools
import inspect
import math
from collections.abc import Callable
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from orbitviz.art.text.proofreading import mistakes
from orbitviz.show.model import wording
from orbitviz.support.errors import InputError

T = TypeVar("T", bound=type)
Words = str | Callable[[float], str]  # fixed, or a function of simulated time
Reader = Callable[[str, Any], Any]  # from the argument's name and its value


def positive(what: str, value: float) -> float:
    if not 0 < value < math.inf:
        raise InputError(f"{what} must be a number above zero, not {value!r}.")
    return float(value)


def _number(what: str, value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, Real) or math.isnan(value):
        advice = " Write a quantity in SI, as in 2 * km." if isinstance(value, str) else ""
        raise InputError(f"{what} must be a number, not {value!r:.60}.{advice}")
    return value


def _figures(what: str, value: Any) -> int:
    if _number(what, value) not in range(18):
        raise InputError(f"{what} must be a whole number from 0 to 17, not {value!r}.")
    return int(value)


def _text(what: str, value: Any) -> str:
    if not isinstance(value, str | Real):
        kind = "a function" if callable(value) else f"{value!r:.60}"
        raise InputError(f"{what} must be text in quotes, not {kind}.")
    wording.tell(mistakes(str(value)), as_typed=True)
    return str(value)


def words(what: str, value: Any) -> Words:
    return value if callable(value) else _text(what, value)


def _optional(read: Reader) -> Reader:
    return lambda what, value: None if value is None else read(what, value)


_READERS: dict[Any, Reader] = {float: _number, int: _figures, str: _text, Words: words}
_READERS |= {kind | None: _optional(read) for kind, read in _READERS.items()}


def _checking(name: str, method: Callable[..., Any]) -> Callable[..., Any]:
    signature = inspect.signature(method)

    @functools.wraps(method)
    def call(*ordered: Any, **named: Any) -> Any:
        try:
            given = signature.bind(*ordered, **named)
        except TypeError as error:
            takes = ", ".join(list(signature.parameters)[1:])
            raise InputError(f"{name}: {error}. It takes: {takes}.") from None
        for key, value in given.arguments.items():
            if read := _READERS.get(signature.parameters[key].annotation):
                given.arguments[key] = read(f"{name}: {key}", value)
        return method(*given.args, **given.kwargs)

    return call


def checked(cls: T) -> T:
    """Make a class's constructor and public methods refuse numbers and text that are not."""
    for name, method in inspect.getmembers(cls, inspect.isfunction):
        if name == "__init__" or not name.startswith("_"):
            label = cls.__name__ if name == "__init__" else f"{cls.__name__.lower()}.{name}"
            setattr(cls, name, _checking(label, method))
    return cls
