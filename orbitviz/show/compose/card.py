"""The closing card, which sets each reading beside theory."""

from collections.abc import Sequence

from orbitviz.art.text.fitting import SMALL, fitted
from orbitviz.picture import Box, Mark, Text
from orbitviz.show.compose.page import Page, rows_of
from orbitviz.show.model.readings import Reading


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
            self._rows = rows_of(self._widths, self._GAP, page.inner)
            self._heights = [
                138.0 if any(self._theory[i] for i in r) else 104.0 for r in self._rows
            ]
        self._spacing = 5.0 if self._narrow else self._GAP
        while sum(self._heights) + self._spacing * len(self._heights) > 460:  # leave the views room
            del self._rows[-1], self._heights[-1]
        self.left_out = readings[sum(map(len, self._rows)) :]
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
        verdict = page.theme.color({True: "green", False: "red", None: "grey"}[reading.agrees])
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
        return reading.theory_text
    source = f"{reading.formula} =" if reading.formula else "theory:"
    return f"{source} {reading.expect_text} {'✓' if reading.agrees else '✗'}"
