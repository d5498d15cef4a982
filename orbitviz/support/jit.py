"""Compiles kernels with numba: cached on disk, free of the GIL, and announced."""

import threading
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from orbitviz.support import progress, stopwatch
from orbitviz.support.kernel_cache import cache_for

F = TypeVar("F", bound=Callable[..., Any])


class _Announcer(event.Listener):
    """Says once that one of our kernels is compiling. Loading from the cache fires no event."""

    def __init__(self) -> None:
        self._once = threading.Lock()

    def on_start(self, started: event.Event) -> None:
        # Users' code is heard too, and what numba writes for it may belong to no module.
        module = getattr(started.data["dispatcher"].py_func, "__module__", None) or ""
        if module.startswith("orbitviz.") and self._once.acquire(blocking=False):
            progress.notice("Compiling for this machine. Later runs start at once.")

    def on_end(self, ended: event.Event) -> None:
        pass


class _Timekeeper(event.Listener):
    """Keeps compiling, ours or a user's, and loading from the cache out of every estimate."""

    def on_start(self, started: event.Event) -> None:
        stopwatch.WORK.stop()

    def on_end(self, ended: event.Event) -> None:
        stopwatch.WORK.resume()


event.register("numba:compile", _Announcer())
event.register("numba:compiler_lock", _Timekeeper())


def kernel(*shared: Path, **options: Any) -> Callable[[F], F]:
    """Decorate a function for compilation; `options` go to `numba.njit`.

    numba judges a cached kernel by its own file alone. `shared` names the other files whose
    constants or functions are compiled into it, so that a change to them is noticed too.
    """
    stamp = zlib.crc32(b"".join(path.read_bytes() for path in shared))
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, **options}

    def decorate(function: F) -> F:
        compiled = numba.njit(**options)(function)
        compiled._cache = cache_for(function, stamp)  # noqa: SLF001
        return cast(F, compiled)

    return decorate
