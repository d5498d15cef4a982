"""Compiles kernels with numba: cached on disk, free of the GIL, and announced."""

import threading
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from orbitviz.support import progress

F = TypeVar("F", bound=Callable[..., Any])


class _Announcer(event.Listener):
    """Says once that one of our kernels is compiling. Loading from the cache fires no event."""

    def __init__(self) -> None:
        self._once = threading.Lock()

    def on_start(self, started: event.Event) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith("orbitviz.")
        if ours and self._once.acquire(blocking=False):
            progress.notice("Compiling for this machine. Later runs start at once.")

    def on_end(self, ended: event.Event) -> None:
        pass


event.register("numba:compile", _Announcer())


def kernel(*shared: Path, **options: Any) -> Callable[[F], F]:
    """Decorate a function for compilation; `options` go to `numba.njit`.

    numba judges a cached kernel by its own file alone. `shared` names the other files whose
    constants or functions are compiled into it, so that a change to them is noticed too.
    """
    stamp = zlib.crc32(b"".join(path.read_bytes() for path in shared))
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, **options}

    def decorate(function: F) -> F:
        try:
            compiled = numba.njit(cache=True, **options)(function)
        except RuntimeError:  # neither the install nor the user's cache folder is writable
            return cast(F, numba.njit(**options)(function))
        index = getattr(getattr(compiled, "_cache", None), "_cache_file", None)
        if index is not None and hasattr(index, "_source_stamp"):  # private, so a test guards it
            index._source_stamp = (index._source_stamp, stamp)  # noqa: SLF001
        return cast(F, compiled)

    return decorate
