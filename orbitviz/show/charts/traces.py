"""Draws what lies within a plot's axes: lines, dots and their names."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL
from orbitviz.picture import Array, Box, Color, Mark, Rect, Stroke, Text
from orbitviz.show.charts.panel import INSET
from orbitviz.show.model.numbers import Series
from orbitviz.show.model.styles import Paint
from orbitviz.show.model.timeline import Span
from orbitviz.support.tracebacks import calling_line


@dataclass(frozen=True)
class Item:
    x: Series | Array | None  # None: the time, or from edge to edge if y is fixed
    y: Series | Array
    label: str
    paint: Paint
    span: Span
    stroke: float  # its width; 0 for dots alone
    dashed: bool = False
    line: str = field(default_factory=calling_line)

    def at(self, t: float) -> tuple[Array, Array]:
        """The x and y of one that moves."""
        with np.errstate(all="ignore"):
            x, y = (part(t) if callable(part) else t for part in (self.x, self.y))
        return np.array([x], dtype=float), np.array([y], dtype=float)


class Trace(NamedTuple):
    """An item in shares of its axes. One that is fixed has no times."""

    times: Array
    shares: Array
    now: Callable[[float], Array]


def uncrowded(marks: list[Mark], font: str | None) -> list[Mark]:
    """Labels go on top, and one fades away as it nears an earlier one."""
    placed: list[tuple[Text, float]] = []
    for text in (mark for mark in marks if isinstance(mark, Text)):
        right = text.x + lettering.width(text.text, text.size, font=font)
        gaps = [
            max(text.x - end, other.x - right, abs(text.y - other.y) - 0.9 * text.size)
            for other, end in placed
        ]
        if (room := min([3.0, *gaps])) > 0:
            placed.append((replace(text, opacity=text.opacity * room / 3), right))
    return [*(mark for mark in marks if not isinstance(mark, Text)), *(text for text, _ in placed)]


def _clipped(shares: Array) -> Array:
    """A polyline cut to the unit square, with the pen lifted where it is outside or NaN."""
    if ((shares >= -1e-9) & (shares <= 1 + 1e-9)).all():
        return shares
    starts, steps = shares[:-1], np.diff(shares, axis=0)
    with np.errstate(all="ignore"):
        steps = np.where(steps == 0, 1e-300, steps)
        crossings = np.stack([-starts / steps, (1 - starts) / steps])
        enter = np.maximum(crossings.min(axis=0).max(axis=1), 0)[:, None]
        leave = np.minimum(crossings.max(axis=0).min(axis=1), 1)[:, None]
        pieces = np.stack([starts + enter * steps, starts + leave * steps, starts * np.nan], axis=1)
    seen, joined = (enter <= leave)[:, 0], leave[:, 0] == 1
    joined &= np.r_[seen[1:], True][: len(seen)]
    fresh = ~np.concatenate([[False], seen & joined])[:-1]
    return pieces[np.column_stack([seen & fresh, seen, seen & ~joined])]


def item_drawer(
    item: Item, trace: Trace, area: Rect, color: Color, font: str | None
) -> Callable[[float, float], list[Mark]]:
    """A function from simulated time and opacity to an item's marks."""
    (left, top, width, height), times, shares = area, trace.times, trace.shares
    corner, extent, dash = (
        np.array([left, top + height]),
        np.array([width, -height]),
        8.0 * item.dashed,
    )
    whole = corner + extent * _clipped(shares) if item.stroke and not len(times) else shares

    def under(y: float) -> float:
        return min(y + 33, top + height - 2) if y + 12 < top + height else y - 16

    def dot(share: Array, opacity: float, label: str) -> list[Mark]:
        x, y = (corner + extent * share).tolist()
        if not ((share > -1e-6) & (share < 1 + 1e-6)).all():
            if label and len(times) and share[0] > 1 and 0 <= share[1] <= 1:  # say where it went
                start = max(left + width - lettering.width(f"{label} →", SMALL, font=font), left)
                return [Text(f"{label} →", start, under(y), SMALL, color, opacity=opacity)]
            return []
        marks: list[Mark] = [
            Box((x - 13, y - 13, 26, 26), color, 0.3 * opacity, 13.0),
            Box((x - 8, y - 8, 16, 16), color, opacity, 8.0),
        ]
        if label:
            # Below and to the right, clear of a rising curve; it slides in at the edges.
            across = lettering.width(label, SMALL, font=font)
            start = max(min(x + 14, left + width + INSET - across), left + 4)
            marks.append(Text(label, start, under(y), SMALL, color, opacity=opacity))
        return marks

    def draw(t: float, opacity: float) -> list[Mark]:
        if not len(times):
            if item.stroke:
                return [Stroke(whole, color, item.stroke, opacity, dash)]
            labels = [item.label] + [""] * (len(shares) - 1)
            return [
                m for s, label in zip(shares, labels, strict=True) for m in dot(s, opacity, label)
            ]
        now = trace.now(t)
        if not item.stroke:
            return dot(now, opacity, item.label)
        past = _clipped(np.concatenate([shares[: np.searchsorted(times, t)], now[None]]))
        stroke = Stroke(corner + extent * past, color, item.stroke, opacity, dash)
        return [stroke] if item.dashed else [stroke, *dot(now, opacity, "")]

    return draw
