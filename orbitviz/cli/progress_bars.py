"""Progress on stderr: moving bars on a terminal, a few plain lines in a log."""

import sys
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import TYPE_CHECKING

from orbitviz.support.progress import Listener
from orbitviz.support.stopwatch import WORK

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID


class ProgressLines(Listener):
    """At most one line every few seconds, so quick work says nothing."""

    _INTERVAL = 5.0  # seconds

    def __init__(self, clock: Callable[[], float] = WORK.read) -> None:
        self._clock = clock
        self._spoke = clock()
        self._task, self._fraction = "", 0.0
        self._first: tuple[float, float] | None = None  # the time and fraction of the first gain

    def report(self, task: str, fraction: float) -> None:
        now = self._clock()
        if task != self._task or fraction < self._fraction:
            self._first = None
        self._task, self._fraction = task, fraction
        if self._first is None and fraction > 0:
            self._first = now, fraction
        if now - self._spoke >= self._INTERVAL:
            self._spoke, left = now, self._left(now)
            self.notice(f"{task}: {fraction:.0%}" + (f", about {left} left" if left else ""))

    def _left(self, now: float) -> timedelta | None:
        """At the pace since the first gain. Before that, a batch's workers may be compiling."""
        if self._first is None:
            return None
        taken, gained = now - self._first[0], self._fraction - self._first[1]
        if gained <= (0.001 if taken > 30 else 0.1):
            return None
        return timedelta(seconds=round(taken * (1 - self._fraction) / gained))

    def notice(self, text: str) -> None:
        with suppress(OSError):  # the work goes on when nobody is reading
            super().notice(text)

    def close(self) -> None:
        """There is nothing to clear away."""


class ProgressBars(Listener):
    """One bar, for the latest task. It is cleared away at the end."""

    _PATIENCE = 0.2  # seconds before a task earns a bar: a scene may search over many short runs

    def __init__(self, clock: Callable[[], float] = WORK.read) -> None:
        self._clock = clock
        self._display: Progress | None = None
        self._bar: TaskID | None = None
        self._task, self._fraction, self._began = "", 0.0, 0.0

    def report(self, task: str, fraction: float) -> None:
        if task != self._task or fraction < self._fraction:
            self._task, self._began = task, self._clock()
            if self._display is not None and self._bar is not None:
                self._display.remove_task(self._bar)
            self._bar = None
        self._fraction = fraction
        if self._clock() - self._began < self._PATIENCE:
            return
        if self._display is None:
            self._display = _display(self._clock)
            self._display.start()
        if self._bar is None:
            self._bar = self._display.add_task(task, total=1)
        self._display.update(self._bar, completed=fraction)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _display(clock: Callable[[], float]) -> "Progress":
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=Console(file=sys.stderr, markup=False, emoji=False, highlight=False),
        transient=True,
        get_time=clock,
    )
