"""Polylines, in a pane or on the page.

A line is traced into segments on the screen. Each pixel keeps the most that any segment covers
of it, and is then blended once, so joins leave no beads even in a translucent line.
"""

import numpy as np

from orbitviz.film.raster.canvas import Canvas, each, pixel, rows
from orbitviz.film.raster.shared import (
    FOCAL,
    HALF,
    ONE,
    PAINTED,
    ZERO,
    Buffer,
    Number,
    along,
    clip,
    columns_near,
    f32,
    i32,
    mix,
    piece,
    routine,
    rows_near,
    seen,
    showing,
    touch,
    unit,
)
from orbitviz.picture import Array, Line, Stroke

# A segment is two ends, each with these.
_X, _Y, _NEARNESS, _OPACITY = range(4)
_STRAY = 0.04  # pixels by which a joined segment may miss the point that it leaves out
_LONGEST = 12.0  # pixels, for a joined segment


def draw(canvas: Canvas, view: Array, line: Line | Stroke) -> None:
    width, dash = line.width * canvas.scale, line.dash * canvas.scale
    if not 0 < width < 1e6:
        return
    points = rows(line.points, 3 if isinstance(line, Line) else 2)
    # A line thinner than a pixel is drawn a pixel wide and fainter, so that it does not break up.
    reach, strength = max(width, 1.0) / 2 + 0.5, min(width, 1.0)
    segments = np.empty((len(points), 2, 4))
    count = _trace(view, points, each(line.opacity, len(points)), strength, reach, segments)
    if count:
        segments = segments[:count]
        _cover(canvas.cover, canvas.depths, view, segments, reach, float(dash))
        _blend(canvas.pixels, canvas.tiles, canvas.cover, view, segments, reach, pixel(line.color))


@piece
def _continues(last: Buffer, new: Buffer) -> bool:
    """Whether one short segment from the start of `last` to the end of `new` would do for both."""
    ax, ay = last[1, _X] - last[0, _X], last[1, _Y] - last[0, _Y]
    bx, by = new[1, _X] - last[1, _X], new[1, _Y] - last[1, _Y]
    squared = (ax + bx) * (ax + bx) + (ay + by) * (ay + by)
    cross = ax * by - ay * bx
    return (
        (abs(new[0, _X] - last[1, _X]) + abs(new[0, _Y] - last[1, _Y]) < 1e-6)
        & (squared < _LONGEST * _LONGEST)
        & (ax * bx + ay * by >= 0)
        # The turn is judged over the whole length, or many small ones would add up.
        & (cross * cross <= 16 * _STRAY * _STRAY * (bx * bx + by * by))
        & (cross * cross <= _STRAY * _STRAY * squared)
        & (abs(new[1, _OPACITY] - last[0, _OPACITY]) < 0.03)
        & (abs(new[1, _NEARNESS] - last[0, _NEARNESS]) < 0.005 * last[0, _NEARNESS])
    )


@routine
def _trace(
    view: Array, points: Array, opacity: Array, strength: float, reach: float, segments: Array
) -> int:
    """Project and clip a polyline into `segments`, joining tiny ones. Returns how many."""
    count, step = 0, 1 if len(opacity) > 1 else 0
    for i in range(1, len(points)):
        a, b = seen(view, points, i - 1), seen(view, points, i)
        enter, leave = clip(view, a, b, reach + 1)
        if not enter < leave:
            continue
        new = segments[count]
        for end in range(2):
            t = leave if end else enter
            new[end, _X], new[end, _Y], new[end, _NEARNESS] = along(a, b, t)
            alpha = opacity[(i - 1) * step] * (1 - t) + opacity[i * step] * t
            new[end, _OPACITY] = unit(f32(alpha)) * strength
        if count and _continues(segments[count - 1], new):
            for field in range(4):
                segments[count - 1, 1, field] = new[1, field]
        else:
            count += 1
    return count


@routine
def _cover(
    cover: Buffer, depths: Buffer, view: Array, segments: Array, reach: float, dash: float
) -> None:
    """Raise `cover` to what each segment shows of each pixel."""
    bias = 1 + 2 * reach / view[FOCAL]  # a line is as thick in depth as it is wide
    edge, dashed, period = f32(reach), 0.5 < dash < 1e9, f32(2 * dash)
    travelled = 0.0
    for k in range(len(segments)):
        x0, y0 = segments[k, 0, _X], segments[k, 0, _Y]
        x1, y1 = segments[k, 1, _X], segments[k, 1, _Y]
        length = np.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0))
        ux, uy = (f32((x1 - x0) / length), f32((y1 - y0) / length)) if length > 0 else (ONE, ZERO)
        near0, near1 = f32(segments[k, 0, _NEARNESS] * bias), f32(segments[k, 1, _NEARNESS] * bias)
        alpha0, alpha1 = f32(segments[k, 0, _OPACITY] * 255), f32(segments[k, 1, _OPACITY] * 255)
        size, phase = f32(length + 1e-9), f32(travelled + dash / 2)
        top, bottom = rows_near(view, y0, y1, reach)
        for y in range(top, bottom):
            start, stop = columns_near(view, x0, y0, x1, y1, y, reach)
            span, behind = cover[y, start:stop], depths[y, start:]
            left, dy = f32(start + 0.5 - x0), f32(y + 0.5 - y0)
            for i in range(len(span)):
                dx = left + f32(i32(i))
                ahead, aside = dx * ux + dy * uy, dx * uy - dy * ux
                t = unit(ahead / size)
                past = ahead - t * size
                amount = unit(edge - np.sqrt(aside * aside + past * past))
                if dashed:
                    turns = (phase + ahead) / period
                    amount *= unit(
                        (f32(0.25) - abs(turns - np.floor(turns) - HALF)) * period + HALF
                    )
                amount *= showing(behind[i], near0 + (near1 - near0) * t)
                level = np.uint8(i32(amount * (alpha0 + (alpha1 - alpha0) * t) + HALF))
                span[i] = level if level > span[i] else span[i]
        travelled += length


@routine
def _blend(
    pixels: Buffer,
    tiles: Buffer,
    cover: Buffer,
    view: Array,
    segments: Array,
    reach: float,
    color: Number,
) -> None:
    """Paint what `_cover` left, and zero it."""
    for k in range(len(segments)):
        x0, y0 = segments[k, 0, _X], segments[k, 0, _Y]
        x1, y1 = segments[k, 1, _X], segments[k, 1, _Y]
        top, bottom = rows_near(view, y0, y1, reach + 0.01)
        for y in range(top, bottom):
            # A shade wider than before, so that no rounding can leave cover for the next line.
            start, stop = columns_near(view, x0, y0, x1, y1, y, reach + 0.01)
            touch(tiles, y, start, stop, PAINTED)
            span, target = cover[y, start:stop], pixels[y, start:]
            for i in range(len(span)):
                target[i] = mix(target[i], color, f32(span[i]) * f32(1 / 255))
                span[i] = 0
