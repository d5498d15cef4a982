"""Spheres, by casting a ray through each pixel.

Rays are taken in the sphere's own frame: two axes across the line of sight to its centre and one
along it, with that distance as the unit. The outline is then a cone, and nothing cancels in
float32, whether the sphere is a dot or a horizon. A run of blocks is drawn in short passes over
a workspace, which lets the processor overlap one block's waiting with the next one's work.
"""

import math

import numpy as np

from orbitviz.art.looks.textures import USUAL_WIDTH, inhabited
from orbitviz.film.raster import lanes as v
from orbitviz.film.raster import mipmaps
from orbitviz.film.raster.canvas import Canvas, fraction, pixel
from orbitviz.film.raster.compiling import piece, routine, whole
from orbitviz.film.raster.geometry import (
    BOTTOM,
    FOCAL,
    MIDDLE_X,
    MIDDLE_Y,
    TOP,
    columns_between,
    rows_near,
)
from orbitviz.film.raster.lanes import COUNT, SIDE, Lanes
from orbitviz.film.raster.layers import (
    SLOPE_BIAS,
    Buffer,
    Layer,
    centres,
    channels,
    mix,
    occlude,
    pack,
    paint,
    sample,
    showing,
    unit,
)
from orbitviz.picture import Array, Sphere

_SMALLEST = 0.75  # pixels; a smaller sphere is drawn this big and fainter
_RUN = 16  # blocks in a pass
# The workspace has these rows for each block of a run; the normal takes three.
_EDGE, _NEARNESS, _SLANT, _DETAIL, _U, _V, _COLOR, _GLARE, _NORMAL = range(9)
_FIELDS = _NORMAL + 3
# The float32 description of a sphere: four unit vectors in its frame, then numbers.
_PRIME, _EAST, _POLE, _LIGHT = 0, 3, 6, 9
_SIN, _COS, _PER_SIN, _FOCAL, _CLOSENESS, _DENSITY = range(12, 18)
_OPACITY, _SHINES, _HALO, _PER_HALO, _NIGHT, _INHABITED, _SHADOWS = range(18, 25)
# Then each shadow: its axis, that offset squared, its end, its fall from there, and its depth.
_SQUARED, _OUTER, _FALL, _DEPTH, _A_SHADOW = range(3, 8)


def draw(canvas: Canvas, view: Array, sphere: Sphere) -> None:
    turn, focal = view[:9].reshape(3, 3), float(view[FOCAL])
    per_length = math.hypot(*turn[0])
    x, y, z = (turn @ sphere.centre).tolist()
    distance, radius = math.hypot(x, y, z - 1), float(sphere.radius) * per_length
    if not 0 < radius < distance < 1e30:  # from inside there is nothing to see
        return
    sin = min(max(radius / distance, _SMALLEST / focal), 1 - 1e-15)
    cos = math.sqrt((1 - sin) * (1 + sin))
    opacity = fraction(sphere.opacity) * min(radius / distance / sin, 1.0) ** 2
    shines = sphere.light is None
    halo = _halo_width(focal * sin / cos, shines, canvas.scale) if sphere.halo else 0.0
    frame = _frame(x / distance, y / distance, (z - 1) / distance)
    # Pixels round the equator, at the size of those beneath the eye.
    fine = 2 * math.pi * focal * sin / (1 - sin) > 1.5 * USUAL_WIDTH
    texture = sphere.texture
    maps = mipmaps.mipmap(texture, fine) if texture else mipmaps.flat(pixel(sphere.color))
    shadows = () if sphere.shadows is None or shines else sphere.shadows

    ball = np.zeros(_SHADOWS + _A_SHADOW * len(shadows), np.float32)
    to_frame = (frame @ turn).T / per_length
    ball[:_LIGHT] = (sphere.axes @ to_frame).ravel()
    if sphere.light is not None:
        ball[_LIGHT:_SIN] = sphere.light @ to_frame
    # Texels a pixel, overstated a little so that rounding down picks the nearest level.
    density = 1.19 * maps.levels[0, 1] / (2 * math.pi * sin * focal)
    ball[_SIN:_OPACITY] = sin, cos, 1 / sin, focal, 1 / distance, density
    ball[_OPACITY:_NIGHT] = opacity, shines, halo > 0, 1 / max(halo, 1.0)
    ball[_NIGHT:_SHADOWS] = sphere.night, inhabited(texture)
    for fields, shadow in zip(ball[_SHADOWS:].reshape(-1, _A_SHADOW), shadows, strict=True):
        axis, (inner, outer, depth) = shadow[:3], shadow[3:]
        fields[:] = *axis @ to_frame, axis @ axis, outer, 1 / max(outer - inner, 1e-4), depth
    spread = math.asin(sin) + (halo + 2.5) / focal
    cone = math.cos(spread) if spread < 1.5 else 0.0
    work = np.empty((_RUN * _FIELDS, COUNT), np.float32)
    tint = pixel(sphere.halo or sphere.color)
    _paint(canvas.pixels, canvas.depths, view, frame, cone, ball, tint, *maps, work)


def _halo_width(radius: float, shines: bool, scale: float) -> float:
    """In pixels, for a sphere whose radius on the screen is `radius`."""
    if shines:
        return min(1.3 * radius + 12 * scale, 240 * scale)
    return min(0.05 * radius + 1.5 * scale, 44 * scale)


def _frame(x: float, y: float, z: float) -> Array:
    """Three perpendicular unit rows, the last of them the one given."""
    sign = math.copysign(1.0, z)
    k = -1 / (sign + z)
    across = 1 + sign * x * x * k, sign * x * y * k, -sign * x
    return np.array([across, (x * y * k, sign + y * y * k, -y), (x, y, z)])


@piece
def _columns(view: Array, frame: Array, cone: float, row: int) -> tuple[int, int]:
    """The blocks of a row whose middle rays make a cosine above `cone` with the centre."""
    up = (view[MIDDLE_Y] - (row + 0.5) * SIDE) / view[FOCAL]
    slope, level = frame[2, 0], frame[2, 1] * up - frame[2, 2]
    a = cone * cone - slope * slope
    middle, half = 0.0, np.inf  # for an outline that is open towards one side
    if a > 1e-9:
        spare = level * level - a * (1 + up * up)
        if level <= 0 or spare <= 0:
            return 0, 0
        middle = view[MIDDLE_X] + view[FOCAL] * slope * level / a
        half = view[FOCAL] * cone * np.sqrt(spare) / a
    return columns_between(view, middle - half, middle + half)


@piece
def _turns(y: Lanes, x: Lanes) -> Lanes:
    """atan2 in turns, by a polynomial that is good to two millionths of one."""
    rise, run = v.absolute(y), v.absolute(x)
    t = v.at_most(rise, run) / (v.at_least(rise, run) + 1e-30)
    s = t * t
    angle = t * (
        0.15913362 + s * (-0.0525692 + s * (0.02867295 + s * (s * 0.00331761 - 0.01355316)))
    )
    angle = v.where(rise > run, 0.25 - angle, angle)
    angle = v.where(x < 0.0, 0.5 - angle, angle)
    return v.where(y < 0.0, 0.0 - angle, angle)


@piece
def _cast(work: Buffer, at: int, ball: Buffer, p: Lanes, q: Lanes, b: Lanes) -> None:
    """Where rays meet the sphere. One that misses is given the nearest point of the limb.

    A ray is (p, q) across the line of sight and b along it; `sin` and `cos` are of the cone.
    """
    sin, cos, focal, per_sin = ball[_SIN], ball[_COS], ball[_FOCAL], ball[_PER_SIN]
    squared = p * p + q * q + 1e-24
    off, length = v.sqrt(squared), v.sqrt(squared + b * b)
    both = 1.0 / (off * length)
    ray_sin, ray_cos = squared * both, b * off * both
    within = sin * ray_cos - cos * ray_sin  # the sine of the angle inside the outline
    v.store(work, at + _EDGE, v.where(cos * ray_cos + sin * ray_sin > 0.0, within, -1.0) * focal)
    hit = within > 0.0
    ray_sin, ray_cos = v.where(hit, ray_sin, sin), v.where(hit, ray_cos, cos)
    chord = v.sqrt(v.at_least(within, 0.0) * (sin * ray_cos + cos * ray_sin))  # half of it
    reach = cos * cos / (ray_cos + chord)
    across = reach * ray_sin * per_sin * length * both
    v.store(work, at + _NORMAL, p * across)
    v.store(work, at + _NORMAL + 1, q * across)
    v.store(work, at + _NORMAL + 2, (ray_sin * ray_sin + chord * ray_cos) * -per_sin)
    stretch = 1.0 / (chord * per_sin + 1e-6)  # of a pixel's footprint, by the slant
    setback = v.at_most(reach * ray_sin * stretch * (SLOPE_BIAS * per_sin / focal), chord)
    v.store(work, at + _NEARNESS, ball[_CLOSENESS] * length / (reach + setback))
    v.store(work, at + _SLANT, chord * per_sin)
    v.store(
        work,
        at + _GLARE,
        (p * ball[_LIGHT] + q * ball[_LIGHT + 1] + b * ball[_LIGHT + 2]) * off * both,
    )
    texels = reach * ball[_DENSITY]
    v.store(work, at + _DETAIL, v.where(hit, texels * texels * v.at_most(stretch, 20.0), 0.0))


@piece
def _towards(work: Buffer, at: int, ball: Buffer, vector: int) -> Lanes:
    """The part of the surface's normal that lies along one of the ball's vectors."""
    total = v.load(work, at + _NORMAL) * ball[vector]
    total += v.load(work, at + _NORMAL + 1) * ball[vector + 1]
    return total + v.load(work, at + _NORMAL + 2) * ball[vector + 2]


@piece
def _locate(work: Buffer, at: int, ball: Buffer) -> None:
    """Longitude and latitude, as fractions of the map."""
    x, y = _towards(work, at, ball, whole(_PRIME)), _towards(work, at, ball, whole(_EAST))
    z = _towards(work, at, ball, whole(_POLE))
    v.store(work, at + _U, unit(0.5 + _turns(y, x)))
    v.store(work, at + _V, unit(2.0 * _turns(v.sqrt(x * x + y * y), z)))


@piece
def _on_map(work: Buffer, at: int, levels: Buffer) -> tuple[int, int, Lanes, Lanes]:
    """The start and stride of the level that suits a block's most crowded pixel, and x and y."""
    # A float's exponent is its logarithm.
    level = (v.highest(v.bits(v.load(work, at + _DETAIL))) >> 23) - 127
    level = 0 if level < 0 else level if level < len(levels) else len(levels) - 1
    start, width, height = whole(levels[level, 0]), levels[level, 1], levels[level, 2]
    x, y = v.load(work, at + _U) * width + 0.5, v.load(work, at + _V) * height + 0.5
    return start, width + 2, x, y


@piece
def _texture(work: Buffer, count: int, ball: Buffer, texels: Buffer, levels: Buffer) -> None:
    """Leave the colours of a run's blocks in the workspace. Most of the cost is memory's delay."""
    for at in range(0, count * _FIELDS, _FIELDS):
        if v.any_of(v.load(work, at + _EDGE) > -0.5):
            _locate(work, at, ball)
            start, stride, x, y = _on_map(work, at, levels)
            # Alternate lanes ask for the upper and the lower row, which between them is enough.
            v.prefetch(texels, (v.ints(y) + (v.lane_numbers() & 1)) * stride + v.ints(x) + start)
    for at in range(0, count * _FIELDS, _FIELDS):
        if v.any_of(v.load(work, at + _EDGE) > -0.5):
            start, stride, x, y = _on_map(work, at, levels)
            v.store(work, at + _COLOR, v.from_bits(sample(texels, start, stride, x, y)))


@piece
def _shine(color: Lanes, slant: Lanes, inward: Lanes) -> tuple[Lanes, Lanes]:
    """A star's surface, dimmer and redder at the limb, and the opacity of its glow."""
    red, green, blue = channels(color)
    dim, fade = unit(1.0 - slant), unit(1.0 + inward)
    color = pack(red * (1.0 - 0.10 * dim), green * (1.0 - 0.30 * dim), blue * (1.0 - 0.52 * dim))
    return color, 0.72 * fade * fade / (5.0 - 4.0 * fade)


@piece
def _unshadowed(work: Buffer, at: int, ball: Buffer, facing: Lanes) -> Lanes:
    """The share of the light that other bodies let through."""
    through = v.reals(1.0)
    for shadow in range(_SHADOWS, len(ball), _A_SHADOW):
        squared = ball[shadow + _SQUARED] - 2.0 * _towards(work, at, ball, shadow)
        apart = v.sqrt(v.at_least(squared + 1.0 - facing * facing, 0.0))
        dark = unit((ball[shadow + _OUTER] - apart) * ball[shadow + _FALL])
        through *= 1.0 - dark * ball[shadow + _DEPTH]
    return through


@piece
def _light(
    work: Buffer, at: int, ball: Buffer, color: Lanes, inward: Lanes, tint: Lanes
) -> tuple[Lanes, Lanes]:
    """A planet's surface under its air, and the opacity of the air beyond the limb."""
    red, green, blue = channels(color)
    facing, slant = _towards(work, at, ball, whole(_LIGHT)), v.load(work, at + _SLANT)
    dawn, noon = unit(facing * 3.2 + 0.3), unit(facing)
    sun = dawn * dawn * (3.0 - 2.0 * dawn) * _unshadowed(work, at, ball, facing)
    night = (1.0 - sun * (0.45 + 0.55 * noon * (2.0 - noon))) * ball[_NIGHT]
    sea = unit((blue - red - 70.0) * 0.025)
    # The night side is lifted as well as dimmed, or dark seas would vanish into space.
    red += night * (6.0 - 0.78 * red)
    green += night * (9.0 - 0.75 * green)
    blue += night * (17.0 - 0.69 * blue)
    if ball[_INHABITED]:
        mirror = unit(v.load(work, at + _GLARE) + 2.0 * slant * facing)  # how near the Sun's image
        sheen = (mirror * mirror) * (mirror * mirror)
        sheen *= sheen
        glint = (sheen * sheen) * (sheen * sheen)
        glint = sea * sun * (30.0 * sheen + 130.0 * glint * glint)
        lamps = v.reals(color >> 24) * (1.0 - sun) * (1.0 - sun)
        red = v.at_most(red + glint + lamps, 255.0)
        green = v.at_most(green + 0.8 * glint + 0.74 * lamps, 255.0)
        blue = v.at_most(blue + 0.45 * glint + 0.3 * lamps, 255.0)
    air = 0.2 + 0.8 * unit(facing * 1.6 + 0.55)
    rim, low, fade = unit(1.0 - inward * 0.3), unit(1.0 - slant), unit(1.0 + inward)
    haze = ball[_HALO] * air * (0.4 * rim * rim * rim + 0.42 * low * low * low)
    return mix(pack(red, green, blue), tint, haze), 0.8 * air * fade * fade * fade


@piece
def _cast_run(
    work: Buffer, count: int, ball: Buffer, view: Array, frame: Array, left: int, top: int
) -> None:
    """Cast a run's rays. The corner's is found in float64, and the rest as small steps from it."""
    size = 1 / view[FOCAL]
    right, up = (left - view[MIDDLE_X]) * size, (view[MIDDLE_Y] - top) * size
    p0 = frame[0, 0] * right + frame[0, 1] * up - frame[0, 2]
    q0 = frame[1, 0] * right + frame[1, 1] * up - frame[1, 2]
    b0 = frame[2, 0] * right + frame[2, 1] * up - frame[2, 2]
    for i in range(count):
        x, y = centres(whole(0), i)
        p = p0 + x * (frame[0, 0] * size) - y * (frame[0, 1] * size)
        q = q0 + x * (frame[1, 0] * size) - y * (frame[1, 1] * size)
        b = b0 + x * (frame[2, 0] * size) - y * (frame[2, 1] * size)
        _cast(work, i * _FIELDS, ball, p, q, b)


@routine
def _paint(
    pixels: Layer,
    depths: Layer,
    view: Array,
    frame: Array,
    cone: float,
    ball: Buffer,
    halo_color: int,
    texels: Buffer,
    levels: Buffer,
    work: Buffer,
) -> None:
    opacity, halo, tint = ball[_OPACITY], ball[_HALO], v.ints(halo_color)
    top, bottom = rows_near(view, view[TOP], view[BOTTOM], 0.0)
    for row in range(top, bottom):
        start, stop = _columns(view, frame, cone, row)
        for first in range(start, stop, _RUN):
            count = stop - first if stop - first < _RUN else _RUN
            _cast_run(work, count, ball, view, frame, first * SIDE, row * SIDE)
            if len(levels) > 1:
                _texture(work, count, ball, texels, levels)
            for i in range(count):
                at, column = i * _FIELDS, first + i
                edge, nearness = v.load(work, at + _EDGE), v.load(work, at + _NEARNESS)
                inward = edge * ball[_PER_HALO]
                if not v.any_of(inward > -1.0):
                    continue
                color = v.bits(v.load(work, at + _COLOR)) if len(levels) > 1 else v.ints(texels[0])
                if ball[_SHINES]:
                    color, glow = _shine(color, v.load(work, at + _SLANT), inward)
                else:
                    color, glow = _light(work, at, ball, color, inward, tint)
                cover = amount = unit(edge + 0.5)
                if v.any_of(cover < 1.0):
                    amount = cover + glow * halo * (1.0 - cover)
                    color = mix(tint, color, unit(cover / amount))
                amount *= opacity * showing(depths, row, column, nearness)
                paint(pixels, view, row, column, color, amount)
                if opacity >= 1 and v.any_of(cover > 0.0):
                    occlude(depths, row, column, nearness, cover)
