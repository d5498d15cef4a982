"""Polylines, in a pane or on the page.

A line is traced into segments on the screen. Each pixel keeps the most that any segment covers
of it, and is then blended once, so joins leave no beads even in a translucent line.
"""

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, each, pixel, rows
from orbitviz.film.raster.compiling import piece, routine
from orbitviz.film.raster.geometry import FOCAL, along, clip, columns_near, held, rows_near, seen
from orbitviz.film.raster.layers import Buffer, Layer, centres, claim, paint, release, showing, unit
from orbitviz.picture import Array, Line, Stroke

# A segment is two ends, each with these.
_X, _Y, _NEARNESS, _OPACITY, _REACH, _FIELDS = range(6)
_STRAY = 0.04  # pixels by which a joined segment may miss the point that it leaves out
_UNSEEN = 0.004  # an opacity that changes no pixel
_LONGEST = 12.0  # pixels, for a joined segment


def draw(canvas: Canvas, view: Array, line: Line | Stroke) -> None:
    points = rows(line.points, 3 if isinstance(line, Line) else 2)
    widths, opacities = (
        each(line.width, len(points)) * canvas.scale,
        each(line.opacity, len(points)),
    )
    widest = float(widths.max(initial=0.0))
    if not 0 < widest < 1e6:
        return
    segments = np.empty((len(points), 2, _FIELDS))
    count = _trace(view, points, opacities, widths, widest / 2 + 2, segments)
    if count:
        _cover(canvas.cover, canvas.depths, view, segments[:count], float(line.dash) * canvas.scale)
        _blend(canvas.pixels, canvas.cover, view, pixel(line.color))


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
    view: Array, points: Array, opacity: Array, widths: Array, margin: float, segments: Array
) -> int:
    """Project and clip a polyline into `segments`, joining tiny ones. Returns how many."""
    count, step, widening = 0, 1 if len(opacity) > 1 else 0, 1 if len(widths) > 1 else 0
    for i in range(1, len(points)):
        a, b = seen(view, points, i - 1), seen(view, points, i)
        enter, leave = clip(view, a, b, margin)
        if not enter < leave or opacity[(i - 1) * step] + opacity[i * step] < _UNSEEN:
            continue
        new = segments[count]
        for end in range(2):
            t = leave if end else enter
            new[end, _X], new[end, _Y], new[end, _NEARNESS] = along(a, b, t)
            alpha = opacity[(i - 1) * step] * (1 - t) + opacity[i * step] * t
            width = widths[(i - 1) * widening] * (1 - t) + widths[i * widening] * t
            # One thinner than a pixel is drawn a pixel wide and fainter, so it does not break up.
            new[end, _OPACITY] = held(alpha, 0.0, 1.0) * held(width, 0.0, 1.0)
            new[end, _REACH] = held(width, 1.0, 1e6) / 2 + 0.5
        if count and _continues(segments[count - 1], new):
            for field in range(_FIELDS):
                segments[count - 1, 1, field] = new[1, field]
        else:
            count += 1
    return count


@routine
def _cover(cover: Layer, depths: Layer, view: Array, segments: Array, dash: float) -> None:
    """Raise `cover` to what each segment shows of each pixel."""
    dashed, travelled = 0.5 < dash < 1e9, dash / 2
    for k in range(len(segments)):
        x0, y0 = segments[k, 0, _X], segments[k, 0, _Y]
        x1, y1 = segments[k, 1, _X], segments[k, 1, _Y]
        reach0, reach1 = segments[k, 0, _REACH], segments[k, 1, _REACH]
        reach = reach0 if reach0 > reach1 else reach1
        bias = 1 + 2 * reach / view[FOCAL]  # a line is as thick in depth as it is wide
        near0, near1 = segments[k, 0, _NEARNESS] * bias, segments[k, 1, _NEARNESS] * bias
        alpha0, alpha1 = segments[k, 0, _OPACITY], segments[k, 1, _OPACITY]
        length = np.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)) + 1e-12
        ux, uy = ((x1 - x0) / length, (y1 - y0) / length) if length > 1e-6 else (1.0, 0.0)
        top, bottom = rows_near(view, y0, y1, reach)
        for row in range(top, bottom):
            start, stop = columns_near(view, x0, y0, x1, y1, row, reach)
            for column in range(start, stop):
                x, y = centres(row, column)
                ahead, aside = (x - x0) * ux + (y - y0) * uy, (x - x0) * uy - (y - y0) * ux
                t = unit(ahead * (1 / length))
                past = ahead - t * length
                amount = unit(reach0 + (reach1 - reach0) * t - v.sqrt(aside * aside + past * past))
                if dashed:
                    periods = (ahead + travelled) * (0.5 / dash)
                    off_centre = v.absolute(periods - v.floor(periods) - 0.5) * (2 * dash)
                    amount *= unit(dash / 2 + 0.5 - off_centre)
                amount *= alpha0 + (alpha1 - alpha0) * t
                amount *= showing(depths, row, column, near0 + (near1 - near0) * t)
                old, new = claim(cover, row, column)
                # Floats that are not negative are in the same order as their bits.
                v.store(cover.blocks, new, v.at_least(v.bits(amount), v.load(cover.blocks, old)))
        travelled += length


@routine
def _blend(pixels: Layer, cover: Layer, view: Array, color: int) -> None:
    """Paint what `_cover` left, and empty it."""
    for slot in range(1, cover.places[0, 0] + 1):
        row, column = release(cover, slot)
        paint(pixels, view, row, column, v.ints(color), v.from_bits(v.load(cover.blocks, slot)))
