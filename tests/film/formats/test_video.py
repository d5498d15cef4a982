import base64
import re

import numpy as np
import pytest

from orbitviz.film.notebook import video_html
from orbitviz.film.render import render
from orbitviz.picture import Box, Cue
from tests.film.films import SMALL, Slides, contents, decode, describe, read_png

PATCHES = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (0, 1, 1), (1, 0, 1), (1, 1, 1), (0, 0, 0)]


def patches(t, width):
    return [Box((k * width / 8, 0, width / 8, 1080), color) for k, color in enumerate(PATCHES)]


@pytest.mark.parametrize(("width", "height"), [(1920, 1080), (854, 480), (54, 98)])
def test_the_size_is_exact(tmp_path, width, height):
    film = render(Slides(seconds=0.1), tmp_path / "a.mp4", size=(width, height), fps=20)
    assert decode(film).shape == (2, height, width, 3)


@pytest.mark.parametrize(
    ("name", "codec"), [("a.mp4", "h264"), ("a.mov", "h264"), ("a.webm", "vp9")]
)
def test_saturated_colours_are_converted_and_tagged_bt709(tmp_path, name, codec):
    film = render(Slides(patches, 0.2), tmp_path / name, size=(256, 144))
    assert re.search(rf"Video: {codec}.*yuv420p\(tv, bt709[,)]", describe(film))
    assert np.abs(decode(film)[:, 72, 16::32] - 255 * np.array(PATCHES)).max() <= 3


def test_the_index_comes_first_and_x264_has_the_promised_settings(tmp_path):
    data = render(Slides(), tmp_path / "a.mp4", size=SMALL).read_bytes()
    assert data.index(b"moov") < data.index(b"mdat")
    assert b"crf=18.0" in data
    assert b"subme=2" in data  # the mark of the veryfast preset


@pytest.mark.parametrize(("fps", "count"), [(15, 30), (29.97, 60), (60, 120)])
def test_each_frame_is_in_the_file_once_and_in_order(tmp_path, fps, count):
    def brightening(t, width):
        return [Box((0, 0, width, 1080), (round(t * fps) % 6 / 5,) * 3)]

    film = render(Slides(brightening, 2), tmp_path / "a.mp4", size=SMALL, fps=fps)
    assert np.round(decode(film)[:, 27, 48, 1] / 51).tolist() == [k % 6 for k in range(count)]
    assert "Duration: 00:00:02.00" in describe(film)


@pytest.mark.parametrize("name", ["a.png", "a.webm", "a.mov"])
def test_transparent_output_keeps_alpha_and_colour(tmp_path, name):
    def panes(t, width):
        return [Box((0, 0, 640, 1080), (1, 0, 0)), Box((640, 0, 640, 1080), (0, 1, 0), 0.5)]

    path = render(Slides(panes, 0.2), tmp_path / name, size=(192, 108), transparent=True)
    frame = read_png(path) if name == "a.png" else decode(path, "rgba")[-1]
    assert np.abs(frame[54, [32, 96]] - [(255, 0, 0, 255), (0, 255, 0, 128)]).max() <= 3
    assert frame[54, 160, 3] == 0


@pytest.mark.parametrize("name", ["a.mp4", "a.webm", "a.mov"])
def test_title_and_chapters_stay_text_and_follow_the_length(tmp_path, name):
    first, second = "a=b; #1 [CHAPTER] \\", "Élan <b> 100%"
    chapters = (Cue(0, 1, first), Cue(1, 4, second.replace(" ", "\n", 1)))
    show = Slides(seconds=4, title="-y; Δv = 3\0", chapters=chapters)
    said = describe(render(show, tmp_path / name, size=SMALL, seconds=2))
    assert re.findall(r"title +: (.*)", said) == ["-y; Δv = 3", first, second]
    spans = re.findall(r"Chapter #0:\d: start (\S+), end (\S+)", said)
    assert np.array(spans, float).tolist() == [[0, 0.5], [0.5, 2]]


@pytest.mark.parametrize(
    "name", ["my film é.mp4", "100%d %04d.mp4", "pipe:1.mp4", "-y.mp4", "new/er/a.mp4", "5%do.png"]
)
def test_awkward_names(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert str(render(Slides(seconds=0.1), name, size=SMALL)) == name
    assert [found for found, data in contents(tmp_path).items() if data] == [name]


@pytest.mark.parametrize("name", ["a.mp4", "a.webm", "a.gif"])
def test_the_file_is_the_same_for_any_number_of_workers(tmp_path, name):
    one, five = (
        render(Slides(), tmp_path / name, size=SMALL, workers=n).read_bytes() for n in (1, 5)
    )
    assert one == five


def test_a_notebook_cell_holds_its_own_video(tmp_path):
    page = video_html(Slides(seconds=0.2, title='"><script>'))
    assert re.fullmatch(r"<video [^<>]*></video>", page)
    film = tmp_path / "a.mp4"
    film.write_bytes(base64.b64decode(re.search('src="data:video/mp4;base64,(.*?)"', page)[1]))
    assert decode(film).shape == (6, 480, 854, 3)
