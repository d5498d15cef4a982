"""numba's cache on disk, made such that no state of the disk can stop a run.

numba offers no public way in, so tests guard each private name that is used here.
"""

import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import caching, serialize

from orbitviz.support import files, progress

_LOCATORS = caching.CacheImpl._locator_classes  # noqa: SLF001
_NUMBAS_OWN = tuple(_LOCATORS)


def cache_for(function: Callable[..., Any], stamp: int) -> Any:
    """A cache that is out of date when the function's file, or `stamp`, changes."""
    try:
        return _Cache(function, stamp)
    except RuntimeError:  # neither the install nor the user's cache folder is writable
        return _Nowhere()


@cache
def keep_apart(package: str) -> None:
    """Give a script's own `cache=True` functions files of their own, while it runs as `package`.

    Each file names a module to import, and under plain `python` the script has another name.
    """

    class Apart:
        @classmethod
        def from_function(cls, function: Any, file: str) -> Any:
            inside = function.__globals__.get("__package__") or ""
            if inside.partition(".")[0] != package:
                return None
            return super().from_function(function, file)  # type: ignore[misc]

        def get_disambiguator(self) -> str:
            return super().get_disambiguator() + package  # type: ignore[misc]

    _LOCATORS[:0] = _locators_with(Apart)


def _locators_with(change: type) -> list[Any]:
    """numba's ways to find a folder for a cache, each with some methods replaced."""
    return [type(locator.__name__, (change, locator), {}) for locator in _NUMBAS_OWN]


class _Files(caching.IndexDataCacheFile):
    """A kernel's index and machine code. Whatever is damaged counts as missing."""

    def save(self, key: Any, data: Any) -> None:
        # The index is written first, so a crash can leave it pointing at an older kernel.
        sealed = serialize.dumps((self._source_stamp, key, data))
        super().save(key, (zlib.crc32(sealed), sealed))

    def load(self, key: Any) -> Any:
        with suppress(Exception):  # a damaged pickle can raise anything
            checksum, sealed = super().load(key)
            if zlib.crc32(sealed) == checksum:  # damaged machine code would crash the process
                stamp, saved_key, data = pickle.loads(sealed)
                return data if (stamp, saved_key) == (self._source_stamp, key) else None
        return None

    def _load_index(self) -> dict[Any, str]:
        with suppress(Exception):
            return dict(super()._load_index())
        return {}


class _Probing:
    """numba tries each folder with `tempfile`, which on Windows never takes no for an answer."""

    get_cache_path: Callable[[], str]

    def ensure_cache_path(self) -> None:
        os.makedirs(self.get_cache_path(), exist_ok=True)
        files.new_folder(Path(self.get_cache_path())).rmdir()


class _Places(caching.CompileResultCacheImpl):
    _locator_classes = _locators_with(_Probing)


class _Cache(caching.FunctionCache):
    _impl_class = _Places

    def __init__(self, function: Callable[..., Any], stamp: int) -> None:
        super().__init__(function)
        stamps = self._impl.locator.get_source_stamp(), stamp, "sealed"
        self._cache_file = _Files(self.cache_path, self._impl.filename_base, stamps)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except OSError as error:
            _mention_unsaved(error.strerror)


class _Nowhere(caching.NullCache):
    def save_overload(self, signature: Any, compiled: Any) -> None:
        _mention_unsaved("no folder for it can be written")


@cache
def _mention_unsaved(cause: str) -> None:
    progress.notice(
        f"The compiled code cannot be kept ({cause}), so the next run will compile again. "
        "Set NUMBA_CACHE_DIR to a folder that you can write to, on a disk with room."
    )
