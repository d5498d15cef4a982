"""Faces for surfaces that are grids of points."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray


@lru_cache(maxsize=64)
def strip_faces(rows: int, columns: int) -> NDArray[np.int32]:
    """Two triangles for each cell of a grid whose points are listed row by row."""
    corner = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).ravel()
    below = corner + columns
    faces = np.column_stack([corner, corner + 1, below, corner + 1, below + 1, below])
    return faces.reshape(-1, 3).astype(np.int32)


def fan_faces(count: int) -> NDArray[np.int32]:
    """Triangles from point 0 to each neighbouring pair of the other `count - 1`."""
    rim = np.arange(1, count - 1, dtype=np.int32)
    return np.column_stack([np.zeros_like(rim), rim, rim + 1])
