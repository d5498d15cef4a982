"""The clock that estimates go by. It stands still while code is being compiled."""

import threading
import time


class Stopwatch:
    """Any thread may stop it, and it runs again when all who did have let go."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._holds = 0
        self._stopped_at = self._lost = 0.0

    def read(self) -> float:
        with self._lock:
            return (self._stopped_at if self._holds else time.perf_counter()) - self._lost

    def stop(self) -> None:
        with self._lock:
            if not self._holds:
                self._stopped_at = time.perf_counter()
            self._holds += 1

    def resume(self) -> None:
        with self._lock:
            if self._holds == 1:
                self._lost += time.perf_counter() - self._stopped_at
            self._holds = max(self._holds - 1, 0)


WORK = Stopwatch()
