import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath

from orbitviz.art.text import lettering
from orbitviz.art.text.lettering import check_font, font_file, has_maths, plain, sprite, width
from orbitviz.art.text.wrapping import wrap
from orbitviz.support.errors import InputError

MONO = str(font_file().with_name("DejaVuSansMono.ttf"))


def ink(drawn):
    """Left, top, right and bottom of the ink, from the pen."""
    rows, columns = np.nonzero(drawn.alpha > 127)
    corners = [columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]
    return np.array(corners) + [drawn.left, drawn.top] * 2


@pytest.mark.parametrize("bold", [False, True])
def test_kerned_ink_agrees_with_matplotlibs_outlines(bold):
    text = "AVATAR To Wavy Mary"
    outline = TextPath((0, 0), text, 60, FontProperties(fname=font_file(bold))).get_extents()
    expected = [outline.x0, -outline.y1, outline.x1, -outline.y0]
    assert ink(sprite(text, 60, bold)) == pytest.approx(expected, abs=1)


def test_small_text_is_large_text_reduced():
    text = "The sandwich comes back after 92 min"
    small, large = sprite(text, 12), sprite(text, 120)
    assert small.width == pytest.approx(large.width / 10) == width(text, 12)
    assert ink(small) == pytest.approx(ink(large) / 10, abs=1)
    assert small.alpha.sum() == pytest.approx(large.alpha.sum() / 100, rel=0.05)


@pytest.mark.parametrize("font", [None, str(font_file().with_name("DejaVuSerif.ttf"))])
def test_a_changing_number_keeps_its_width(font):
    assert len({width(f"−{n}.{n} km", 30, font=font) for n in range(10, 100)}) == 1


def test_plain_words_import_no_typesetter():
    code = (
        "import sys; from orbitviz.art.text.lettering import sprite; sprite('$5 or $6', 20);"
        "sys.exit(bool({'matplotlib', 'ziamath', 'latex2mathml', 'bidi'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    "text",
    [
        "$5 and $10",
        "$ x$",
        "$x $",
        "$x$5",
        "5 $ or 6 $",
        "$5-$10",
        "$$",
        r"\$x$",
        r"$\nosuch$",
        "$x^$",
        "$a\nb$",
        "<b>",
    ],
)
def test_what_is_not_maths_stays_as_typed(text):
    assert not has_maths(text)
    assert plain(text) == text
    assert width(text, 1, font=MONO) == pytest.approx(len(text) * width("m", 1, font=MONO))


def test_maths_shares_the_baseline_and_size_of_words():
    assert has_maths(r"a $\mathrm{H}$")
    assert ink(sprite(r"$\mathrm{H}$", 80)) == pytest.approx(ink(sprite("H", 80)), abs=1)
    assert ink(sprite(r"H $\mathrm{H}$", 80)) == pytest.approx(ink(sprite("H H", 80)), abs=1)
    assert ink(sprite(r"$\frac{a}{b}$", 80))[3] > 10


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"\Delta v_1 = 2.4\,\mathrm{km/s}", "Δv₁ = 2.4 km/s"),
        (r"\sqrt{\frac{GM}{r}}", "√(GM/r)"),
        (r"\frac{a+b}{2c}", "(a + b)/(2c)"),
        (r"\frac{a}{b}c", "(a/b)c"),
        (r"\frac{1}{2}mv^2", "½mv²"),
        (r"-6\times10^{-24}", "−6 × 10⁻²⁴"),
        (r"T \propto a^{3/2}", "T ∝ a^(3/2)"),
        (r"e\cos\theta", "e cos θ"),
        (r"\left(\lambda\right) = 90^\circ", "(λ) = 90°"),
        (r"\sqrt[3]{2}", "³√2"),
        (r"v_\text{at rest}", "v_(at rest)"),
    ],
)
def test_plain_spells_out_maths(tex, expected):
    assert plain(f"So ${tex}$.") == f"So {expected}."


def test_wrap_keeps_maths_whole_and_honours_line_breaks():
    assert wrap("so $a + b = c$, then\n\nend", 10, 30) == [
        "so",
        "$a + b = c$,",
        "then",
        "",
        "end",
    ]
    assert wrap("aa bb cc", 1, width("aa bb", 1)) == ["aa bb", "cc"]
    assert wrap("a 5\u00a0km", 1, width("5 km", 1) + 0.01) == ["a", "5\u00a0km"]


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.text("aW. \n7é", max_size=80), st.floats(12, 200))
def test_wrap_fits_and_loses_nothing(text, room):
    lines = wrap(text, 10, room)
    assert max(width(line, 10) for line in lines) <= room
    assert "".join("".join(lines).split()) == "".join(text.split())


@pytest.mark.parametrize(
    "text",
    [
        "",
        "\0\x1b\t\u202e\ud800",
        "word " * 2000,
        "$" * 10_000,
        "$" + r"\frac{1}{" * 30 + "x" + "}" * 30 + "$",
        "$" + r"\left(" * 25 + "x" + r"\right)" * 25 + "$",
        r"$a\hspace{999999999}b$",
        r"$\,$",
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_odd_text_is_drawn_within_bounds(text):
    drawn = sprite(text, 20)
    assert drawn.width == width(text, 20) >= 0
    assert 0 < drawn.alpha.size < 2e6
    assert all(width(line, 20) <= 900 for line in wrap(text, 20, 900))


def test_stix_supplies_what_dejavu_lacks(capsys):
    assert not np.array_equal(sprite("𝒜", 30).alpha, sprite("□", 30).alpha)
    assert not capsys.readouterr().err


def test_a_users_font_comes_first(tmp_path):
    font = check_font(shutil.copy(MONO, tmp_path / "mine.ttf"))
    assert width("iii", 20, font=font) == width("WWW", 20, font=font)
    assert width("𝒜", 20, font=font) == width("𝒜", 20)
    assert width("iW", 20, font=check_font("dejavu sans mono")) == width("iW", 20, font=font)


def test_bad_fonts_are_refused(tmp_path):
    (tmp_path / "bad.ttf").write_text("not a font")
    for font, message in [
        (tmp_path / "bad.ttf", "cannot be read"),
        (tmp_path / "none.ttf", "no font file"),
        ("DejaVu Snas", "Did you mean 'DejaVu Sans'"),
        ("", "not a name"),
    ]:
        with pytest.raises(InputError, match=message):
            check_font(font)


def test_threads_draw_what_one_thread_would():
    texts = [f"$x_{n % 4}$ is {n * 1.37:.2f} km" for n in range(40)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda text: sprite(text, 23.5), texts))
    lettering._cached_sprite.cache_clear()
    lettering._cached_stamp.cache_clear()
    for text, drawn in zip(texts, together, strict=True):
        assert np.array_equal(drawn.alpha, sprite(text, 23.5).alpha)
