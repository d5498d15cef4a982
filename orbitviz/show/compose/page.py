"""The page that text is set on, and how a band of it is shared out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from orbitviz.art.text import lettering
from orbitviz.art.themes import Theme
from orbitviz.show.compose.layout import margin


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


def rows_of(widths: Sequence[float], gap: float, room: float) -> list[list[int]]:
    """Indices dealt into as few rows as hold them, as evenly as will fit."""
    for count in range(1, len(widths) + 1):
        each = math.ceil(len(widths) / count)
        rows = [list(range(i, min(i + each, len(widths)))) for i in range(0, len(widths), each)]
        if each == 1 or all(sum(widths[i] + gap for i in row) - gap <= room for row in rows):
            return rows
    return []
