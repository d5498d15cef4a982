import pickle
import shutil

import pytest

import orbitviz as ov
from orbitviz.art.text.fonts import font_file
from orbitviz.art.theme_files import chosen
from orbitviz.art.themes import THEMES
from orbitviz.support import progress
from tests.film.films import Ear, read_png
from tests.show.helpers import kepler

NAVY = (0, 33 / 255, 71 / 255)


@pytest.mark.parametrize("typed", ["#002147", "002147", "rgb(0, 33, 71)", (0, 33, 71), [0, 33, 71]])
def test_a_colour_may_be_written_as_a_brand_guide_has_it(typed):
    assert ov.Theme(colors={"Background": typed}).color("background") == NAVY


def test_what_is_left_out_suits_the_background():
    cream, navy = (ov.Theme(colors={"background": name}) for name in ("ivory", "#002147"))
    assert (cream.color("ink"), cream.stars) == (THEMES["light"].color("ink"), False)
    assert (navy.color("ink"), navy.stars) == (THEMES["dark"].color("ink"), True)
    assert all(0 < p - b < 0.1 for p, b in zip(navy.color("panel"), NAVY, strict=True))
    assert pickle.loads(pickle.dumps(navy)) == navy != cream


def test_colours_that_would_be_lost_are_mentioned():
    with progress.listening(ear := Ear()):
        ov.Theme(colors={"background": "#002147"})
        ov.Theme("dark", colors={"blue": "#002147"})
    assert len(ear.notices) == 1
    assert "hard to see: blue." in ear.notices[0]


def test_a_file_and_an_object_give_the_same_film(tmp_path):
    shutil.copy(font_file(bold=True), tmp_path / "ours.ttf")
    file = tmp_path / "ours.toml"
    file.write_text('font = "ours.ttf"\nstars = false\n[colours]\nbackground = "#002147"', "utf-16")
    colors, show = {"background": "#002147"}, ov.Show(kepler()[0], title="Title")
    themes = file, ov.Theme(colors=colors, stars=False, font=tmp_path / "ours.ttf")
    filed, made, plain = (
        read_png(ov.render(show, tmp_path / "a.png", size=(320, 180), theme=theme))
        for theme in (*themes, ov.Theme(colors=colors, stars=False))
    )
    assert filed[0, 0].tolist() == [0, 33, 71]
    assert (filed == made).all()
    assert (filed != plain).any()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[colors]\nink = #ffffff", "straight quotes"),
        ('[colors]\nbackgroud = "red"', "Did you mean 'background'"),
        ('background = "red"', r"under \[colors\]"),
        ('[colors]\nfont = "Lato"', r"above \[colors\]"),
        ('[colors]\nink = "#12"', "ink cannot be '#12'"),
        ("[colors]\nink = [0.5, 0.5, 0.5]", "whole numbers"),
        ("# nothing", "is empty"),
        ('colors = "red"', "Name each"),
        ('base = "lite"', "Did you mean 'light'"),
        ('stars = "few"', "true or false"),
        ('font = "gone.ttf"', "no font file"),
    ],
)
def test_a_mistake_names_the_file_and_the_fix(tmp_path, text, message):
    (file := tmp_path / "ours.toml").write_text(text)
    with pytest.raises(ov.InputError, match=rf"ours\.toml.*{message}"):
        chosen(file)


def test_a_pasted_no_break_space_is_a_space(tmp_path):
    (tmp_path / "ours.toml").write_text("stars\u00a0=\u00a0false", "utf-8")
    assert chosen(tmp_path / "ours.toml") == ov.Theme(stars=False)


def test_a_missing_file():
    with pytest.raises(ov.InputError, match="no theme file"):
        chosen("gone.toml")
