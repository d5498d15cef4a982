"""Runs jobs in worker processes on this machine. A job that hangs or crashes costs one worker."""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from pathlib import Path

from orbitviz.batch.job import Job, Outcome
from orbitviz.support import files, machine
from orbitviz.support.locations import PACKAGE

Finished = tuple[Job, Outcome, Path]  # with the folder that holds its files
Running = Generator[Finished | float, None, None]  # a number is the jobs' worth of work in hand

# imageio would otherwise put ffmpeg in a process group of its own, out of reach of `_kill`.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "IMAGEIO_FFMPEG_NO_PREVENT_SIGINT": "1"}
_NEW_PROCESS_GROUP = 0x200  # `subprocess` names it on Windows alone


class Worker:
    """A process that is started when needed, and again after it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._lock = threading.Lock()

    def run(
        self, job: Job, scratch: Path, timeout: float | None, tell: Callable[[float], None]
    ) -> Outcome:
        late = threading.Event()

        def expire() -> None:
            late.set()
            self._kill()

        timer = threading.Timer(
            min(timeout or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), expire
        )
        try:
            process = self._started()
            assert process.stdin and process.stdout
            timer.start()
            pickle.dump((job, scratch), process.stdin)
            process.stdin.flush()
            while not isinstance(answer := pickle.load(process.stdout), Outcome):
                tell(answer)
            return answer
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            status = self._bury()
            if late.is_set():
                return Outcome(
                    f"It timed out after {timeout:g} s. Raise --timeout if it needs more."
                )
            how = f"exit status {status}" if status >= 0 else signal.strsignal(-status)
            return Outcome(
                f"Its worker process died ({how}). The script may have crashed or ended it, "
                "or the machine may be out of memory."
            )
        finally:
            timer.cancel()

    def close(self) -> None:
        """May be called from any thread."""
        self._closed = True
        self._bury()

    def _started(self) -> "subprocess.Popen[bytes]":
        if self._process is not None and self._process.poll() is None:
            return self._process
        self._bury()
        # The same orbitviz as ours, installed or not; -P keeps the user's files from shadowing.
        start = (
            f"import sys; sys.path.append({str(PACKAGE.parent)!r}); "
            f"from {__package__}.worker import main; main()"
        )
        with self._lock:
            if self._closed:
                raise EOFError
            process = self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", start],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_ENVIRONMENT | os.environ,
                # In a group of its own, it is spared Ctrl-C and can be killed with its encoder.
                start_new_session=not machine.WINDOWS,
                creationflags=_NEW_PROCESS_GROUP if machine.WINDOWS else 0,
            )
        assert process.stdout
        pickle.load(process.stdout)  # ready
        return process

    def _kill(self) -> None:
        with self._lock, suppress(OSError):
            if self._process is not None and hasattr(os, "killpg"):
                os.killpg(self._process.pid, signal.SIGKILL)
            elif self._process is not None:
                self._process.kill()  # its encoder ends when the frames do

    def _bury(self) -> int:
        """End the process, and return how it ended."""
        self._kill()
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return 0
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        return process.wait()


def run_locally(jobs: Sequence[Job], work: Path, count: int, timeout: float | None) -> Running:
    waiting = deque(jobs)
    news: queue.SimpleQueue[Finished | OSError] = queue.SimpleQueue()
    workers = [Worker() for _ in range(min(count, len(jobs)))]
    in_hand = dict.fromkeys(workers, 0.0)

    def serve(worker: Worker) -> None:
        try:
            while True:
                job, scratch = waiting.popleft(), files.new_folder(work)
                outcome = worker.run(job, scratch, timeout, lambda x: in_hand.update({worker: x}))
                in_hand[worker] = 0.0
                news.put((job, outcome, scratch))
        except IndexError:  # none are left
            worker.close()
        except OSError as error:
            news.put(error)

    threads = [threading.Thread(target=serve, args=[worker], daemon=True) for worker in workers]
    try:
        for thread in threads:
            thread.start()
        left = len(jobs)
        while left:
            try:
                item = news.get(timeout=0.5)
            except queue.Empty:
                yield sum(in_hand.values())
                continue
            if isinstance(item, OSError):
                raise item
            left -= 1
            yield item
    finally:
        waiting.clear()
        for worker in workers:
            worker.close()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()
