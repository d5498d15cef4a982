"""The bands of text above and below the views: heading, readouts, closing card and captions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.art.themes import Theme
from orbitviz.picture import Box, Cue, Mark, Text
from orbitviz.show.compose.layout import SMALL, fitted, margin, squeezed
from orbitviz.show.model import numbers
from orbitviz.show.model.readings import Reading
from orbitviz.show.model.roster import Paint
from orbitviz.show.model.timeline import Span, Timeline
from orbitviz.support import quantities


@dataclass(frozen=True)
class Page:
    width: float
    theme: Theme
    font: str | None

    @property
    def left(self) -> float:
        return margin(self.width)

    @property
    def inner(self) -> float:
        return self.width - 2 * self.left

    def measure(self, text: str, size: float, bold: bool = False) -> float:
        return lettering.width(text, size, bold, self.font)


@dataclass(frozen=True)
class Readout:
    label: str
    series: numbers.Series
    unit: str
    decimals: int | None
    paint: Paint
    span: Span


class Heading:
    """The title and chapter on the left; on the right a clock that says when time is bent."""

    def __init__(
        self, page: Page, title: str, chapters: Sequence[Cue], timeline: Timeline, unit: str | None
    ) -> None:
        self._page, self._timeline, self._chapters = page, timeline, chapters
        self._dial, clock_width = None, 0.0
        if unit is not None:
            # Enough digits for the clock to tick a few times a second in the slowest motion.
            slowest = min(timeline.pace(t) for t in timeline.samples(200).tolist())
            decimals = math.ceil(-math.log10(slowest / quantities.factor(unit) / 3))
            whole = numbers.Dial.for_values(timeline.samples(2), unit, digits=3)
            decimals = min(max(decimals, whole.decimals), whole.decimals + 4)
            self._dial = numbers.Dial(
                unit, whole.decimals if whole.power else decimals, whole.power
            )
            clock_width = page.measure(self._dial(timeline.duration), 34) + page.measure("t = ", 34)
        self._clock_width = clock_width
        self._stacked = page.width < 1300
        room = page.inner - (0 if self._stacked else clock_width + 260)
        self._lines, self._size = squeezed(title, 40.0, room, True, page.font)
        self._title_width = max((page.measure(x, self._size, True) for x in self._lines), default=0)
        self._room = room - self._title_width - 28
        self._baseline = 58.0 + 32 * max(len(self._lines) - 1, 0)
        self.height = self._baseline + 22 + 42 * (self._stacked and unit is not None)

    def marks(self, film: float, t: float) -> list[Mark]:
        page, y = self._page, self._baseline
        ink, grey = page.theme.color("ink"), page.theme.color("grey")
        marks: list[Mark] = [
            Text(line, page.left, 58.0 + 32 * i, self._size, ink, bold=True)
            for i, line in enumerate(self._lines)
        ]
        for cue in self._chapters:
            opacity = self._timeline.presence((cue.start, cue.end), film)
            if opacity > 0 and page.measure(cue.text, 32) < self._room:
                x = page.left + self._title_width + 28
                marks.append(Text(cue.text, x, y, 32.0, grey, opacity=opacity))
        if self._dial is None:
            return marks
        right, y = page.width - page.left, y + 44 * self._stacked
        marks.append(Text("t =", right - self._clock_width, y, 34.0, grey))
        marks.append(Text(self._dial(t), right, y, 34.0, ink, "right"))
        slowness = self._timeline.slowness(t)
        if self._timeline.held(film):
            state = "paused" if 0 < t < self._timeline.duration else ""
        else:
            state = f"slowed {numbers.round_down(1.05 * slowness):,.0f}×" if slowness > 2 else ""
        if state:
            accent = page.theme.color("cyan")
            marks.append(Text(state, right - self._clock_width - 24, y, SMALL, accent, "right"))
        return marks


def _rows(widths: Sequence[float], gap: float, room: float) -> list[list[int]]:
    """Indices dealt into as few rows as hold them, as evenly as will fit."""
    for count in range(1, len(widths) + 1):
        each = math.ceil(len(widths) / count)
        rows = [list(range(i, min(i + each, len(widths)))) for i in range(0, len(widths), each)]
        if each == 1 or all(sum(widths[i] + gap for i in row) - gap <= room for row in rows):
            return rows
    return []


class Strip:
    """Live readouts, each in a place of its own so that no number shifts its neighbours."""

    _ROW, _GAP = 46.0, 56.0

    def __init__(self, page: Page, readouts: Sequence[Readout], timeline: Timeline) -> None:
        self._page, self._timeline, self._readouts = page, timeline, readouts
        self._windows = [timeline.window(readout.span) for readout in readouts]
        self._dials, self._labels, widths = [], [], []
        for readout in readouts:
            start, end = readout.span.times(timeline.duration)
            values = numbers.sample(readout.series, timeline.samples(80).clip(start, end))
            dial = numbers.Dial.for_values(values, readout.unit)
            if readout.decimals is not None:
                dial = replace(dial, decimals=readout.decimals)
            known = values[np.isfinite(values)].tolist() or [math.nan]
            widest = max(page.measure(dial(v), 32) for v in (min(known), max(known)))
            self._dials.append(dial)
            (label,), size = fitted(
                readout.label or " ", 29, page.inner - 14 - widest, 1, False, page.font
            )
            self._labels.append((label, size))
            widths.append(page.measure(label, size) + 14 + widest)
        rows = _rows(widths, self._GAP, page.inner)
        self.height = self._ROW * len(rows)
        self._slots = {}
        for down, row in enumerate(rows):
            x = (page.width - sum(widths[i] + self._GAP for i in row) + self._GAP) / 2
            for i in row:
                self._slots[i] = x, x + widths[i], self._ROW * down + 42
                x += widths[i] + self._GAP

    def marks(self, top: float, film: float, t: float, opacity: float) -> list[Mark]:
        marks: list[Mark] = []
        theme = self._page.theme
        for i, readout in enumerate(self._readouts):
            left, right, y = self._slots[i]
            if (seen := opacity * self._timeline.presence(self._windows[i], film)) > 0:
                value, color = self._dials[i](float(readout.series(t))), readout.paint.color
                label, size = self._labels[i]
                marks.append(Text(label, left, top + y, size, theme.color("grey"), opacity=seen))
                marks.append(
                    Text(value, right, top + y, 32, theme.color(color), "right", opacity=seen)
                )
        return marks


class Card:
    """The closing card: a tile for each reading, with theory beneath. It covers nothing, since
    the views make room for it."""

    _GAP, _PAD = 14.0, 18.0

    def __init__(self, page: Page, readings: Sequence[Reading]) -> None:
        self._page, self._readings = page, readings
        self._narrow = page.width < 900
        self._theory = [_theory(reading) for reading in readings]
        self._widths = [
            2 * self._PAD
            + max(
                page.measure(r.label, SMALL), page.measure(r.text, 40, True), page.measure(t, SMALL)
            )
            for r, t in zip(readings, self._theory, strict=True)
        ]
        if self._narrow:
            self._rows = [[i] for i in range(len(readings))]
            self._heights = [76.0 if theory else 46.0 for theory in self._theory]
        else:
            self._rows = _rows(self._widths, self._GAP, page.inner)
            self._heights = [
                138.0 if any(self._theory[i] for i in r) else 104.0 for r in self._rows
            ]
        self._spacing = 5.0 if self._narrow else self._GAP
        while sum(self._heights) + self._spacing * len(self._heights) > 460:  # leave the views room
            del self._rows[-1], self._heights[-1]
        self.height = sum(self._heights) + self._spacing * len(self._heights)

    def marks(self, top: float, opacity: float) -> list[Mark]:
        page, marks = self._page, []
        for row, height in zip(self._rows, self._heights, strict=True):
            top += self._spacing
            spare = page.inner - sum(self._widths[i] + self._GAP for i in row) + self._GAP
            x = page.left
            for i in row:
                width = self._widths[i] + spare / len(row)
                marks += self._tile(i, x, top, width, height, opacity)
                x += width + self._GAP
            top += height
        return marks

    def _tile(
        self, i: int, x: float, y: float, width: float, height: float, opacity: float
    ) -> list[Mark]:
        page, reading, room = self._page, self._readings[i], width - 2 * self._PAD + 1
        ink, grey = page.theme.color("ink"), page.theme.color("grey")
        verdict = page.theme.color("green" if reading.agrees else "red")
        if self._narrow:
            right = x + width - self._PAD
            taken = page.measure(reading.text, 29, True) + 16
            lines = [
                (reading.label, x + self._PAD, 33, SMALL, grey, "left", max(room - taken, 60)),
                (reading.text, right, 33, 29.0, ink, "right", room),
                (self._theory[i], right, 66, SMALL, verdict, "right", room),
            ]
        else:
            middle = x + width / 2
            lines = [
                (reading.label, middle, 37, SMALL, grey, "centre", room),
                (reading.text, middle, 83, 40.0, ink, "centre", room),
                (self._theory[i], middle, 121, SMALL, verdict, "centre", room),
            ]
        marks: list[Mark] = [Box((x, y, width, height), page.theme.color("panel"), opacity, 8.0)]
        for words, at, down, size, color, align, most in lines:
            if words:
                (words,), size = fitted(words, size, most, 1, color is ink, page.font)
                marks.append(Text(words, at, y + down, size, color, align, color is ink, opacity))  # type: ignore[arg-type]
        return marks


def _theory(reading: Reading) -> str:
    if reading.expect is None:
        return ""
    source = f"{reading.formula} =" if reading.formula else "theory:"
    return f"{source} {reading.expect_text} {'✓' if reading.agrees else '✗'}"


class Captions:
    """A band as tall as the longest caption needs, so that the views never move for one."""

    def __init__(self, page: Page, cues: Sequence[Cue], timeline: Timeline) -> None:
        self._page, self._timeline = page, timeline
        most = 2 if page.width > 1300 else 3 if page.width > 900 else 5
        size = 36.0 if page.width > 1300 else 30.0 if page.width > 900 else SMALL
        self._set = [
            (cue, *fitted(cue.text, size, page.inner, most, False, page.font)) for cue in cues
        ]
        self.height = max(
            (1.25 * size * len(lines) + 22 for _, lines, size in self._set), default=0
        )

    def marks(self, top: float, film: float) -> list[Mark]:
        marks: list[Mark] = []
        middle, ink = self._page.width / 2, self._page.theme.color("ink")
        for cue, lines, size in self._set:
            if (opacity := self._timeline.presence((cue.start, cue.end), film)) > 0:
                first = top + 8 + (self.height - 1.25 * size * (len(lines) - 1)) / 2 + 0.33 * size
                for i, line in enumerate(lines):
                    y = first + 1.25 * size * i
                    marks.append(Text(line, middle, y, size, ink, "centre", opacity=opacity))
        return marks
