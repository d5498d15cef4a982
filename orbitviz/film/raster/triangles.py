"""Surfaces of triangles.

Each face marks the sample points that it covers in each pixel. Faces that share an edge share
out the samples exactly, so a surface has no seams and yet a smooth outline. A pixel keeps the
nearest two sheets of the surface, for where it folds over itself, and is blended only once all
the faces are in.
"""

from typing import Any

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import SHEET_ROWS, Canvas, fraction, palette, plain, rows
from orbitviz.film.raster.compiling import piece, routine, whole
from orbitviz.film.raster.geometry import FOCAL, columns_between, held, inside, rows_near, seen
from orbitviz.film.raster.lanes import COUNT, Lanes
from orbitviz.film.raster.layers import (
    SLOPE_BIAS,
    Buffer,
    Layer,
    centres,
    claim,
    mix,
    occlude,
    pack,
    paint,
    release,
    showing,
    unit,
)
from orbitviz.picture import Array, Triangles

_ACROSS, _DOWN = 6, 5  # samples in a pixel, one bit each
_BEYOND = 1 << 24  # a sample further right than any
_STEEPEST = 40  # the slope, in pixels of depth, beyond which faces count as separate sheets
# A corner is x, y, nearness, red, green and blue. Before projection the first three are `seen`.
_FIELDS = 6
_BATCH = 512  # triangles projected at a time
# The rows of a block in `Canvas.sheets`.
_MASK, _COLOR, _NEARNESS, _SETBACK, _BACK_MASK, _BACK_COLOR, _BACK_NEARNESS = range(SHEET_ROWS)


def draw(canvas: Canvas, view: Array, surface: Triangles, closed: bool = False) -> None:
    """Of a `closed` surface, only the faces that run anticlockwise on the page are drawn."""
    vertices, faces = rows(surface.vertices), plain(surface.faces, np.int32).reshape(-1, 3)
    colors, opacity = palette(surface.color, len(vertices)), fraction(surface.opacity)
    if not opacity:
        return
    corners, polygons = np.empty((_BATCH, 3, _FIELDS)), np.empty((2, 16, _FIELDS))
    runs, done = np.empty((2 * _DOWN, COUNT), np.int32), 0
    while done < len(faces):
        done, count = _project(view, vertices, faces, colors, done, polygons, corners)
        _scan(canvas.sheets, view, corners[:count], runs, closed)
    _blend(canvas.pixels, canvas.depths, canvas.sheets, view, opacity)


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


@piece
def _within(view: Array, face: Array) -> bool:
    found = True
    for k in range(3):
        for side in range(5):
            found &= inside(view, side, face[k, 0], face[k, 1], face[k, 2], 1.0) >= 0
    return found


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
        count, cuts = 3, 5
        for k in range(3):
            index = faces[done, k]
            if not 0 <= index < len(vertices):
                count = 0
                break
            work[0, k, 0], work[0, k, 1], work[0, k, 2] = seen(view, vertices, whole(index))
            for part in range(3):
                work[0, k, 3 + part] = colors[index if len(colors) > 1 else 0] >> 8 * part & 255
            if work[0, k, 2] != work[0, k, 2]:
                count = 0
        if count and _within(view, work[0]):  # as most are, and then nothing need be cut
            for k in range(3):
                for field in range(_FIELDS):
                    work[1, k, field] = work[0, k, field]
            cuts = 0
        for side in range(cuts):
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
def _plane(face: Array, field: int, area: float) -> tuple[float, float, float]:
    """A field at the first corner, and its change with x and with y."""
    to_1, to_2 = face[1, field] - face[0, field], face[2, field] - face[0, field]
    with_x = (to_1 * (face[2, 1] - face[0, 1]) - to_2 * (face[1, 1] - face[0, 1])) / area
    with_y = (to_2 * (face[1, 0] - face[0, 0]) - to_1 * (face[2, 0] - face[0, 0])) / area
    return face[0, field], with_x, with_y


@piece
def _level(plane: Any, dx: Lanes, dy: Lanes, low: float, high: float) -> Lanes:
    """A field at the pixels' centres, held in range since they may lie off a thin face."""
    return v.at_most(v.at_least(plane[0] + plane[1] * dx + plane[2] * dy, low), high)


@piece
def _runs(face: Array, y: Lanes, runs: Buffer) -> tuple[int, int]:
    """Fill `runs` with the samples at which each line enters and leaves a face; give the range."""
    first, last = v.ints(_BEYOND), v.ints(0)
    for line in range(_DOWN):
        height = y + ((line + 0.5) / _DOWN - 0.5)
        stagger = (line * 2 % _DOWN + 0.4871) / _DOWN  # smooths steep edges further
        start, stop = v.ints(_BEYOND), v.ints(0)
        for a in range(3):
            b = a + 1 if a < 2 else 0
            # Always downwards, so that both faces on an edge find the same samples.
            upper, lower = (a, b) if face[a, 1] < face[b, 1] else (b, a)
            x0, y0, y1 = face[upper, 0], face[upper, 1], face[lower, 1]
            x = x0 + (height - y0) * ((face[lower, 0] - x0) / (y1 - y0))
            index = v.ints(v.at_most(v.at_least(x * _ACROSS + stagger, 0.0), _BEYOND))
            crosses = (height >= y0) & (height < y1)
            start = v.where(crosses, v.at_most(index, start), start)
            stop = v.where(crosses, v.at_least(index, stop), stop)
        v.store(runs, 2 * line, v.at_most(start, stop))
        v.store(runs, 2 * line + 1, stop)
        first, last = v.at_most(start, first), v.at_least(stop, last)
    return -v.highest(0 - first), v.highest(last)


@piece
def _mask(runs: Buffer, x: Lanes) -> Lanes:
    mask, first = v.ints(0), v.ints(x) * _ACROSS
    for line in range(_DOWN):
        start = v.at_most(v.at_least(v.load(runs, 2 * line) - first, 0), _ACROSS)
        stop = v.at_most(v.at_least(v.load(runs, 2 * line + 1) - first, 0), _ACROSS)
        mask |= (1 << stop) - (1 << start) << line * _ACROSS
    return mask


@piece
def _insert(
    blocks: Buffer, old: int, new: int, mask: Lanes, color: Lanes, near: Lanes, slack: float
) -> None:
    """Add a face's samples to the front sheet if they continue it, or else before or behind it."""
    front, front_color = v.load(blocks, old + _MASK), v.load(blocks, old + _COLOR)
    back, back_color = v.load(blocks, old + _BACK_MASK), v.load(blocks, old + _BACK_COLOR)
    front_near = v.from_bits(v.load(blocks, old + _NEARNESS))
    back_near = v.from_bits(v.load(blocks, old + _BACK_NEARNESS))
    joins = (
        (mask > 0) & (front > 0) & (mask & front == 0) & (v.absolute(near - front_near) <= slack)
    )
    apart = (mask > 0) ^ joins
    before = apart & (near > front_near)
    between = (apart ^ before) & (near > back_near)
    share = v.where(joins, v.count_bits(mask) / v.reals(v.count_bits(mask | front)), 0.0)
    share = v.where(before, 1.0, share)
    v.store(blocks, new + _MASK, v.where(before, mask, front | mask & joins))
    v.store(blocks, new + _COLOR, mix(front_color, color, share))
    v.store(blocks, new + _NEARNESS, v.bits(front_near + (near - front_near) * share))
    setback = v.where(share > 0.0, v.bits(slack), v.load(blocks, old + _SETBACK))
    v.store(blocks, new + _SETBACK, setback)
    # The back sheet has the samples of all that is behind, and the look of the nearest.
    back_color = v.where(before, front_color, v.where(between, color, back_color))
    back_near = v.where(before, front_near, v.where(between, near, back_near))
    v.store(blocks, new + _BACK_MASK, back | v.where(before, front, mask & apart))
    v.store(blocks, new + _BACK_COLOR, back_color)
    v.store(blocks, new + _BACK_NEARNESS, v.bits(back_near))


@routine
def _scan(sheets: Layer, view: Array, corners: Array, runs: Buffer, closed: bool) -> None:
    """Put triangles into `sheets`."""
    for k in range(len(corners)):
        face = corners[k]
        area = (face[1, 0] - face[0, 0]) * (face[2, 1] - face[0, 1])
        area -= (face[2, 0] - face[0, 0]) * (face[1, 1] - face[0, 1])
        if not abs(area) > 1e-12 or (closed and area > 0):
            continue
        depth, red = _plane(face, whole(2), area), _plane(face, whole(3), area)
        green, blue = _plane(face, whole(4), area), _plane(face, whole(5), area)
        least, most = (
            min(face[0, 2], face[1, 2], face[2, 2]),
            max(face[0, 2], face[1, 2], face[2, 2]),
        )
        step = least / view[FOCAL]  # a pixel's width, as a change of nearness
        slack = held(SLOPE_BIAS * (abs(depth[1]) + abs(depth[2])) + 2 * step, 0.0, _STEEPEST * step)
        low, high = min(face[0, 1], face[1, 1], face[2, 1]), max(face[0, 1], face[1, 1], face[2, 1])
        top, bottom = rows_near(view, low, high, 0.5)
        for row in range(top, bottom):
            first, last = _runs(face, centres(row, row)[1], runs)
            start, stop = columns_between(view, first / _ACROSS - 0.5, last / _ACROSS + 0.49)
            for column in range(start, stop):
                x, y = centres(row, column)
                dx, dy = x - face[0, 0], y - face[0, 1]
                color = pack(
                    _level(red, dx, dy, 0.0, 255.0),
                    _level(green, dx, dy, 0.0, 255.0),
                    _level(blue, dx, dy, 0.0, 255.0),
                )
                old, new = claim(sheets, row, column)
                old, new, near = (
                    old * SHEET_ROWS,
                    new * SHEET_ROWS,
                    _level(depth, dx, dy, least, most),
                )
                _insert(sheets.blocks, old, new, _mask(runs, x), color, near, slack)


@routine
def _blend(pixels: Layer, depths: Layer, sheets: Layer, view: Array, opacity: float) -> None:
    """Paint what `_scan` left, and empty it."""
    blocks, bias = sheets.blocks, 1 + 1 / view[FOCAL]
    for slot in range(1, sheets.places[0, 0] + 1):
        row, column = release(sheets, slot)
        at = slot * SHEET_ROWS
        mask, near = v.load(blocks, at + _MASK), v.from_bits(v.load(blocks, at + _NEARNESS))
        front = v.count_bits(mask) * showing(depths, row, column, near * bias)
        back_near = v.from_bits(v.load(blocks, at + _BACK_NEARNESS))
        back = v.count_bits((v.load(blocks, at + _BACK_MASK) | mask) ^ mask)
        samples = front + back * showing(depths, row, column, back_near * bias)
        color = v.load(blocks, at + _COLOR)
        color = mix(v.load(blocks, at + _BACK_COLOR), color, unit(front / samples))
        cover = unit(samples * (1 / (_ACROSS * _DOWN)))
        paint(pixels, view, row, column, color, cover * opacity)
        if opacity >= 1:
            occlude(depths, row, column, near - v.from_bits(v.load(blocks, at + _SETBACK)), cover)
