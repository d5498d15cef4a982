"""The fonts on this computer. No list of them is kept on disk, so none can go stale."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import uharfbuzz as hb

SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_FAMILIES = (hb.OTNameIdPredefined.TYPOGRAPHIC_FAMILY, hb.OTNameIdPredefined.FONT_FAMILY)
_PLAIN = ("sans", "gothic", "hei", "pingfang", "segoe", "nirmala", "leelawadee", "arial", "meiryo")
# Words in the names of fonts that draw Chinese characters as each region does.
_REGIONS = {
    "Japan": {"jp", "yu", "meiryo", "ms", "ipagothic"},
    "Korea": {"kr", "malgun", "sd", "nanumgothic"},
    "China": {"sc", "cn", "gb", "yahei", "simhei", "wenquanyi"},
    "Taiwan": {"tc", "tw", "jhenghei"},
}


class Entry(NamedTuple):
    path: str
    member: int  # of a collection
    families: tuple[str, ...]
    weight: float
    unusual: bool  # slanted, narrow or wide
    font: hb.Font

    def has(self, chars: str) -> bool:
        """Whether it has outlines for them all. A font of coloured pictures has none."""
        glyphs = (self.font.get_nominal_glyph(ord(char)) for char in chars)
        return all(g and getattr(self.font.get_glyph_extents(g), "width", 0) for g in glyphs)

    def rank(self, bold: bool, region: str) -> tuple:
        """The least is the most like the bundled font."""
        name = self.families[0].casefold()
        return (
            self.unusual,
            "mono" in name or not any(word in name for word in _PLAIN),
            _REGIONS.get(region, set()).isdisjoint(name.split()),
            abs(self.weight - (700 if bold else 400)),
            len(name),
            self.path,
        )


def folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        local = Path(os.environ.get("LOCALAPPDATA", home / "AppData" / "Local"))
        system = Path(os.environ.get("WINDIR", "C:/Windows"))
        return [system / "Fonts", local / "Microsoft" / "Windows" / "Fonts"]
    if sys.platform == "darwin":
        return [root / "Library" / "Fonts" for root in (home, Path("/"), Path("/System"))]
    own = os.environ.get("XDG_DATA_HOME") or home / ".local" / "share"
    roots = [own, "/usr/local/share", "/usr/share"]
    return [home / ".fonts", *(Path(root, "fonts") for root in roots)]


def files() -> list[str]:
    """Those in the usual folders, and any others that fontconfig knows."""
    found = [
        os.path.join(parent, name)
        for folder in folders()
        for parent, _, names in os.walk(folder)
        for name in names
    ]
    if lister := shutil.which("fc-list"):
        with suppress(OSError, subprocess.TimeoutExpired):
            listed = subprocess.run(
                [lister, r"--format=%{file}\n"], capture_output=True, timeout=30
            )
            found += os.fsdecode(listed.stdout).splitlines()
    return sorted({path for path in found if path.lower().endswith(SUFFIXES)})


def entries(path: str) -> Iterator[Entry]:
    """The fonts in a file that can be drawn. A damaged file has none."""
    try:
        blob = hb.Blob.from_file_path(path)
    except (hb.HarfBuzzError, UnicodeError):
        return
    for member in range(hb.Face(blob).count):
        face = hb.Face(blob, member)
        font, tables = hb.Font(face), set(face.table_tags)
        names = [face.get_name(kind) for kind in _FAMILIES]
        families = tuple(name for name in names if name)
        outlined = tables & {"glyf", "CFF ", "CFF2"} and not tables & {"sbix", "CBDT"}
        # A "last resort" claims every character, and draws each as a box.
        if outlined and families and "lastresort" not in families[0].casefold().replace(" ", ""):
            style = font.get_style_value
            unusual = bool(style(hb.StyleTag.ITALIC)) or style(hb.StyleTag.WIDTH) != 100
            yield Entry(path, member, families, style(hb.StyleTag.WEIGHT), unusual, font)
