"""The part of the page that a view has at one moment."""

from dataclasses import dataclass

from orbitviz.picture import Rect


@dataclass(frozen=True)
class Cell:
    rect: Rect  # all that it is drawn in
    safe: Rect  # where its subject and its corner notes go, clear of all that floats over it
    clear: Rect  # where its labels may go, but for the covers
    covers: tuple[Rect, ...] = ()  # insets and charts that lie over it
    level: int = 0
    backed: bool = False
    settled: float = 1.0  # the opacity of its words, which wait until it has stopped moving in


def depth_in(rect: Rect, x: float, y: float) -> float:
    """How far inside its nearest edge a point is; negative outside."""
    left, top, width, height = rect
    return min(x - left, left + width - x, y - top, top + height - y)
