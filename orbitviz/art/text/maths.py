"""Maths between dollars: finding it, and setting it with matplotlib's mathtext (no TeX)."""

import math
import re
import threading
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.text.fonts import face_for

# Pandoc's rule, which leaves "$5 and $10" alone. The bound keeps the parser quick.
_SPAN = re.compile(r"(?<![\\$])\$(?![\s$])((?:[^$\\\n]|\\.){1,400})(?<!\s)\$(?!\d)")
_STRAY = re.compile(r"(?<!\\)\$[^$]*(?:\\[a-zA-Z]|[_^]\{)[^$]*\$?")
_DEGREES = re.compile(r"\^(?:\\circ(?![a-zA-Z])|\{\\circ\})")
_NESTING = re.compile(r"(\{|\\left(?![a-z]))|\}|\\right(?![a-z])")
_SETTINGS: Any = ("mathtext.default", "text.hinting", "text.usetex")
_DEEPEST = 8  # levels of braces and brackets
_LARGEST = 300.0  # ems
_BOLD_STROKE = 0.035  # ems

_lock = threading.Lock()  # matplotlib shares one parser and its fonts among all callers


@dataclass(frozen=True, eq=False)
class Formula:
    """An outline in ems, with the pen at the origin and y upwards."""

    vertices: NDArray[np.float64]
    codes: NDArray[np.uint8]
    width: float
    complete: bool  # false if it has characters that the bundled fonts lack


def split(text: str) -> list[tuple[str, Formula | None]]:
    """`text` as runs of words (with None) and of maths (with dollars), which join to make it."""
    runs: list[tuple[str, Formula | None]] = []
    done = 0
    for span in _SPAN.finditer(text) if "$" in text else ():
        if formula := _formula(span[0]):
            runs += [(text[done : span.start()], None), (span[0], formula)]
            done = span.end()
    runs.append((text[done:], None))
    return [run for run in runs if run[0]]


def unset(text: str) -> list[str]:
    """What was meant as maths but stays as typed: it does not parse, or a dollar is amiss."""
    runs = [run for run, formula in split(text) if formula is None]
    return [found[0] for run in runs for found in [*_SPAN.finditer(run)] or _STRAY.finditer(run)]


@lru_cache(maxsize=2048)
def _formula(source: str) -> Formula | None:
    """None if `source` does not parse, or would be out of all proportion."""
    depths = accumulate(1 if mark[1] else -1 for mark in _NESTING.finditer(source))
    if max(depths, default=0) > _DEEPEST:
        return None
    source = _DEGREES.sub("°", source)  # mathtext would space the ring as an operator
    known = "".join(c if c.isascii() or face_for(c, False, None) else "?" for c in source)
    with _lock:
        import matplotlib
        from matplotlib.font_manager import FontProperties
        from matplotlib.path import Path
        from matplotlib.textpath import text_to_path

        em = text_to_path.FONT_SCALE
        style = FontProperties(family=["DejaVu Sans"], size=em, math_fontfamily="dejavusans")
        # A user's matplotlibrc must not change a film.
        settings: Any = {key: matplotlib.rcParamsDefault[key] for key in _SETTINGS}
        try:
            with matplotlib.rc_context(settings):
                points, steps = text_to_path.get_text_path(style, known, ismath=True)
                width = text_to_path.get_text_width_height_descent(known, style, True)[0] / em
        except Exception:  # besides ValueError, odd input trips the parser in many ways
            return None
    vertices = np.array(points, np.float64).reshape(-1, 2) / em
    codes = np.array(steps, np.uint8)
    vertices[codes == Path.CLOSEPOLY] = 0  # their coordinates mean nothing
    if not (0 <= width < _LARGEST and np.all(np.abs(vertices) < (_LARGEST, 10))):
        return None
    return Formula(vertices, codes, float(width), known == source)


def draw(
    formula: Formula, pixels: float, shift: float, bold: bool
) -> tuple[NDArray[np.uint8], int, int]:
    """The mask, and its left and top from a pen that stands `shift` pixels past a whole one."""
    if not len(formula.vertices):
        return np.zeros((0, 0), np.uint8), 0, 0
    points = formula.vertices * pixels + (shift, 0)
    margin = 1 + _BOLD_STROKE * pixels
    left, bottom = (math.floor(low - margin) for low in points.min(axis=0))
    right, top = (math.ceil(high + margin) for high in points.max(axis=0))
    with _lock:
        from matplotlib.backends.backend_agg import RendererAgg
        from matplotlib.path import Path
        from matplotlib.transforms import Affine2D

        renderer = RendererAgg(min(right - left, 2**15), top - bottom, 72)
        pen = renderer.new_gc()
        pen.set_linewidth(_BOLD_STROKE * pixels if bold else 0)
        pen.set_snap(False)
        outline = Path(points, formula.codes)
        renderer.draw_path(pen, outline, Affine2D().translate(-left, -bottom), (0, 0, 0, 1))
        return np.asarray(renderer.buffer_rgba())[..., 3].copy(), left, -top
