"""Makes orbitviz/art/data/maths.ttf: a font for maths whose letters are those of the words.

    python tools/make_maths_font.py DejaVuMathTeXGyre.ttf      (in Debian's fonts-dejavu-extra)

DejaVu Math has the brackets, roots and tables that typesetting needs, but its letters have serifs.
They are replaced by DejaVu Sans's.
"""

import sys
import unicodedata
from functools import cache
from pathlib import Path

from fontTools import subset
from fontTools.misc.transform import Transform
from fontTools.otlLib.builder import buildCoverage
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import otTables

from orbitviz.art.text.fonts import font_file
from orbitviz.support.locations import PACKAGE

AXIS = 313  # the height of DejaVu Sans's minus sign, in thousandths of an em
SLANT = 0.194  # of DejaVu Sans Oblique
CONSTANTS = {
    "AxisHeight": AXIS,
    "FractionRuleThickness": 70,
    "RadicalRuleThickness": 56,
    "SubscriptShiftDown": 190,
    "SubscriptTopMax": 400,
    "SuperscriptShiftUp": 390,
    "SuperscriptBottomMin": 130,
    "SuperscriptBaselineDropMax": 370,
    "OverbarVerticalGap": 80,
    "OverbarRuleThickness": 64,
}
_ORNATE = ("SCRIPT", "FRAKTUR", "DOUBLE-STRUCK", "MONOSPACE")
_PRIMES = "′″‴⁗"
_KEPT = "√∫∬∭⨌∮∯∰∑∏∐"  # they must match their larger sizes


@cache
def sans(style: str) -> TTFont:
    return TTFont(font_file().with_name(f"DejaVuSans{style}.ttf"))


def model(char: str) -> tuple[str, str] | None:
    """The style of DejaVu Sans and the character in it that `char` is to look like."""
    name = "MATHEMATICAL ITALIC SMALL H" if char == "ℎ" else unicodedata.name(char, "")
    if char in _KEPT or unicodedata.combining(char) or any(word in name for word in _ORNATE):
        return None
    if not (name.startswith("MATHEMATICAL") and unicodedata.decomposition(char)):
        return "", char
    style = "Bold" * ("BOLD" in name) + "Oblique" * ("ITALIC" in name)
    return style and f"-{style}", chr(int(unicodedata.decomposition(char).split()[1], 16))


def redraw(font: TTFont, name: str, source: TTFont, original: str, transform: Transform) -> None:
    glyphs = source.getGlyphSet()
    recording, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
    glyphs[original].draw(recording)
    recording.replay(TransformPen(pen, transform))
    advance = round(glyphs[original].width * transform.xx)
    font["glyf"][name] = glyph = pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["hmtx"][name] = advance, glyph.xMin


def replace_letters(font: TTFont) -> dict[str, float]:
    """Returns the slant of each glyph that was replaced."""
    slants = {}
    for code, name in font.getBestCmap().items():
        if not (found := model(chr(code))):
            continue
        style, char = found
        if original := sans(style).getBestCmap().get(ord(char)):
            transform = Transform().scale(1000 / sans(style)["head"].unitsPerEm)
            if char in _PRIMES:  # they are set as superscripts, which shrinks and raises them
                transform = Transform().translate(0, -560).scale(1.4).transform(transform)
            redraw(font, name, sans(style), original, transform)
            slants[name] = SLANT * ("Oblique" in style)
    return slants


def raise_brackets(font: TTFont, replaced: dict[str, float]) -> None:
    """Centre the larger sizes of each bracket on the new axis."""
    table = font["MATH"].table
    lift = Transform().translate(0, AXIS - table.MathConstants.AxisHeight.Value)
    sizes = {
        variant.VariantGlyph
        for construction in table.MathVariants.VertGlyphConstruction
        for variant in construction.MathGlyphVariantRecord
    }
    for name in sorted(sizes - replaced.keys()):
        redraw(font, name, font, name, lift)


def _value(number: float) -> otTables.MathValueRecord:
    record = otTables.MathValueRecord()
    record.Value, record.DeviceTable = round(number), None
    return record


def _revise(
    font: TTFont, table: object, coverage: str, field: str, values: dict[str, float]
) -> None:
    records = dict(zip(getattr(table, coverage).glyphs, getattr(table, field), strict=True))
    records |= {name: _value(value) for name, value in values.items()}
    covered = buildCoverage(records, font.getReverseGlyphMap())
    setattr(table, coverage, covered)
    setattr(table, field, [records[name] for name in covered.glyphs])


def revise_metrics(font: TTFont, slants: dict[str, float]) -> None:
    table, overhangs, middles = font["MATH"].table, {}, {}
    for name, slant in slants.items():
        glyph, (advance, _) = font["glyf"][name], font["hmtx"][name]
        overhangs[name] = max(glyph.xMax - advance + 20, 0) if slant else 0
        middles[name] = (glyph.xMin + glyph.xMax + slant * (glyph.yMax + 100)) / 2
    info = table.MathGlyphInfo
    _revise(font, info.MathItalicsCorrectionInfo, "Coverage", "ItalicsCorrection", overhangs)
    _revise(font, info.MathTopAccentAttachment, "TopAccentCoverage", "TopAccentAttachment", middles)
    for name, value in CONSTANTS.items():
        getattr(table.MathConstants, name).Value = value
    table.MathConstants.ScriptPercentScaleDown = 72


def main(source: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    slants = replace_letters(font)
    raise_brackets(font, slants)
    revise_metrics(font, slants)
    # Without its features, it has no serif letters for use in scripts.
    trimmer = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    trimmer.populate(unicodes=font.getBestCmap())
    trimmer.subset(font)
    del font["GSUB"], font["GPOS"]
    for record in font["name"].names:
        if record.nameID in (1, 3, 4, 6):
            record.string = "OrbitvizMaths"
    font.save(PACKAGE / "art" / "data" / "maths.ttf")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
