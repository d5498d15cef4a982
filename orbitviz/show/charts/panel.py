"""What all charts share: a panel with a heading and a legend."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, fitted
from orbitviz.art.themes import Theme
from orbitviz.picture import Box, Mark, Rect, Text
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Paint
from orbitviz.show.model.timeline import Timeline, Timing
from orbitviz.support import quantities

INSET = 18.0
Drawer = Callable[[float, float], list[Mark]]  # from film time and simulated time
Key = tuple[str, Paint, bool]  # in a legend: its words, its colour, and whether it is dashed


class Chart(ABC):
    def __init__(self, roster: Roster, title: str, unit: str) -> None:
        self.roster, self.title, self.unit = roster, title, roster.unit(unit)
        self.timing = Timing()

    @abstractmethod
    def sample(self, timeline: Timeline) -> None:
        """Find its values, and give a notice of any that it cannot show."""

    @abstractmethod
    def laid_out(self, timeline: Timeline, rect: Rect, theme: Theme, font: str | None) -> Drawer:
        """Do once all that does not depend on time."""

    def backing(
        self, rect: Rect, legend: Sequence[Key], theme: Theme, font: str | None
    ) -> tuple[list[Mark], float]:
        """The backing, heading and legend, and the y at which they end."""
        left, top, width, _ = rect
        heading = titled(self.title, self.unit)
        (heading,), size = fitted(heading or " ", 29.0, width - 2 * INSET, 1, True, font)
        y = top + INSET + 24
        marks: list[Mark] = [
            Box(rect, theme.color("panel"), 0.94, 10.0),
            Text(heading, left + INSET, y, size, theme.color("ink"), bold=True),
        ]
        x = left + INSET + lettering.width(heading, size, True, font) + 34
        widths = [lettering.width(label, SMALL, font=font) + 34 for label, *_ in legend]
        if x + sum(widths) + 22 * (len(widths) - 1) > left + width - INSET and legend:
            x, y = left + INSET, y + 36
        for (label, paint, dashed), across in zip(legend, widths, strict=True):
            if x + across > left + width - INSET and x > left + INSET:
                x, y = left + INSET, y + 34
            color = theme.color(paint.color)
            dashes = ((0, 10), (16, 10)) if dashed else ((0, 26),)
            marks += [Box((x + start, y - 12, run, 5), color, 1.0, 2.5) for start, run in dashes]
            marks.append(Text(label, x + 34, y, SMALL, color))
            x += across + 22
        return marks, y + 12


def titled(words: str, unit: str) -> str:
    return f"{words} ({quantities.symbol(unit)})" if unit else words
