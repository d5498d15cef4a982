"""Orbital mechanics for the lecture hall.

The names in `__init__.pyi`, with `orbitviz.units`, are the public API. They load on first use, so
that importing the package costs nothing.
"""

import lazy_loader

from orbitviz.support import uncaught as _uncaught

__version__ = "0.1.0"
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
_uncaught.explain_uncaught_errors()
