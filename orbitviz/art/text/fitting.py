"""Fits text into a width: shrunk, wrapped or cut short."""

from functools import lru_cache
from typing import Self

from orbitviz.art.text import lettering
from orbitviz.art.text.wrapping import wrap

SMALL = 27.0  # 1/40 of the page's height: nothing is set smaller


class Line(str):
    """One line of a text, which it remembers."""

    whole = ""

    @classmethod
    def of(cls, whole: str, words: str) -> Self:
        line = cls(words)
        line.whole = whole
        return line


class Cut(Line):
    """A line that was cut short, as against one whose author ended it with an ellipsis."""


def whole(line: str) -> str:
    """The text that it came from, as that was written."""
    return line.whole if isinstance(line, Line) else line


@lru_cache(maxsize=512)
def fitted(
    text: str, size: float, width: float, most_lines: int, bold: bool, font: str | None
) -> tuple[tuple[str, ...], float]:
    """Lines and their size: shrunk as far as `SMALL` to fit, and past that cut short."""

    def too_wide(line: str) -> bool:  # a formula is never broken
        return lettering.has_maths(line) and lettering.width(line, size, bold, font) > width

    lines = wrap(text, size, width, bold, font)
    while (len(lines) > most_lines or any(map(too_wide, lines))) and size > SMALL:
        size = max(size - 2, SMALL)
        lines = wrap(text, size, width, bold, font)
    if len(lines) == 2 <= most_lines and "\n" not in text:  # evened out, no word is left alone
        half = lettering.width(text, size, bold, font) / 2
        even = wrap(text, size, min(half + 4 * size, width), bold, font)
        lines = even if len(even) == 2 else lines
    kept: list[str] = []
    for count, line in enumerate(lines[:most_lines], 1):
        if too_wide(line) or count == most_lines < len(lines):
            start = lettering.plain(line) if too_wide(line) else line
            kept.append(Cut.of(text, wrap(start, size, width - size, bold, font)[0] + "…"))
        else:
            kept.append(Line.of(text, line))
    return tuple(kept), size


def squeezed(
    text: str, size: float, width: float, bold: bool, font: str | None
) -> tuple[tuple[str, ...], float]:
    """On one line if shrinking will do it, or else on two."""
    lines, size = fitted(text, size, width, 1, bold, font)
    return fitted(text, size, width, 2, bold, font) if isinstance(lines[-1], Cut) else (lines, size)


def one_line(text: str, size: float, width: float, font: str | None) -> tuple[str, float]:
    """As it is if it fits, or else shrunk or cut short."""
    if lettering.width(text, size, font=font) <= width:
        return text, size
    (line,), size = fitted(text.replace("\n", " "), size, width, 1, False, font)
    return line, size
