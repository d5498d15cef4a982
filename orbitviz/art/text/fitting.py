"""Fits text into a width: shrunk, wrapped or cut short."""

from functools import lru_cache

from orbitviz.art.text import lettering

SMALL = 27.0  # 1/40 of the page's height: nothing is set smaller


class Cut(str):
    """A line that was cut short, as against one whose author ended it with an ellipsis."""


@lru_cache(maxsize=512)
def fitted(
    text: str, size: float, width: float, most_lines: int, bold: bool, font: str | None
) -> tuple[tuple[str, ...], float]:
    """Lines and their size: shrunk as far as `SMALL` to fit, and past that cut short."""
    lines = lettering.wrap(text, size, width, bold, font)
    while len(lines) > most_lines and size > SMALL:
        size = max(size - 2, SMALL)
        lines = lettering.wrap(text, size, width, bold, font)
    if len(lines) > most_lines:
        last = lettering.wrap(lines[most_lines - 1], size, width - size, bold, font)[0]
        return (*lines[: most_lines - 1], Cut(last + "…")), size
    if len(lines) == 2 and "\n" not in text:  # even them out, so no word is left alone
        half = lettering.width(text, size, bold, font) / 2
        even = lettering.wrap(text, size, min(half + 4 * size, width), bold, font)
        lines = even if len(even) == 2 else lines
    return tuple(lines), size


def squeezed(
    text: str, size: float, width: float, bold: bool, font: str | None
) -> tuple[tuple[str, ...], float]:
    """On one line if shrinking will do it, or else on two."""
    lines, size = fitted(text, size, width, 1, bold, font)
    cut = lines and lines[-1].endswith("…")
    return fitted(text, size, width, 2, bold, font) if cut else (lines, size)
