"""Which instant each frame shows, and how the pipeline gets there."""

import threading

import numpy as np
import pytest

from orbitviz.film.raster.painter import Painter
from orbitviz.film.render import render
from orbitviz.picture import Box, Cue
from orbitviz.support import progress
from tests.film.films import SMALL, Ear, Slides, contents, read_png, sliding


@pytest.mark.parametrize(("seconds", "pace"), [(None, 1), (0.5, 4), (4, 0.5)])
def test_frame_k_shows_k_over_fps_scaled_to_the_length(tmp_path, seconds, pace):
    show = Slides(seconds=2)
    render(show, tmp_path / "a.mp4", size=SMALL, fps=10, seconds=seconds, workers=3)
    assert show.times == pytest.approx(np.arange(20 / pace) / 10 * pace, abs=1e-12)
    assert show.threads == {threading.get_ident()}


def test_15_and_60_fps_agree_and_a_cut_doubles_no_frame(tmp_path):
    def cut(t, width):
        return sliding(t if t < 0.4 else t + 0.25, width)

    for fps in (15, 60):
        render(Slides(cut), tmp_path / str(fps) / "%02d.png", size=SMALL, fps=fps)
    slow, fast = (
        [data for _, data in sorted(contents(tmp_path / n).items())] for n in ("15", "60")
    )
    assert slow == fast[::4]
    assert len(set(fast)) == 60


@pytest.mark.parametrize("seconds", [None, 0.7])
def test_a_still_equals_that_frame_of_the_film(tmp_path, seconds):
    render(Slides(), tmp_path / "f####.png", size=SMALL, fps=10, seconds=seconds)
    still = render(Slides(), tmp_path / "still.png", size=SMALL, at=0.3, seconds=seconds)
    assert np.array_equal(read_png(still), read_png(tmp_path / "f0003.png"))
    assert not np.array_equal(read_png(still), read_png(tmp_path / "f0004.png"))


@pytest.mark.parametrize(
    ("options", "t"), [({}, 0.8), ({"seconds": 5}, 0.8), ({"at": 0}, 0), ({"at": 2}, 2)]
)
def test_a_still_is_the_poster_unless_told(tmp_path, options, t):
    show = Slides(seconds=2)
    still = render(show, tmp_path / "a.png", size=(33, 55), theme="light", **options)
    assert read_png(still).shape == (55, 33, 3)
    assert show.times == [pytest.approx(t)]
    assert (show.stages[0].aspect, show.stages[0].theme) == (0.6, "light")


@pytest.mark.parametrize(
    ("pattern", "name"),
    [("a%04d.png", "a{:04}.png"), ("## é.png", "{:02} é.png"), ("5% %d.png", "5% {}.png")],
)
def test_sequence_names(tmp_path, pattern, name):
    render(Slides(), tmp_path / pattern, size=SMALL, fps=12)
    assert set(contents(tmp_path)) == {name.format(k) for k in range(12)}


def test_frames_left_from_a_longer_sequence_are_mentioned(tmp_path):
    render(Slides(), tmp_path / "##.png", size=SMALL, fps=5)
    with progress.listening(ear := Ear()):
        render(Slides(), tmp_path / "##.png", size=SMALL, fps=3)
    assert "03.png" in ear.notices[-1]


def test_a_held_picture_is_drawn_once(tmp_path, monkeypatch):
    drawn, yuv = [], Painter.yuv
    monkeypatch.setattr(Painter, "yuv", lambda self, p: drawn.append(p.time) or yuv(self, p))
    show = Slides(lambda t, width: sliding(min(t, 0.2), width))
    render(show, tmp_path / "a.mp4", size=SMALL, fps=10)
    assert sorted(drawn) == [0, 0.1, 0.2]


def test_progress_is_steady_and_the_show_is_never_far_ahead_of_it(tmp_path):
    show, ahead = Slides(seconds=2), []
    with progress.listening(ear := Ear(lambda done: ahead.append(len(show.times) - 60 * done))):
        render(show, tmp_path / "a.mp4", size=SMALL, workers=2)
    assert ear.fractions == pytest.approx(np.arange(61) / 60)
    assert max(ahead) <= 4


@pytest.mark.parametrize(("size", "count"), [((960, 540), 15), ((960, 960), 16), ((540, 960), 12)])
def test_a_contact_sheet_spans_the_film_in_reading_order(tmp_path, size, count):
    def reddening(t, width):
        return [Box((0, 0, width, 1080), (t / 30, 1, 0))]

    show = Slides(reddening, 30, chapters=(Cue(0, 30, "A long name " * 20),))
    sheet = read_png(render(show, tmp_path / "a.png", size=size, sheet=True))
    assert sheet.shape[1] == 960
    assert show.times == pytest.approx((np.arange(count) + 0.5) * 30 / count, abs=0.051)
    reds = list(dict.fromkeys(sheet[(sheet[..., 1] == 255) & (sheet[..., 2] == 0)][:, 0]))
    assert reds == pytest.approx(255 * np.array(show.times) / 30, abs=1)
    assert (sheet.min(axis=2) > 180).any()  # the stamps are the only pale thing
