"""Before any long work: files are found, and what is bound to fail says so."""

import shutil
from pathlib import Path

import pytest
from PIL import Image

import orbitviz as ov
from orbitviz.art.text.fonts import font_file
from orbitviz.authoring import catalogue
from orbitviz.cli.progress_bars import ProgressLines
from orbitviz.live.session import filming
from tests.cli.helpers import DROP, drop_with
from tests.film.films import read_png

RAN = "open('ran', 'w').close()"
PLANET = """
import orbitviz as ov
from lib.dress import dress

@ov.scene("A planet")
def planet(name: str = "map"):
    world = ov.World(G=1)
    body = world.body("Planet", mass=1, radius=1)
    return dress(ov.Show(world.run(1), seconds=1), body, name + ".png")
"""


@pytest.fixture
def no_ffmpeg(monkeypatch):
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", "absent")
    yield
    assert not Path("ran").exists()


@pytest.fixture
def week():
    """A script in another folder, with a map, a theme and a font beside it."""
    Path("week/lib").mkdir(parents=True)
    Path("week/planet.py").write_text(PLANET)
    Path("week/lib/dress.py").write_text(
        "def dress(show, body, look):\n    show.style(body, look=look)\n    return show\n"
    )
    Image.new("RGB", (64, 32), "lime").save("week/map.png")
    Path("week/ours.toml").write_text('stars = false\n[colors]\nbackground = "#002147"\n')
    shutil.copy(font_file(bold=True), "week/ours.ttf")


def strongest_in_the_middle(path):
    return "rgb"[read_png(path)[45, 80, :3].argmax()]


@pytest.mark.parametrize("output", [[], ["-o", "a.webm"]])
def test_render_misses_ffmpeg_before_the_script_even_loads(cli, no_ffmpeg, output):
    Path("bare.py").write_text(f"{RAN}\n{DROP}")
    assert "Could not start ffmpeg" in cli("render", "bare.py", *output, code=1).stderr


@pytest.mark.parametrize("options", [[], ["--dry-run"]])
def test_a_batch_misses_ffmpeg_once_before_any_job(cli, no_ffmpeg, options):
    Path("m.csv").write_text(f"scene,output\n{drop_with(RAN)},a.png\nmine.py,b.mp4\nmine.py,c.mp4")
    assert cli("batch", "m.csv", *options, code=1).stderr.count("Could not start ffmpeg") == 1


def test_the_live_view_misses_ffmpeg_before_the_scene_runs_again(no_ffmpeg):
    with pytest.raises(ov.WorkError, match="Could not start ffmpeg"):
        filming.render(catalogue.load(drop_with(RAN)), {}, "dark", True, Path("output"))


def test_a_gif_needs_no_ffmpeg(cli, no_ffmpeg):
    cli("render", "drop.py", "-o", "a.gif", "--size=96x54", "--seconds=0.2")
    assert Image.open("a.gif").size == (96, 54)


def test_a_missing_map_is_mentioned_before_the_run(capsys):
    ov.World().body("Planet", look="absent.png")
    assert "no file 'absent.png'" in capsys.readouterr().err


def test_an_estimate_leaves_out_the_wait_for_the_first_gain(capsys):
    now = 0
    lines = ProgressLines(clock=lambda: now)
    for now in range(66):  # a minute of nothing, as workers compile, then 5% a second
        lines.report("Rendering", max(now - 60, 0) / 20)
    *waiting, last = capsys.readouterr().err.splitlines()
    assert (set(waiting), last) == ({"Rendering: 0%"}, "Rendering: 25%, about 0:00:15 left")


def test_a_command_finds_a_map_a_theme_and_a_font_beside_the_script(cli, week):
    options = "--theme=ours.toml", "--font=ours.ttf", "--size=160x90"
    cli("render", "week/planet.py", "-o", "a.png", *options)
    assert strongest_in_the_middle("a.png") == "g"
    assert read_png("a.png")[45, 0, :3].tolist() == [0, 33, 71]


def test_a_script_finds_a_theme_and_a_font_beside_itself(cli, week):
    call = "ov.render(planet(), 'a.png', theme='ours.toml', font='ours.ttf', size=(160, 90))"
    Path("week/planet.py").write_text(PLANET + call)
    cli("info", "week/planet.py")
    assert read_png("a.png")[45, 0, :3].tolist() == [0, 33, 71]


def test_a_batch_follows_what_is_beside_the_script_and_what_takes_its_place(week):
    Path("m.csv").write_text(
        "scene,output,theme,font,size\nweek/planet.py,a.png,ours.toml,ours.ttf,160x90"
    )

    def outcome():
        return ov.render_batch("m.csv")[0].status, strongest_in_the_middle("output/a.png")

    assert [outcome(), outcome()] == [("rendered", "g"), ("cached", "g")]
    Image.new("RGB", (64, 32), "red").save("map.png")
    assert outcome() == ("rendered", "r")
    shutil.copy(font_file(), "week/ours.ttf")
    assert outcome() == ("rendered", "r")
