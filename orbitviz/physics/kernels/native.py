"""How the physics kernels are compiled, and how one of them calls back into Python."""

from functools import partial
from pathlib import Path
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from orbitviz.support.jit import kernel

_SHARED = ("native.py", "radau.py", "tables.py", "triples.py", "laws.py", "rigid.py", "hermite.py")
_kernel = partial(kernel, *(Path(__file__).parent / name for name in _SHARED), _nrt=False)

# No kernel allocates, so reference counting is off. Fused multiply-adds are allowed, but not
# the reordering that would undo a compensated sum.
entry = _kernel(fastmath={"contract"})
inner = _kernel(fastmath={"contract"}, no_cpython_wrapper=True)
inlined = _kernel(fastmath={"contract"}, no_cpython_wrapper=True, forceinline=True)
# For loops that add up a norm, which vectorise only if they may be reordered.
summing = _kernel(fastmath={"contract", "reassoc"}, no_cpython_wrapper=True)


def _call_python(typing_context: Any, handle: Any) -> Any:
    """Call, with no arguments, the object whose `id` is `handle`. The caller keeps it alive.

    As the address is an argument, the kernel can be cached. An exception unwinds the kernel and
    reaches its caller with the traceback intact.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        lock = python.gil_ensure()
        result = python.call_function_objargs(builder.inttoptr(arguments[0], python.pyobj), ())
        python.decref(result)
        python.gil_release(lock)
        with builder.if_then(cgutils.is_null(builder, result), likely=False):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return types.none(types.int64), generate


call_python: Any = intrinsic(_call_python)
