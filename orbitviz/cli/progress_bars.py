"""Progress on stderr: moving bars on a terminal, a few plain lines in a log."""

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import TYPE_CHECKING

from orbitviz.support.progress import Listener

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID


class ProgressLines(Listener):
    """At most one line every few seconds, so quick work says nothing."""

    _INTERVAL = 5.0  # seconds

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._spoke = self._began = clock()
        self._task = ""

    def report(self, task: str, fraction: float) -> None:
        now = self._clock()
        if task != self._task:
            self._task, self._began = task, now
        if now - self._spoke >= self._INTERVAL:
            self._spoke, taken = now, now - self._began
            known = fraction > (0.001 if taken > 30 else 0.1)  # early on, compiling would mislead
            left = timedelta(seconds=round(taken / fraction - taken)) if known else None
            self.notice(f"{task}: {fraction:.0%}" + (f", about {left} left" if left else ""))

    def notice(self, text: str) -> None:
        with suppress(OSError):  # the work goes on when nobody is reading
            super().notice(text)

    def close(self) -> None:
        """There is nothing to clear away."""


class ProgressBars(Listener):
    """One bar, for the latest task. It is cleared away at the end."""

    _PATIENCE = 0.2  # seconds before a task earns a bar: a scene may search over many short runs

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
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
            self._display = _display()
            self._display.start()
        if self._bar is None:
            self._bar = self._display.add_task(task, total=1)
        self._display.update(self._bar, completed=fraction)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _display() -> "Progress":
    from rich import progress
    from rich.console import Console

    return progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
        console=Console(file=sys.stderr, markup=False, emoji=False, highlight=False),
        transient=True,
    )
