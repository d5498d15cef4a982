"""Flat outlined shapes on a square 100 units wide, with y downwards."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

Point = tuple[float, float]
Ink = tuple[int, int, int] | str

OUTLINE = "#161b29"


def oval(x: float, y: float, rx: float, ry: float, start: int = 0, end: int = 360) -> list[Point]:
    """An ellipse, or its arc between two angles in degrees, clockwise from the right."""
    count = max(3, round(abs(end - start) / 360 * (12 + 2 * max(rx, ry))))
    turns = (math.radians(start + (end - start) * i / count) for i in range(count + 1))
    return [(x + rx * math.cos(turn), y + ry * math.sin(turn)) for turn in turns]


def box(left: float, top: float, right: float, bottom: float, corner: float = 0) -> list[Point]:
    if not corner:
        return [(left, top), (right, top), (right, bottom), (left, bottom)]
    centres = box(left + corner, top + corner, right - corner, bottom - corner)
    return [
        point
        for (x, y), start in zip(centres, (180, 270, 0, 90), strict=True)
        for point in oval(x, y, corner, corner, start, start + 90)
    ]


def rounded(points: Sequence[Point], cuts: int = 3) -> list[Point]:
    """A closed outline with its corners cut off again and again, until it is a curve."""
    for _ in range(cuts):
        points = [
            (x0 + (x1 - x0) * part, y0 + (y1 - y0) * part)
            for (x0, y0), (x1, y1) in pairwise([*points, points[0]])
            for part in (0.25, 0.75)
        ]
    return list(points)


def mirrored(points: Sequence[Point]) -> list[Point]:
    """The reflection in the middle of the square, reversed so as to continue the outline."""
    return [(100 - x, y) for x, y in reversed(points)]


class Pen:
    """Draws several times too large, since Pillow does not smooth edges."""

    def __init__(self, pixels: int) -> None:
        self._times = 6 if pixels <= 80 else 4 if pixels <= 140 else 3 if pixels <= 512 else 2
        self._image = Image.new("RGBA", (pixels * self._times,) * 2)
        self._draw = ImageDraw.Draw(self._image)
        self._scale = pixels * self._times / 100

    def shape(self, points: Sequence[Point], ink: Ink, edge: float = 1.9) -> None:
        """A filled outline, with a dark `edge` outside it."""
        if edge:
            self.line([*points, points[0]], OUTLINE, 2 * edge)
        self._draw.polygon(self._scaled(points), ink)

    def fill(self, points: Sequence[Point], ink: Ink) -> None:
        self.shape(points, ink, edge=0)

    def line(self, points: Sequence[Point], ink: Ink, width: float, edge: float = 0) -> None:
        """A line with round ends and joins."""
        if edge:
            self.line(points, OUTLINE, width + 2 * edge)
        scaled, radius = self._scaled(points), width * self._scale / 2
        for (x0, y0), (x1, y1) in pairwise(scaled):
            # Pillow's own wide lines have whole widths, which leave bumps at the joins.
            across = radius / (math.hypot(x1 - x0, y1 - y0) or 1)
            dx, dy = (y0 - y1) * across, (x1 - x0) * across
            corners = (x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)
            self._draw.polygon(corners, ink)
        for centre in scaled:
            self._draw.circle(centre, radius, ink)

    def finish(self) -> NDArray[np.uint8]:
        """Read-only RGBA with straight alpha."""
        return np.asarray(self._image.reduce(self._times))

    def _scaled(self, points: Sequence[Point]) -> list[Point]:
        return [(x * self._scale, y * self._scale) for x, y in points]
