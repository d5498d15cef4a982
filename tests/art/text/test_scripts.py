"""Installed fonts, and the order and shapes of letters in other scripts."""

import numpy as np
import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont

from orbitviz.art.text import direction, installed, lettering, proofreading, shaping
from orbitviz.art.text.lettering import check_font, is_simple, plain, sprite, width
from orbitviz.art.text.wrapping import wrap
from orbitviz.support.errors import InputError

KA, VIRAMA, SSA, SIGN_I = "क", "्", "ष", "ि"


def make_font(path, family, chars, advance=1000, weight=400, features=""):
    """Each glyph is a block half an em tall, named for its character."""
    names = {ord(char): f"u{ord(char):04X}" for char in chars}
    order = [".notdef", *names.values(), "joined"]
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 500), (advance, 500), (advance, 0)):
        pen.lineTo(corner)
    pen.closePath()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(order)
    builder.setupCharacterMap(names)
    builder.setupGlyf(dict.fromkeys(order, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(order, (advance, 0)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": family, "styleName": "Regular"})
    builder.setupOS2(usWeightClass=weight)
    builder.setupPost()
    if features:
        addOpenTypeFeaturesFromString(builder.font, features)
    builder.save(path)
    return str(path)


def drawn(text):
    """The names of the glyphs from the left, with "$" for a formula. Spaces are left out."""
    shapes = [shape for _, _, shape in lettering._layout(text, False, None)[0]]
    names = [
        shape.face.font.get_glyph_name(shape.number) if isinstance(shape, shaping.Glyph) else "$"
        for shape in shapes
    ]
    return [name for name in names if name != "space"]


def test_an_installed_font_is_found_for_words_and_within_maths(font_folder):
    (font_folder / "damaged.ttf").write_text("not a font")
    make_font(font_folder / "a.ttf", "Last Resort", "月球", advance=300)
    make_font(font_folder / "b.ttf", "Moon Sans", "月球")
    make_font(font_folder / "c.ttf", "Moon Sans", "月球", advance=1200, weight=700)
    assert width("月球", 20) == 40
    assert width("月球", 20, bold=True) == 48
    assert sprite("月球", 20).alpha.sum() == 255 * 40 * 10
    assert sprite(r"$\text{月球}$", 20).alpha.sum() == pytest.approx(255 * 40 * 10, rel=0.02)
    assert np.array_equal(sprite("$v_{月球}$", 20).alpha, sprite(r"$v_\text{月球}$", 20).alpha)
    assert not proofreading.faults("月球 $v_{月}$", False, None)


def test_what_no_font_has_is_a_box_and_a_fault(font_folder):
    assert np.array_equal(sprite("軌", 30).alpha, sprite("□", 30).alpha)
    for text in ("a軌軌", r"$\text{軌}$"):
        (fault,) = proofreading.faults(text, False, None)
        assert "U+8ECC" in fault.words and "--font FILE" in fault.words


def test_a_family_installed_later_is_found(font_folder):
    with pytest.raises(InputError, match="No installed font"):
        check_font("Late Font")
    make_font(font_folder / "bold.ttf", "Late Font", "a", weight=700)
    path = make_font(font_folder / "late.TTF", "Late Font", "a")
    assert check_font("late font") == path


@pytest.mark.parametrize(("text", "advance"), [("月の", 900), ("月轨", 800), ("月軌", 700)])
def test_chinese_characters_take_their_regions_forms(font_folder, text, advance):
    collection = TTCollection()
    for region, own in (("JP", 900), ("SC", 800), ("TC", 700)):
        path = make_font(font_folder / f"{region}.part", f"Moon Sans {region}", "月の轨軌", own)
        collection.fonts.append(TTFont(path))
    collection.save(font_folder / "moon.ttc")
    assert width(text, 1000) == pytest.approx(2 * advance)
    assert width(text, 1000, font=check_font("Moon Sans SC")) == pytest.approx(2 * advance)


def test_a_web_font_can_be_named(tmp_path):
    font = TTFont(make_font(tmp_path / "a.ttf", "Web", "a", advance=750))
    font.flavor = "woff"
    font.save(tmp_path / "a.woff")
    assert width("a", 100, font=check_font(tmp_path / "a.woff")) == 75


def test_windows_has_fonts_for_all_and_fonts_for_one_user(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDIR", str(tmp_path / "all"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "one"))
    with monkeypatch.context() as patch:
        patch.setattr(installed.sys, "platform", "win32")
        folders = installed.folders()
    assert folders == [tmp_path / "all/Fonts", tmp_path / "one/Microsoft/Windows/Fonts"]


@pytest.mark.parametrize("before", ["", "Δv ", "$v^2$ ", "軌", "Q"])
def test_devanagari_is_shaped_whatever_shares_its_line(font_folder, before):
    conjunct = "languagesystem dev2 dflt; feature akhn { sub u0915 u094D u0937 by joined; } akhn;"
    make_font(font_folder / "deva.ttf", "Deva", KA + VIRAMA + SSA + SIGN_I, features=conjunct)
    # The vowel sign is typed last, and seen first.
    assert drawn(before + KA + VIRAMA + SSA + SIGN_I)[-2:] == ["u093F", "joined"]


def test_a_syllable_is_never_broken(font_folder):
    make_font(font_folder / "deva.ttf", "Deva", KA + SIGN_I)
    assert wrap((KA + SIGN_I) * 3, 10, 35) == [KA + SIGN_I] * 3


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("א $v$ ב $r$ ג.", ["period", "uni05D2", "$", "uni05D1", "$", "uni05D0"]),
        ("$v$ אב", ["uni05D1", "uni05D0", "$"]),
        ("a אב $v$ b", ["a", "uni05D1", "uni05D0", "$", "b"]),
        ("אב\u2067", ["uni05D1", "uni05D0"]),
        ("א 1.5", ["one", "period", "five", "uni05D0"]),
        ("א (ב)", ["parenleft", "uni05D1", "parenright", "uni05D0"]),
        ("א f(x) ב", ["uni05D1", "f", "parenleft", "x", "parenright", "uni05D0"]),
        ("بب $v$", ["$", "uniFE90", "uniFE91"]),  # the final and initial forms of beh
    ],
)
def test_right_to_left_text_is_seen_in_order(text, seen):
    assert drawn(text) == seen


def test_formulas_in_a_right_to_left_line_follow_it():
    pieces = lettering._layout("$abc$ $d$ א", False, None)[0]
    widths = [shape.width for *_, shape in pieces if not isinstance(shape, shaping.Glyph)]
    assert widths == [width("$d$", 1), width("$abc$", 1)]


def test_a_wrapped_line_keeps_its_paragraphs_direction():
    first, second = wrap("אבגדהוזח km ט.", 10, width("אבגדהוזח ", 10))
    assert first == "אבגדהוזח"
    assert drawn(second) == ["period", "uni05D8", "k", "m"]


def test_chinese_wraps_between_characters_but_not_before_a_stop(font_folder):
    make_font(font_folder / "b.ttf", "Moon Sans", "月球。")
    assert wrap("月球月。球", 10, 30) == ["月球", "月。球"]
    assert wrap("a 月球月球", 10, 31) == ["a 月球", "月球"]


def test_spelt_maths_keeps_its_own_direction():
    text = plain("$a-b$ אב")
    seen = "".join(text[i] for i, _ in direction.seen_order(text) if text[i].isprintable())
    assert seen == "בא a − b"


def test_only_plain_words_are_left_to_a_browser():
    assert is_simple("Δv = 3 km/s", False)
    assert not any(is_simple(text, False) for text in ("$v$", "月", "אב", KA, "a\vb"))
