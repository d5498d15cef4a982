import subprocess
import sys
from dataclasses import asdict

import pytest

from orbitviz.film.options import RenderOptions, check_output
from orbitviz.film.render import render
from orbitviz.support.errors import InputError
from tests.film.films import Slides, contents


@pytest.mark.parametrize("size", ["1280x720", "1280×720", " 1280 X 720 ", (1280, 720), [1280, 720]])
def test_sizes_as_people_type_them(size):
    assert RenderOptions.parse({"size": size}).size == (1280, 720)


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("seconds", "2 min", 120),
        ("seconds", "12", 12),
        ("at", "1500 ms", 1.5),
        ("at", 0, 0),
        ("fps", "29,97 fps", 29.97),
        ("quality", "4K", "4k"),
        ("theme", "Light", "light"),
        ("captions", "No", False),
        ("transparent", True, True),
        ("workers", "3", 3),
        ("fps", " ", None),
    ],
)
def test_values_as_people_type_them(name, typed, value):
    assert getattr(RenderOptions.parse({name: typed}), name) == value


@pytest.mark.parametrize(
    ("path", "given", "size", "fps"),
    [
        ("a.mp4", {}, (1920, 1080), 30),
        ("a.MOV", {"quality": "4k"}, (3840, 2160), 60),
        ("a.mp4", {"quality": "4k", "fps": 24}, (3840, 2160), 24),
        ("a.webm", {"quality": "draft", "size": "640x640"}, (640, 640), 15),
        ("a.gif", {}, (640, 360), 20),
        ("a.png", {"size": "333x111"}, (333, 111), 30),
    ],
)
def test_presets_fill_in_what_is_not_given(path, given, size, fps):
    settings = RenderOptions.parse(given).resolved(path)
    assert (settings.size, settings.fps) == (size, fps)
    assert RenderOptions.parse(asdict(settings)).resolved(path) == settings


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.mp4", {"size": "853x480"}, "853x480.*even.*854x480"),
        ("a.mp4", {"size": "big"}, "'big'.*1280x720"),
        ("a.mp4", {"size": (640.5, 360)}, "whole pixels"),
        ("a.mp4", {"size": "0x0"}, "16x16"),
        ("a.png", {"size": "7680x7680"}, "7680x4320"),
        ("a.png", {"size": "4000x16"}, "narrow"),
        ("a.mp4", {"fps": 0}, "1 to 240"),
        ("a.mp4", {"fps": "nan"}, "1 to 240"),
        ("a.mp4", {"fps": True}, "1 to 240"),
        ("a.mp4", {"seconds": 1e9}, "3600"),
        ("a.mp4", {"seconds": "3 km"}, "seconds.*3 km"),
        ("a.mp4", {"quality": "drafty"}, "mean 'draft'"),
        ("a.mp4", {"theme": "lite"}, "light"),
        ("a.mp4", {"workers": 1.5}, "whole"),
        ("a.mp4", {"captions": "perhaps"}, "true or false"),
        ("a.mp4", {"font": "No Such Family"}, "No Such Family"),
        ("a.mp5", {}, r"mean '\.mp4'"),
        ("a", {}, "no extension"),
        ("a.mp4", {"transparent": True}, r"\.webm"),
        ("a.gif", {"transparent": True}, r"\.webm"),
        ("a.mp4", {"at": 0}, r"\.png"),
        ("a-####.png", {"sheet": True}, r"single \.png"),
        ("##-%02d.png", {}, "Keep one"),
        ("a.png", {"sheet": True, "at": 0.5}, "together"),
        ("a.png", {"at": -1}, "from 0"),
        ("a.png", {"at": 1.5}, "1.5 s is past the end.* 1 s"),
        ("a.png", {"at": 0.8, "seconds": 0.5}, "past the end"),
        ("n" * 300 + ".png", {}, "too long"),
    ],
)
def test_bad_requests_are_refused_before_any_drawing(tmp_path, name, options, message):
    show = Slides()
    with pytest.raises(InputError, match=message):
        render(show, tmp_path / "new" / name, **options)
    assert show.times == []
    assert contents(tmp_path) == {}


def test_a_show_past_the_length_limit_is_told_how_to_fit(tmp_path):
    with pytest.raises(InputError, match="--seconds"):
        render(Slides(seconds=4000), tmp_path / "a.mp4")


def test_only_a_show_can_be_rendered(tmp_path):
    with pytest.raises(InputError, match="needs a Show, not a dict"):
        render({}, tmp_path / "a.mp4")


def test_an_unknown_option_suggests_the_nearest():
    with pytest.raises(InputError, match="mean 'seconds'"):
        RenderOptions.parse({"second": 3})


@pytest.mark.parametrize(
    ("name", "message"),
    [("file/a.mp4", "not a folder"), ("folder.mp4", "has that name"), ("taken.mp4", "taken.srt")],
)
def test_places_that_cannot_be_written(tmp_path, name, message):
    (tmp_path / "file").touch()
    (tmp_path / "folder.mp4").mkdir()
    (tmp_path / "taken.srt").mkdir()
    with pytest.raises(InputError, match=message):
        check_output(tmp_path / name, RenderOptions())


def test_a_folder_that_refuses_new_files(tmp_path, monkeypatch):
    def refuse(*_):  # permission bits would not stop a test run by root
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("os.mkdir", refuse)
    with pytest.raises(InputError, match="Permission denied"):
        check_output(tmp_path / "a.mp4", RenderOptions())


def test_options_load_nothing_heavy():
    code = "import sys, orbitviz.film.options; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
