"""Reads a user's 3D model, through trimesh."""

import codecs
import io
import json
import os
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array
from orbitviz.support import files, progress
from orbitviz.support.errors import InputError

SUFFIXES = (".gltf", ".glb", ".obj", ".stl")
_MOST_FACES = 8000

Parts = tuple[Array, NDArray[np.int64], Array | None]  # vertices, faces, and colours if it has any


def read(given: str | os.PathLike[str], up: str | None) -> Parts:
    """With z up and x ahead."""
    name = os.fspath(given) if isinstance(given, str | os.PathLike) else repr(given)
    if not name.lower().endswith(SUFFIXES):
        raise InputError(f"{name!r:.80} is not a model's file. Give one of: {', '.join(SUFFIXES)}.")
    if up not in (None, "y", "z"):
        raise InputError(f'A model\'s up cannot be {up!r}. Give "y" or "z".')
    if (path := files.find(name)) is None:
        raise InputError(f"There is no model file {name!r}. Check the path.")
    try:
        vertices, faces, colors = _joined(path)
    except Exception as error:  # a damaged file can fail anywhere in a parser
        raise InputError(
            f"The model {path!r} cannot be read ({error or type(error).__name__}). "
            "Export it again, best as one uncompressed .glb file."
        ) from None
    if (up or ("z" if path.lower().endswith(".stl") else "y")) == "y":
        vertices = vertices[:, [2, 0, 1]]  # as in glTF, where z is ahead
    if len(faces) > _MOST_FACES:
        count, (vertices, faces, colors) = len(faces), _simplified(vertices, faces, colors)
        progress.notice(f"{name} has {count:,} faces, and is drawn with {len(faces):,}.")
    return vertices, faces, colors


def _joined(path: str) -> Parts:
    import trimesh

    kind, content = path.rpartition(".")[2].lower(), Path(path).read_bytes()
    if kind in ("gltf", "obj"):
        content = (
            content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        )
    if kind == "gltf":
        json.loads(content)  # whose error says where the mistake is
    beside = trimesh.resolvers.FilePathResolver(path)
    scene: Any = trimesh.load(io.BytesIO(content), kind, beside, force="scene")
    named = re.findall(rb"(?m)^mtllib +(.+?)\s*$", content) if kind == "obj" else []
    for name in map(os.fsdecode, named):
        if not (Path(path).parent / name).is_file():
            progress.notice(f"{name} is not beside {path}, so the model lacks its colours.")
    parts = [part for part in scene.dump() if len(getattr(part, "faces", ()))]
    if not parts:
        raise ValueError("it has no faces")
    colors = [_colors(part) for part in parts]
    starts = np.cumsum([0, *(len(part.vertices) for part in parts)])
    greyed = [
        np.full((len(p.vertices), 3), 0.8) if c is None else c
        for p, c in zip(parts, colors, strict=True)
    ]
    return (
        np.concatenate([part.vertices for part in parts]),
        np.concatenate([part.faces + start for part, start in zip(parts, starts, strict=False)]),
        None if all(color is None for color in colors) else np.concatenate(greyed),
    )


def _colors(part: Any) -> Array | None:
    visual = part.visual
    if not visual.defined:
        return None
    if visual.kind == "texture":
        material = visual.material
        image = getattr(material, "baseColorTexture", None) or getattr(material, "image", None)
        textured = image is not None and visual.uv is not None
        levels = material.to_color(visual.uv) if textured else material.main_color
    else:
        levels = visual.vertex_colors
    return np.broadcast_to(np.asarray(levels)[..., :3] / 255, (len(part.vertices), 3))


def _simplified(vertices: Array, faces: NDArray[np.int64], colors: Array | None) -> Parts:
    """Merge the vertices in each cell of a grid, made coarser until few enough faces are left."""
    cell = np.ptp(vertices, axis=0).max() / 200
    while True:
        x, y, z = ((vertices - vertices.min(axis=0)) / cell).astype(np.int64).T
        group = np.unique(x << 20 | y << 10 | z, return_inverse=True)[1]
        merged = group[faces]
        merged = merged[(merged != np.roll(merged, 1, axis=1)).all(axis=1)]
        if len(merged) <= _MOST_FACES:
            break
        cell *= 1.2

    def mean(values: Array) -> Array:
        return np.column_stack([np.bincount(group, part) / np.bincount(group) for part in values.T])

    return mean(vertices), merged, None if colors is None else mean(colors)
