"""Small drawings that stand for bodies too small to see.

Light fills inside a dark outline read on either theme and over a planet. Things with a nose point
up; a probe's nose is its dish.
"""

import math
import os
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.looks import images, own_icons
from orbitviz.art.looks.pen import OUTLINE, Pen, Point, box, mirrored, oval, rounded
from orbitviz.picture import Color
from orbitviz.support.errors import InputError, unknown

_Tint = tuple[int, int, int]

_LARGEST = 4096
_WHITE, _SILVER, _STEEL = "#f6f8fc", "#cbd3e1", "#8d99b0"
_GOLD, _BRONZE = "#f0b840", "#b57a22"


def _shade(tint: _Tint, amount: float) -> _Tint:
    """`tint` moved towards white by a positive `amount`, and towards black by a negative one."""
    goal = 255 if amount > 0 else 0
    red, green, blue = (round(level + (goal - level) * abs(amount)) for level in tint)
    return red, green, blue


def _sandwich(pen: Pen, tint: _Tint) -> None:
    """Cut corner to corner and seen from the cut side, with an olive on a stick."""
    crust, crumb = "#d08f42", "#fbe6b4"
    pen.fill(box(10, 44, 90, 74), OUTLINE)
    pen.shape(box(7, 73, 93, 87, 4), crust)
    pen.fill(box(10.5, 73, 89.5, 83.5, 2), crumb)
    pen.shape(box(6, 66, 94, 72, 3), "#f2949c", 1.3)
    pen.shape(
        [(9, 61), (91, 61), (91, 65.5), (76, 65.5), (62, 78), (46, 65.5), (9, 65.5)], "#ffcb2b", 1.3
    )
    for left in (8, 51):
        pen.shape(box(left, 53, left + 41, 61, 4), "#ec3f2f", 1.3)
    frill = [(95 - 1.5 * i, 52.5 + 2.6 * math.sin(i * math.pi / 5.45)) for i in range(61)]
    pen.shape([(8, 45), (92, 45), *frill], "#6cc93f", 1.5)
    pen.shape([(7, 34), (60, 15), (93, 34), (93, 44), (91, 46), (9, 46), (7, 44)], crust)
    pen.fill([(16, 33.5), (59.5, 18.3), (86, 33.5)], "#fff3d2")
    pen.fill(box(10.5, 35.3, 89.5, 44, 1.5), crumb)
    for x, y in ((22, 40), (39, 38.5), (55, 41), (74, 39), (42, 29.5), (69, 29)):
        pen.fill(oval(x, y, 1.7, 0.9), "#e6c383")
    pen.line([(56, 27), (56, 13)], _BRONZE, 2)
    pen.shape(oval(56, 12, 5.5, 4.5), "#8fb339", 1.4)
    pen.fill(oval(58.2, 12, 1.9, 2.1), "#ec3f2f")


def _astronaut(pen: Pen, tint: _Tint) -> None:
    dark = _shade(tint, -0.22)
    pen.shape(box(28, 29, 72, 66, 6), _SILVER)
    for leg, boot in (
        ([(43, 66), (39, 77), (36, 86)], [(36, 89), (31, 90.5)]),
        ([(57, 66), (63, 76), (62, 86)], [(62, 89.5), (67, 91)]),
    ):
        pen.line(leg, tint, 12.5, 1.9)
        pen.line(boot, _WHITE, 10, 1.7)
    for arm, (x, y) in (
        ([(38, 47), (26, 53), (20, 61)], (18, 64)),
        ([(62, 47), (76, 45), (82, 35)], (83.5, 31)),
    ):
        pen.line(arm, tint, 11, 1.9)
        pen.shape(oval(x, y, 6, 6), _WHITE, 1.7)
    pen.shape(box(35.5, 39, 64.5, 70, 7), tint, 1.5)
    pen.fill(box(35.5, 62, 64.5, 66), dark)
    pen.shape(box(43, 50, 57, 58, 1.5), _WHITE, 1.1)
    pen.fill(oval(46.8, 54, 1.8, 1.8), "#2f86e0")
    pen.fill(box(50.5, 52.5, 55, 55.5), _STEEL)
    pen.shape(box(27.5, 19, 72.5, 31, 3), tint, 1.6)
    pen.shape(oval(50, 24, 19.5, 19.5), _WHITE)
    pen.fill(oval(50, 24, 19.5, 19.5, 15, 165) + oval(50, 22, 19, 18, 160, 20), _SILVER)
    pen.shape(box(36, 14.5, 64, 34.5, 9.8), "#1f3a6b", 1.2)
    pen.line(oval(47, 25, 7, 6.5, 190, 265), "#b5e0ff", 2.6)


def _panel(
    pen: Pen,
    corners: tuple[float, float, float, float],
    columns: int,
    rows: int,
    cell: str,
    grid: str,
) -> None:
    left, top, right, bottom = corners
    pen.shape(box(*corners), grid, 1.4)
    wide, tall = (right - left - 0.8) / columns, (bottom - top - 0.8) / rows
    for column in range(columns):
        for row in range(rows):
            x, y = left + column * wide, top + row * tall
            pen.fill(box(x + 0.9, y + 0.9, x + wide - 0.1, y + tall - 0.1), cell)


def _station(pen: Pen, tint: _Tint) -> None:
    """The International Space Station from above: eight wings on a truss, modules between."""
    for left in (3, 15.5, 75, 87.5):
        pen.line([(left + 4.75, 40), (left + 4.75, 60)], _SILVER, 2, 1.1)
        for top in (13, 56):
            _panel(pen, (left, top, left + 9.5, top + 31), 2, 5, "#d98a2b", "#ffd98a")
    for left in (30, 63):
        _panel(pen, (left, 55, left + 7, 72), 1, 4, _WHITE, _STEEL)
    pen.line([(5, 50), (95, 50)], _SILVER, 4.6, 1.5)
    _panel(pen, (36, 79, 64, 84), 6, 1, "#4b86e0", "#bcd8ff")
    pen.line([(50, 60), (50, 87)], _WHITE, 6.5, 1.5)
    pen.shape(box(35, 25, 65, 34, 2.5), _WHITE, 1.5)
    pen.line([(50, 20), (50, 30)], _SILVER, 6, 1.5)
    pen.shape(box(44.5, 24, 55.5, 66, 3), _WHITE, 1.5)
    pen.shape(box(42, 43, 58, 57, 2), tint, 1.4)
    for y in (35.5, 71):
        pen.fill(box(46.5, y, 53.5, y + 2), _STEEL)


def _probe(pen: Pen, tint: _Tint) -> None:
    """Voyager: a dish on a ten-sided bus, with booms for generators, cameras and magnetometer."""
    pen.line([(45, 60), (20, 95)], _GOLD, 2, 1.2)
    pen.line([(54, 62), (68, 94)], _SILVER, 1.3, 1)
    pen.line([(8, 68), (40, 56), (60, 56), (88, 62)], _SILVER, 2.6, 1.3)
    for x, y in ((22, 62.8), (15, 65.4), (8, 68)):
        pen.line([(x - 1, y - 2.7), (x + 1, y + 2.7)], _STEEL, 5.5, 1.3)
    pen.shape(box(85, 48, 92, 60, 1), _WHITE, 1.4)
    pen.shape(box(80, 58, 95, 68, 2), _SILVER, 1.4)
    pen.shape(oval(89.5, 63, 2.2, 2.2), "#1f3a6b", 0.6)
    pen.shape([(34, 46), (66, 46), (66, 63), (58, 68), (42, 68), (34, 63)], tint)
    side: list[Point] = [(34, 46), (42, 46), (42, 68), (34, 63)]
    pen.fill(side, _shade(tint, -0.2))
    pen.fill(mirrored(side), _shade(tint, -0.35))
    pen.shape(oval(50, 60, 4.5, 4.5), _GOLD, 1)
    pen.shape(oval(50, 29, 34, 21, 0, 180), _SILVER)
    pen.shape(oval(50, 29, 34, 10.5), _WHITE, 1.5)
    pen.fill(oval(50, 31.5, 17, 4.8), "#dde3ee")
    for x in (36, 64):
        pen.line([(x, 31), (50, 10)], _SILVER, 1.6, 1)
    pen.line([(50, 32), (50, 22)], _STEEL, 3, 1)
    pen.shape(oval(50, 9.5, 5, 3), _WHITE, 1.3)


def _satellite(pen: Pen, tint: _Tint) -> None:
    pen.line([(20, 55), (80, 55)], _SILVER, 3.5, 1.5)
    for left in (3, 69):
        _panel(pen, (left, 41, left + 28, 69), 3, 3, "#3572d6", "#b4d4ff")
    pen.shape([(46, 72), (54, 72), (58, 82), (42, 82)], _STEEL, 1.6)
    pen.line([(50, 17), (50, 40)], _SILVER, 2.2, 1.3)
    pen.shape(box(38, 39, 62, 73, 3), tint)
    pen.fill(box(55, 40, 61.5, 72, 2), _shade(tint, -0.22))
    pen.shape(box(38, 62, 62, 66), _GOLD, 0.9)
    pen.shape(oval(50, 51, 4.5, 4.5), _WHITE, 1.2)
    pen.shape(oval(50, 24, 16, 11, 0, 180), _WHITE)
    pen.shape(oval(50, 15, 2.8, 2.8), tint, 1.3)


def _rocket(pen: Pen, tint: _Tint) -> None:
    """No flame: it is mostly seen coasting."""

    def flank(top: int, bottom: int) -> list[Point]:
        return [
            (50 - 17 * (1 - ((y - 52) / 48) ** 2) ** 0.85, y) for y in range(top, bottom + 1, 2)
        ]

    fin: list[Point] = [(36, 55), (25, 66), (21, 76), (21, 94), (29, 84), (40, 79)]
    pen.shape(fin, tint)
    pen.shape(mirrored(fin), _shade(tint, -0.15))
    pen.shape([(43, 80), (57, 80), (60, 91), (40, 91)], _STEEL)
    hull, nose = flank(4, 82), flank(4, 24)
    pen.shape(hull + mirrored(hull), _WHITE)
    pen.fill([(50 + (50 - x) * 0.55, y) for x, y in hull] + mirrored(hull), _SILVER)
    pen.shape(nose + mirrored(nose), tint, 1.3)
    pen.shape(oval(50, 42, 8.5, 8.5), _STEEL, 1.3)
    pen.shape(oval(50, 42, 5.5, 5.5), "#6cc4f5", 0.8)
    pen.line([(50, 65), (50, 86)], tint, 4, 1.3)


def _ball(pen: Pen, tint: _Tint) -> None:
    pen.shape(oval(50, 50, 36, 36), _shade(tint, -0.25), 2.6)
    pen.fill(oval(46.8, 46.8, 31.3, 31.3), tint)
    pen.fill(
        rounded([(25, 42), (28, 27), (43, 21), (48, 30), (37, 35), (33, 46)]), _shade(tint, 0.7)
    )


def _parcel(pen: Pen, tint: _Tint) -> None:
    def at(a: float, b: float, down: float) -> Point:
        """A place on the cube, from the far corner of its lid."""
        return 50 + 37 * (a - b), 9 + 18 * (a + b) + 46 * down

    pen.shape(
        [at(0, 0, 0), at(1, 0, 0), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1), at(0, 1, 0)],
        "#f0c88c",
        2.3,
    )
    pen.fill([at(0, 1, 0), at(1, 1, 0), at(1, 1, 1), at(0, 1, 1)], "#d9a561")
    pen.fill([at(1, 0, 0), at(1, 1, 0), at(1, 1, 1), at(1, 0, 1)], "#b98142")
    for side, amount in ((lambda s, t, d: at(s, t, d), -0.08), (lambda s, t, d: at(t, s, d), -0.2)):
        pen.shape(
            [side(0.39, 0, 0), side(0.61, 0, 0), side(0.61, 1, 0), side(0.39, 1, 0)], tint, 0.7
        )
        strap = [side(0.39, 1, 0), side(0.61, 1, 0), side(0.61, 1, 1), side(0.39, 1, 1)]
        pen.shape(strap, _shade(tint, amount), 0.7)
    pen.line([at(0, 1, 0), at(1, 1, 0), at(1, 0, 0)], OUTLINE, 1.4)
    pen.line([at(1, 1, 0), at(1, 1, 1)], OUTLINE, 1.4)


def _cannon(pen: Pen, tint: _Tint) -> None:
    """The wheel is on the barrel's axis, so it is upright whether turned left or right."""
    pen.shape(oval(50, 93, 4, 4), _STEEL)
    pen.shape([(41, 8), (59, 8), *oval(50, 75, 15, 14, 0, 180)], _STEEL)
    pen.line([(45.5, 14), (43.5, 42)], _SILVER, 3)
    pen.shape(box(37.5, 4, 62.5, 11, 3), tint, 1.6)
    pen.shape(box(37.5, 27, 62.5, 31, 2), tint, 1.3)
    for angle in range(0, 180, 45):
        dx, dy = 14 * math.cos(math.radians(angle)), 14 * math.sin(math.radians(angle))
        pen.line([(50 - dx, 60 - dy), (50 + dx, 60 + dy)], "#e6b873", 2.4, 0.8)
    pen.line(oval(50, 60, 16.5, 16.5), "#c98a3e", 4, 1.7)
    pen.shape(oval(50, 60, 4, 4), tint, 1.4)


_DRAWINGS: dict[str, Callable[[Pen, _Tint], None]] = {
    "sandwich": _sandwich,
    "astronaut": _astronaut,
    "station": _station,
    "probe": _probe,
    "satellite": _satellite,
    "rocket": _rocket,
    "ball": _ball,
    "parcel": _parcel,
    "cannon": _cannon,
}
NAMES = tuple(_DRAWINGS)


def icon(name: str, pixels: int, color: Color) -> NDArray[np.uint8]:
    """A read-only (pixels, pixels, 4) drawing with straight alpha, tinted by `color`.

    `name` may be the absolute path of a user's image instead, which keeps its own colours.
    """
    if os.path.isabs(name):
        return own_icons.squared(name, pixels)
    if name not in _DRAWINGS:
        raise unknown("icon", name, NAMES)
    if not 1 <= pixels <= _LARGEST:
        raise InputError(f"An icon cannot be {pixels!r} pixels wide. Choose 1 to {_LARGEST}.")
    red, green, blue = (round(255 * level) for level in vivid(color))
    return (_cached if pixels <= 512 else _draw)(name, pixels, (red, green, blue))


def vivid(color: Color) -> Color:
    """The light theme's colours suit text, but its yellow would make an olive suit."""
    lift = min(1.6, max(1.0, 0.88 / max(*color, 0.01)))
    red, green, blue = (min(1.0, max(0.0, level * lift)) for level in color)
    return red, green, blue


def version(name: str) -> images.Version:
    """Part of the key of any cache of icons, since a user's file may be edited."""
    return images.version(name) if os.path.isabs(name) else ()


def _draw(name: str, pixels: int, tint: _Tint) -> NDArray[np.uint8]:
    pen = Pen(pixels)
    _DRAWINGS[name](pen, tint)
    return pen.finish()


_cached = lru_cache(maxsize=128)(_draw)
