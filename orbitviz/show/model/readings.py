"""Numbers that a show reports: readings, which are results, and readouts, which run."""

import math
import numbers
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from orbitviz.show.model.numbers import Series
from orbitviz.show.model.styles import Paint
from orbitviz.show.model.timeline import Span
from orbitviz.support import quantities
from orbitviz.support.errors import InputError

Value = float | int | bool | str


def plain_value(name: str, value: object) -> Value:
    """`value` as a built-in type that strict JSON can hold."""
    if isinstance(value, np.generic | np.ndarray) and np.ndim(value) == 0:
        value = value.item()
    if isinstance(value, str | bool | int):
        return value
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    raise InputError(
        f"The reading {name!r} must be a finite number, True, False or text, not {value!r:.80}."
    )


@dataclass(frozen=True)
class Reading:
    name: str
    label: str
    value: Value
    unit: str = ""
    expect: Value | None = None
    rel: float = 1e-6
    abs: float = 0.0
    digits: int = 4
    formula: str = ""
    card: bool = True
    no_check: str = ""  # why theory does not apply to this run

    def times(self, size: float) -> "Reading":
        """With its numbers multiplied, as from a world's own units to SI."""

        def scaled(value: Any) -> Any:
            return value if size == 1 or isinstance(value, str | bool | None) else value * size

        return replace(
            self, value=scaled(self.value), expect=scaled(self.expect), abs=scaled(self.abs)
        )

    @property
    def text(self) -> str:
        return self._written(self.value)

    @property
    def expect_text(self) -> str:
        return "" if self.expect is None else self._written(self.expect)

    @property
    def theory_text(self) -> str:
        """What is expected, or why nothing is."""
        return f"no check: {self.no_check}" if self.no_check else self.expect_text

    @property
    def error(self) -> float | None:
        """Relative to what is expected, or absolute where that is zero."""
        if isinstance(self.value, str | bool) or isinstance(self.expect, str | bool | None):
            return None
        return abs(self.value - self.expect) / (abs(self.expect) or 1.0)

    @property
    def agrees(self) -> bool | None:
        if self.expect is None:
            return None
        if isinstance(self.value, str | bool) or isinstance(self.expect, str | bool):
            return self.value == self.expect
        return abs(self.value - self.expect) <= max(self.rel * abs(self.expect), self.abs)

    def _written(self, value: Value) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        if isinstance(value, int) and not self.unit:
            return f"{value:,}"
        residual = self.expect == 0 and abs(value) <= self.abs
        digits = min(self.digits, 2) if residual else self.digits
        return quantities.format_quantity(value, self.unit, digits, steady=value != 0)


@dataclass(frozen=True)
class Readout:
    label: str
    series: Series
    unit: str
    decimals: int | None
    paint: Paint
    span: Span
