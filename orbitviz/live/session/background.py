"""Long work off the serving thread, with progress and a way to abandon it."""

import threading
import time
from collections.abc import Callable
from typing import Any

from orbitviz.support import progress
from orbitviz.support.errors import explain

Post = Callable[[Callable[[], None]], None]  # has the serving thread call something

_REPORT_INTERVAL = 0.1


class _Abandoned(BaseException):
    """Not an Exception, so that nothing on the way mistakes it for a fault in the scene."""


class Task(progress.Listener):
    """Runs `work` on a thread of its own, then posts `done(task)`.

    `changed` is posted whenever there is progress to show.
    """

    def __init__(
        self,
        work: Callable[[], Any],
        done: Callable[["Task"], None],
        changed: Callable[[], None],
        post: Post,
    ) -> None:
        self.doing = ""
        self.fraction: float | None = None
        self.result: Any = None
        self.error: str | None = None
        self.started = self._reported = time.monotonic()
        self.abandoned = False
        self._changed, self._post = changed, post
        # A daemon, so that a script that never returns cannot hold up Ctrl-C.
        self._thread = threading.Thread(target=self._run, args=(work, done), daemon=True)
        self._thread.start()

    def _run(self, work: Callable[[], Any], done: Callable[["Task"], None]) -> None:
        try:
            with progress.listening(self):
                self.result = work()
        except _Abandoned:
            pass
        except (Exception, SystemExit) as error:
            self.error = explain(error)
        self._post(lambda: done(self))

    def report(self, task: str, fraction: float) -> None:
        if self.abandoned:
            raise _Abandoned
        self.doing, self.fraction = task, float(fraction)
        if time.monotonic() - self._reported > _REPORT_INTERVAL:
            self._reported = time.monotonic()
            self._post(self._changed)

    def notice(self, text: str) -> None:
        super().notice(text)
        self.doing, self.fraction = text, None
        self._post(self._changed)

    def abandon(self, wait: float = 0.0) -> None:
        """Stop the work at its next report of progress, waiting up to `wait` seconds for that."""
        self.abandoned = True
        self._thread.join(wait)


class Newest:
    """Runs the newest of the requests made of it, and drops those that it overtakes."""

    # Work this young may finish first, so that a dragged slider shows results along the way.
    PATIENCE = 0.3

    def __init__(self, changed: Callable[[], None], post: Post) -> None:
        self.task: Task | None = None
        self._waiting: tuple[Callable[[], Any], Callable[[Task, bool], None]] | None = None
        self._changed, self._post = changed, post

    def request(self, work: Callable[[], Any], done: Callable[[Task, bool], None]) -> None:
        """`done(task, newest)` follows, unless the work is overtaken before it ends."""
        first = self._waiting is None
        self._waiting = work, done
        task = self.task
        if task is None:
            self._start()
        elif first:
            delay = max(0.0, task.started + self.PATIENCE - time.monotonic())
            timer = threading.Timer(delay, self._post, [lambda: self._overtake(task)])
            timer.daemon = True
            timer.start()

    def close(self) -> None:
        if self.task:
            self.task.abandon()
        self.task = self._waiting = None

    def _overtake(self, task: Task) -> None:
        if task is self.task:
            task.abandon()
            self._start()

    def _start(self) -> None:
        self.task = None
        if self._waiting is None:
            return
        (work, done), self._waiting = self._waiting, None

        def finish(task: Task) -> None:
            if task is self.task:
                newest = self._waiting is None
                self._start()
                done(task, newest)
                self._changed()

        self.task = Task(work, finish, self._changed, self._post)
