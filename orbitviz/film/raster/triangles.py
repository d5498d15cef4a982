"""Surfaces of triangles.

Each face marks the sample points that it covers in each pixel. Faces that share an edge share
out the samples exactly, so a surface has no seams and yet a smooth outline. A pixel keeps the
nearest two sheets of the surface, for where it folds over itself, and is blended only once all
the faces are in.
"""

import numpy as np

from orbitviz.film.raster.canvas import Canvas, fraction, palette, plain, rows
from orbitviz.film.raster.shared import (
    BOTTOM,
    DEEP,
    FOCAL,
    LEFT,
    PAINTED,
    RIGHT,
    SLOPE_BIAS,
    TOP,
    Buffer,
    Number,
    channel,
    covered,
    f32,
    i32,
    inside,
    mix,
    pack,
    piece,
    routine,
    seen,
    showing,
    touch,
    u32,
    unit,
    whole,
)
from orbitviz.picture import Array, Triangles

_ACROSS, _DOWN = 6, 5  # samples in a pixel, one bit each
_ALL = (1 << _ACROSS * _DOWN) - 1
# A corner is x, y, nearness, red, green and blue. Before projection the first three are `seen`.
_FIELDS = 6
# A pixel of `Canvas.sheets` is these for the front sheet, then for the one behind it.
_MASK, _COLOR, _NEARNESS, _BACK = 0, 1, 2, 3


def draw(canvas: Canvas, view: Array, surface: Triangles) -> None:
    vertices, faces = rows(surface.vertices), plain(surface.faces, np.int32).reshape(-1, 3)
    colors, opacity = palette(surface.color, len(vertices)), fraction(surface.opacity)
    if not opacity:
        return
    corners = np.empty((2 * len(faces) + 16, 3, _FIELDS))
    spans = np.empty((canvas.height, 2), np.int64)  # the columns reached in each row
    spans[:] = canvas.width, 0
    sheets, done = canvas.sheets, 0
    while done < len(faces):
        done, count = _project(view, vertices, faces, colors, done, np.empty((2, 16, 6)), corners)
        _scan(
            sheets, sheets.view(np.float32), spans, view, corners[:count], np.empty((_DOWN, 2), int)
        )
    buffers = canvas.pixels, canvas.depths, canvas.tiles
    _blend(*buffers, sheets, sheets.view(np.float32), spans, view, opacity)


@piece
def _cut(view: Array, side: int, polygon: Array, count: int, kept: Array) -> int:
    """Copy the part of a polygon that is inside one side of the view. Returns its corners."""
    total = 0
    for i in range(count):
        j = i + 1 if i + 1 < count else 0
        here = inside(view, side, polygon[i, 0], polygon[i, 1], polygon[i, 2], 1.0)
        there = inside(view, side, polygon[j, 0], polygon[j, 1], polygon[j, 2], 1.0)
        if here >= 0 and total < len(kept):
            for field in range(_FIELDS):
                kept[total, field] = polygon[i, field]
            total += 1
        if (here >= 0) != (there >= 0) and total < len(kept):
            # Always from the inner end, so that both faces on an edge find the same point.
            a, b, t = (i, j, here / (here - there)) if here >= 0 else (j, i, there / (there - here))
            for field in range(_FIELDS):
                kept[total, field] = polygon[a, field] + t * (polygon[b, field] - polygon[a, field])
            total += 1
    return total


@routine
def _project(
    view: Array,
    vertices: Array,
    faces: Buffer,
    colors: Buffer,
    done: int,
    work: Array,
    corners: Array,
) -> tuple[int, int]:
    """Clip faces into triangles on the screen until `corners` is full. Returns both counts."""
    total = 0
    while done < len(faces) and total + work.shape[1] <= len(corners):
        count = 3
        for k in range(3):
            index = faces[done, k]
            if not 0 <= index < len(vertices):
                count = 0
                break
            work[0, k, 0], work[0, k, 1], work[0, k, 2] = seen(view, vertices, np.int64(index))
            for part in range(3):
                work[0, k, 3 + part] = channel(colors[index if len(colors) > 1 else 0], 8 * part)
            if work[0, k, 2] != work[0, k, 2]:
                count = 0
        for side in range(5):
            count = _cut(view, side, work[side & 1], count, work[~side & 1])
        for fan in range(count - 2):
            for k in range(3):
                source = fan + k if k else 0
                nearness = 1 / work[1, source, 2]
                corners[total, k, 2] = nearness
                for field in range(2):
                    corners[total, k, field] = work[1, source, field] * nearness
                for field in range(3, _FIELDS):
                    corners[total, k, field] = work[1, source, field]
            total += 1
        done += 1
    return done, total


@piece
def _crossing(face: Array, a: int, b: int, y: float) -> float:
    """Where the edge from corner `a` down to corner `b` is at a height."""
    return face[a, 0] + (y - face[a, 1]) * ((face[b, 0] - face[a, 0]) / (face[b, 1] - face[a, 1]))


@piece
def _plane(face: Array, field: int, area: float) -> tuple[Number, Number, Number]:
    """A field at the first corner, and its change with x and with y."""
    to_1, to_2 = face[1, field] - face[0, field], face[2, field] - face[0, field]
    with_x = (to_1 * (face[2, 1] - face[0, 1]) - to_2 * (face[1, 1] - face[0, 1])) / area
    with_y = (to_2 * (face[1, 0] - face[0, 0]) - to_1 * (face[2, 0] - face[0, 0])) / area
    return f32(face[0, field]), f32(with_x), f32(with_y)


@piece
def _level(plane: Number, dx: Number, dy: Number) -> Number:
    return unit((plane[0] + plane[1] * dx + plane[2] * dy) * f32(1 / 255)) * f32(255)


@piece
def _count(mask: Number) -> Number:
    """The fraction of a pixel that a mask covers."""
    pairs = mask - (mask >> 1 & 0x55555555)
    fours = (pairs & 0x33333333) + (pairs >> 2 & 0x33333333)
    bits = ((fours + (fours >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24 & 255
    return f32(bits) / f32(_ACROSS * _DOWN)


@piece
def _insert(
    words: Buffer, reals: Buffer, mask: int, color: Number, near: Number, slack: Number
) -> None:
    """Add a face's part of a pixel to the sheet that it continues, or as a sheet of its own."""
    for at in range(0, 2 * _BACK, _BACK):
        held = words[at + _MASK]
        if held and not held & mask and abs(near - reals[at + _NEARNESS]) <= slack:
            share = _count(mask) / _count(held | mask)
            words[at + _MASK], words[at + _COLOR] = (
                held | mask,
                mix(u32(words[at + _COLOR]), color, share),
            )
            reals[at + _NEARNESS] += (near - reals[at + _NEARNESS]) * share
            return
        if not held or near > reals[at + _NEARNESS]:
            if held and at == 0:
                behind = words[_BACK + _MASK]
                for field in range(_BACK):
                    words[_BACK + field] = words[field]
                words[_BACK + _MASK] |= behind
            words[at + _MASK] = mask | held if at else mask
            words[at + _COLOR], reals[at + _NEARNESS] = color, near
            return
    words[_BACK + _MASK] |= mask  # deeper still, but it must leave no hole


@routine
def _scan(
    sheets: Buffer, reals: Buffer, spans: Buffer, view: Array, corners: Array, runs: Buffer
) -> None:
    """Put triangles into `sheets`. `runs` holds the samples covered in each line of a row."""
    left, right = view[LEFT] * _ACROSS, view[RIGHT] * _ACROSS
    for k in range(len(corners)):
        face = corners[k]
        area = (face[1, 0] - face[0, 0]) * (face[2, 1] - face[0, 1])
        area -= (face[2, 0] - face[0, 0]) * (face[1, 1] - face[0, 1])
        if not abs(area) > 1e-12:
            continue
        a, b, c = (0, 1, 2) if face[0, 1] < face[1, 1] else (1, 0, 2)  # from the top down
        b, c = (b, c) if face[b, 1] < face[c, 1] else (c, b)
        a, b = (a, b) if face[a, 1] < face[b, 1] else (b, a)
        depth, red = _plane(face, 2, area), _plane(face, 3, area)
        green, blue = _plane(face, 4, area), _plane(face, 5, area)
        least = f32(min(face[0, 2], face[1, 2], face[2, 2]))
        extent = f32(max(face[0, 2], face[1, 2], face[2, 2])) - least + f32(1e-30)
        slack = f32(2) * (abs(depth[1]) + abs(depth[2])) + least * f32(4 / view[FOCAL])
        top = whole(face[a, 1], view[TOP], view[BOTTOM])
        for y in range(top, whole(face[c, 1] + 1, view[TOP], view[BOTTOM])):
            first, last, full_from, full_to = int(right), 0, 0, int(right)
            for line in range(_DOWN):
                height, start, stop = y + (line + 0.5) / _DOWN, 0, 0
                if face[a, 1] <= height < face[c, 1]:
                    upper, lower = (a, b) if height < face[b, 1] else (b, c)
                    # Each line's samples are staggered, which smooths steep edges further.
                    shift = (line * 2 % _DOWN + 0.4871) / _DOWN
                    one = whole(_crossing(face, a, c, height) * _ACROSS + shift, left, right)
                    two = whole(
                        _crossing(face, upper, lower, height) * _ACROSS + shift, left, right
                    )
                    start, stop = min(one, two), max(one, two)
                if stop > start:
                    first, last = min(first, start), max(last, stop)
                full_from, full_to = max(full_from, start), min(full_to, stop)
                runs[line, 0], runs[line, 1] = start, stop
            first, last = first // _ACROSS, (last + _ACROSS - 1) // _ACROSS
            spans[y, 0], spans[y, 1] = min(spans[y, 0], first), max(spans[y, 1], last)
            dy = f32(y + 0.5 - face[0, 1])
            for x in range(first, last):
                mask, sample = _ALL, x * _ACROSS
                if sample < full_from or sample + _ACROSS > full_to:
                    mask = 0
                    for line in range(_DOWN):
                        start = min(max(runs[line, 0] - sample, 0), _ACROSS)
                        stop = min(max(runs[line, 1] - sample, 0), _ACROSS)
                        mask |= (1 << stop) - (1 << start) << line * _ACROSS
                if mask:
                    dx = f32(x + 0.5 - face[0, 0])
                    color = pack(_level(red, dx, dy), _level(green, dx, dy), _level(blue, dx, dy))
                    rise = depth[0] + depth[1] * dx + depth[2] * dy - least
                    near = least + unit(rise / extent) * extent
                    _insert(sheets[y, x], reals[y, x], mask, color, near, slack)


@routine
def _blend(
    pixels: Buffer,
    depths: Buffer,
    tiles: Buffer,
    sheets: Buffer,
    reals: Buffer,
    spans: Buffer,
    view: Array,
    opacity: float,
) -> None:
    """Paint what `_scan` left, and zero it."""
    alpha, solid, bias = f32(opacity), opacity >= 1, f32(SLOPE_BIAS / view[FOCAL])
    for y in range(len(spans)):
        touch(tiles, y, spans[y, 0], spans[y, 1], PAINTED | DEEP if solid else PAINTED)
        for x in range(spans[y, 0], spans[y, 1]):
            words = sheets[y, x]
            if not words[_MASK]:
                continue
            near, color, depth = reals[y, x, _NEARNESS], u32(words[_COLOR]), depths[y, x]
            front = _count(np.int64(words[_MASK])) * showing(depth, near * (f32(1) + bias))
            cover = front
            if words[_BACK + _MASK]:
                rest = _count(np.int64(words[_BACK + _MASK] & ~words[_MASK]))
                cover += rest * showing(depth, reals[y, x, _BACK + _NEARNESS] * (f32(1) + bias))
                color = mix(u32(words[_BACK + _COLOR]), color, unit(front / cover))
            pixels[y, x] = mix(pixels[y, x], color, unit(cover) * alpha)
            if solid:
                depths[y, x] = covered(depth, near * (f32(1) - f32(2) * bias), unit(cover))
            words[_MASK] = words[_BACK + _MASK] = i32(0)
