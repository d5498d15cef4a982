"""Turns words into glyphs: a font for each letter, the order on the line, and HarfBuzz's shapes."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, Protocol

import uharfbuzz as hb
from fontTools.unicodedata import script
from unicode_segmentation_rs import graphemes

from orbitviz.art.text import direction
from orbitviz.art.text.fonts import Face, face_for, first_face
from orbitviz.art.text.outlines import Edges

_BOX = "□"
_UNSEEN = "\u061c\u200b-\u200f\u2060\u2066-\u2069\ufe00-\ufe0f\U000e0100-\U000e01ef"
_STEERING = re.compile(f"[{_UNSEEN}]")  # they guide joining, order or breaks, and need no glyph
_LATIN = re.compile("[ -ɏ−]*")
_COMMON = ("Zyyy", "Zinh", "Zzzz")  # digits, spaces and signs
_CHINESE = ("Hani", "Hira", "Kana", "Hang", "Bopo")
_UNJOINED = ("Latn", "Grek", "Cyrl", *_COMMON, *_CHINESE)  # a word may mix fonts


class Glyph(NamedTuple):
    face: Face
    number: int

    @property
    def edges(self) -> Edges:
        return self.face.outline(self.number)


class Shape(Protocol):
    """What stands in a line as one piece: a formula."""

    @property
    def edges(self) -> Edges: ...

    @property
    def width(self) -> float: ...

    def __hash__(self) -> int: ...


Piece = tuple[float, float, Glyph | Shape]  # at x and y in ems, with y downwards


def visible(words: str) -> str:
    """`words` with accents composed, line breaks as spaces, and no controls that do nothing."""
    if not words.isprintable():
        spaced = re.sub("[\t\n\r\u2028\u2029]", " ", words)
        words = "".join(
            char
            for char in spaced
            if unicodedata.category(char) not in ("Cc", "Cf", "Cs") or _STEERING.match(char)
        )
    return unicodedata.normalize("NFC", words.replace(direction.OBJECT, ""))


def clusters(words: str) -> list[str]:
    """Letters with their accents, and syllables that cannot be parted."""
    return list(words) if words.isascii() else graphemes(words, True)


def missing(words: str, bold: bool, font: str | None) -> list[str]:
    """The characters that no font has."""
    chars = dict.fromkeys(_needed(visible(words)))
    return [char for char in chars if not face_for(char, bold, font)]


def set_line(
    words: str, shapes: Sequence[Shape], bold: bool, font: str | None
) -> tuple[list[Piece], float]:
    """What to draw where, and the advance. Each `direction.OBJECT` stands for one of `shapes`."""
    words, styles = _styled(words, bold, font)
    places = (i for i, char in enumerate(words) if char == direction.OBJECT)
    shape_at = dict(zip(places, shapes, strict=True))
    pieces: list[Piece] = []
    pen = 0.0
    for start, end, leftwards in _runs(words, styles):
        face, system = styles[start]
        if face is None:
            for i in range(start, end)[:: -1 if leftwards else 1]:
                pieces.append((pen, 0.0, shape_at[i]))
                pen += shape_at[i].width
            continue
        for x, y, glyph, advance in _shaped(words[start:end], face, system, leftwards):
            pieces.append((pen + x, y, glyph))
            pen += advance
    return pieces, pen


def _needed(words: str) -> str:
    return "".join(_STEERING.sub("", words).split())


def _region(words: str) -> str:
    """Whose forms of Chinese characters these words call for, if they have any."""
    chinese = "".join(char for char in words if char >= "\u1100" and script(char) in _CHINESE)
    systems = set(map(script, chinese))
    if systems & {"Hira", "Kana"}:
        return "Japan"
    if "Hang" in systems:
        return "Korea"
    simplified, traditional = (len(chinese.encode(code, "ignore")) for code in ("gb2312", "big5"))
    return chinese and ("Taiwan" if traditional > simplified else "China")


_Style = tuple[Face | None, str]  # no font for a formula; and the writing system
_script = lru_cache(maxsize=4096)(script)


def _styled(words: str, bold: bool, font: str | None) -> tuple[str, list[_Style]]:
    """`words` with a box for what no font has, and the style of each character."""
    first = first_face(bold, font)
    if _LATIN.fullmatch(words) and first.has(words):  # as most lines are
        return words, [(first, "Latn")] * len(words)
    region, drawn = _region(words), ""
    styles: list[_Style] = []
    system = next((system for system in map(_script, words) if system not in _COMMON), "Latn")
    for own, group in groupby(_parts(words), key=lambda cluster: _script(cluster[0])):
        word = list(group)
        system = system if own in _COMMON else own
        shared = None if own in _UNJOINED else face_for(_needed("".join(word)), bold, font)
        for cluster in word:
            forms = region if unicodedata.east_asian_width(cluster[0]) in "WFH" else ""
            if cluster == direction.OBJECT:
                parts: list[tuple[str, Face | None]] = [(cluster, None)]
            elif face := shared or face_for(_needed(cluster) or " ", bold, font, forms):
                parts = [(cluster, face)]
            else:
                parts = [_alone(char, bold, font) for char in _needed(cluster)]
            for chars, face in parts:
                drawn += chars
                styles += [(face, system)] * len(chars)
    return drawn, styles


def _parts(words: str) -> list[str]:
    """Clusters, with each formula as one of its own."""
    return [part for run in re.split(f"({direction.OBJECT})", words) for part in clusters(run)]


def _alone(char: str, bold: bool, font: str | None) -> tuple[str, Face | None]:
    face = face_for(char, bold, font)
    return (char, face) if face else (_BOX, face_for(_BOX, bold, font))


def _runs(words: str, styles: list[_Style]) -> Iterator[tuple[int, int, bool]]:
    """From the left: the start, end and direction of each stretch that is shaped as one."""
    if len(set(styles)) == 1 and not direction.is_mixed(words):
        yield 0, len(words), False
        return

    def key(item: tuple[int, tuple[int, bool]]) -> tuple:
        place, (index, leftwards) = item
        return styles[index], leftwards, index + place if leftwards else index - place

    for (_, leftwards, _), run in groupby(enumerate(direction.seen_order(words)), key):
        indices = [index for _, (index, _) in run]
        yield min(indices), max(indices) + 1, leftwards


def _shaped(
    words: str, face: Face, system: str, leftwards: bool
) -> Iterator[tuple[float, float, Glyph, float]]:
    """Each glyph's offset from the pen, and its advance."""
    buffer = hb.Buffer()
    buffer.add_str(words)
    buffer.direction, buffer.script = "rtl" if leftwards else "ltr", system
    buffer.language = "und"  # not this computer's, so that a film is the same everywhere
    hb.shape(face.font, buffer, {"liga": system != "Latn"})
    for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        number = info.codepoint
        x, y, advance = place.x_offset, place.y_offset, place.x_advance
        if number in face.digits:  # one width for all, so that a changing number does not shiver
            inset = (face.digit_width - face.advance(number)) / 2
            yield inset, 0.0, Glyph(face, number), face.digit_width
        else:
            yield x / face.em, -y / face.em, Glyph(face, number), advance / face.em
