"""Spheres, by casting a ray through each pixel.

Rays are taken in the sphere's own frame: two axes across the line of sight to its centre and one
along it, with that distance as the unit. The outline is then a cone, and nothing cancels in
float32, whether the sphere is a dot or a horizon. A row is drawn in short passes over a
workspace, so that all but the fetching of texels vectorises.
"""

import math

import numpy as np

from orbitviz.film.raster import mipmaps
from orbitviz.film.raster.canvas import Canvas, fraction, pixel
from orbitviz.film.raster.shared import (
    BOTTOM,
    DEEP,
    FOCAL,
    HALF,
    LEFT,
    MIDDLE_X,
    MIDDLE_Y,
    ONE,
    PAINTED,
    RIGHT,
    SLOPE_BIAS,
    TOP,
    ZERO,
    Buffer,
    Number,
    channel,
    covered,
    f32,
    i32,
    mix,
    pack,
    piece,
    routine,
    showing,
    touch,
    u32,
    unit,
    whole,
)
from orbitviz.picture import Array, Sphere

_SMALLEST = 0.75  # pixels; a smaller sphere is drawn this big and fainter
_RUN = 256  # pixels in a pass
# Where each quantity starts in the workspace. Fixed offsets show the compiler that none overlap.
_EDGE, _NEARNESS, _FACING, _SLANT, _U, _V, _DETAIL, _TEXELS = range(0, 8 * _RUN, _RUN)
_WORKSPACE = _TEXELS + 4 * _RUN
# The float32 description of a sphere: four unit vectors in its frame, then numbers.
_PRIME, _EAST, _POLE, _LIGHT = 0, 3, 6, 9
_SIN, _COS, _FOCAL, _CLOSENESS, _DENSITY, _OPACITY, _SHINES, _HALO, _HALO_WIDTH = range(12, 21)


def draw(canvas: Canvas, view: Array, sphere: Sphere) -> None:
    turn, focal = view[:9].reshape(3, 3), float(view[FOCAL])
    per_length = math.hypot(*turn[0])
    x, y, z = (turn @ sphere.centre).tolist()
    distance, radius = math.hypot(x, y, z - 1), sphere.radius * per_length
    if not 0 < radius < distance < 1e30:  # from inside there is nothing to see
        return
    sin = min(max(radius / distance, _SMALLEST / focal), 1 - 1e-15)
    cos = math.sqrt((1 - sin) * (1 + sin))
    opacity = fraction(sphere.opacity) * min(radius / distance / sin, 1.0) ** 2
    shines = sphere.light is None
    halo = _halo_width(focal * sin / cos, shines, canvas.scale) if sphere.halo else 0.0
    frame = _frame(x / distance, y / distance, (z - 1) / distance)
    maps = mipmaps.mipmap(sphere.texture) if sphere.texture else mipmaps.flat(pixel(sphere.color))

    ball = np.zeros(21, np.float32)
    to_frame = (frame @ turn).T / per_length
    ball[:_LIGHT] = (sphere.axes @ to_frame).ravel()
    if sphere.light is not None:
        ball[_LIGHT:_SIN] = sphere.light @ to_frame
    density = maps.levels[0, 1] / (2 * math.pi * sin * focal)
    ball[_SIN:_OPACITY] = sin, cos, focal, 1 / distance, density
    ball[_OPACITY:] = opacity, shines, halo > 0, max(halo, 1.0)
    spread = math.asin(sin) + (halo + 1) / focal
    cone = math.cos(spread) if spread < 1.5 else 0.0
    buffers = canvas.pixels, canvas.depths, canvas.tiles
    work = np.empty(_WORKSPACE, np.float32)
    tint = pixel(sphere.halo or sphere.color)
    _paint(*buffers, view, frame, cone, ball, tint, *maps, work, work.view(np.uint32))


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
def _columns(view: Array, frame: Array, cone: float, up: float) -> tuple[int, int]:
    """The columns of a row whose rays make a cosine above `cone` with the centre."""
    left, right = view[LEFT], view[RIGHT]
    slope, level = frame[2, 0], frame[2, 1] * up - frame[2, 2]
    a = cone * cone - slope * slope
    if a <= 1e-9:  # the outline is open towards one side
        return int(left), int(right)
    spare = level * level - a * (1 + up * up)
    if level <= 0 or spare <= 0:
        return 0, 0
    middle = view[MIDDLE_X] + view[FOCAL] * slope * level / a
    half = view[FOCAL] * cone * np.sqrt(spare) / a
    return whole(middle - half, left, right), whole(middle + half + 1, left, right)


@piece
def _turns(y: Number, x: Number) -> Number:
    """atan2 in turns, by a polynomial that is good to two millionths of one."""
    steep = abs(y) > abs(x)
    t = (abs(x) if steep else abs(y)) / ((abs(y) if steep else abs(x)) + f32(1e-30))
    s = t * t
    angle = f32(0.02867295) + s * (f32(-0.01355316) + s * f32(0.00331761))
    angle = t * (f32(0.15913362) + s * (f32(-0.05256920) + s * angle))
    angle = f32(0.25) - angle if steep else angle
    angle = HALF - angle if x < ZERO else angle
    return -angle if y < ZERO else angle


@piece
def _vector(ball: Buffer, at: int) -> tuple[Number, Number, Number]:
    return ball[at], ball[at + 1], ball[at + 2]


@piece
def _dot(a: Number, b: Number) -> Number:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@piece
def _cast(work: Buffer, count: int, ball: Buffer, first: Number, step: Number) -> None:
    """Where each of a run of rays meets the sphere; one that misses gets the nearest limb."""
    sin, cos, focal = ball[_SIN], ball[_COS], ball[_FOCAL]
    closeness, density, per_sin = ball[_CLOSENESS], ball[_DENSITY], ONE / sin
    prime, east = _vector(ball, _PRIME), _vector(ball, _EAST)
    pole, light = _vector(ball, _POLE), _vector(ball, _LIGHT)
    for i in range(count):
        k = f32(i32(i))
        p, q, b = first[0] + k * step[0], first[1] + k * step[1], first[2] + k * step[2]
        off = np.sqrt(p * p + q * q) + f32(1e-12)
        length = np.sqrt(off * off + b * b)
        ray_sin, ray_cos = off * (ONE / length), b * (ONE / length)
        within = sin * ray_cos - cos * ray_sin  # the sine of the angle inside the outline
        work[_EDGE + i] = within * focal if cos * ray_cos + sin * ray_sin > ZERO else -focal
        ray_sin, ray_cos = (ray_sin, ray_cos) if within > ZERO else (sin, cos)
        chord = np.sqrt(unit(within) * (sin * ray_cos + cos * ray_sin))  # half of it
        reach = cos * cos / (ray_cos + chord)
        across = reach * ray_sin * per_sin / off
        normal = p * across, q * across, -(ray_sin * ray_sin + chord * ray_cos) * per_sin
        slant = chord * per_sin
        stretch = ONE / (slant + f32(1e-6))
        setback = reach * f32(SLOPE_BIAS) / focal * ray_sin * per_sin * stretch
        work[_NEARNESS + i] = closeness * length / (reach + (setback if setback < chord else chord))
        work[_FACING + i], work[_SLANT + i] = _dot(normal, light), slant
        x, y = _dot(normal, prime), _dot(normal, east)
        work[_U + i] = unit(HALF + _turns(y, x))
        work[_V + i] = unit(f32(2) * _turns(np.sqrt(x * x + y * y), _dot(normal, pole)))
        # The texels under a pixel, by area.
        work[_DETAIL + i] = (
            reach * density * reach * density * (stretch if slant > 0.05 else f32(20))
        )


@piece
def _fetch(work: Buffer, words: Buffer, count: int, texels: Buffer, levels: Buffer) -> None:
    """Copy the four texels around each point, and leave their weights in place of u and v."""
    last = len(levels) - 1
    for i in range(count):
        level = (words[_DETAIL + i] >> 23) - 127  # a float's exponent is its logarithm
        level = u32(0 if level < 0 else last if level > last else level)
        start, width, height = levels[level, 0], levels[level, 1], levels[level, 2]
        u, v = work[_U + i] * f32(width) + HALF, work[_V + i] * f32(height) + HALF
        column, row = i32(u), i32(v)
        work[_U + i], work[_V + i] = u - f32(column), v - f32(row)
        upper = start + row * (width + 2) + column
        lower = upper + width + 2
        words[_TEXELS + i], words[_TEXELS + _RUN + i] = texels[u32(upper)], texels[u32(upper + 1)]
        words[_TEXELS + 2 * _RUN + i] = texels[u32(lower)]
        words[_TEXELS + 3 * _RUN + i] = texels[u32(lower + 1)]


@piece
def _shade(work: Buffer, words: Buffer, count: int, ball: Buffer, tint: Number) -> None:
    """Leave each pixel's colour in the first of its texels, and the halo's opacity in u."""
    shines, halo, per_width = ball[_SHINES] > ZERO, ball[_HALO], ONE / ball[_HALO_WIDTH]
    for i in range(count):
        upper = mix(words[_TEXELS + i], words[_TEXELS + _RUN + i], work[_U + i])
        lower = mix(words[_TEXELS + 2 * _RUN + i], words[_TEXELS + 3 * _RUN + i], work[_U + i])
        color = mix(upper, lower, work[_V + i])
        red, green, blue = channel(color, 0), channel(color, 8), channel(color, 16)
        inward, facing = work[_EDGE + i] * per_width, work[_FACING + i]
        fade = unit(ONE + inward)
        if shines:  # the limb is dimmer and redder
            dim = unit(ONE - work[_SLANT + i])
            red, green = red * (ONE - f32(0.10) * dim), green * (ONE - f32(0.30) * dim)
            blue *= ONE - f32(0.52) * dim
            haze, glow = ZERO, f32(0.72) * fade * fade / (f32(5) - f32(4) * fade)
        else:  # the night side is lifted as well as dimmed, or dark seas would vanish
            dawn, noon = unit(facing * f32(3.2) + f32(0.3)), unit(facing)
            day = dawn * dawn * (f32(3) - f32(2) * dawn)
            night = ONE - day * (f32(0.55) + f32(0.45) * noon * (f32(2) - noon))
            red += night * (f32(7) - f32(0.74) * red)
            green += night * (f32(10) - f32(0.71) * green)
            blue += night * (f32(18) - f32(0.66) * blue)
            air = f32(0.26) + f32(0.74) * unit(facing * f32(1.6) + f32(0.55))
            rim = unit(ONE - inward * f32(0.3))
            haze, glow = f32(0.62) * air * rim * rim * rim, f32(0.66) * air * fade * fade * fade
        words[_TEXELS + i] = mix(pack(red, green, blue), tint, haze * halo)
        work[_U + i] = glow * halo


@piece
def _blend(
    span: Buffer, behind: Buffer, work: Buffer, words: Buffer, opacity: Number, tint: Number
) -> None:
    solid = ONE if opacity >= ONE else ZERO
    for i in range(len(span)):
        cover, nearness = unit(work[_EDGE + i] + HALF), work[_NEARNESS + i]
        amount = opacity * showing(behind[i], nearness)
        under = mix(span[i], tint, work[_U + i] * amount * (ONE - cover * (ONE - solid)))
        span[i] = mix(under, words[_TEXELS + i], cover * amount)
        behind[i] = covered(behind[i], nearness, cover * solid)


@routine
def _paint(
    pixels: Buffer,
    depths: Buffer,
    tiles: Buffer,
    view: Array,
    frame: Array,
    cone: float,
    ball: Buffer,
    tint: Number,
    texels: Buffer,
    levels: Buffer,
    work: Buffer,
    words: Buffer,
) -> None:
    """`work` and `words` are the same workspace, as floats and as integers."""
    size = 1 / view[FOCAL]
    step = f32(frame[0, 0] * size), f32(frame[1, 0] * size), f32(frame[2, 0] * size)
    for y in range(int(view[TOP]), int(view[BOTTOM])):
        up = (view[MIDDLE_Y] - y - 0.5) * size
        start, stop = _columns(view, frame, cone, up)
        touch(tiles, y, start, stop, PAINTED | DEEP)
        for x in range(start, stop, _RUN):
            right = (x + 0.5 - view[MIDDLE_X]) * size
            first = (
                f32(frame[0, 0] * right + frame[0, 1] * up - frame[0, 2]),
                f32(frame[1, 0] * right + frame[1, 1] * up - frame[1, 2]),
                f32(frame[2, 0] * right + frame[2, 1] * up - frame[2, 2]),
            )
            count = stop - x if stop - x < _RUN else _RUN
            padded = (count + 15) & (2 * _RUN - 16)  # whole vectors, with no slow remainder
            _cast(work, padded, ball, first, step)
            _fetch(work, words, padded, texels, levels)
            _shade(work, words, padded, ball, tint)
            _blend(pixels[y, x : x + count], depths[y, x:], work, words, ball[_OPACITY], tint)
