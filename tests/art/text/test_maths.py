"""Everyday LaTeX is typeset, and what cannot be is reported."""

import numpy as np
import pytest

from orbitviz.art.text import outlines
from orbitviz.art.text.lettering import has_maths, overshoot, plain, sprite, width
from orbitviz.art.text.proofreading import mistakes
from orbitviz.art.text.wrapping import wrap


def same(first, second):
    return np.array_equal(sprite(first, 40).alpha, sprite(second, 40).alpha)


@pytest.mark.parametrize(
    ("text", "spelt"),
    [
        (r"$\frac12 mv^2 \le GMm/r$", "½mv² ≤ GMm/r"),
        (r"$\tfrac{1}{2}\sqrt2\,v \ge 0$", "½√2 v ≥ 0"),
        (r"$\boxed{T^2}$", "T²"),
        (r"$\begin{pmatrix}a&b\\c&d\end{pmatrix}$", "(a, b; c, d)"),
        (r"$\begin{cases}1&\text{if $r>R$}\\0&\text{else}\end{cases}$", "{1, if r > R; 0, else"),
        ("$$\\begin{aligned}\na&=b\\\\[2pt]\nc&=-d\n\\end{aligned}$$", "a = b; c = −d"),
        (r"\begin{equation}\label{e}E=0\end{equation}", "E = 0"),
        (r"\(\ddot r\) \[\hbar\] $ F = ma $", "r̈ ℏ F = ma"),
        (r"$\lvert x\rvert \big(y\big) \bigl\langle z\bigr\rangle$", "|x|(y)⟨z⟩"),
        (r"$\underbrace{a}_{1}\implies M_\odot$", "a₁ ⟹ M_⊙"),
        (r"$\SI{7.5}{\kilo\metre\per\second\squared}$", "7.5 km s⁻²"),
        (r"$\qty{6.67e-11}{m^3.kg^{-1}/s^2}$", "6.67 × 10⁻¹¹ m³ kg⁻¹/s²"),
        (r"$\num{384400} + \ang{5;8}$", "384 400 + 5°8′"),
        (r"$\dv{r}{t} = \pdv{f}{x}$", "dr/dt = ∂f/∂x"),
        (r"$a \sim 5\% \not= b$", "a ∼ 5% ≠ b"),
        (r"$\mathop{\mathrm{sgn}} x \text{ caf\'e}$", "sgn x café"),
        (r"$\times$10", "×10"),
        (r"$5 for $x^2$", "$5 for x²"),
    ],
)
def test_everyday_latex_is_typeset(text, spelt):
    assert has_maths(text) and not mistakes(text)
    assert plain(text) == spelt
    assert sprite(text, 30).alpha.max() == 255


@pytest.mark.parametrize(
    ("short", "long"),
    [
        (r"\frac12", r"\frac{1}{2}"),
        (r"\sqrt23", r"\sqrt{2}3"),
        (r"\mathbf r", r"\mathbf{r}"),
        (r"\bm\omega", r"\boldsymbol{\omega}"),
        (r"\dv[2]{x}{t}", r"\frac{\mathrm{d}^2x}{\mathrm{d}t^2}"),
        (r"\abs{x}", r"\left|x\right|"),
        (r"90^\circ", "90°"),
    ],
)
def test_short_forms_look_like_long_ones(short, long):
    assert same(f"${short}$", f"${long}$")


def test_each_style_of_letter_is_its_own():
    styles = ("mathrm", "mathit", "mathbf", "bm", "mathbb", "mathcal", "mathfrak", "mathtt")
    assert len({sprite(rf"$\{style}{{R}}$", 40).alpha.tobytes() for style in styles}) == len(styles)


@pytest.mark.parametrize(("tex", "bold"), [(r"\mathrm{d}", False), (r"\mathbf{d}", True)])
def test_upright_letters_are_those_of_the_words(tex, bold):
    letter, word = sprite(f"${tex}$", 100).alpha, sprite("d", 100, bold).alpha
    assert letter.shape == pytest.approx(word.shape, abs=1)
    assert int(letter.sum()) == pytest.approx(int(word.sum()), rel=0.02)


def test_signs_are_spaced_as_tex_spaces_them():
    def gaps(tex):  # in eighteenths of an em
        return width(f"$1{tex}1$", 18) - width(f"$1{{{tex}}}1$", 18)

    assert [gaps(sign) for sign in "=+,/"] == pytest.approx([10, 8, 3, 0], abs=0.01)
    assert width("$1=-1$", 18) == pytest.approx(width("$1={-}1$", 18))


def test_brackets_grow_round_a_matrix_and_lines_are_told():
    matrix = r"$\begin{%s}a\\b\\c\end{%s}$"
    bare, bracketed = (sprite(matrix % (name, name), 40) for name in ("matrix", "pmatrix"))
    assert np.count_nonzero(bracketed.alpha[:, :24].any(axis=1)) >= 0.95 * len(bare.alpha)
    assert min(overshoot(matrix % ("matrix", "matrix"))) > 0.3
    assert overshoot(r"words and $\frac12\sqrt{x^2}$") == (0, 0)


def test_a_formula_typed_over_several_lines_stays_whole():
    formula = "$$\\begin{aligned}\na&=b\n\\end{aligned}$$"
    assert wrap(f"so\n{formula}", 10, 500) == ["so", formula]


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        (r"$a\nosuch b$", r"\nosuch is not known"),
        (r"$\text{a \nosuch}$", r"\nosuch is not known"),
        (r"$\SI{3}{\furlong}$", r"\furlong is not known"),
        (r"$\frac{a}{b$", "{ is not closed"),
        (r"$a}b$", "} has no partner"),
        (r"$\frac{a}$", "lacks a part"),
        (r"$\left( x$", r"needs its \right"),
        (r"$a&b$", "& is outside"),
        (r"$\begin{tikzcd}a\end{tikzcd}$", "tikzcd is not known"),
        (r"$\color{red}x$", "without its colours"),
        (r"$\alpha + 1", "a dollar on each side"),
        (r"\Delta", "a dollar on each side"),
    ],
)
def test_what_cannot_be_set_is_quoted_with_the_reason(source, reason):
    (fault,) = mistakes(f"So {source}")
    assert f"'{source}'" in fault.words and reason in fault.words


@pytest.mark.parametrize(
    "meant",
    [r"$\theta$", r"$\vec{v}$", r"$\alpha$", r"$\nu$", r"$2\rho$", r"$a \times b$", r"\frac{a}{b}"],
)
def test_lost_backslashes_are_noticed(meant):
    typed = meant.encode().decode("unicode_escape")
    (fault,) = mistakes(typed)
    assert meant in fault.words and 'r"' in fault.words
    assert not has_maths(typed)


@pytest.mark.parametrize(
    "text", ["$5 and $10", "one\nup\tto", "$v$\nu $r$", r"C:\data\pi.csv", r"this\that", "a\r\nb"]
)
def test_ordinary_text_has_no_mistakes(text):
    assert not mistakes(text)


def test_a_shape_covers_its_area_and_overlaps_count_once():
    corners = np.array([(0.0, 0.0), (1.0, 0.0), (0.3, -0.8)])
    triangle = np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)
    assert outlines.fill(triangle, 50, 0.25)[0].sum() / 255 == pytest.approx(0.4 * 50**2, rel=2e-3)
    twice = outlines.joined([triangle, triangle[:, ::-1]])
    assert outlines.fill(twice, 200, 0)[0].sum() / 255 == pytest.approx(0.4 * 200**2, rel=0.01)
