"""The captions at the foot of the page."""

from collections.abc import Sequence

from orbitviz.art.text import lettering
from orbitviz.art.text.fitting import SMALL, fitted
from orbitviz.picture import Cue, Mark, Text
from orbitviz.show.compose.page import Page
from orbitviz.show.model.timeline import Timeline

_PITCH = 1.25  # ems from line to line


class Captions:
    """A band as tall as the longest caption needs, so that the views never move for one."""

    def __init__(self, page: Page, cues: Sequence[Cue], timeline: Timeline) -> None:
        self._page, self._timeline = page, timeline
        most = 2 if page.width > 1300 else 3 if page.width > 900 else 5
        size = 36.0 if page.width > 1300 else 30.0 if page.width > 900 else SMALL
        self._set = [
            (cue, *fitted(cue.text, size, page.inner, most, False, page.font)) for cue in cues
        ]
        self.height = max((size * _depth(lines) + 22 for _, lines, size in self._set), default=0)

    def marks(self, top: float, film: float) -> list[Mark]:
        marks: list[Mark] = []
        middle, ink = self._page.width / 2, self._page.theme.color("ink")
        for cue, lines, size in self._set:
            if (opacity := self._timeline.presence((cue.start, cue.end), film)) > 0:
                y = top + 8 + (self.height - size * (_depth(lines) - _PITCH)) / 2 + 0.33 * size
                for line in lines:
                    above, below = lettering.overshoot(line)
                    y += size * above
                    marks.append(Text(line, middle, y, size, ink, "centre", opacity=opacity))
                    y += size * (_PITCH + below)
        return marks


def _depth(lines: Sequence[str]) -> float:
    """In ems."""
    return sum(_PITCH + sum(lettering.overshoot(line)) for line in lines)
