"""The page that text is set on, and how a band of it is shared out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from orbitviz.art.text import lettering
from orbitviz.art.themes import Theme
from orbitviz.picture import Box, Mark, Text
from orbitviz.show.compose.layout import margin

PLATE = 0.8  # its opacity
_ALIGNS = {"left": 0.0, "centre": 0.5, "right": 1.0}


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

    def plated(self, marks: list[Mark], gap: float = 0.0) -> list[Mark]:
        """With a plate behind each line of words, to be read over a planet or a path. It is unseen
        on the empty sky. Words less than `gap` apart share one."""
        lines: list[list[float]] = []  # baseline, left, right, size and opacity
        for text in (mark for mark in marks if isinstance(mark, Text)):
            width = self.measure(text.text, text.size, text.bold)
            left = text.x - width * _ALIGNS[text.align]
            for line in lines:
                if line[0] == text.y and max(left - line[2], line[1] - left - width) < gap:
                    line[1:] = (
                        min(line[1], left),
                        *map(max, line[2:], (left + width, text.size, text.opacity)),
                    )
                    break
            else:
                lines.append([text.y, left, left + width, text.size, text.opacity])
        sky = self.theme.color("background")
        plates = [
            Box(
                (left - 14, y - 0.96 * em, right - left + 28, 1.25 * em), sky, PLATE * opacity, 10.0
            )
            for y, left, right, em, opacity in lines
        ]
        return [*plates, *marks]


def faded(marks: list[Mark], opacity: float) -> list[Mark]:
    if opacity >= 1:
        return marks
    return [replace(mark, opacity=mark.opacity * opacity) for mark in marks] if opacity > 0 else []


def rows_of(widths: Sequence[float], gap: float, room: float) -> list[list[int]]:
    """Indices dealt into as few rows as hold them, as evenly as will fit."""
    for count in range(1, len(widths) + 1):
        each = math.ceil(len(widths) / count)
        rows = [list(range(i, min(i + each, len(widths)))) for i in range(0, len(widths), each)]
        if each == 1 or all(sum(widths[i] + gap for i in row) - gap <= room for row in rows):
            return rows
    return []
