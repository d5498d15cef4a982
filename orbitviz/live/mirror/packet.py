"""The binary message that carries a frame: a length, a JSON header, then packed arrays."""

import json
import struct
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Packed(NamedTuple):
    """An array as bytes, which makes it cheap to compare with the one sent before."""

    dtype: str
    data: bytes


def pack(values: ArrayLike, dtype: str = "f4") -> Packed:
    return Packed(dtype, np.asarray(values, dtype=f"<{dtype}").tobytes())


class Packet:
    def __init__(self) -> None:
        self._parts: list[bytes] = []
        self._size = 0

    def add(self, array: Packed) -> dict[str, Any]:
        """Append an array, and return what stands for it in the header."""
        place = {"packed": array.dtype, "offset": self._size, "bytes": len(array.data)}
        padding = -len(array.data) % 4  # typed arrays must start on a multiple of their size
        self._parts += [array.data, bytes(padding)]
        self._size += len(array.data) + padding
        return place

    def finish(self, header: dict[str, Any]) -> bytes:
        # `default` takes numpy's scalars.
        text = json.dumps(header, separators=(",", ":"), allow_nan=False, default=float).encode()
        text += b" " * (-len(text) % 4)
        return b"".join([struct.pack("<I", len(text)), text, *self._parts])
