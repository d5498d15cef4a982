"""How the rasteriser's kernels, and the pieces that they share, are compiled."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numba.extending import register_jitable

from orbitviz.support.jit import kernel

F = TypeVar("F", bound=Callable[..., Any])

whole: Any = np.int64  # a cast, which to a type checker gives a plain int

_SHARED = ("canvas.py", "compiling.py", "geometry.py", "lanes.py", "layers.py")

# A kernel, which may call pieces from the shared files. It cannot allocate.
routine = kernel(*map(Path(__file__).with_name, _SHARED), _nrt=False)


def piece(function: F) -> F:
    """A part of a kernel, inlined and cached with its callers."""
    options = {"error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}
    return register_jitable(forceinline=True, _nrt=False, **options)(function)
