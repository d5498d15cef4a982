"""A model: faces and edges, with no place in the world until a view gives it one."""

import os
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.art.looks import model_files
from orbitviz.art.looks.sculpting import meshed
from orbitviz.picture import Mesh
from orbitviz.show.model.api import public
from orbitviz.show.model.vectors import as_faces, as_points
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits


@public
class Model(InUnits):
    """A solid shape of your own: as a body's `look`, or as scenery for `View.model`.

    As a look it is sized to be seen, its x leads the way, and its z is up, away from what pulls it.

    Args:
        vertices: a row of (x, y, z) for each, in m.
        faces: for each triangle, the indices of its three vertices.
        edges: lines to draw on it: for each, rows of (x, y, z) in m.
        tones: for each vertex, a strength from 0, the background, to 1, the model's colour.
        colors: for each vertex, (red, green, blue) from 0 to 1, in place of one for the whole.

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
        colors: ArrayLike | None = None,
    ) -> None:
        self.vertices = as_points(vertices, "Each vertex of a model").reshape(-1, 3)
        self.faces = as_faces(faces, len(self.vertices))
        self.edges = [as_points(edge, "Each point of an edge").reshape(-1, 3) for edge in edges]
        self.tones = None if tones is None else np.array(tones, dtype=float)
        if self.tones is not None and self.tones.shape != (len(self.vertices),):
            raise InputError(f"Give one tone for each of the {len(self.vertices)} vertices.")
        self.colors = None if colors is None else np.clip(np.array(colors, dtype=float), 0, 1)
        if self.colors is not None and self.colors.shape != self.vertices.shape:
            raise InputError(
                f"Give (red, green, blue) for each of the {len(self.vertices)} vertices."
            )

    @classmethod
    def load(cls, path: str | os.PathLike[str], up: str | None = None) -> "Model":
        """Read a model from a glTF (.gltf or .glb), OBJ or STL file, with its colours.

        A texture is sampled at the vertices, and a model of over 8,000 faces is simplified.

        Args:
            path: looked for from here and then beside your script.
            up: "y" or "z": which is up in the file. By default z for STL, and y for the others.

        Example:
            >>> show.style(craft, look=ov.Model.load("ship.stl"))
        """
        vertices, faces, colors = model_files.read(path, up)
        return cls(vertices, faces, colors=colors)

    @classmethod
    def lathe(cls, profile: ArrayLike, *, sides: int = 48, tones: ArrayLike = 0.5) -> "Model":
        """The shape that an outline sweeps in going round z: a column, a dome or a round floor.

        Args:
            profile: two or more rows of (distance from the axis, z), in m.
            sides: how many flat faces go round it.
            tones: a strength from 0, the background, to 1, the model's colour. Several are taken
                in turn, so that two make a chequer.

        Example:
            >>> cone = ov.Model.lathe([(0, 0), (1, 0), (0, 3)], tones=(0.4, 0.6))
            >>> view.model(cone, craft, scale=500 * km)
        """
        outline = as_points(profile, "Each point of a profile")
        if outline.ndim != 2 or len(outline) < 2 or outline[:, 2].any():
            raise InputError(f"A profile is two or more rows of (radius, z), not {profile!r:.80}.")
        if not isinstance(sides, int | np.integer) or sides < 3:
            raise InputError(f"A lathe needs a whole number of sides, 3 or more, not {sides!r}.")
        band, side = np.divmod(np.arange((len(outline) - 1) * sides), sides)
        radius, z, _ = outline[np.add.outer(band, (0, 0, 1, 1)).ravel()].T
        angle = 2 * np.pi / sides * np.add.outer(side, (0, 1, 1, 0)).ravel()
        return cls(
            np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z]),
            (4 * np.arange(len(band))[:, None] + (0, 1, 2, 0, 2, 3)).reshape(-1, 3),
            tones=np.resize(tones, len(band) + sides)[band + side].repeat(4),
        )


@lru_cache(maxsize=32)
def as_mesh(model: Model) -> Mesh:
    """One unit across, posed as our own craft are, and seen from both sides in case it is open."""
    used = model.vertices[model.faces.ravel()]
    if not len(used) or not np.ptp(used, axis=0).any():
        raise InputError("This model has no faces to draw. Give it at least one triangle.")
    vertices = (model.vertices - (used.min(0) + used.max(0)) / 2) / np.ptp(used, axis=0).max()
    plain = model.colors is None
    colors = np.ones_like(vertices) if model.colors is None else model.colors
    front = meshed(
        vertices[:, [0, 2, 1]] * (1, 1, -1), model.faces, colors, np.full(len(colors), plain * 1.0)
    )
    return Mesh(
        np.tile(front.vertices, (2, 1)),
        np.concatenate([front.faces, front.faces[:, ::-1] + len(front.vertices)]),
        np.concatenate([front.normals, -front.normals]),
        np.concatenate([front.bulges, -front.bulges]),
        np.tile(front.colors, (2, 1)),
        np.tile(front.tinted, 2),
    )
