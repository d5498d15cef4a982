"""Bars that grow and shrink with the film: energies, speeds, budgets."""

from dataclasses import dataclass

import numpy as np

from orbitviz.art import themes
from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, fitted
from orbitviz.art.themes import Theme
from orbitviz.picture import Array, Box, Mark, Rect, Text
from orbitviz.show.charts.panel import INSET, Chart, Drawer
from orbitviz.show.model import numbers
from orbitviz.show.model.api import public
from orbitviz.show.model.arguments import checked
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import extremes
from orbitviz.show.model.styles import Paint, Subject
from orbitviz.show.model.timeline import During, Span, Timeline, When
from orbitviz.show.model.vectors import clamp
from orbitviz.support.guesses import Guessed
from orbitviz.support.unit_systems import InUnits

_LEAST_ROW, _MOST_ROW = 31.0, 96.0
_LARGE = 33.0  # the size of the words, where there is room


@dataclass(frozen=True)
class _Bar:
    label: str
    value: numbers.Series
    paint: Paint
    span: Span


class BarPanel(Chart):
    def __init__(self, roster: Roster, title: str, unit: str) -> None:
        super().__init__(roster, title, unit)
        self.bars: list[_Bar] = []
        self._bounds: list[Array] = []

    def sample(self, timeline: Timeline) -> None:
        self._bounds = [
            extremes(self.roster, bar.value, *bar.span.times(timeline.duration)).bounds.ravel()
            for bar in self.bars
        ]

    def left_out(self, rect: Rect, theme: Theme, font: str | None) -> list[str]:
        """The labels of the bars for which there is no room."""
        room = _room(rect, self.backing(rect, [], theme, font)[1])
        return [bar.label for bar in self.bars[int(room / _LEAST_ROW) :]]

    def laid_out(self, timeline: Timeline, rect: Rect, theme: Theme, font: str | None) -> Drawer:
        fixed, top = self.backing(rect, [], theme, font)
        room = _room(rect, top)
        bars = self.bars[: int(room / _LEAST_ROW)]
        row = min(room / max(len(bars), 1), _MOST_ROW)
        top += (room - row * len(bars)) / 2
        values = np.concatenate([[0.0], *self._bounds[: len(bars)]])
        values = values[np.isfinite(values)]
        low, high = float(values.min()), float(values.max())
        dial = numbers.Dial.for_values(values, self.unit)
        widest = max((lettering.width(b.label, _LARGE, font=font) for b in bars), default=0)
        em = _LARGE if row > 56 and widest < 0.3 * rect[2] else SMALL
        names = [fitted(b.label or " ", em, 0.42 * rect[2], 1, False, font)[0][0] for b in bars]
        left = (
            rect[0]
            + INSET
            + 16
            + max((lettering.width(n, em, font=font) for n in names), default=0)
        )
        right = rect[0] + rect[2] - INSET
        figures = max(lettering.width(dial.number(v), em, font=font) for v in (low, high))
        gain = max(right - figures - 16 - left, 4.0) / ((high - low) or 1.0)
        zero, ink = left - low * gain, theme.color("ink")
        windows = [timeline.window(bar.span) for bar in bars]
        track, span = theme.color("rule"), gain * (high - low)
        axis = Box((zero - 1, top, 2.0, row * len(bars)), theme.color("grey"))

        def draw(film: float, t: float) -> list[Mark]:
            marks = list(fixed)
            for i, bar in enumerate(bars):
                if (opacity := timeline.presence(windows[i], film)) > 0:
                    value, y = float(bar.value(t)), top + row * (i + 0.5)
                    known = value if np.isfinite(value) else 0.0
                    color, length = theme.color(bar.paint.color), gain * clamp(known, low, high)
                    shape = (zero + min(length, 0), y - 0.3 * row, abs(length), 0.6 * row)
                    base, figure = y + em / 3, dial.number(value)
                    marks += [
                        Box((left, shape[1], span, shape[3]), track, 0.35 * opacity, 4.0),
                        Box(shape, color, opacity, 3.0),
                        Text(names[i], rect[0] + INSET, base, em, color, opacity=opacity),
                        Text(figure, right, base, em, ink, "right", opacity=opacity),
                    ]
            return [*marks, axis]

        return draw


def _room(rect: Rect, top: float) -> float:
    return max(rect[1] + rect[3] - 10 - top, 0.0)


@public
@checked
class Bars(InUnits, Guessed):
    """A bar chart, made by `Show.bars`. All its bars share one scale and one zero."""

    def __init__(self, panel: BarPanel) -> None:
        self._bars, self._roster = panel.bars, panel.roster
        self._unit = panel.unit

    def bar(
        self,
        label: str,
        value: float | numbers.Series,
        *,
        color: str | Subject | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Add a bar.

        Args:
            label: its name.
            value: a number in SI, or a function of the time in s, for a bar that grows and shrinks.
            color: a theme's colour, "#rrggbb", or a body for its own; by default, the next in turn.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> bars.bar("craft", run.speed(craft), color=craft)
        """
        span, series = self._roster.span(at, until, during), numbers.as_series(value)
        numbers.check_series(series, *span.times(self._roster.duration))
        paint = self._roster.color(color, themes.CYCLE[len(self._bars) % len(themes.CYCLE)])
        self._bars.append(_Bar(label, series, paint, span))
        self._roster.touch()
