"""Font files: finding them, reading them, and choosing one for each character."""

import difflib
import io
import os
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

import uharfbuzz as hb

from orbitviz.art.text import installed
from orbitviz.art.text.outlines import Edges, Tracer
from orbitviz.support.errors import InputError, WorkError

_SUFFIXES = (*installed.SUFFIXES, ".woff", ".woff2")


class Face:
    """A font's design, in ems. No hinting touches it, so it holds at any size."""

    def __init__(self, path: str, face: hb.Face, bold: bool) -> None:
        self.path, self.em, self.font = path, face.upem, hb.Font(face)
        self.font.set_variations({"wght": 700 if bold else 400})  # if it is a variable font
        self.digits = frozenset(filter(None, map(self.font.get_nominal_glyph, b"0123456789")))
        self.outline = lru_cache(maxsize=2048)(self._outline)
        self.digit_width = max(map(self.advance, self.digits), default=0.0)

    def has(self, chars: str) -> bool:
        return all(self.font.get_nominal_glyph(ord(char)) for char in chars)

    def advance(self, glyph: int) -> float:
        return self.font.get_glyph_h_advance(glyph) / self.em

    def _outline(self, glyph: int) -> Edges:
        tracer = Tracer()
        self.font.draw_glyph_with_pen(glyph, tracer)
        return tracer.edges() * (1 / self.em, -1 / self.em)


@cache
def _bundled(name: str) -> Path:
    # Importing matplotlib takes longer than drawing a still, and only its files are wanted.
    spec = find_spec("matplotlib")
    if spec and spec.origin:
        path = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / name
        if path.is_file():
            return path
    raise WorkError(
        f"The font {name!r}, which comes with matplotlib, is missing. "
        "Run: pip install --force-reinstall matplotlib"
    )


def font_file(bold: bool = False) -> Path:
    """The file of the default font, DejaVu Sans."""
    return _bundled("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")


def check_font(font: str | os.PathLike[str]) -> str:
    """The path of a usable font, given its file or the name of an installed family."""
    name = os.fspath(font) if isinstance(font, os.PathLike) else font
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"The font {font!r} is not a name. Give a .ttf or .otf file, or a family.")
    path = os.path.expanduser(name)
    if not os.path.isfile(path):
        if name.lower().endswith(_SUFFIXES) or "/" in name or os.sep in name:
            raise InputError(f"There is no font file {name!r}. Check the path.")
        path = _family_file(name)
    return _face(os.path.abspath(path)).path


def _family_file(family: str) -> str:
    files = [*sorted(map(str, font_file().parent.glob("*.ttf"))), *installed.files()]
    entries = [entry for path in files for entry in installed.entries(path)]
    named = [entry for entry in entries if family.casefold() in map(str.casefold, entry.families)]
    if not named:
        names = {name.casefold(): name for entry in entries for name in entry.families}
        nearest = difflib.get_close_matches(family.casefold(), names, n=1)
        hint = f"Did you mean {names[nearest[0]]!r}? " if nearest else ""
        raise InputError(
            f"No installed font is named {family!r}. {hint}Give a family or a .ttf or .otf file."
        )
    return min(named, key=lambda entry: (entry.unusual, abs(entry.weight - 400))).path


@lru_cache(maxsize=64)
def _face(path: str, member: int = 0, bold: bool = False) -> Face:
    try:
        face = hb.Face(_blob(path), member)
        if {"glyf", "CFF ", "CFF2"}.isdisjoint(face.table_tags) or not face.unicodes:
            raise ValueError("it has no outlines of letters")
    except Exception as error:  # a damaged web font can fail anywhere in its parser
        raise InputError(
            f"The font {path!r} cannot be read ({error}). Give a TrueType or OpenType file."
        ) from None
    return Face(path, face, bold)


def _blob(path: str) -> hb.Blob:
    data = Path(path).read_bytes()
    if data.startswith(b"wOF"):  # a web font, which HarfBuzz cannot unpack
        from fontTools.ttLib import TTFont

        font, unpacked = TTFont(io.BytesIO(data)), io.BytesIO()
        font.flavor = None
        font.save(unpacked)
        data = unpacked.getvalue()
    return hb.Blob(data)


@lru_cache(maxsize=16)
def _chosen(font: str, region: str) -> Face:
    """Of a collection, the member that suits the region."""
    path = check_font(font)
    members = list(installed.entries(path)) if region else []
    best = min(members, key=lambda entry: entry.rank(False, region)).member if members else 0
    return _face(path, best) if best else _face(path)


@cache
def _installed() -> list[installed.Entry]:
    return [entry for path in installed.files() for entry in installed.entries(path)]


@lru_cache(maxsize=16)
def _ranked(bold: bool, region: str) -> list[installed.Entry]:
    return sorted(_installed(), key=lambda entry: entry.rank(bold, region))


def _preferred(bold: bool, font: str | None, region: str) -> Iterator[Face]:
    if font is not None:
        yield _chosen(font, region)
    if region:  # STIX has a stray kana, which would not match its neighbours
        return
    heavy = ("DejaVuSans-Bold.ttf", "STIXGeneralBol.ttf") if bold else ()
    for name in (*heavy, "DejaVuSans.ttf", "STIXGeneral.ttf"):
        yield _face(str(_bundled(name)))


@lru_cache(maxsize=8192)
def face_for(chars: str, bold: bool, font: str | None, region: str = "") -> Face | None:
    """The first font that has all of `chars`: the user's, DejaVu Sans, STIX, or one installed.

    `region` says whose forms of Chinese characters are wanted.
    """
    for face in _preferred(bold, font, region):
        if face.has(chars):
            return face
    for entry in _ranked(bold, region):
        if entry.has(chars):
            return _face(entry.path, entry.member, bold)
    return face_for(chars, bold, font) if region else None


@lru_cache(maxsize=32)
def first_face(bold: bool, font: str | None) -> Face:
    return next(_preferred(bold, font, ""))


def in_default(chars: str, bold: bool) -> bool:
    return first_face(bold, None).has(chars)
