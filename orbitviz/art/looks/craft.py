"""Models of the things that are too small to see. They are bold, to read from the back row.

Each has its best side towards z. A rocket's nose and a probe's dish point along y; for the rest,
y is up.
"""

from collections.abc import Callable
from functools import cache

from orbitviz.art.looks.sculpting import TINT, Clay
from orbitviz.picture import Mesh

_WHITE, _SILVER, _STEEL, _DARK = "#f6f8fc", "#cbd3e1", "#8d99b0", "#39445c"
_GOLD, _CELLS, _VISOR = "#f0b840", "#5a92f5", "#1d2f5e"


def _astronaut() -> Mesh:
    clay = Clay()
    clay.box((0, 4, -16), (34, 38, 15), _SILVER)
    clay.turned(
        (0, -20, 0), (0, 20, 0), [(0, 9), (0.15, 15), (0.75, 17), (1, 10)], TINT, 12, (1, 1, 0.8)
    )
    clay.box((0, 4, 13), (15, 11, 5), _WHITE)
    clay.ball((0, 31, 1), 18, _WHITE, 16)
    clay.ball((0, 31, 8), (14, 11.5, 13), _VISOR, 14)
    clay.ball((-5, 35, 18.4), (3, 2, 1.4), "#bcd8ff", 6)
    # One arm waves, and the legs drift apart.
    for shoulder, elbow, hand in [
        ((-15, 11, 0), (-28, 0, 3), (-33, -12, 10)),
        ((15, 11, 0), (30, 13, 3), (37, 26, 8)),
    ]:
        clay.limb(shoulder, elbow, 6.5, TINT)
        clay.limb(elbow, hand, 6, TINT)
        clay.ball(hand, 7.2, _WHITE, 8)
    for hip, knee, foot in [
        ((-8, -16, 0), (-13, -29, 7), (-16, -42, 1)),
        ((8, -16, 0), (14, -28, 9), (19, -40, 0)),
    ]:
        clay.limb(hip, knee, 7.6, TINT)
        clay.limb(knee, foot, 7, TINT)
        clay.ball((foot[0], foot[1] - 1, foot[2] + 3), (8.2, 6.8, 11), _WHITE, 8)
    return clay.fired()


def _sandwich() -> Mesh:
    clay = Clay()
    # From the bottom: how far each layer sticks out, its height, its thickness and its colour.
    for reach, y, thickness, color in [
        (1.0, -27, 13, "#f6cd88"),
        (1.05, -14, 6, "#f2949c"),
        (1.1, -8, 4, "#ffcb2b"),
        (1.02, -4, 6, "#ec4a36"),
        (1.14, 2, 5, "#5fc24a"),
        (1.0, 7, 13, "#f6cd88"),
        (0.84, 20, 1.2, "#fdebc0"),
    ]:
        corners = [(-46, 16), (0, -36), (46, 16), (40, 25), (-40, 25)]
        clay.slab([(reach * x, y, reach * z) for x, z in corners], (0, thickness, 0), color)
    clay.rod((0, 20, 0), (0, 46, 0), 1.6, "#fdebc0", 6)
    clay.ball((0, 36, 0), (6, 7.5, 6), "#7da832", 8)
    return clay.fired(0.0, 0.4)


def _wing(
    clay: Clay, x: float, y: float, size: tuple[float, float], cells: str, twist: float = 0.0
) -> None:
    """A solar panel in a pale frame."""
    clay.box((x, y, 0), (*size, 1.0), _SILVER, twist)
    clay.box((x, y, 0), (size[0] - 2.4, size[1] - 2.4, 1.8), cells, twist)


def _station() -> Mesh:
    clay = Clay()
    clay.box((0, 0, 0), (96, 4.5, 4.5), _SILVER)
    for x in (-42, -27, 27, 42):
        for y in (-20, 20):
            _wing(clay, x, y, (13, 33), "#f7a531")
    clay.limb((0, -22, 5), (0, 20, 5), 6.5, _WHITE)
    clay.limb((-11, 12, 5), (11, 12, 5), 5, _WHITE)
    clay.limb((0, -4, -14), (0, -4, 22), 5.2, _WHITE)
    for y in (-15, 2):
        clay.rod((0, y - 2.5, 5), (0, y + 2.5, 5), 7.2, TINT, 10)
    clay.turned((0, -27, 5), (0, -36, 5), [(0, 4.5), (1, 2)], _GOLD, 8)
    return clay.fired(0.1, 0.2)


def _dish(clay: Clay, back: tuple[float, ...], rim: tuple[float, ...], radius: float) -> None:
    outside = [(0, 0.2), (0.25, 0.55), (0.6, 0.82), (1, 1)]
    inside = [(1.06, 0.96), (0.7, 0.74), (0.4, 0.42), (0.28, 0.1)]
    clay.turned(back, rim, [(share, radius * r) for share, r in outside + inside], _WHITE, 18)


def _probe() -> Mesh:
    clay = Clay()
    _dish(clay, (0, 2, 0), (0, 22, 0), 36)
    clay.turned((0, 8, 0), (0, 40, 0), [(0, 4), (1, 1.6)], _STEEL, 6)
    clay.ball((0, 40, 0), 4.5, TINT, 8)
    clay.rod((0, -20, 0), (0, 2, 0), 17, _GOLD, 8)
    clay.rod((0, -12, 0), (0, -5, 0), 18.5, TINT, 8)
    clay.turned((0, -20, 0), (0, -30, 0), [(0, 4), (1, 8)], _DARK, 8)
    clay.rod((-15, -10, 0), (-32, -18, 0), 1.8, _SILVER, 6)
    clay.rod((-30, -17, 0), (-48, -26, 0), 5.5, _STEEL, 8)
    clay.rod((15, -10, 0), (40, -14, 0), 1.8, _SILVER, 6)
    clay.box((42, -14, 0), (11, 13, 11), _WHITE)
    for x in (-20, 20):
        clay.rod((x / 3, -20, 4), (x, -48, 12), 1.3, _GOLD, 5)
    return clay.fired(0.2, 0.4)


def _satellite() -> Mesh:
    clay = Clay()
    clay.rod((-22, 0, 0), (22, 0, 0), 2, _SILVER, 6)
    for x in (-42, -26, 26, 42):
        _wing(clay, x, 0, (15.5, 30), _CELLS, -0.3)
    clay.box((0, 2, 0), (24, 30, 24), _GOLD)
    clay.box((0, 4, 0), (25.5, 10, 25.5), TINT)
    _dish(clay, (0, -13, 0), (0, -26, 3), 15)
    clay.rod((4, 16, 0), (4, 34, 0), 1.2, _SILVER, 5)
    clay.ball((4, 35, 0), 3.2, TINT, 6)
    return clay.fired(0.1, 0.25)


def _rocket() -> Mesh:
    clay = Clay()
    clay.turned(
        (0, -34, 0), (0, 24, 0), [(0, 11), (0.25, 14.5), (0.65, 15.5), (1, 12.5)], _WHITE, 14
    )
    clay.turned((0, 24, 0), (0, 50, 0), [(0, 12.5), (0.4, 9), (0.75, 4.6), (1, 0)], TINT, 14)
    clay.turned((0, -34, 0), (0, -43, 0), [(0, 6), (1, 9.5)], _DARK, 10)
    for x, z in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        fin = [(12, -8), (28, -28), (29, -48), (10, -32)]
        outline = [(x * out - 1.5 * z, y, z * out - 1.5 * x) for out, y in fin]
        clay.slab(outline, (3 * z, 0, 3 * x), TINT)
    clay.rod((0, 8, -16), (0, 8, 16), 7.5, _STEEL, 12)
    clay.rod((0, 8, -16.8), (0, 8, 16.8), 5.2, _CELLS, 12)
    return clay.fired(0.2)


_BUILDERS: dict[str, Callable[[], Mesh]] = {
    "astronaut": _astronaut,
    "sandwich": _sandwich,
    "station": _station,
    "probe": _probe,
    "satellite": _satellite,
    "rocket": _rocket,
}
NAMES = tuple(_BUILDERS)


@cache
def mesh(name: str) -> Mesh:
    return _BUILDERS[name]()
