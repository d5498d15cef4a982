"""How the rasteriser's kernels, and the pieces that they share, are compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from numba.extending import register_jitable

from orbitviz.jit import kernel

F = TypeVar("F", bound=Callable[..., Any])

_SHARED = ("compiling.py", "geometry.py", "lanes.py", "layers.py")
_STAMP = zlib.crc32(b"".join(Path(__file__).with_name(name).read_bytes() for name in _SHARED))


def routine(function: F) -> F:
    """A kernel, which may call pieces from the shared files. It cannot allocate."""
    compiled = kernel(_nrt=False)(function)
    # numba looks at the kernel's own file only, and would keep it after a shared one changed.
    index = getattr(getattr(compiled, "_cache", None), "_cache_file", None)
    if index is not None and hasattr(index, "_source_stamp"):
        index._source_stamp = (index._source_stamp, _STAMP)
    return compiled


def piece(function: F) -> F:
    """A part of a kernel, inlined and cached with its callers."""
    options = {"error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}
    return register_jitable(forceinline=True, _nrt=False, **options)(function)
