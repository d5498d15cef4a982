"""A model: faces and edges, with no place in the world until a view gives it one."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.show.model.vectors import as_faces, as_points
from orbitviz.support.errors import InputError


class Model:
    """A solid shape for `View.model`: scenery, or a body of your own design.

    Args:
        vertices: a row of (x, y, z) for each, in m.
        faces: for each triangle, the indices of its three vertices.
        edges: lines to draw on it: for each, rows of (x, y, z) in m.
        tones: for each vertex, a strength from 0, the background, to 1, the model's colour.
            Without them the faces are lit.

    Example:
        >>> corners = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
        >>> pyramid = ov.Model(corners, [(0, 1, 2), (0, 1, 3), (0, 2, 3), (1, 2, 3)])
        >>> view.model(pyramid, craft, scale=2000 * km, color="orange")
    """

    def __init__(
        self,
        vertices: ArrayLike,
        faces: ArrayLike,
        *,
        edges: Sequence[ArrayLike] = (),
        tones: ArrayLike | None = None,
    ) -> None:
        self.vertices = as_points(vertices, "Each vertex of a model").reshape(-1, 3)
        self.faces = as_faces(faces, len(self.vertices))
        self.edges = [as_points(edge, "Each point of an edge").reshape(-1, 3) for edge in edges]
        self.tones = None if tones is None else np.array(tones, dtype=float)
        if self.tones is not None and self.tones.shape != (len(self.vertices),):
            raise InputError(f"Give one tone for each of the {len(self.vertices)} vertices.")
