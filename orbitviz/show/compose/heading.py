"""The top of the page: title, chapter and clock."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.art.text.fitting import SMALL, one_line, squeezed
from orbitviz.picture import Cue, Mark, Text
from orbitviz.show.compose.page import Page
from orbitviz.show.model import numbers
from orbitviz.show.model.paces import Paces
from orbitviz.show.model.timeline import Timeline
from orbitviz.support import quantities


class Heading:
    """The title and chapter on the left; on the right a clock that says when time is bent."""

    def __init__(
        self, page: Page, title: str, chapters: Sequence[Cue], timeline: Timeline, unit: str | None
    ) -> None:
        self._page, self._timeline, self._paces = page, timeline, Paces(timeline)
        self._dial, clock_width = None, 0.0
        if unit is not None:
            # Enough digits for the clock to tick a few times a second in the slowest motion.
            slowest = timeline.pace(np.r_[timeline.samples(200), timeline.slowest_times]).min()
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
        self._baseline = 58.0 + 32 * max(len(self._lines) - 1, 0)
        # Chapters go beside the title if they all fit there, or else on a line beneath it.
        beside = room - self._title_width - 28
        below = any(page.measure(cue.text, SMALL) > beside for cue in chapters)
        self._chapter_x = page.left + (0 if below else self._title_width + 28)
        self._chapter_y = self._baseline + 40 * below
        self._chapters = [
            (cue, *one_line(cue.text, 32.0, page.inner if below else beside, page.font))
            for cue in chapters
        ]
        self._clock_y = self._chapter_y + 44 if self._stacked else self._baseline
        self.height = self._chapter_y + 22 + 42 * (self._stacked and unit is not None)

    def marks(self, film: float, t: float) -> list[Mark]:
        page = self._page
        ink, grey = page.theme.color("ink"), page.theme.color("grey")
        marks: list[Mark] = [
            Text(line, page.left, 58.0 + 32 * i, self._size, ink, bold=True)
            for i, line in enumerate(self._lines)
        ]
        for cue, words, size in self._chapters:
            opacity = self._timeline.presence((cue.start, cue.end), film)
            if opacity > 0:
                x, y = self._chapter_x, self._chapter_y
                marks.append(Text(words, x, y, size, grey, opacity=opacity))
        if self._dial is None:
            return marks
        right, y = page.width - page.left, self._clock_y
        marks.append(Text("t =", right - self._clock_width, y, 34.0, grey))
        marks.append(Text(self._dial(t), right, y, 34.0, ink, "right"))
        if state := self._paces.words(film):
            accent = page.theme.color("cyan")
            marks.append(Text(state, right - self._clock_width - 24, y, SMALL, accent, "right"))
        return marks
