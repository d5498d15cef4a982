"""The process in which jobs run, one after another.

It reads pickled jobs from stdin, and answers on stdout with fractions done and then an outcome.
"""

import gc
import os
import pickle
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import chdir, suppress
from pathlib import Path
from typing import IO

import orbitviz as ov
from orbitviz.art.text.lettering import plain
from orbitviz.authoring import catalogue
from orbitviz.batch.dependencies import OpenedFiles
from orbitviz.batch.job import Job, Outcome, poster_of
from orbitviz.film.options import VIDEOS, RenderOptions, format_of
from orbitviz.film.raster.painter import Painter
from orbitviz.support import progress
from orbitviz.support.errors import explain
from orbitviz.support.tracebacks import script_errors

_POSTER_WIDTH = 640
_FOR_POSTERS = ("theme", "captions", "font")


class _Relay(progress.Listener):
    def __init__(self, send: Callable[[object], None]) -> None:
        self._send, self._spoke = send, 0.0

    def report(self, task: str, fraction: float) -> None:
        if task == "Rendering" and time.monotonic() > self._spoke + 0.5:
            self._spoke = time.monotonic()
            self._send(fraction)


def perform(job: Job, scratch: Path) -> Outcome:
    """Render into `scratch`. The script is read afresh, so that no job sees another's state."""
    with chdir(job.home), script_errors():
        show = catalogue.load(job.spec)(**job.values)
        path = ov.render(show, scratch / job.name, **{"workers": 1, **job.options})
        if format_of(path) in VIDEOS:
            width, height = RenderOptions(**job.options).resolved(path).size
            shrink = min(_POSTER_WIDTH / max(width, height), 1.0)
            looks = {k: v for k, v in job.options.items() if k in _FOR_POSTERS}
            size = round(width * shrink), round(height * shrink)
            poster = ov.render(show, scratch / "poster.png", size=size, **looks)
            poster.rename(scratch / poster_of(job.name))
    readings = [
        {"name": r.name, "value": r.value, "unit": r.unit, "label": plain(r.label)}
        | {"text": r.text, "theory": r.theory_text}
        for r in show.readings
    ]
    return Outcome(None, plain(show.title), readings)


def _warm_up() -> None:
    """Compile, or load, the kernels now, so that no job's time limit pays for that."""
    world = ov.World(G=1)
    world.body("Hub", 1, radius=0.5, fixed=True)
    world.body("Probe", position=(1, 0), velocity=(0, 1))
    world.swarm("Grains", [(2, 0, 0)], (0, 0.7, 0))
    Painter(64, 36).yuv(ov.Show(world.run(1)).picture(6))


def _take_orders(orders: IO[bytes], jobs: "queue.SimpleQueue[tuple[Job, Path]]") -> None:
    """When the batch has gone, however it went, end this process and its encoder."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(orders))
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def main() -> None:
    # Scripts get harmless standard streams: what they print or read cannot corrupt the talk.
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: queue.SimpleQueue[tuple[Job, Path]] = queue.SimpleQueue()
    threading.Thread(target=_take_orders, args=(orders, jobs), daemon=True).start()

    def send(answer: object) -> None:
        with suppress(OSError):
            pickle.dump(answer, answers)
            answers.flush()

    _warm_up()
    gc.freeze()  # so that collecting after each job looks only at what that job left
    opened = OpenedFiles()
    send("ready")
    while True:
        job, scratch = jobs.get()
        try:
            with opened.watching(scratch) as used, progress.listening(_Relay(send)):
                outcome = perform(job, scratch)
            outcome.used = used
        except Exception as error:
            outcome = Outcome(explain(error))
        sys.stdout.flush()
        send(outcome)
        gc.collect()  # a show holds cycles, and its run may be large
