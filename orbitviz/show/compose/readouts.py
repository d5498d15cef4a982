"""The strip of running numbers beneath the views."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from orbitviz.art.text.fitting import fitted
from orbitviz.picture import Mark, Text
from orbitviz.show.compose.page import Page, rows_of
from orbitviz.show.model import numbers
from orbitviz.show.model.readings import Readout
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import extremes
from orbitviz.show.model.timeline import Timeline


class Strip:
    """Live readouts, each in a place of its own so that no number shifts its neighbours."""

    _ROW, _GAP = 46.0, 56.0

    def __init__(
        self, page: Page, readouts: Sequence[Readout], timeline: Timeline, roster: Roster
    ) -> None:
        self._page, self._timeline, self._readouts = page, timeline, readouts
        self._windows = [timeline.window(readout.span) for readout in readouts]
        self._dials, self._labels, widths = [], [], []
        for readout in readouts:
            start, end = readout.span.times(timeline.duration)
            values = extremes(roster, readout.series, start, end).bounds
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
        rows = rows_of(widths, self._GAP, page.inner)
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
