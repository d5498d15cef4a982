"""Turns pictures into pixels."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.film.raster import (
    arrows,
    boxes,
    glows,
    icons,
    lines,
    output,
    points,
    solids,
    spheres,
    text,
    triangles,
)
from orbitviz.film.raster.canvas import Canvas, pixel
from orbitviz.film.raster.layers import OPEN, clear
from orbitviz.picture import (
    Arrows,
    Box,
    Camera,
    Icon,
    Line,
    Pane,
    Picture,
    Points,
    Shape,
    Solid,
    Sphere,
    Text,
    Triangles,
)
from orbitviz.support.errors import InputError

_DRAW: dict[type, Any] = {
    Sphere: spheres.draw,
    Line: lines.draw,
    Points: points.draw,
    Triangles: triangles.draw,
    Arrows: arrows.draw,
    Solid: solids.draw,
    Icon: icons.draw,
}


class Painter:
    """Draws frames of one size. Each thread needs its own.

    Every frame is a new array, and depends on its picture alone.
    """

    def __init__(self, width: int, height: int, transparent: bool = False) -> None:
        if width < 1 or height < 1:
            raise InputError(f"A frame of {width}x{height} has no pixels. Give a larger size.")
        self.width, self.height, self.transparent = width, height, transparent
        self._canvas: Canvas | None = None

    def rgb(self, picture: Picture) -> NDArray[np.uint8]:
        """(height, width, 3), or (height, width, 4) with straight alpha when transparent."""
        canvas = self._paint(picture, self.transparent)
        return output.rgba(canvas) if self.transparent else output.rgb(canvas)

    def yuv(self, picture: Picture) -> NDArray[np.uint8]:
        """Flat planar yuv420p, bt709 in limited range. It is never transparent."""
        if self.width % 2 or self.height % 2:
            size = f"{self.width}x{self.height}"
            raise InputError(f"Video cannot be {size}. Make the width and the height even.")
        return output.yuv(self._paint(picture, transparent=False))

    def _paint(self, picture: Picture, transparent: bool) -> Canvas:
        # A frame that fails half way takes its canvas with it, and so cannot mark the next.
        canvas, self._canvas = self._canvas or Canvas(self.width, self.height), None
        clear(canvas.pixels, 0 if transparent else pixel(picture.background))
        clear(canvas.depths, OPEN)
        with np.errstate(all="ignore"):  # whatever is not finite is left out
            for pane in sorted(picture.panes, key=lambda pane: pane.level):
                if pane.backed:
                    boxes.draw(canvas, Box(pane.rect, picture.background))
                _paint_pane(canvas, pane, stars=not transparent)
            for mark in picture.marks:
                if isinstance(mark, Text):
                    text.draw(canvas, mark, picture.background, picture.font)
                elif isinstance(mark, Box):
                    boxes.draw(canvas, mark)
                else:
                    lines.draw(canvas, canvas.page, mark)
        self._canvas = canvas
        return canvas


def _paint_pane(canvas: Canvas, pane: Pane, stars: bool) -> None:
    view = canvas.view(pane)
    if view is None:
        return
    if stars and pane.glow is not None:
        glows.draw(canvas, view, pane.glow, pane.rect)
    if stars and pane.stars is not None:
        points.draw(canvas, view, pane.stars)
    for shape in sorted(pane.shapes, key=lambda shape: _turn(shape, pane.camera)):
        _DRAW[type(shape)](canvas, view, shape)
    clear(canvas.depths, OPEN)


def _turn(shape: Shape, camera: Camera) -> tuple[int, float]:
    """Sorts opaque things first, spheres from far to near; then the rest; solids; and icons."""
    if isinstance(shape, Icon):
        return 4, 0.0
    if isinstance(shape, Solid):
        return 3, 0.0
    if isinstance(shape, Line) or not shape.opacity >= 1:
        return 2, 0.0
    if isinstance(shape, Sphere):
        # By the squared distance to the outline, which holds for a horizon as well.
        offset = shape.centre - camera.axes[2] * camera.distance
        return 0, shape.radius * shape.radius - float(offset @ offset)
    return (1 if isinstance(shape, Triangles | Arrows) or shape.light is not None else 2), 0.0
