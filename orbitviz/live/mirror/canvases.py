"""Mirrors one pane of a picture in a VPython canvas.

VPython works in float32, and its camera fails along the y axis. So that camera never moves: it
stands at (0, 0, 1), and shapes are turned and scaled to suit it while they are still float64.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from orbitviz.art.looks.textures import inhabited
from orbitviz.live.mirror import glow
from orbitviz.live.mirror.packet import Packed, Packet, pack
from orbitviz.picture import (
    Array,
    Arrows,
    Camera,
    Glow,
    Icon,
    Line,
    Mesh,
    Pane,
    Points,
    Solid,
    Sphere,
    Triangles,
)

MAX_POINTS = 20_000  # of one swarm; more would slow the page

Fields = dict[str, Any]


class _Layer:
    """A place in the drawing order. Its objects serve whichever shape comes to stand there."""

    def __init__(self, canvas: glow.Viewport) -> None:
        self._canvas = canvas
        self._objects: dict[type, Any] = {}
        self._shown: Any = None
        self._sent: Fields = {}
        self._placed: list[Any] = []

    def show(self, kind: type | None) -> Any:
        """Make the object of this class the visible one."""
        if kind is not None and kind not in self._objects:
            self._objects[kind] = kind(canvas=self._canvas)
        wanted = None if kind is None else self._objects[kind]
        if wanted is not self._shown:
            if self._shown is not None:
                self._shown.visible = False
            if wanted is not None:
                wanted.visible = True
            self._shown = wanted
        return wanted

    def place(self, sphere: Sphere, camera: Camera, texture: str | None) -> None:
        ball = self.show(glow.Ball)
        centre = (camera.axes @ sphere.centre / camera.distance).tolist()
        meridian, _, pole = (sphere.axes @ camera.axes.T).tolist()
        radius = float(sphere.radius / camera.distance)
        color = (1.0, 1.0, 1.0) if texture else sphere.color
        placed = [centre, meridian, pole, radius, color]
        if placed != self._placed:
            self._placed = placed
            ball.pos, ball.radius = glow.vp.vector(*centre), radius
            ball.color = glow.vp.vector(*color)
            ball.orient(meridian, pole)
        if ball.texture != texture:
            ball.texture = texture

    def news(self, fields: Fields, packet: Packet) -> Fields:
        """Those of `fields` that the page does not have yet."""
        fields["object"] = self._shown.idx
        news = {
            name: packet.add(value) if isinstance(value, Packed) else value
            for name, value in fields.items()
            if name not in self._sent or self._sent[name] != value
        }
        self._sent = fields
        return news


class PaneMirror:
    def __init__(self, texture_url: Callable[[str], str]) -> None:
        self._canvas = glow.Viewport()
        self._layers: list[_Layer] = []
        self._texture_url = texture_url
        self._fov = 0.0
        self.thinned: list[tuple[int, int]] = []  # (drawn, all) for each swarm that was too large

    def update(self, pane: Pane, packet: Packet) -> Fields:
        camera = pane.camera
        # VPython looks through the middle of its canvas, so that is grown, then cut to the pane.
        x, y = camera.centre(pane.rect)
        width, height = (pane.rect[2 + i] + 2 * abs(camera.shift[i]) for i in (0, 1))
        fov = 2 * math.atan(height / 2 / camera.focal)
        if fov != self._fov:
            self._fov = self._canvas.fov = fov
        self.thinned = []
        turn = camera.axes.T / camera.distance
        news = []
        for index, (shape, role) in enumerate(_in_drawing_order(pane)):
            if index == len(self._layers):
                self._layers.append(_Layer(self._canvas))
            layer = self._layers[index]
            if isinstance(shape, Sphere) and role != "halo":
                layer.place(shape, camera, shape.texture and self._texture_url(shape.texture))
            else:
                layer.show(glow.Mesh)
            news.append(layer.news(self._fields(shape, role, pane, turn), packet))
        for layer in self._layers[len(news) :]:
            layer.show(None)
        return {
            "canvas": self._canvas.idx,
            "rect": pane.rect,
            "whole": (x - width / 2, y - height / 2, width, height),
            "backed": pane.backed,
            "level": pane.level,
            "layers": news,
        }

    def _fields(self, shape: Any, role: str, pane: Pane, turn: Array) -> Fields:
        camera = pane.camera
        if isinstance(shape, Glow):
            return _glow(shape, pane)
        fields: Fields = {"role": role, "opacity": pack(shape.opacity)}
        fields["glows"] = isinstance(shape, Points) and shape.glows
        if isinstance(shape, Sphere | Points | Arrows | Solid):
            fields["light"] = None if shape.light is None else (camera.axes @ shape.light).tolist()
        match shape:
            case Sphere():
                return fields | {
                    "kind": "halo" if role == "halo" else "sphere",
                    "centre": (shape.centre @ turn).tolist(),
                    "radius": shape.radius / camera.distance,
                    "axes": None if role == "halo" else (shape.axes @ camera.axes.T).tolist(),
                    "halo": shape.halo,
                    "night": shape.night,
                    "inhabited": inhabited(shape.texture),
                    "shadows": _shadows(shape, camera),
                }
            case Solid():
                return (
                    fields
                    | _packed(shape.mesh)
                    | {
                        "kind": "solid",
                        "centre": (shape.position @ turn).tolist(),
                        "axes": (shape.axes @ camera.axes.T).round(5).tolist(),
                        "tint": shape.color,
                        "size": shape.size,
                        "nudge": shape.nudge,
                    }
                )
            case Line():
                return fields | {
                    "kind": "line",
                    "points": pack(shape.points @ turn),
                    "color": pack(shape.color),
                    "width": pack(shape.width),
                    "dash": shape.dash,
                }
            case Triangles():
                return fields | {
                    "kind": "triangles",
                    "points": pack(shape.vertices @ turn),
                    "faces": pack(shape.faces, "u4"),
                    "color": pack(shape.color),
                }
            case Arrows():
                return fields | {
                    "kind": "arrows",
                    "points": pack(shape.tails @ turn),
                    "tips": pack(shape.tips @ turn),
                    "color": pack(shape.color),
                    "width": pack(shape.width),
                }
        return fields | self._points(shape, turn)

    def _points(self, points: Points, turn: Array) -> Fields:
        count = len(points.positions)
        kept = slice(None, None, max(1, math.ceil(count / MAX_POINTS)))
        positions = points.positions[kept]
        if len(positions) < count:
            self.thinned.append((len(positions), count))
        color: Any = points.color
        radius: Any = points.radius
        return {
            "kind": "points",
            "soft": points.soft,
            "points": pack(positions @ turn),
            "color": pack(color[kept] if getattr(color, "ndim", 1) == 2 else color),
            "radii": pack(radius[kept] if getattr(radius, "ndim", 0) == 1 else radius),
        }


def _shadows(sphere: Sphere, camera: Camera) -> list[list[float]]:
    if sphere.shadows is None:
        return []
    return np.column_stack([sphere.shadows[:, :3] @ camera.axes.T, sphere.shadows[:, 3:]]).tolist()


def _glow(glow: Glow, pane: Pane) -> Fields:
    x, y = pane.camera.centre(pane.rect)
    return {
        "kind": "glow",
        "role": "sky",
        "glows": False,
        "rect": (pane.rect[0] - x, pane.rect[1] - y, *pane.rect[2:]),
        "columns": glow.opacities.shape[1],
        "levels": pack(np.clip(glow.opacities * 1024, 0, 255), "u1"),
        "color": pack(glow.color),
    }


@lru_cache(maxsize=32)
def _packed(mesh: Mesh) -> Fields:
    names = "vertices", "normals", "bulges", "colors", "tinted"
    return {name: pack(getattr(mesh, name)) for name in names} | {"faces": pack(mesh.faces, "u4")}


def _in_drawing_order(pane: Pane) -> list[tuple[Any, str]]:
    """Shapes with their roles: the sky, what hides things, halos, what is blended, and solids."""
    solid: list[tuple[Any, str]] = []
    halos: list[tuple[Any, str]] = []
    blended: list[tuple[Any, str]] = []
    for shape in pane.shapes:
        if isinstance(shape, Icon | Solid):
            continue
        if isinstance(shape, Sphere) and not math.isfinite(shape.centre.sum() + shape.radius):
            continue
        if isinstance(shape, Sphere) and shape.halo is not None:
            halos.append((shape, "halo"))
        shaded = isinstance(shape, Points) and shape.light is not None
        if (shaded or isinstance(shape, Sphere | Triangles | Arrows)) and shape.opacity >= 1:
            solid.append((shape, "solid"))
        else:
            blended.append((shape, "blended"))
    # The soft edge of a grain hides whatever comes later, so a planet behind it must come first.
    solid.sort(key=lambda pair: isinstance(pair[0], Points))
    sky = [(part, "sky") for part in (pane.glow, pane.stars) if part is not None]
    on_top = [(shape, "model") for shape in pane.shapes if isinstance(shape, Solid)]
    return [*sky, *solid, *halos, *blended, *on_top]
