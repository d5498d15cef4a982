"""Tells when a frame can be used again."""

import dataclasses
from typing import Any

import numpy as np

from orbitviz.picture import Picture

_UNSEEN = {"time", "key"}  # fields that leave no mark on the pixels


def same(a: Picture, b: Picture) -> bool:
    """Whether two pictures are sure to give identical pixels."""
    # The marks first: they hold the clock, so most pairs differ there at once.
    return _equal(a.marks, b.marks) and all(
        _equal(getattr(a, field.name), getattr(b, field.name))
        for field in dataclasses.fields(a)
        if field.name not in {"marks", *_UNSEEN}
    )


def _equal(a: Any, b: Any) -> bool:
    if a is b:
        return True
    if isinstance(a, np.ndarray) or isinstance(b, np.ndarray):
        # By bytes, since NaN lifts the pen and must equal itself.
        a, b = np.asarray(a), np.asarray(b)
        return a.shape == b.shape and a.dtype == b.dtype and a.tobytes() == b.tobytes()
    if isinstance(a, list):
        return isinstance(b, list) and len(a) == len(b) and all(map(_equal, a, b))
    if a == b:
        return True
    if type(a) is not type(b) or not dataclasses.is_dataclass(a):
        return False
    names = (field.name for field in dataclasses.fields(a) if field.name not in _UNSEEN)
    return all(_equal(getattr(a, name), getattr(b, name)) for name in names)
