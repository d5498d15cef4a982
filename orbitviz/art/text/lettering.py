"""Text: measured, wrapped and drawn, with `$...$` as maths.

Lines are laid out in ems from the fonts' design metrics, so a layout is the same at every output
size and in a browser. They are drawn by stamping cached glyphs, so a new string costs little.
"""

import math
import re
import threading
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont, features

from orbitviz.art.text import maths
from orbitviz.art.text.fonts import Face, check_font, face_for, font_file
from orbitviz.art.text.spelling import spell
from orbitviz.support import progress

__all__ = [
    "Sprite",
    "check_font",
    "font_file",
    "has_maths",
    "missing",
    "plain",
    "sprite",
    "width",
    "wrap",
]

_PHASES = 4  # positions of a glyph within one pixel
_WIDEST = 2**15  # pixels: past any frame, so the rest of a line is not drawn
_LONGEST = 500  # characters in a line: beyond this, text is not worth caching or filling
_BOX = "□"
_DIGITS = "0123456789"
_MOST_NOTICES = 10
# Scripts that run right to left or join their letters, from Hebrew to Myanmar, and Khmer.
_SHAPED = re.compile("[\u0590-\u109f\u1780-\u17ff]")
_GAP = re.compile("([ \t]+)")  # not the no-break spaces

_lock = threading.Lock()
_missing: set[str] = set()

_Mask = tuple[NDArray[np.uint8], int, int]  # with its left and top
_Piece = tuple[float, Face | maths.Formula, str]  # pen position in ems, source, characters


class Sprite(NamedTuple):
    """A line's coverage. Its top left corner goes at (pen x + left, baseline y + top)."""

    alpha: NDArray[np.uint8]  # read-only
    left: int
    top: int
    width: float  # the advance, in pixels


def has_maths(text: str) -> bool:
    """Whether any of `text` will be set as maths."""
    return any(formula for _, formula in maths.split(text))


def plain(text: str) -> str:
    """`text` with its maths as readable Unicode."""
    return "".join(spell(run[1:-1]) if formula else run for run, formula in maths.split(text))


def missing(text: str, bold: bool = False, font: str | None = None) -> list[str]:
    """The characters of `text` that no font has, which are drawn as boxes."""
    chars = dict.fromkeys(_visible(text))
    return [char for char in chars if not char.isspace() and not face_for(char, bold, font)]


def width(text: str, size: float, bold: bool = False, font: str | None = None) -> float:
    """The advance of one line whose em is `size`."""
    return size * _layout(text, bold, font)[1]


def wrap(
    text: str, size: float, max_width: float, bold: bool = False, font: str | None = None
) -> list[str]:
    """Lines no wider than `max_width`, unless a single formula or character is."""

    def fits(line: str) -> bool:
        return len(line) <= _LONGEST and width(line, size, bold, font) <= max_width

    lines = []
    for paragraph in re.split(r"\r\n|[\r\n]", text):
        line = ""
        for gap, atoms in _words(paragraph):
            word = "".join(atoms)
            if line and fits(line + gap + word):
                line += gap + word
                continue
            if line:
                lines.append(line)
            line = word
            if not fits(word):
                line = ""
                for atom in atoms:
                    if line and not fits(line + atom):
                        lines.append(line)
                        line = ""
                    line += atom
        lines.append(line)
    return lines


def _words(paragraph: str) -> list[tuple[str, list[str]]]:
    """Each word's leading gap, and the parts that it may be broken into."""
    words: list[tuple[str, list[str]]] = [("", [])]
    for run, formula in maths.split(paragraph):
        if formula:
            words[-1][1].append(run)
            continue
        for i, part in enumerate(_GAP.split(run)):
            if i % 2:
                words.append((part, []))
            else:
                atoms, chars = words[-1][1], _visible(part)
                if atoms and chars[:1] in tuple(",.;:!?)"):  # stays with the formula before it
                    atoms[-1] += chars[0]
                    chars = chars[1:]
                atoms.extend(chars)
    return [word for word in words if word[1]]


def _visible(words: str) -> str:
    """`words` with accents composed, line breaks as spaces, and no invisible controls."""
    if not words.isprintable():
        spaced = re.sub("[\t\n\r\u2028\u2029]", " ", words)
        words = "".join(
            char
            for char in spaced
            if unicodedata.category(char) not in ("Cc", "Cf", "Cs") or char in "\u200c\u200d"
        )
    return unicodedata.normalize("NFC", words)


def _layout(text: str, bold: bool, font: str | None) -> tuple[list[_Piece], float]:
    """What to draw where, and the whole advance."""
    return (_cached_set if len(text) <= _LONGEST else _set)(text, bold, font)


def _set(text: str, bold: bool, font: str | None) -> tuple[list[_Piece], float]:
    pieces: list[_Piece] = []
    pen = 0.0
    for run, formula in maths.split(text):
        if formula and formula.complete:
            pieces.append((pen, formula, run))
            pen += formula.width
            continue
        # Spelt out, maths can take the characters that it lacks from the user's font.
        words = _visible(spell(run[1:-1]) if formula else run)
        if face := _shaping_face(words, bold, font):
            pieces.append((pen, face, words))
            with _lock:
                pen += _sized(face, 2048, True).getlength(words) / 2048
            continue
        before = ""
        for char in words:
            face, drawn, kern, inset, advance = _step(before, char, bold, font)
            if drawn != " ":
                pieces.append((pen + kern + inset, face, drawn))
            pen += kern + advance
            before = char
    return pieces, pen


def _shaping_face(words: str, bold: bool, font: str | None) -> Face | None:
    """The font to set `words` in as a whole, if they need shaping and Pillow can do it."""
    letter = _SHAPED.search(words)
    if letter and len(words) <= _LONGEST and features.check("raqm"):
        face = face_for(letter[0], bold, font)
        if face and all(char in face.advances for char in words):
            return face
    return None


@lru_cache(maxsize=16384)
def _step(
    before: str, char: str, bold: bool, font: str | None
) -> tuple[Face, str, float, float, float]:
    """The font and character to draw, the kern before it, its inset, and its advance."""
    face = face_for(char, bold, font)
    if face is None:
        if char.isspace():
            return _step("", " ", bold, font)
        _report_missing(char)
        return _step("", _BOX, bold, font)
    advance = face.advances[char]
    if char in _DIGITS:  # one width for all, so that a changing number does not shiver
        cell = max(face.advances.get(digit, 0.0) for digit in _DIGITS)
        return face, char, 0.0, (cell - advance) / 2, cell
    kerned = before and before not in _DIGITS and face_for(before, bold, font) is face
    return face, char, face.kern(before, char) if kerned else 0.0, 0.0, advance


def _report_missing(char: str) -> None:
    with _lock:
        # A caption in a script that no font has must not print a line for every character.
        if char in _missing or len(_missing) >= _MOST_NOTICES:
            return
        _missing.add(char)
    progress.notice(
        f"No font here has {char!r} (U+{ord(char):04X}), so it is drawn as a box. "
        "Choose a font that has it with --font FILE (or font=)."
    )


def sprite(text: str, pixels: float, bold: bool = False, font: str | None = None) -> Sprite:
    """One line drawn with an em of `pixels`."""
    small = len(text) <= _LONGEST and len(text) * pixels * pixels < 1e6
    return (_cached_sprite if small else _sprite)(text, pixels, bold, font)


def _sprite(text: str, pixels: float, bold: bool, font: str | None) -> Sprite:
    pieces, advance = _layout(text, bold, font)
    stamps = []
    for pen, source, chars in pieces if pixels >= 0.25 else ():
        x, phase = divmod(round(pen * pixels * _PHASES), _PHASES)
        if x > _WIDEST:
            break
        stamp = _cached_stamp if len(chars) * pixels * pixels < 2e5 else _stamp
        mask, dx, y = stamp(source, chars, pixels, phase, bold)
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


def _stamp(
    source: Face | maths.Formula, chars: str, pixels: float, phase: int, bold: bool
) -> _Mask:
    if isinstance(source, maths.Formula):
        return maths.draw(source, pixels, phase / _PHASES, bold)
    # Pillow always hints, which bends small letters; drawn large and reduced, they keep shape.
    scale = 8 if pixels < 24 else 4 if pixels < 160 else 1
    shift = phase * scale // _PHASES
    with _lock:
        sized = _sized(source, pixels * scale, len(chars) > 1)
        x0, y0, x1, y1 = sized.getbbox(chars, anchor="ls")
        if x1 <= x0 or y1 <= y0:
            return np.zeros((0, 0), np.uint8), 0, 0
        left, top = math.floor((x0 + shift) / scale), math.floor(y0 / scale)
        right, bottom = math.ceil((x1 + shift) / scale), math.ceil(y1 / scale)
        image = Image.new("L", ((right - left) * scale, (bottom - top) * scale))
        origin = (shift - left * scale, -top * scale)
        ImageDraw.Draw(image).text(origin, chars, fill=255, font=sized, anchor="ls")
    return np.asarray(image.reduce(scale)), left, top


@lru_cache(maxsize=32)
def _sized(face: Face, pixels: float, shaped: bool) -> ImageFont.FreeTypeFont:
    engine = ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC
    return ImageFont.truetype(face.path, pixels, layout_engine=engine)


_cached_set = lru_cache(maxsize=1024)(_set)
_cached_sprite = lru_cache(maxsize=128)(_sprite)
_cached_stamp = lru_cache(maxsize=4096)(_stamp)
