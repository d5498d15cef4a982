import numpy as np
import pytest
from PIL import Image

from orbitviz.film.render import render
from orbitviz.picture import Box
from tests.film.films import SMALL, Slides, decode, read_gif, read_png, sliding

BODY = (0.8, 0.2, 0.6)


def busy(t, width):
    """A 6-pixel body, at 320x180, crossing a still wall of 576 greens and blues."""
    wall = [
        Box((60 * i, 60 * j, 60, 60), (0.1, i / 32, j / 18)) for i in range(32) for j in range(18)
    ]
    return [*wall, Box((round(t * 10) * 120, 540, 36, 36), BODY)]


@pytest.mark.parametrize(
    ("fps", "seconds"), [(15, 3), (24, 3), (30, 3), (60, 3), (49, 0.93), (50, 0.31), (1, 0.1)]
)
def test_delays_add_up_and_none_is_under_20_ms(tmp_path, fps, seconds):
    gif = render(Slides(seconds=seconds), tmp_path / "a.gif", size=SMALL, fps=fps)
    _, delays = read_gif(gif)
    assert sum(delays) == round(1000 * seconds)
    assert min(delays) >= 20
    starts = np.cumsum([0, *delays[:-1]])
    assert np.abs(starts - 1000 * np.arange(len(starts)) / min(fps, 50)).max() <= 5 + 1e-9


def test_a_final_hold_is_one_long_frame_and_the_film_loops(tmp_path):
    show = Slides(lambda t, width: sliding(min(t, 1), width), 3)
    gif = render(show, tmp_path / "a.gif", size=SMALL, fps=10)
    assert read_gif(gif)[1] == [100] * 10 + [2000]
    with Image.open(gif) as image:
        assert image.info["loop"] == 0


def test_a_hold_longer_than_one_delay_can_say(tmp_path):
    gif = render(Slides(lambda t, width: [], 700), tmp_path / "a.gif", size=SMALL, fps=1)
    frames, delays = read_gif(gif)
    assert sum(delays) == 700_000
    assert (frames == (0, 0, 51)).all()


def test_a_small_body_keeps_its_colour_and_the_background_keeps_still(tmp_path):
    gif = render(Slides(busy), tmp_path / "a.gif", size=(320, 180), fps=10)
    frames, _ = read_gif(gif)
    assert np.array_equal(decode(gif), frames)  # two decoders agree
    for k, frame in enumerate(frames):
        assert np.abs(frame[90:96, 20 * k : 20 * k + 6] - 255 * np.array(BODY)).max() <= 1
    elsewhere = np.delete(frames, np.s_[90:96], axis=1)
    assert (elsewhere == elsewhere[0]).all()
    assert np.array_equal(frames[-1, 90:96, :6], frames[-1, 97:98, :6].repeat(6, 0))  # no ghost

    still = read_png(render(Slides(busy), tmp_path / "a.png", size=(320, 180), at=0.5))
    assert np.abs(frames[5] - still).max() <= 16  # one step of the wall is 14


def test_only_the_changed_region_is_stored(tmp_path):
    with Image.open(render(Slides(busy), tmp_path / "a.gif", size=(320, 180), fps=10)) as gif:
        gif.seek(3)
        assert gif.dispose_extent == (40, 90, 66, 96)


def test_a_colour_that_appears_only_at_the_end_is_in_the_palette(tmp_path):
    show = Slides(lambda t, width: [Box((0, 0, 120, 120), BODY)] * (t > 9.85), 10)
    frames, _ = read_gif(render(show, tmp_path / "a.gif", size=SMALL, fps=10))
    assert frames[-1, 3, 3].tolist() == [204, 51, 153]
