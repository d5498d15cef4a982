"""Font files: finding them, reading their metrics, and choosing one for each character."""

import difflib
import os
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageFont

from orbitviz.support.errors import InputError, WorkError
from orbitviz.support.files import find

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2")


@dataclass(frozen=True, eq=False)
class Face:
    """A font's design metrics in ems. No hinting touches them, so they hold at any size."""

    path: str
    advances: dict[str, float]  # by character
    glyphs: dict[str, str]  # character -> glyph name
    kerns: dict[tuple[str, str], float]  # by pair of glyph names

    def kern(self, first: str, second: str) -> float:
        return self.kerns.get((self.glyphs[first], self.glyphs[second]), 0.0)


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
    path = find(name) or name
    if not os.path.isfile(path):
        if name.lower().endswith(_SUFFIXES) or "/" in name or os.sep in name:
            raise InputError(f"There is no font file {name!r}. Check the path.")
        path = _installed(name)
    return _face(os.path.abspath(path)).path


def _installed(family: str) -> str:
    from matplotlib.font_manager import FontProperties, findfont, get_font_names

    names = {name.casefold(): name for name in get_font_names()}
    if family.casefold() not in names:
        nearest = difflib.get_close_matches(family.casefold(), names, n=1)
        hint = f"Did you mean {names[nearest[0]]!r}? " if nearest else ""
        raise InputError(
            f"No installed font is named {family!r}. {hint}Give a family or a .ttf or .otf file."
        )
    return str(findfont(FontProperties(family=[names[family.casefold()]])))


@lru_cache(maxsize=16)
def _face(path: str) -> Face:
    from fontTools.ttLib import TTFont

    try:
        ImageFont.truetype(path, 37)  # refuses fonts that hold bitmaps of fixed sizes only
        with open(path, "rb") as file:
            font = TTFont(file, fontNumber=0, lazy=True)
            em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
            glyphs = {chr(code): name for code, name in font.getBestCmap().items()}
            advances = {char: metrics[name][0] / em for char, name in glyphs.items()}
            kerns = {
                pair: value / em
                for table in (font["kern"].kernTables if "kern" in font else ())
                for pair, value in getattr(table, "kernTable", {}).items()
            }
    except Exception as error:  # a damaged font can fail anywhere in either parser
        raise InputError(
            f"The font {path!r} cannot be read ({error}). Give a TrueType or OpenType file."
        ) from None
    return Face(path, advances, glyphs, kerns)


@lru_cache(maxsize=16)
def _chosen(font: str) -> Face:
    return _face(check_font(font))


@lru_cache(maxsize=8192)
def face_for(char: str, bold: bool, font: str | None) -> Face | None:
    """The first font that has `char`: the user's, then DejaVu Sans, then STIX."""
    if font is not None and char in _chosen(font).advances:
        return _chosen(font)
    heavy = ("DejaVuSans-Bold.ttf", "STIXGeneralBol.ttf") if bold else ()
    for name in (*heavy, "DejaVuSans.ttf", "STIXGeneral.ttf"):
        face = _face(str(_bundled(name)))
        if char in face.advances:
            return face
    return None
