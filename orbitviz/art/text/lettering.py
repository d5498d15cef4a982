"""Text: measured and drawn, with `$...$` as maths.

Lines are laid out in ems from the fonts' design metrics, so a layout is the same at every output
size and in a browser. They are drawn by stamping cached glyphs, so a new string costs little.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.text import direction, maths, outlines, shaping
from orbitviz.art.text.fonts import check_font, font_file, in_default

__all__ = [
    "Sprite",
    "check_font",
    "font_file",
    "has_maths",
    "is_simple",
    "overshoot",
    "plain",
    "sprite",
    "width",
]

LONGEST = 500  # characters in a line: beyond this, text is not worth caching or filling
_PHASES = 4  # positions of a glyph within one pixel
_WIDEST = 2**15  # pixels: past any frame, so the rest of a line is not drawn
_ABOVE, _BELOW = 1.1, 0.45  # ems from the baseline, within which a line needs no more room
_CLEARANCE = 0.25  # ems


class Sprite(NamedTuple):
    """A line's coverage. Its top left corner goes at (pen x + left, baseline y + top)."""

    alpha: NDArray[np.uint8]  # read-only
    left: int
    top: int
    width: float  # the advance, in pixels


def has_maths(text: str) -> bool:
    """Whether any of `text` will be set as maths."""
    return any(formula for _, formula in maths.split(text))


def is_simple(text: str, bold: bool) -> bool:
    """Whether it is plain words, from left to right, in the default font."""
    return in_default(text, bold) and not (direction.is_mixed(text) or has_maths(text))


def plain(text: str) -> str:
    """`text` with its maths as readable Unicode."""
    runs = maths.split(text)
    words = "".join(run for run, formula in runs if not formula)
    if not (direction.is_mixed(words) and words != text):
        return "".join(maths.spelt(formula) if formula else run for run, formula in runs)
    # Isolated, a formula reads from left to right whatever is around it.
    spelt = (f"\u2066{maths.spelt(formula)}\u2069" if formula else run for run, formula in runs)
    return direction.MARKS[direction.leftwards(words)] + "".join(spelt)


def width(text: str, size: float, bold: bool = False, font: str | None = None) -> float:
    """The advance of one line whose em is `size`."""
    return size * _layout(text, bold, font)[1]


@lru_cache(maxsize=1024)
def overshoot(text: str) -> tuple[float, float]:
    """The ems by which a matrix or the like stands above and below the room of a line."""
    set_maths = [maths.formula(found, False, None) for _, found in maths.split(text) if found]
    ys = np.concatenate([[-_ABOVE, _BELOW], *(f.edges[..., 1].ravel() for f in set_maths)])
    above, below = float(-ys.min() - _ABOVE), float(ys.max() - _BELOW)
    return above and above + _CLEARANCE, below and below + _CLEARANCE


def _layout(text: str, bold: bool, font: str | None) -> tuple[list[shaping.Piece], float]:
    """What to draw where, and the whole advance."""
    return (_cached_set if len(text) <= LONGEST else _set)(text, bold, font)


def _set(text: str, bold: bool, font: str | None) -> tuple[list[shaping.Piece], float]:
    runs = maths.split(text)
    words = "".join(direction.OBJECT if found else shaping.visible(run) for run, found in runs)
    formulas = [maths.formula(found, bold, font) for _, found in runs if found]
    return shaping.set_line(words, formulas, bold, font)


def sprite(text: str, pixels: float, bold: bool = False, font: str | None = None) -> Sprite:
    """One line drawn with an em of `pixels`."""
    small = len(text) <= LONGEST and len(text) * pixels * pixels < 1e6
    return (_cached_sprite if small else _sprite)(text, pixels, bold, font)


def _sprite(text: str, pixels: float, bold: bool, font: str | None) -> Sprite:
    pieces, advance = _layout(text, bold, font)
    stamps = []
    for pen, drop, shape in pieces if pixels >= 0.25 else ():
        x, phase = divmod(round(pen * pixels * _PHASES), _PHASES)
        if x > _WIDEST:
            break
        stamp = _cached_stamp if getattr(shape, "width", 1) * pixels * pixels < 2e5 else _stamp
        mask, dx, y = stamp(shape, pixels, phase)
        y += round(drop * pixels)
        if mask.size:
            stamps.append((x + dx, y, x + dx + mask.shape[1], y + mask.shape[0], mask))
    if not stamps:
        stamps.append((0, 0, 1, 1, np.zeros((1, 1), np.uint8)))
    lefts, tops, rights, bottoms, _ = zip(*stamps, strict=True)
    left, top = min(lefts), min(tops)
    alpha = np.zeros((max(bottoms) - top, max(rights) - left), np.uint8)
    for x0, y0, x1, y1, mask in stamps:
        patch = alpha[y0 - top : y1 - top, x0 - left : x1 - left]
        np.maximum(patch, mask, out=patch)
    alpha.flags.writeable = False
    return Sprite(alpha, left, top, advance * pixels)


def _stamp(shape: shaping.Glyph | shaping.Shape, pixels: float, phase: int) -> outlines.Mask:
    return outlines.fill(shape.edges, pixels, phase / _PHASES)


_cached_set = lru_cache(maxsize=1024)(_set)
_cached_sprite = lru_cache(maxsize=128)(_sprite)
_cached_stamp = lru_cache(maxsize=4096)(_stamp)
