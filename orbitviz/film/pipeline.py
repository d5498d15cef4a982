"""Draws frames on worker threads and hands them over in order, a few at a time."""

import contextvars
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from queue import Empty, SimpleQueue
from typing import TypeVar

from orbitviz.film.compare import same
from orbitviz.film.raster.painter import Painter
from orbitviz.film.reel import Reel
from orbitviz.picture import Picture
from orbitviz.support import progress

T = TypeVar("T")

_SPARE = 2  # frames in hand beyond one a worker, so that none waits while a frame is written


def frames(
    reel: Reel,
    times: Iterable[float],
    count: int,
    draw: Callable[[Painter, Picture], T],
    task: str = "Rendering",
    size: tuple[int, int] | None = None,
) -> Generator[T, None, None]:
    """`draw`'s result at each of `count` times. Close the generator to stop its threads.

    The show and the progress listener are called on the caller's thread only. A picture that
    repeats the one before is not drawn: the very same object is yielded again.
    """
    settings = reel.settings
    idle: SimpleQueue[Painter] = SimpleQueue()

    def paint(picture: Picture) -> T:
        try:
            painter = idle.get_nowait()
        except Empty:
            painter = Painter(*(size or settings.size), settings.transparent)
        frame = draw(painter, picture)
        idle.put(painter)
        return frame

    pool = ThreadPoolExecutor(settings.workers, "orbitviz-painter")

    def started() -> Generator[Future[T], None, None]:
        ahead: deque[Future[T]] = deque()
        previous = None
        frame: Future[T] = Future()
        for t in times:
            picture = reel.picture(t)
            if previous is None:
                # Drawn here, because it may compile the kernels and Ctrl-C reaches no worker.
                frame.set_result(paint(picture))
            elif not same(picture, previous):
                # The copied context carries a worker's notices to the caller's listener.
                frame = pool.submit(contextvars.copy_context().run, paint, picture)
            previous = picture
            ahead.append(frame)
            if len(ahead) >= settings.workers + _SPARE:
                yield ahead.popleft()
        yield from ahead

    try:
        progress.report(task, 0.0)
        for done, frame in enumerate(started(), 1):
            yield frame.result()
            progress.report(task, done / count)
    finally:
        pool.shutdown(cancel_futures=True)
