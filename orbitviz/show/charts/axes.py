"""The axes of a chart: round ticks, and where values fall on the page."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.picture import Array
from orbitviz.show.model import numbers
from orbitviz.support import quantities
from orbitviz.support.errors import InputError

Limits = tuple[float, float]


@dataclass(frozen=True)
class Scale:
    """What a script asked of one axis. Its limits are in SI, and may run backwards."""

    name: str  # "x" or "y"
    unit: str
    log: bool
    limits: Limits | None

    def __post_init__(self) -> None:
        quantities.factor(self.unit)
        if self.limits is None:
            return
        try:
            first, last = self.limits
            sound = math.isfinite(first) and math.isfinite(last)
        except (TypeError, ValueError):
            sound = False
        if not sound:
            raise InputError(
                f"{self.name}_range cannot run over {self.limits!r:.60}. Give two finite numbers."
            )
        if first == last or (self.log and min(first, last) <= 0):
            need = (
                "two different ends" if first == last else "ends above zero on a logarithmic axis"
            )
            raise InputError(f"{self.name}_range cannot run {self.worded()}. Give {need}.")

    def worded(self) -> str:
        """Its limits, in its own unit."""
        shown = (end / quantities.factor(self.unit) for end in self.limits or ())
        first, last = (numbers.with_unit(f"{end:,.6g}", self.unit) for end in shown)
        return f"from {first} to {last}"

    @property
    def window(self) -> float:
        """How much its limits take in: in SI, or in powers of ten if it is logarithmic."""
        if self.limits is None:
            return math.inf
        return float(np.ptp(np.log10(self.limits) if self.log else self.limits))

    def restored(self, shown: Array) -> Array:
        """From the measure of `window` to SI."""
        return 10**shown if self.log else shown


@dataclass(frozen=True)
class Axis:
    """Limits are in the unit shown; for a logarithmic axis, they are its powers of ten."""

    factor: float
    log: bool
    low: float
    high: float
    backwards: bool = False

    @classmethod
    def holding(
        cls, values: Array, unit: str, log: bool, limits: Limits | None, tight: bool = False
    ) -> "Axis":
        """An axis over `limits`, or else over `values` with some room to spare."""
        factor = quantities.factor(unit)
        shown = np.asarray(values if limits is None else limits, dtype=float) / factor
        shown = shown[np.isfinite(shown) & ((shown > 0) | (not log))]
        shown = np.log10(shown) if log else shown
        low, high = (float(shown.min()), float(shown.max())) if len(shown) else (0.0, 1.0)
        if high - low <= 1e-9 * max(abs(low), abs(high)):  # a constant: do not magnify its noise
            low, high = low - (abs(low) or 1.0) / 2, high + (abs(high) or 1.0) / 2
        elif limits is None and not tight:
            spare = 0.08 * (high - low)
            from_zero = not log and -1e-9 * high <= low < 0.3 * high
            low, high = 0.0 if from_zero else low - spare, high + spare
        return cls(factor, log, low, high, limits is not None and limits[0] > limits[1])

    def share(self, values: Any) -> Any:
        """0 at its start and 1 at its end. NaN for what it cannot show."""
        shown = values / self.factor
        if self.log:
            shown = np.log10(np.where(shown > 0, shown, np.nan))
        share = (np.where(np.isfinite(shown), shown, np.nan) - self.low) / (self.high - self.low)
        return 1 - share if self.backwards else share

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """At most about `most` ticks, as their shares and their words."""
        span, most = self.high - self.low, max(most, 2)
        if self.log and span >= 0.7:
            stride = math.ceil(span / most)
            leads = (1, 2, 5) if 3 * span <= most or span < 1.3 else (1,)
            powers = range(math.floor(self.low / stride) * stride, math.ceil(self.high) + 1, stride)
            values = [lead * 10.0**power for power in powers for lead in leads]
            words = [_log_words(value) for value in values]
        else:
            low, high = (10**self.low, 10**self.high) if self.log else (self.low, self.high)
            step = numbers.round_down(2.49 * (high - low) / most)
            if math.floor(high / step) <= math.ceil(low / step):
                step = numbers.round_down(0.6 * step)
            values = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
            words = [_linear_words(value, step) for value in values]
        shares = [float(self.share(value * self.factor)) for value in values]
        return [
            tick for tick in sorted(zip(shares, words, strict=True)) if -1e-9 <= tick[0] <= 1 + 1e-9
        ]


def _log_words(value: float) -> str:
    return f"{value:,g}" if 1e-3 < value < 1e5 else numbers.scientific(value)


def _linear_words(value: float, step: float) -> str:
    if value and not 1e-5 < max(abs(value), step) < 1e7:
        return numbers.scientific(value)
    return numbers.fixed(value, max(-math.floor(math.log10(step) + 1e-9), 0) if value else 0)
